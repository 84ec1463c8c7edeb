//! Makes the outline of a program.

use std::ops::Range;

use scad_reference::QuirkSet;
use scad_reference::syntax::{
    Argument, CForHeader, Comprehension, Expr, ExprKind, Function, Name, Parameter, Span, Stmt,
    StmtKind,
};

use super::construct::{Construct, Role};
use super::outline::{Node, Outline};
use super::spelling;
use crate::reduce::builtins::{Namespace, builtin};
use crate::reduce::tokens;
use crate::reduce::trees::parse_widely;
use crate::{Program, text};

const STATEMENT: &str = "statement";
const EXPRESSION: &str = "expression";
const IN_LIST: &str = "in a list";

impl Outline {
    pub fn of(program: &Program, quirks: QuirkSet) -> Self {
        let mut outline = Self { files: Vec::new(), nodes: Vec::new(), refusal: None };
        let (main, others): (Vec<_>, Vec<_>) =
            program.files.iter().partition(|(path, _)| *path == Program::MAIN);
        let libraries = others.into_iter().filter(|(path, _)| path.ends_with(".scad"));
        for (file, (path, source)) in main.into_iter().chain(libraries).enumerate() {
            outline.files.push((path.clone(), text::decode(source)));
            let parsed = parse_widely(source, quirks);
            match &parsed {
                Ok(statements) => {
                    Walk { outline: &mut outline, file }.block(None, Role::Top, statements);
                }
                Err(error) if file == 0 => outline.refusal = Some(error.cause.clone()),
                Err(_) => {}
            }
            spelling::add(&mut outline, file, parsed.is_ok());
        }
        for define in program.defines.iter().filter(|_| !outline.files.is_empty()) {
            outline.nodes.push(Node {
                construct: Construct::Assignment,
                word: "",
                name: define.split('=').next().map(|name| name.trim().to_owned()),
                role: Role::Define,
                parent: None,
                is_statement: true,
                file: 0,
                bytes: 0..0,
            });
        }
        outline
    }
}

struct Walk<'a> {
    outline: &'a mut Outline,
    file: usize,
}

type Label<'a> = (Construct, &'static str, Option<&'a Name>);

