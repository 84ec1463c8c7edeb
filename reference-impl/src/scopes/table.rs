//! The result of resolving a program. Items refer to each other by their index.

use std::fmt;

use serde::Serialize;

use super::Namespace;
use crate::syntax::sources::Sources;
use crate::syntax::{Site, Span};

/// The scopes, bindings and uses of a program and of the files that it uses and includes.
///
/// It serializes as the JSON of `scad-ref scopes --json`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct ScopeTable {
    /// The version of the JSON format.
    pub format: u32,
    /// The main file first. A path is relative to the main file's folder if it is inside it.
    ///
    /// `-D` stands for the command line's assignments, and `-D after FILE` for their copy at the
    /// end of a used file.
    pub files: Vec<String>,
    /// A scope comes after its parent. The main file's is the first.
    pub scopes: Vec<Scope>,
    /// Every place that binds a name.
    pub bindings: Vec<Binding>,
    /// Every place that reads or calls a name, in the order of parsing.
    pub uses: Vec<Use>,
}

/// A stretch of source. Lines and columns count from 1, columns in bytes; the end is exclusive.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct Place {
    /// An index into [`ScopeTable::files`].
    pub file: usize,
    pub line: usize,
    pub column: usize,
    pub end_line: usize,
    pub end_column: usize,
}

/// A construct that can bind names.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Scope {
    /// What makes it.
    pub kind: ScopeKind,
    /// The scope around it, unless it is a file's.
    pub parent: Option<usize>,
    /// The whole construct, such as the call that a block belongs to.
    pub place: Place,
}

/// What makes a [`Scope`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ScopeKind {
    /// The main file or a used one, with what it includes.
    File,
    /// A module's parameters and body.
    Module,
    /// A declared function's parameters.
    Function,
    /// A function literal's parameters.
    FunctionLiteral,
    /// The block of a module call, of a loop or of `let`.
    Block,
    /// A branch of an `if` statement.
    Branch,
    /// The bindings of `let` or `assign`.
    Let,
    /// One variable of a loop, or the initial bindings of a C-style one.
    For,
    /// The updates of a C-style loop.
    ForUpdate,
}

/// A place that binds a name.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Binding {
    /// The name.
    pub name: String,
    /// Where uses look for it.
    pub namespace: Namespace,
    /// How it is bound.
    pub kind: BindingKind,
    /// The scope that it is written in. For an argument that is the caller's.
    pub scope: usize,
    /// Whether another binding in the same scope wins, so that nothing can read this one.
    pub replaced: bool,
    /// Of the name.
    pub place: Place,
    #[serde(skip)]
    pub(crate) site: Site,
}

/// How a [`Binding`] is made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum BindingKind {
    /// `name = value;`
    Assignment,
    /// `function` or `module`.
    Declaration,
    /// A parameter.
    Parameter,
    /// A `$` argument, or a named argument that may reach a callee with no such parameter.
    Argument,
    /// A binding of `let` or `assign`.
    Let,
    /// A loop's variable or update.
    LoopVariable,
}

/// A place that reads or calls a name.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Use {
    /// The name.
    pub name: String,
    /// Where it is looked for.
    pub namespace: Namespace,
    /// The scope that it is written in.
    pub scope: usize,
    /// Of the name.
    pub place: Place,
    /// What it can reach, nearest first: at least one, and several if that depends on the run.
    pub targets: Vec<Target>,
    #[serde(skip)]
    pub(crate) is_in_default: bool,
    #[serde(skip)]
    pub(crate) is_in_assignment: bool,
    #[serde(skip)]
    pub(crate) site: Site,
}

/// What a [`Use`] can reach.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(tag = "kind", content = "binding", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Target {
    /// An index into [`ScopeTable::bindings`].
    Binding(usize),
    /// Whatever the calls under way have bound, as for a `$` variable.
    Dynamic,
    /// What the language itself binds.
    BuiltIn,
    /// Nothing.
    Unknown,
}

impl ScopeTable {
    /// `file:line:column`
    pub fn describe(&self, place: Place) -> String {
        let file = self.files.get(place.file).map_or("?", String::as_str);
        format!("{file}:{}:{}", place.line, place.column)
    }

    /// `scope` and the scopes around it.
    pub(crate) fn outwards(&self, scope: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(scope), |&scope| self.scopes[scope].parent)
    }
}

impl Use {
    /// Whether it is looked up along the calls under way.
    pub(crate) fn is_special(&self) -> bool {
        self.name.starts_with('$') && self.name != "$children"
    }
}

impl Place {
    pub(crate) fn of(span: Span, sources: &Sources) -> Self {
        let position = |offset: u32| {
            let (line, bytes) = sources.file(span.file).line(offset);
            (line, offset as usize - bytes.start + 1)
        };
        let ((line, column), (end_line, end_column)) = (position(span.start), position(span.end));
        Self { file: span.file as usize, line, column, end_line, end_column }
    }
}

/// Displays a kind as its JSON does.
macro_rules! display_as_serialized {
    ($($kind:ty),*) => {$(
        impl fmt::Display for $kind {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.serialize(f)
            }
        }
    )*};
}

display_as_serialized!(ScopeKind, Namespace, BindingKind);
