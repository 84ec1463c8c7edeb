//! A program as syntax trees, and a walk over the places in them that can be edited.

use std::rc::Rc;

use scad_corpus::Program;
use scad_reference::syntax::{
    self, Argument, CForHeader, Comprehension, Expr, ExprKind, Function, Parameter, Stmt, StmtKind,
};
use scad_reference::{Quirk, QuirkSet, SyntaxError};

#[derive(Clone)]
pub(crate) struct Trees {
    /// The main file first.
    pub files: Vec<(String, Vec<Stmt>)>,
    /// Each define as an assignment.
    pub defines: Vec<Stmt>,
    /// The library path, and whatever does not parse.
    pub rest: Program,
}

/// A direct part of a statement or an expression.
pub(crate) enum Part<'a> {
    Block(&'a mut Vec<Stmt>),
    Expr(&'a mut Expr),
    Arguments(&'a mut Vec<Argument>),
    Parameters(&'a mut Vec<Parameter>),
}

/// Parses under `quirks`, or else with all the syntax that a tree can hold.
pub(crate) fn parse_widely(source: &[u8], quirks: QuirkSet) -> Result<Vec<Stmt>, SyntaxError> {
    let widest = QuirkSet::from_iter([Quirk::DECLARATIONS_IN_BLOCKS, Quirk::C_STYLE_FOR_STATEMENT]);
    syntax::parse(source, quirks).or_else(|_| syntax::parse(source, widest))
}

impl Trees {
    /// `None` if the main file is in no dialect's syntax.
    pub fn parse(program: &Program, quirks: QuirkSet) -> Option<Self> {
        let parse = |source: &[u8]| parse_widely(source, quirks).ok();
        let mut rest = program.clone();
        let main = parse(&rest.files.remove(Program::MAIN)?)?;
        let mut files = vec![(Program::MAIN.to_owned(), main)];
        rest.files.retain(|path, source| {
            parse(source).map(|tree| files.push((path.clone(), tree))).is_none()
        });
        let mut defines = Vec::new();
        rest.defines.retain(|define| match parse(format!("{define};").as_bytes()).as_deref() {
            Some([only]) if matches!(only.kind, StmtKind::Assign(..)) => {
                defines.push(only.clone());
                false
            }
            _ => true,
        });
        Some(Self { files, defines, rest })
    }

    pub fn print(&self) -> Program {
        let mut program = self.rest.clone();
        for (path, statements) in &self.files {
            program.files.insert(path.clone(), crate::text::encode(&syntax::print(statements)));
        }
        for define in &self.defines {
            if let StmtKind::Assign(name, value) = &define.kind {
                program.defines.push(format!("{name}={}", syntax::print_expr(value)));
            }
        }
        program
    }

    /// Visits every part, from the outside in.
    pub fn visit(&mut self, visit: &mut dyn FnMut(&mut Part)) {
        self.find(&mut |part| {
            visit(part);
            None::<()>
        });
    }

    /// Visits the parts from the outside in, until `visit` gives something.
    pub fn find<T>(&mut self, visit: &mut dyn FnMut(&mut Part) -> Option<T>) -> Option<T> {
        let blocks = self.files.iter_mut().map(|(_, statements)| statements);
        blocks.chain([&mut self.defines]).find_map(|block| Part::Block(block).find(visit))
    }
}

impl<'a> Part<'a> {
    fn find<T>(mut self, visit: &mut dyn FnMut(&mut Part) -> Option<T>) -> Option<T> {
        const LOW_STACK: usize = 128 << 10;
        stacker::maybe_grow(LOW_STACK, 16 * LOW_STACK, || {
            visit(&mut self).or_else(|| self.parts().into_iter().find_map(|part| part.find(visit)))
        })
    }

    pub fn parts(self) -> Vec<Self> {
        match self {
            Self::Block(block) => block.iter_mut().flat_map(parts_of_statement).collect(),
            Self::Expr(expr) => parts_of_expression(expr),
            Self::Arguments(all) => all.iter_mut().map(|it| Self::Expr(&mut it.value)).collect(),
            Self::Parameters(all) => {
                all.iter_mut().filter_map(|it| it.default.as_mut()).map(Self::Expr).collect()
            }
        }
    }
}

pub(crate) fn parts_of_statement(mut statement: &mut Stmt) -> Vec<Part<'_>> {
    use Part::{Arguments, Block, Expr, Parameters};
    loop {
        return match &mut statement.kind {
            StmtKind::Modified(_, inner) => {
                statement = inner;
                continue;
            }
            StmtKind::Braces(block) => vec![Block(block)],
            StmtKind::Assign(_, value) => vec![Expr(value)],
            StmtKind::Function(_, function) => parts_of_function(function),
            StmtKind::Module { parameters, body, .. } => vec![Block(body), Parameters(parameters)],
            StmtKind::Call { arguments, children, .. } => {
                vec![Block(children), Arguments(arguments)]
            }
            StmtKind::If { condition, then, otherwise } => {
                let branches = [then].into_iter().chain(otherwise).map(Block);
                branches.chain([Expr(condition)]).collect()
            }
            StmtKind::CFor { header, body, .. } => parts_of_c_for(header, Block(body)),
            _ => Vec::new(),
        };
    }
}

fn parts_of_expression(expr: &mut Expr) -> Vec<Part<'_>> {
    use Part::{Arguments, Expr};
    match &mut expr.kind {
        ExprKind::List(elements) => elements.iter_mut().map(Expr).collect(),
        ExprKind::Range { begin, step, end } => {
            [begin].into_iter().chain(step).chain([end]).map(|it| Expr(it)).collect()
        }
        ExprKind::Unary(_, operand) | ExprKind::Member(operand, _) => vec![Expr(operand)],
        ExprKind::Binary(_, left, right)
        | ExprKind::Logical(_, left, right)
        | ExprKind::Index(left, right) => vec![Expr(left), Expr(right)],
        ExprKind::Ternary { condition, then, otherwise } => {
            vec![Expr(then), Expr(otherwise), Expr(condition)]
        }
        ExprKind::Call(callee, arguments) | ExprKind::Let(arguments, callee) => {
            vec![Expr(callee), Arguments(arguments)]
        }
        ExprKind::Function(function) => parts_of_function(function),
        ExprKind::Echo(arguments, body) | ExprKind::Assert(arguments, body) => {
            body.iter_mut().map(|it| Expr(it)).chain([Arguments(arguments)]).collect()
        }
        ExprKind::Comprehension(comprehension) => match &mut **comprehension {
            Comprehension::For(bindings, body) => vec![Expr(body), Arguments(bindings)],
            Comprehension::CFor(header, body) => parts_of_c_for(header, Expr(body)),
            Comprehension::If { condition, then, otherwise } => {
                [then].into_iter().chain(otherwise).chain([condition]).map(Expr).collect()
            }
            Comprehension::Each(body) => vec![Expr(body)],
        },
        _ => Vec::new(),
    }
}

fn parts_of_function(function: &mut Rc<Function>) -> Vec<Part<'_>> {
    let Function { parameters, body } = Rc::make_mut(function);
    vec![Part::Expr(body), Part::Parameters(parameters)]
}

fn parts_of_c_for<'a>(header: &'a mut CForHeader, body: Part<'a>) -> Vec<Part<'a>> {
    let CForHeader { initial, condition, update } = header;
    vec![body, Part::Arguments(initial), Part::Arguments(update), Part::Expr(condition)]
}