impl Walk<'_> {
    fn add(&mut self, parent: Option<usize>, role: Role, label: Label, span: Span) -> usize {
        let (construct, word, name) = label;
        let (name, bytes) = (name.map(|name| name.as_str().to_owned()), self.balanced(span));
        let (file, is_statement) = (self.file, false);
        let node = Node { construct, word, name, role, parent, is_statement, file, bytes };
        self.outline.nodes.push(node);
        self.outline.nodes.len() - 1
    }

    /// A span leaves out the parentheses around its first and last parts.
    fn balanced(&self, span: Span) -> Range<usize> {
        const LONGEST: usize = 2000;
        let source = self.outline.files[self.file].1.as_bytes();
        let (mut start, mut end) = (span.start as usize, span.end as usize);
        let Some(inside) = source.get(start..end).filter(|it| it.len() < LONGEST) else {
            return start..end;
        };
        if !inside.iter().any(|byte| matches!(byte, b'(' | b')')) {
            return start..end;
        }
        let mut open = 0;
        for token in tokens::scan(inside) {
            match token.bytes {
                b"(" => open += 1,
                b")" if open > 0 => open -= 1,
                b")" => start = source[..start].iter().rposition(|&it| it == b'(').unwrap_or(start),
                _ => {}
            }
        }
        for _ in 0..open {
            end += source[end..].iter().position(|&it| it == b')').map_or(0, |at| at + 1);
        }
        start..end
    }

    fn block(&mut self, parent: Option<usize>, role: Role, statements: &[Stmt]) {
        for statement in statements {
            with_room(|| self.statement(parent, role, statement));
        }
    }

    fn statement(&mut self, parent: Option<usize>, role: Role, statement: &Stmt) {
        let Some(label) = statement_label(statement) else { return };
        let node = self.add(parent, role, label, statement.span);
        self.outline.nodes[node].is_statement = true;
        let inside = Some(node);
        match &statement.kind {
            StmtKind::Braces(block) => self.block(inside, Role::Governed, block),
            StmtKind::Assign(_, value) => self.expr(node, Role::Value, value),
            StmtKind::Function(_, function) => self.function(node, function),
            StmtKind::Module { parameters, body, .. } => {
                self.parameters(node, parameters);
                self.block(inside, Role::Body, body);
            }
            StmtKind::Call { arguments, children, .. } => {
                self.arguments(node, Role::Header, arguments);
                self.block(inside, Role::Governed, children);
            }
            StmtKind::If { condition, then, otherwise } => {
                self.expr(node, Role::Condition, condition);
                self.block(inside, Role::Governed, then);
                self.block(inside, Role::Governed, otherwise.as_deref().unwrap_or_default());
            }
            StmtKind::CFor { header, body, .. } => {
                self.c_for_header(node, header);
                self.block(inside, Role::Governed, body);
            }
            StmtKind::Modified(_, inner) => {
                self.block(inside, Role::Governed, std::slice::from_ref(inner));
            }
            _ => {}
        }
    }

    fn expr(&mut self, parent: usize, role: Role, expr: &Expr) {
        let node = self.add(Some(parent), role, expression_label(expr), expr.span);
        with_room(|| self.parts(node, expr));
    }

    fn parts(&mut self, node: usize, expr: &Expr) {
        let (role, parts): (_, Vec<&Expr>) = match &expr.kind {
            ExprKind::List(elements) => (Role::Part, elements.iter().collect()),
            ExprKind::Range { begin, step, end } => {
                (Role::Part, [begin].into_iter().chain(step).chain([end]).map(|it| &**it).collect())
            }
            ExprKind::Unary(_, operand) | ExprKind::Member(operand, _) => {
                (Role::Part, vec![operand])
            }
            ExprKind::Binary(_, left, right)
            | ExprKind::Logical(_, left, right)
            | ExprKind::Index(left, right) => (Role::Part, vec![left, right]),
            ExprKind::Ternary { condition, then, otherwise } => {
                self.expr(node, Role::Condition, condition);
                (Role::Part, vec![then, otherwise])
            }
            ExprKind::Call(callee, arguments) => {
                if !matches!(callee.kind, ExprKind::Variable(_)) {
                    self.expr(node, Role::Callee, callee);
                }
                return self.arguments(node, Role::Header, arguments);
            }
            ExprKind::Function(function) => return self.function(node, function),
            ExprKind::Let(bindings, body) => {
                self.arguments(node, Role::Header, bindings);
                (Role::Governed, vec![body])
            }
            ExprKind::Echo(arguments, body) | ExprKind::Assert(arguments, body) => {
                self.arguments(node, Role::Header, arguments);
                (Role::Governed, body.as_deref().into_iter().collect())
            }
            ExprKind::Comprehension(inner) => (Role::Governed, self.comprehension(node, inner)),
            _ => return,
        };
        parts.into_iter().for_each(|part| self.expr(node, role, part));
    }

    /// Adds its header, and returns what it governs.
    fn comprehension<'e>(&mut self, node: usize, inner: &'e Comprehension) -> Vec<&'e Expr> {
        match inner {
            Comprehension::For(bindings, body) => {
                self.arguments(node, Role::Header, bindings);
                vec![body]
            }
            Comprehension::CFor(header, body) => {
                self.c_for_header(node, header);
                vec![body]
            }
            Comprehension::If { condition, then, otherwise } => {
                self.expr(node, Role::Condition, condition);
                [then].into_iter().chain(otherwise).collect()
            }
            Comprehension::Each(body) => vec![body],
        }
    }

    fn c_for_header(&mut self, node: usize, header: &CForHeader) {
        self.arguments(node, Role::Header, &header.initial);
        self.expr(node, Role::Condition, &header.condition);
        self.arguments(node, Role::Update, &header.update);
    }

    fn function(&mut self, node: usize, function: &Function) {
        self.parameters(node, &function.parameters);
        self.expr(node, Role::Body, &function.body);
    }

    fn parameters(&mut self, parent: usize, parameters: &[Parameter]) {
        for Parameter { name, default } in parameters {
            let span =
                Span { end: default.as_ref().map_or(name.span, |it| it.span).end, ..name.span };
            let label = (Construct::Parameter, "", Some(name));
            let node = self.add(Some(parent), Role::Header, label, span);
            default.iter().for_each(|default| self.expr(node, Role::Value, default));
        }
    }

    fn arguments(&mut self, parent: usize, role: Role, arguments: &[Argument]) {
        use Construct::{CStyleLoop, Let, Loop};
        let binds = matches!(self.outline.nodes[parent].construct, Let | Loop | CStyleLoop);
        for Argument { name, value } in arguments {
            let (construct, word) = match (binds, name) {
                (true, Some(_)) => (Construct::Binding, "a binding"),
                (true, None) => (Construct::Binding, "a binding without a name"),
                (false, Some(_)) => (Construct::Argument, "a named argument"),
                (false, None) => (Construct::Argument, "a positional argument"),
            };
            let start = name.as_ref().map_or(value.span, |name| name.span).start;
            let label = (construct, word, name.as_ref());
            let node = self.add(Some(parent), role, label, Span { start, ..value.span });
            self.expr(node, Role::Value, value);
        }
    }
}

