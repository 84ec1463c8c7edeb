//! What both the evaluator and the static resolver must know of names.

use serde::Serialize;

use crate::builtins::variables::PREDEFINED;
use crate::syntax::Name;
use crate::syntax::names::Names;
use crate::{Quirk, QuirkSet};

/// The three kinds of name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Namespace {
    /// Plain and `$` variables.
    Variable,
    /// What an expression calls. A use in it can also reach a variable that holds a function.
    Function,
    /// What a statement calls.
    Module,
}

/// The names that the language itself binds or reads.
pub(crate) struct KnownNames {
    pub children: Name,
    pub parent_modules: Name,
    pub condition: Name,
    pub message: Name,
    /// In the order of [`PREDEFINED`].
    pub predefined: Vec<Name>,
}

impl KnownNames {
    /// Whether `name` is scoped dynamically.
    ///
    /// Rule `children.count`: `$children` is not, in spite of its `$`, so a function declared
    /// outside a module never sees it.
    #[inline]
    pub fn is_special(&self, name: &Name, quirks: QuirkSet) -> bool {
        name.has_dollar
            && (name.symbol != self.children.symbol
                || quirks.has(Quirk::DYNAMIC_CHILDREN_COUNT)
                || quirks.has(Quirk::CHILDREN_COUNT_FOLLOWS_CALLS))
    }

    /// Whether `name` has a value before a script starts.
    pub fn is_predefined(&self, name: &Name, quirks: QuirkSet) -> bool {
        self.predefined.iter().any(|known| known.symbol == name.symbol)
            || name.symbol == self.children.symbol
                && quirks.has(Quirk::CHILDREN_COUNT_DEFAULTS_TO_ZERO)
    }

    pub fn intern(names: &mut Names) -> Self {
        Self {
            children: names.built_in("$children"),
            parent_modules: names.built_in("$parent_modules"),
            condition: names.built_in("condition"),
            message: names.built_in("message"),
            predefined: PREDEFINED.iter().map(|name| names.built_in(name)).collect(),
        }
    }
}

/// Rule `namespace.call-resolution`: where the variables come in when `f()` is looked up.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum CallOrder {
    ScopeByScope,
    VariableFirst,
    VariableLast,
}

impl CallOrder {
    #[inline]
    pub fn of(quirks: QuirkSet) -> Self {
        if quirks.has(Quirk::DECLARED_FUNCTIONS_FIRST) {
            Self::VariableLast
        } else if quirks.has(Quirk::NEAREST_VARIABLE_CALLED) {
            Self::VariableFirst
        } else {
            Self::ScopeByScope
        }
    }
}

/// What a list of bindings belongs to, of which each sees the earlier ones.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Sequence {
    Let,
    /// The start or the update of a C-style `for`.
    Loop,
}

impl Sequence {
    /// Rule `let.duplicate`: unlike among assignments, the first of a name wins.
    pub fn keeps_first(self, quirks: QuirkSet) -> bool {
        !quirks.has(match self {
            Self::Let => Quirk::LET_DUPLICATE_LAST_WINS,
            Self::Loop => Quirk::C_FOR_DUPLICATE_LAST_WINS,
        })
    }
}
