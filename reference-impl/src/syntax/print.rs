//! Trees to source text that parses back to the same tree.

use super::{
    Argument, BinaryOp, CForHeader, Comprehension, Expr, ExprKind, Parameter, Precedence, Stmt,
    StmtKind,
};
use crate::base::stack::with_room;

/// Source text, one statement a line, that parses back to the same tree.
pub fn print(statements: &[Stmt]) -> String {
    let mut printer = Printer::default();
    printer.lines(statements);
    printer.out
}

/// Source text that parses back to the same expression.
pub fn print_expr(expr: &Expr) -> String {
    let mut printer = Printer::default();
    printer.expr(expr);
    printer.out
}

/// Appends `text` as a string literal.
pub(super) fn write_quoted(out: &mut String, text: &str) {
    out.push('"');
    for character in text.chars() {
        match character {
            '\n' => out.push_str("\\n"),
            '\t' => out.push_str("\\t"),
            '\r' => out.push_str("\\r"),
            '"' | '\\' => out.extend(['\\', character]),
            _ => out.push(character),
        }
    }
    out.push('"');
}

#[derive(Default)]
struct Printer {
    out: String,
    depth: usize,
}

impl Printer {
    /// Deeper blocks are not indented further, or the text would grow as the square of the depth.
    const DEEPEST_INDENT: usize = 32;

    fn put(&mut self, text: &str) -> &mut Self {
        self.out.push_str(text);
        self
    }

    fn indent(&mut self) -> &mut Self {
        self.put(&"  ".repeat(self.depth.min(Self::DEEPEST_INDENT)))
    }

    fn lines(&mut self, statements: &[Stmt]) {
        for statement in statements {
            self.indent().statement(statement).put("\n");
        }
    }

    fn statement(&mut self, statement: &Stmt) -> &mut Self {
        with_room(|| match &statement.kind {
            StmtKind::Empty => self.put(";"),
            StmtKind::Braces(statements) => self.braces(statements),
            StmtKind::Assign(name, value) => {
                self.put(name.as_str()).put(" = ").expr(value).put(";")
            }
            StmtKind::Function(name, function) => {
                self.put("function ").put(name.as_str()).parameters(&function.parameters);
                self.put(" = ").expr(&function.body).put(";")
            }
            StmtKind::Module { name, parameters, body } => {
                self.put("module ").put(name.as_str()).parameters(parameters).block(body)
            }
            StmtKind::Call { name, arguments, children } => {
                let is_control = matches!(name.as_str(), "for" | "intersection_for" | "let");
                self.put(name.as_str()).put(if is_control { " (" } else { "(" });
                self.arguments(arguments).put(")").block(children)
            }
            StmtKind::If { condition, then, otherwise } => {
                self.put("if (").expr(condition).put(")");
                match otherwise {
                    None => self.block(then),
                    Some(otherwise) if could_take_else(then) => {
                        self.put(" ").braces(then).put(" else").block(otherwise)
                    }
                    Some(otherwise) => self.block(then).put(" else").block(otherwise),
                }
            }
            StmtKind::CFor { name, header, body } => {
                self.put(name.as_str()).c_for_header(header).block(body)
            }
            StmtKind::Modified(modifier, inner) => self.put(modifier.symbol()).statement(inner),
            StmtKind::Use(path) => self.put("use <").put(path).put(">"),
            StmtKind::Include(path) => self.put("include <").put(path).put(">"),
        })
    }

    fn block(&mut self, statements: &[Stmt]) -> &mut Self {
        match statements {
            [] => self.put(";"),
            [only] if is_instantiation(only) => self.put(" ").statement(only),
            _ => self.put(" ").braces(statements),
        }
    }

    fn braces(&mut self, statements: &[Stmt]) -> &mut Self {
        self.put("{\n").depth += 1;
        self.lines(statements);
        self.depth -= 1;
        self.indent().put("}")
    }

    fn separated<T>(&mut self, items: &[T], item: fn(&mut Self, &T)) -> &mut Self {
        for (index, each) in items.iter().enumerate() {
            item(self.put(if index == 0 { "" } else { ", " }), each);
        }
        self
    }

    fn parameters(&mut self, parameters: &[Parameter]) -> &mut Self {
        self.put("(").separated(parameters, |this, Parameter { name, default }| {
            this.put(name.as_str());
            if let Some(default) = default {
                this.put(" = ").expr(default);
            }
        });
        self.put(")")
    }

    fn arguments(&mut self, arguments: &[Argument]) -> &mut Self {
        self.separated(arguments, |this, Argument { name, value }| {
            if let Some(name) = name {
                this.put(name.as_str()).put(" = ");
            }
            this.expr(value);
        })
    }

    fn c_for_header(&mut self, header: &CForHeader) -> &mut Self {
        self.put(" (").arguments(&header.initial).put("; ").expr(&header.condition);
        self.put("; ").arguments(&header.update).put(")")
    }

    fn operand(&mut self, expr: &Expr, needs_parentheses: bool) -> &mut Self {
        if needs_parentheses { self.put("(").expr(expr).put(")") } else { self.expr(expr) }
    }

    fn at_least(&mut self, floor: Precedence, expr: &Expr) -> &mut Self {
        self.operand(expr, precedence(expr) < floor)
    }

