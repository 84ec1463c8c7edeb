//! The constructs of the language, the places where they stand, and what both are called.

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
