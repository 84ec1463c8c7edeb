//! The syntax tree. Equality ignores spans.

use std::fmt;
use std::rc::Rc;

use super::{BinaryOp, LogicalOp, UnaryOp};
use crate::base::Text;
use crate::base::stack::with_room;

/// A stretch of one source file, in bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub file: u32,
    pub start: u32,
    pub end: u32,
}

/// The number of a name within one loaded program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Symbol(pub u32);

/// The number of an occurrence of a name within one loaded program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Site(pub u32);

impl Site {
    /// Of what the language itself binds, such as `PI`.
    pub const BUILT_IN: Self = Self(u32::MAX);
}

/// One occurrence of an identifier.
#[derive(Clone)]
pub struct Name {
    text: Rc<str>,
    /// Set by the parser. A tree that was built in code is printed and parsed before it runs.
    pub(crate) symbol: Symbol,
    pub(crate) site: Site,
    /// Whether the name starts with `$`.
    pub(crate) has_dollar: bool,
    pub span: Span,
}

impl Name {
    pub fn new(text: &str) -> Self {
        Self::interned(text.into(), Symbol::default(), Site::default(), Span::default())
    }

    pub(crate) fn interned(text: Rc<str>, symbol: Symbol, site: Site, span: Span) -> Self {
        Self { has_dollar: text.starts_with('$'), text, symbol, site, span }
    }

    pub fn as_str(&self) -> &str {
        &self.text
    }
}

impl std::ops::Deref for Name {
    type Target = str;

    fn deref(&self) -> &str {
        &self.text
    }
}

impl PartialEq for Name {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.text.fmt(f)
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// An expression or statement with its place. Take its `kind` out with [`std::mem::take`].
#[derive(Debug, Default)]
pub struct Node<Kind: Default> {
    pub kind: Kind,
    pub span: Span,
}

impl<Kind: Default> From<Kind> for Node<Kind> {
    fn from(kind: Kind) -> Self {
        Self { kind, span: Span::default() }
    }
}

impl<Kind: Default + Clone> Clone for Node<Kind> {
    fn clone(&self) -> Self {
        Self { kind: with_room(|| self.kind.clone()), span: self.span }
    }
}

impl<Kind: Default + PartialEq> PartialEq for Node<Kind> {
    fn eq(&self, other: &Self) -> bool {
        with_room(|| self.kind == other.kind)
    }
}

impl<Kind: Default> Drop for Node<Kind> {
    fn drop(&mut self) {
        with_room(|| self.kind = Kind::default());
    }
}

pub type Stmt = Node<StmtKind>;
pub type Expr = Node<ExprKind>;

#[derive(Clone, Debug, Default, PartialEq)]
pub enum StmtKind {
    /// `;`
    #[default]
    Empty,
    /// Braces that belong to no other statement.
    Braces(Vec<Stmt>),
    /// `name = value;`
    Assign(Name, Expr),
    /// `function name(parameters) = body;`
    Function(Name, Rc<Function>),
    /// `module name(parameters) { body }`
    Module {
        name: Name,
        parameters: Vec<Parameter>,
        body: Vec<Stmt>,
    },
    /// `name(arguments) { children }`. `for`, `let`, `echo` and `assert` are calls too.
    Call {
        name: Name,
        arguments: Vec<Argument>,
        children: Vec<Stmt>,
    },
    If {
        condition: Expr,
        then: Vec<Stmt>,
        otherwise: Option<Vec<Stmt>>,
    },
    /// `for` or `intersection_for` in the C style, which only a quirk accepts.
    CFor {
        name: Name,
        header: Box<CForHeader>,
        body: Vec<Stmt>,
    },
    /// A modifier before a `Call`, `If`, `CFor` or another `Modified`.
    Modified(Modifier, Box<Stmt>),
    /// `use <path>`
    Use(String),
    /// `include <path>`. In a loaded program the file's statements stand in its place.
    Include(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Modifier {
    /// `!`
    Root,
    /// `#`
    Highlight,
    /// `%`
    Background,
    /// `*`
    Disable,
}

#[derive(Clone, Debug, Default, PartialEq)]
// A tag of its own is quicker to match on than one packed into a field.
#[repr(u8)]
pub enum ExprKind {
    #[default]
    Undef,
    Bool(bool),
    /// Never negative or NaN: `-1` is a `Unary`.
    Number(f64),
    Text(Text),
    Variable(Name),
    List(Vec<Expr>),
    Range {
        begin: Box<Expr>,
        step: Option<Box<Expr>>,
        end: Box<Expr>,
    },
    Unary(UnaryOp, Box<Expr>),
    Binary(BinaryOp, Box<Expr>, Box<Expr>),
    Logical(LogicalOp, Box<Expr>, Box<Expr>),
    Ternary {
        condition: Box<Expr>,
        then: Box<Expr>,
        otherwise: Box<Expr>,
    },
    Index(Box<Expr>, Box<Expr>),
    Member(Box<Expr>, Name),
    Call(Box<Expr>, Vec<Argument>),
    Function(Rc<Function>),
    /// In a list, the body may be a comprehension, and the `let` is then one too.
    Let(Vec<Argument>, Box<Expr>),
    Echo(Vec<Argument>, Option<Box<Expr>>),
    Assert(Vec<Argument>, Option<Box<Expr>>),
    /// Only as an element of a `List`, or as the body of another comprehension.
    Comprehension(Box<Comprehension>),
}

/// An element of a list that stands for any number of values.
#[derive(Clone, Debug, PartialEq)]
pub enum Comprehension {
    For(Vec<Argument>, Expr),
    CFor(CForHeader, Expr),
    If { condition: Expr, then: Expr, otherwise: Option<Expr> },
    Each(Expr),
}

/// `(initial; condition; update)`
#[derive(Clone, Debug, PartialEq)]
pub struct CForHeader {
    pub initial: Vec<Argument>,
    pub condition: Expr,
    pub update: Vec<Argument>,
}

/// What a function declaration and a function literal have in common.
#[derive(Clone, Debug, PartialEq)]
pub struct Function {
    pub parameters: Vec<Parameter>,
    pub body: Expr,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Parameter {
    pub name: Name,
    pub default: Option<Expr>,
}

/// An argument of a call, or a binding of a `let` or `for`.
#[derive(Clone, Debug, PartialEq)]
pub struct Argument {
    pub name: Option<Name>,
    pub value: Expr,
}

impl Expr {
    /// Whether it is legal only in a list.
    pub fn is_comprehension(&self) -> bool {
        let mut inner = self;
        while let ExprKind::Let(_, body) = &inner.kind {
            inner = body;
        }
        matches!(inner.kind, ExprKind::Comprehension(_))
    }

    /// Whether it is made of constants alone. Upstream warns of some mistakes only then.
    pub(crate) fn is_literal(&self) -> bool {
        with_room(|| match &self.kind {
            ExprKind::Undef | ExprKind::Bool(_) | ExprKind::Number(_) | ExprKind::Text(_) => true,
            ExprKind::Unary(_, operand) => operand.is_literal(),
            ExprKind::List(items) => items.iter().all(Self::is_literal),
            ExprKind::Range { begin, step, end } => {
                [begin, end].into_iter().chain(step).all(|part| part.is_literal())
            }
            _ => false,
        })
    }
}

impl Modifier {
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Root => "!",
            Self::Highlight => "#",
            Self::Background => "%",
            Self::Disable => "*",
        }
    }
}
