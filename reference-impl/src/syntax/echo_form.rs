//! Expressions as upstream prints them, in function values and failed assertions.
//!
//! This form is fully parenthesised and rounds numbers, so it does not parse back.

use super::print::write_quoted;
use super::{Argument, Comprehension, Expr, ExprKind, Function, UnaryOp};
use crate::base::number::write_number;
use crate::base::stack::with_room;
use crate::{Quirk, QuirkSet};

pub(crate) struct EchoForm {
    out: String,
    quirks: QuirkSet,
}

impl EchoForm {
    pub fn of_expr(expr: &Expr, quirks: QuirkSet) -> String {
        let mut form = Self { out: String::new(), quirks };
        form.expr(expr);
        form.out
    }

    pub fn of_function(function: &Function, quirks: QuirkSet) -> String {
        let mut form = Self { out: String::new(), quirks };
        form.function(function);
        form.out
    }

    fn put(&mut self, text: &str) -> &mut Self {
        self.out.push_str(text);
        self
    }

    fn comma(&mut self, index: usize) -> &mut Self {
        self.put(if index == 0 { "" } else { ", " })
    }

    fn wrapped(&mut self, expr: &Expr) -> &mut Self {
        self.put("(").expr(expr).put(")")
    }

    fn function(&mut self, function: &Function) -> &mut Self {
        self.put("function(");
        for (index, parameter) in function.parameters.iter().enumerate() {
            self.comma(index).put(parameter.name.as_str());
            if let Some(default) = &parameter.default {
                self.put(" = ").expr(default);
            }
        }
        self.put(") ").expr(&function.body)
    }

    fn arguments(&mut self, arguments: &[Argument]) -> &mut Self {
        for (index, argument) in arguments.iter().enumerate() {
            self.comma(index);
            if let Some(name) = &argument.name {
                self.put(name.as_str()).put(" = ");
            }
            self.expr(&argument.value);
        }
        self
    }

    fn prefixed(&mut self, opener: &str, arguments: &[Argument], body: Option<&Expr>) -> &mut Self {
        self.put(opener).arguments(arguments).put(")");
        if let Some(body) = body { self.put(" ").expr(body) } else { self }
    }

    fn infix(&mut self, left: &Expr, symbol: &str, right: &Expr) -> &mut Self {
        self.put("(").expr(left).put(" ").put(symbol).put(" ").expr(right).put(")")
    }

    fn number(&mut self, number: f64) -> &mut Self {
        write_number(&mut self.out, number);
        self
    }

    fn negation(&mut self, mut operand: &Expr) -> &mut Self {
        let mut signs = 1;
        while let ExprKind::Unary(UnaryOp::Negate, inner) = &operand.kind {
            (signs, operand) = (signs + 1, inner);
        }
        match operand.kind {
            ExprKind::Number(number) if !self.quirks.has(Quirk::NEGATION_PRINTS_UNFOLDED) => {
                self.number(if signs % 2 == 1 { 0.0 - number } else { number })
            }
            _ => self.put(&"-".repeat(signs)).expr(operand),
        }
    }

    fn expr(&mut self, expr: &Expr) -> &mut Self {
        with_room(|| match &expr.kind {
            ExprKind::Undef => self.put("undef"),
            ExprKind::Bool(truth) => self.put(if *truth { "true" } else { "false" }),
            ExprKind::Number(number) => self.number(*number),
            ExprKind::Text(text) => {
                write_quoted(&mut self.out, text);
                self
            }
            ExprKind::Variable(name) => self.put(name.as_str()),
            ExprKind::List(items) => {
                self.put("[");
                for (index, item) in items.iter().enumerate() {
                    self.comma(index).expr(item);
                }
                self.put("]")
            }
            ExprKind::Range { begin, step, end } => {
                self.put("[").expr(begin);
                for part in step.iter().chain([end]) {
                    self.put(" : ").expr(part);
                }
                self.put("]")
            }
            ExprKind::Unary(UnaryOp::Negate, operand) => self.negation(operand),
            ExprKind::Unary(op, operand) => self.put(op.symbol()).expr(operand),
            ExprKind::Binary(op, left, right) => self.infix(left, op.symbol(), right),
            ExprKind::Logical(op, left, right) => self.infix(left, op.symbol(), right),
            ExprKind::Ternary { condition, then, otherwise } => self
                .put("(")
                .expr(condition)
                .put(" ? ")
                .expr(then)
                .put(" : ")
                .expr(otherwise)
                .put(")"),
            ExprKind::Index(container, position) => {
                self.expr(container).put("[").expr(position).put("]")
            }
            ExprKind::Member(container, name) => self.expr(container).put(".").put(name.as_str()),
            ExprKind::Call(callee, arguments) => {
                match &callee.kind {
                    ExprKind::Variable(name) => self.put(name.as_str()),
                    _ => self.wrapped(callee),
                };
                self.prefixed("(", arguments, None)
            }
            ExprKind::Function(function) => self.function(function),
            ExprKind::Let(bindings, body) if body.is_comprehension() => {
                self.prefixed("let(", bindings, None).put(" ").wrapped(body)
            }
            ExprKind::Let(bindings, body) => self.prefixed("let(", bindings, Some(body)),
            ExprKind::Echo(arguments, body) => self.prefixed("echo(", arguments, body.as_deref()),
            ExprKind::Assert(arguments, body) => {
                self.prefixed("assert(", arguments, body.as_deref())
            }
            ExprKind::Comprehension(comprehension) => self.comprehension(comprehension),
        })
    }

    fn comprehension(&mut self, comprehension: &Comprehension) -> &mut Self {
        match comprehension {
            Comprehension::For(bindings, body) if self.quirks.has(Quirk::FOR_PRINTS_NESTED) => {
                for binding in bindings.chunks(1) {
                    self.prefixed("for(", binding, None).put(" (");
                }
                self.expr(body).put(&")".repeat(bindings.len()))
            }
            Comprehension::For(bindings, body) => {
                self.prefixed("for(", bindings, None).put(" ").wrapped(body)
            }
            Comprehension::CFor(header, body) => {
                self.put("for(").arguments(&header.initial).put(";").expr(&header.condition);
                self.prefixed(";", &header.update, Some(body))
            }
            Comprehension::If { condition, then, otherwise } => {
                self.put("if").wrapped(condition).put(" ").wrapped(then);
                if let Some(otherwise) = otherwise {
                    self.put(" else ").wrapped(otherwise)
                } else {
                    self
                }
            }
            Comprehension::Each(body) => self.put("each ").wrapped(body),
        }
    }
}
