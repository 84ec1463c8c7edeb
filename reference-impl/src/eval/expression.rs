//! Expressions. `self.eval` comes back here for each part.

use super::Evaluator;
use super::call::CallSite;
use crate::Rule;
use crate::message::Flow;
use crate::runtime::env::Env;
use crate::syntax::{Expr, ExprKind};
use crate::value::Value;

impl Evaluator<'_> {
    #[inline(always)]
    pub(super) fn expression(&mut self, expr: &Expr, env: &Env) -> Flow<Value> {
        let span = expr.span;
        match &expr.kind {
            ExprKind::Undef => Ok(Value::Undef),
            ExprKind::Bool(truth) => Ok(Value::Bool(*truth)),
            ExprKind::Number(number) => Ok(Value::Number(*number)),
            ExprKind::Text(text) => {
                self.reach(Rule::ValueString);
                Ok(Value::Text(text.clone()))
            }
            ExprKind::Variable(name) => self.read(name, env),
            ExprKind::List(elements) => self.list(elements, span, env),
            ExprKind::Comprehension(_) => self.list(std::slice::from_ref(expr), span, env),
            ExprKind::Range { begin, step, end } => {
                self.range(expr, begin, step.as_deref(), end, env)
            }
            ExprKind::Unary(op, operand) => self.unary(*op, operand, span, env),
            ExprKind::Binary(op, left, right) => self.binary(*op, left, right, span, env),
            ExprKind::Logical(op, left, right) => {
                self.logical(*op, left, right, env).map(Value::Bool)
            }
            ExprKind::Ternary { condition, then, otherwise } => {
                let branch = if self.test(condition, env)? { then } else { otherwise };
                self.eval(branch, env)
            }
            ExprKind::Index(container, position) => self.index(container, position, span, env),
            ExprKind::Member(container, name) => self.member(container, name, span, env),
            ExprKind::Call(callee, arguments) => {
                self.call_function(CallSite { callee, arguments, span }, env)
            }
            ExprKind::Function(function) => self.closure(function, env),
            ExprKind::Let(bindings, body) => self.let_expression(bindings, body, span, env),
            ExprKind::Echo(arguments, body) => {
                self.echo_in_expression(arguments, span, env)?;
                self.eval_optional(body.as_deref(), env)
            }
            ExprKind::Assert(arguments, body) => {
                self.assert(arguments, span, env)?;
                self.eval_optional(body.as_deref(), env)
            }
        }
    }

    pub(super) fn eval_optional(&mut self, expr: Option<&Expr>, env: &Env) -> Flow<Value> {
        expr.map_or(Ok(Value::Undef), |expr| self.eval(expr, env))
    }
}