fn with_room(work: impl FnOnce()) {
    const LOW_STACK: usize = 128 << 10;
    stacker::maybe_grow(LOW_STACK, 16 * LOW_STACK, work);
}

fn statement_label(statement: &Stmt) -> Option<Label<'_>> {
    Some(match &statement.kind {
        StmtKind::Braces(block) if !block.is_empty() => (Construct::Braces, "", None),
        StmtKind::Assign(name, _) => (Construct::Assignment, "", Some(name)),
        StmtKind::Function(name, _) => (Construct::Declaration, "function", Some(name)),
        StmtKind::Module { name, .. } => (Construct::Declaration, "module", Some(name)),
        StmtKind::Call { name, .. } => match name.as_str() {
            "echo" => (Construct::Echo, STATEMENT, None),
            "assert" => (Construct::Assert, STATEMENT, None),
            "let" => (Construct::Let, STATEMENT, None),
            "for" => (Construct::Loop, STATEMENT, None),
            "intersection_for" => (Construct::Loop, "intersection_for", None),
            other => match builtin(other, Namespace::Module) {
                Some(word) => (Construct::BuiltinModule, word, Some(name)),
                None => (Construct::Call, "a module", Some(name)),
            },
        },
        StmtKind::If { .. } => (Construct::If, STATEMENT, None),
        StmtKind::CFor { .. } => (Construct::CStyleLoop, STATEMENT, None),
        StmtKind::Modified(modifier, _) => (Construct::Modifier, modifier.symbol(), None),
        StmtKind::Use(_) => (Construct::Library, "use", None),
        StmtKind::Include(_) => (Construct::Library, "include", None),
        _ => return None,
    })
}

fn expression_label(expr: &Expr) -> Label<'_> {
    let (construct, word) = match &expr.kind {
        ExprKind::Variable(name) => {
            let word = builtin(name.as_str(), Namespace::Variable).unwrap_or_default();
            return (Construct::Variable, word, Some(name));
        }
        ExprKind::Call(callee, _) => match &callee.kind {
            ExprKind::Variable(name) => {
                return match builtin(name.as_str(), Namespace::Function) {
                    Some(word) => (Construct::BuiltinFunction, word, Some(name)),
                    None => (Construct::Call, "a function", Some(name)),
                };
            }
            _ => (Construct::Call, "an expression"),
        },
        ExprKind::Undef => (Construct::Literal, "`undef`"),
        ExprKind::Bool(_) => (Construct::Literal, "a truth value"),
        ExprKind::Number(number) => (Construct::Literal, kind_of_number(*number)),
        ExprKind::Text(_) => (Construct::Literal, "a string"),
        ExprKind::List(elements) if elements.is_empty() => (Construct::List, "an empty list"),
        ExprKind::List(_) => (Construct::List, "a list"),
        ExprKind::Range { step, .. } => (Construct::Range, step.as_ref().map_or("", |_| "step")),
        ExprKind::Unary(operator, _) => (Construct::Operator, operator.symbol()),
        ExprKind::Binary(operator, ..) => (Construct::Operator, operator.symbol()),
        ExprKind::Logical(operator, ..) => (Construct::Operator, operator.symbol()),
        ExprKind::Ternary { .. } => (Construct::Operator, "?:"),
        ExprKind::Index(..) => (Construct::Operator, "[]"),
        ExprKind::Member(_, name) => match name.as_str() {
            "x" | "y" | "z" => (Construct::Member, "axis"),
            _ => (Construct::Member, "other"),
        },
        ExprKind::Function(_) => (Construct::FunctionLiteral, ""),
        ExprKind::Let(..) => (Construct::Let, EXPRESSION),
        ExprKind::Echo(..) => (Construct::Echo, EXPRESSION),
        ExprKind::Assert(..) => (Construct::Assert, EXPRESSION),
        ExprKind::Comprehension(comprehension) => match **comprehension {
            Comprehension::For(..) => (Construct::Loop, IN_LIST),
            Comprehension::CFor(..) => (Construct::CStyleLoop, IN_LIST),
            Comprehension::If { .. } => (Construct::If, IN_LIST),
            Comprehension::Each(_) => (Construct::Each, ""),
        },
    };
    (construct, word, None)
}

fn kind_of_number(number: f64) -> &'static str {
    match number {
        _ if number >= 10_000.0 => "a large number",
        _ if number.fract() != 0.0 => "a fraction",
        _ => "a number",
    }
}
