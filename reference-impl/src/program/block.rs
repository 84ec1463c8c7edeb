//! Statements sorted into what a scope declares, assigns and runs.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::Rule;
use crate::base::stack::with_room;
use crate::builtins::modules::nodes::Modifiers;
use crate::syntax::{
    Argument, CForHeader, Expr, ExprKind, Function, Name, Parameter, Site, Span, Symbol,
};

pub(crate) type Functions = FxHashMap<Symbol, (Name, Rc<Function>)>;

/// The statements of one scope: a file, a module's body, or the block of a statement.
#[derive(Default)]
pub(crate) struct Block {
    pub functions: Functions,
    pub modules: FxHashMap<Symbol, Rc<Module>>,
    /// In the order of evaluation.
    pub assignments: Vec<Assignment>,
    /// These are also what `children()` counts and picks from.
    pub statements: Vec<Statement>,
    /// Whether a function or module here has a name that starts with `$`.
    pub declares_specials: bool,
    /// What is written here but can never run. Only static tools look at it.
    pub inert: Vec<Inert>,
    /// The rules that have given it this form, and are reached if it runs.
    pub rules: Vec<Rule>,
}

pub(crate) struct Assignment {
    pub name: Name,
    pub value: Expr,
}

pub(crate) struct Module {
    pub name: Name,
    pub parameters: Vec<Parameter>,
    pub body: Rc<Block>,
    pub span: Span,
}

pub(crate) enum Statement {
    Call(ModuleCall),
    If {
        condition: Expr,
        then: Rc<Block>,
        otherwise: Option<Rc<Block>>,
        span: Span,
    },
    CFor {
        header: Box<CForHeader>,
        body: Rc<Block>,
        span: Span,
    },
    /// A statement marked with `!`, `#` or `%`.
    Marked(Box<Statement>, Modifiers, Span),
    /// Holds the place of a statement marked with `*`, which only a quirk needs.
    Gap,
}

pub(crate) struct ModuleCall {
    pub name: Name,
    pub arguments: Vec<Argument>,
    pub children: Rc<Block>,
    pub span: Span,
}

pub(crate) enum Inert {
    Overwritten(Assignment),
    RedeclaredFunction(Name, Rc<Function>),
    RedeclaredModule(Rc<Module>),
    Disabled(Statement),
}

impl Block {
    /// The function that a call of `name` finds here, with the site of its declaration.
    #[inline]
    pub fn function(&self, name: &Name) -> Option<(Site, Rc<Function>)> {
        self.functions
            .get(&name.symbol)
            .map(|(declared, function)| (declared.site, function.clone()))
    }

    pub fn has_declarations(&self) -> bool {
        !self.functions.is_empty() || !self.modules.is_empty()
    }

    /// Whether running it needs a scope of its own.
    pub fn binds_names(&self) -> bool {
        !self.assignments.is_empty() || self.has_declarations()
    }
}

impl Drop for Block {
    fn drop(&mut self) {
        with_room(|| {
            self.modules.clear();
            self.statements.clear();
            self.inert.clear();
        });
    }
}

impl Expr {
    /// Whether this expression, or one anywhere inside it, is wanted.
    pub(crate) fn has_part(&self, is_wanted: impl Fn(&ExprKind) -> bool) -> bool {
        let mut unvisited = vec![self];
        while let Some(expr) = unvisited.pop() {
            if is_wanted(&expr.kind) {
                return true;
            }
            unvisited.extend(expr.parts());
        }
        false
    }
}
