//! The constructs of the language, the places where they stand, and what both are called.

use std::collections::HashMap;
use std::sync::{LazyLock, PoisonError, RwLock};

use scad_reference::Options;

use crate::judge::Expected;
use crate::{Dialect, Program};

/// What the statement and the expression have in common is one construct, as a fault often is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Construct {
    Braces,
    Assignment,
    Declaration,
    Call,
    BuiltinModule,
    BuiltinFunction,
    Echo,
    Assert,
    Let,
    Loop,
    CStyleLoop,
    If,
    Each,
    Modifier,
    Library,
    Literal,
    Variable,
    List,
    Range,
    Operator,
    Member,
    FunctionLiteral,
    Argument,
    /// Of a `let` or a loop.
    Binding,
    Parameter,
    /// A way of writing that no tree keeps.
    Spelling,
}

/// Where a construct stands in its parent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Top,
    Define,
    /// Of a module, a function or a function literal.
    Body,
    /// The statements or the expression that a call, a loop or the like governs.
    Governed,
    /// Among the arguments, bindings or parameters.
    Header,
    /// Among the updates of a C-style loop.
    Update,
    /// What an assignment, argument or binding gives, or a parameter's default.
    Value,
    Condition,
    Callee,
    Part,
}

impl Construct {
    /// Its name in a sentence. `word` is the [`super::outline::Node::word`].
    pub fn noun(self, word: &str) -> String {
        match self {
            Self::Braces => "bare braces".to_owned(),
            Self::Assignment => "an assignment".to_owned(),
            Self::Declaration => format!("a {word} declaration"),
            Self::Call => format!("a call of {word}"),
            Self::Echo => format!("an `echo` {word}"),
            Self::Assert => format!("an `assert` {word}"),
            Self::Let => format!("a `let` {word}"),
            Self::If => format!("an `if` {word}"),
            Self::Loop if word == "intersection_for" => format!("`{word}`"),
            Self::Loop => format!("a `for` {word}"),
            Self::CStyleLoop => format!("a C-style `for` {word}"),
            Self::Each => "`each`".to_owned(),
            Self::Modifier => format!("the modifier `{word}`"),
            Self::BuiltinModule | Self::BuiltinFunction | Self::Library => format!("`{word}`"),
            Self::Literal | Self::List | Self::Argument | Self::Binding | Self::Spelling => {
                word.to_owned()
            }
            Self::Variable if word.is_empty() => "a variable".to_owned(),
            Self::Variable => format!("`{word}`"),
            Self::Range => "a range".to_owned(),
            Self::Operator => format!("the operator `{word}`"),
            Self::Member => "a member".to_owned(),
            Self::FunctionLiteral => "a function literal".to_owned(),
            Self::Parameter => "a parameter".to_owned(),
        }
    }

    pub fn binds(self) -> bool {
        use Construct::{Argument, Assignment, Binding, Declaration, Parameter};
        matches!(self, Assignment | Declaration | Argument | Binding | Parameter)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Namespace {
    Variable,
    Function,
    Module,
}

/// `name`, if any release has it built in. The reference is asked, so that no list goes stale.
pub(super) fn builtin(name: &str, namespace: Namespace) -> Option<&'static str> {
    type Answers = HashMap<String, [Option<Option<&'static str>>; 3]>;
    static ANSWERS: LazyLock<RwLock<Answers>> = LazyLock::new(RwLock::default);
    // The generator numbers its names, and there is no end to them.
    if name.trim_start_matches('$').trim_end_matches(|it: char| it.is_ascii_digit()).len() < 2
        && name != "$t"
    {
        return None;
    }
    let answers = ANSWERS.read().unwrap_or_else(PoisonError::into_inner);
    if let Some(answer) = answers.get(name).and_then(|all| all[namespace as usize]) {
        return answer;
    }
    drop(answers);
    let probe = Program::new(match namespace {
        Namespace::Variable => format!("module m() echo({name}); m();"),
        Namespace::Function => format!("echo({name}());"),
        Namespace::Module => format!("{name}();"),
    });
    let knows = |&release: &Dialect| {
        let expected = Expected::of(&probe, &Options::new(release));
        let warnings = &expected.observation.transcript.warnings;
        expected.outcome() == crate::Outcome::Completed
            && !warnings.iter().any(|warning| warning.kind.starts_with("unknown-"))
    };
    // Only the names of built-ins are leaked, once each.
    let answer = Dialect::RELEASES.iter().any(knows).then(|| &*name.to_owned().leak());
    let mut answers = ANSWERS.write().unwrap_or_else(PoisonError::into_inner);
    answers.entry(name.to_owned()).or_default()[namespace as usize] = Some(answer);
    answer
}