    fn infix(&mut self, left: &Expr, symbol: &str, level: Precedence, right: &Expr) -> &mut Self {
        let start = self.out.len();
        self.at_least(level, left);
        // `use <` would start a file name.
        if symbol.starts_with('<') && ["use", "include"].iter().any(|end| self.out.ends_with(end)) {
            self.out.insert(start, '(');
            self.put(")");
        }
        self.put(" ").put(symbol).put(" ").operand(right, precedence(right) <= level)
    }

    fn prefixed(&mut self, opener: &str, arguments: &[Argument], body: Option<&Expr>) -> &mut Self {
        self.put(opener).arguments(arguments).put(")");
        if let Some(body) = body { self.put(" ").expr(body) } else { self }
    }

    fn expr(&mut self, expr: &Expr) -> &mut Self {
        with_room(|| match &expr.kind {
            ExprKind::Undef => self.put("undef"),
            ExprKind::Bool(truth) => self.put(if *truth { "true" } else { "false" }),
            ExprKind::Number(number) if *number == 0.0 || (1e-6..1e15).contains(number) => {
                self.put(&number.to_string())
            }
            ExprKind::Number(number) => self.put(&format!("{number:e}")),
            ExprKind::Text(text) => {
                write_quoted(&mut self.out, text);
                self
            }
            ExprKind::Variable(name) => self.put(name.as_str()),
            ExprKind::List(items) => {
                self.put("[").separated(items, |this, item| _ = this.expr(item)).put("]")
            }
            ExprKind::Range { begin, step, end } => {
                self.put("[").expr(begin);
                for part in step.iter().chain([end]) {
                    self.put(":").expr(part);
                }
                self.put("]")
            }
            ExprKind::Unary(op, operand) => {
                self.put(op.symbol()).at_least(Precedence::Unary, operand)
            }
            ExprKind::Binary(BinaryOp::Power, base, exponent) => self
                .at_least(Precedence::Postfix, base)
                .put(" ^ ")
                .at_least(Precedence::Unary, exponent),
            ExprKind::Binary(op, left, right) => {
                self.infix(left, op.symbol(), op.precedence(), right)
            }
            ExprKind::Logical(op, left, right) => {
                self.infix(left, op.symbol(), op.precedence(), right)
            }
            ExprKind::Ternary { condition, then, otherwise } => self
                .at_least(Precedence::Or, condition)
                .put(" ? ")
                .expr(then)
                .put(" : ")
                .expr(otherwise),
            ExprKind::Index(container, position) => {
                self.at_least(Precedence::Postfix, container).put("[").expr(position).put("]")
            }
            ExprKind::Member(container, name) => {
                // Next to a digit, the dot would be read as part of a number.
                let is_digit = |character: char| character.is_ascii_digit();
                self.at_least(Precedence::Postfix, container);
                self.put(if matches!(container.kind, ExprKind::Number(_)) { " ." } else { "." });
                self.put(if name.as_str().starts_with(is_digit) { " " } else { "" })
                    .put(name.as_str())
            }
            ExprKind::Call(callee, arguments) => {
                self.at_least(Precedence::Postfix, callee).put("(").arguments(arguments).put(")")
            }
            ExprKind::Function(function) => {
                self.put("function").parameters(&function.parameters).put(" ").expr(&function.body)
            }
            ExprKind::Let(bindings, body) => self.prefixed("let (", bindings, Some(body)),
            ExprKind::Echo(arguments, body) => self.prefixed("echo(", arguments, body.as_deref()),
            ExprKind::Assert(arguments, body) => {
                self.prefixed("assert(", arguments, body.as_deref())
            }
            ExprKind::Comprehension(comprehension) => self.comprehension(comprehension),
        })
    }

    fn comprehension(&mut self, comprehension: &Comprehension) -> &mut Self {
        match comprehension {
            Comprehension::For(bindings, body) => self.prefixed("for (", bindings, Some(body)),
            Comprehension::CFor(header, body) => {
                self.put("for").c_for_header(header).put(" ").expr(body)
            }
            Comprehension::If { condition, then, otherwise } => {
                self.put("if (").expr(condition).put(") ");
                self.operand(then, otherwise.is_some() && then.is_comprehension());
                if let Some(otherwise) = otherwise {
                    self.put(" else ").expr(otherwise)
                } else {
                    self
                }
            }
            Comprehension::Each(body) => self.put("each ").expr(body),
        }
    }
}

fn precedence(expr: &Expr) -> Precedence {
    match &expr.kind {
        ExprKind::Ternary { .. }
        | ExprKind::Function(_)
        | ExprKind::Let(..)
        | ExprKind::Echo(..)
        | ExprKind::Assert(..) => Precedence::Open,
        ExprKind::Logical(op, ..) => op.precedence(),
        ExprKind::Binary(op, ..) => op.precedence(),
        ExprKind::Unary(..) => Precedence::Unary,
        _ => Precedence::Postfix,
    }
}

fn is_instantiation(statement: &Stmt) -> bool {
    matches!(
        statement.kind,
        StmtKind::Call { .. }
            | StmtKind::If { .. }
            | StmtKind::CFor { .. }
            | StmtKind::Modified(..)
    )
}

/// Whether an `else` after this block, printed without braces, could be read as part of it.
fn could_take_else(mut block: &[Stmt]) -> bool {
    while let [only] = block {
        block = match &only.kind {
            StmtKind::If { .. } => return true,
            StmtKind::Call { children: inner, .. } | StmtKind::CFor { body: inner, .. } => inner,
            StmtKind::Modified(_, inner) => std::slice::from_ref(inner),
            _ => break,
        };
    }
    false
}
