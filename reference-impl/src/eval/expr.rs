//! Expressions.

use std::rc::Rc;

use super::Evaluator;
use crate::message::{Flow, Warning};
use crate::program::Sequence;
use crate::runtime::env::Env;
use crate::syntax::{Argument, Expr, ExprKind, Span};
use crate::value::{Range, Value, print};
use crate::{Quirk, Rule, Severity};

impl Evaluator<'_> {
    #[inline(always)]
    pub(super) fn eval(&mut self, expr: &Expr, env: &Env) -> Flow<Value> {
        match &expr.kind {
            ExprKind::Number(number) => Ok(Value::Number(*number)),
            ExprKind::Variable(name) => self.read(name, env),
            _ => self.eval_compound(expr, env),
        }
    }

    #[inline(never)]
    fn eval_compound(&mut self, expr: &Expr, env: &Env) -> Flow<Value> {
        self.descend(
            #[inline(always)]
            |this| this.dispatch(expr, env),
        )
    }

    #[inline(always)]
    fn dispatch(&mut self, expr: &Expr, env: &Env) -> Flow<Value> {
        let span = expr.span;
        match &expr.kind {
            ExprKind::Undef => Ok(Value::Undef),
            ExprKind::Bool(truth) => Ok(Value::Bool(*truth)),
            ExprKind::Number(_) | ExprKind::Variable(_) => self.eval(expr, env),
            ExprKind::Text(text) => {
                self.reach(Rule::ValueString);
                Ok(Value::Text(text.clone()))
            }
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
            ExprKind::Call(callee, arguments) => self.call(callee, arguments, span, env),
            ExprKind::Function(function) => self.closure(function, env),
            ExprKind::Let(bindings, body) => {
                self.with_bindings(Sequence::Let, bindings, span, env, |this, inner| {
                    this.eval(body, inner)
                })
            }
            ExprKind::Echo(arguments, body) => {
                self.reach(Rule::EchoExpression);
                self.echo(arguments, span, env)?;
                self.eval_optional(body.as_deref(), env)
            }
            ExprKind::Assert(arguments, body) => {
                self.assert(arguments, span, env)?;
                self.eval_optional(body.as_deref(), env)
            }
        }
    }

    #[inline(never)]
    pub(super) fn eval_optional(&mut self, expr: Option<&Expr>, env: &Env) -> Flow<Value> {
        expr.map_or(Ok(Value::Undef), |expr| self.eval(expr, env))
    }

    /// Rule `value.range`: the begin, the end and then the step, as far as they are numbers.
    #[inline(never)]
    fn range(
        &mut self,
        whole: &Expr,
        begin: &Expr,
        step: Option<&Expr>,
        end: &Expr,
        env: &Env,
    ) -> Flow<Value> {
        self.reach(Rule::ValueRange);
        let checks = self.quirks.has(Quirk::RANGE_CHECKS_BOTH_BOUNDS);
        let begin = self.eval(begin, env)?;
        if begin.number().is_none() && !checks {
            return Ok(Value::Undef);
        }
        let end = self.eval(end, env)?;
        let (&Value::Number(begin), &Value::Number(end)) = (&begin, &end) else {
            if checks {
                let (begin, end) =
                    (self.printed(&begin, whole.span)?, self.printed(&end, whole.span)?);
                self.warn(Warning::RangeBounds(&begin, &end), whole.span)?;
            }
            return Ok(Value::Undef);
        };
        let mut range = Range { begin, step: 1.0, end };
        if let Some(step) = step {
            let step = self.eval(step, env)?;
            let Value::Number(step) = step else {
                if checks {
                    let step = self.printed(&step, whole.span)?;
                    self.warn(Warning::RangeStep(&step), whole.span)?;
                }
                return Ok(Value::Undef);
            };
            range.step = step;
        } else if end < begin && self.quirks.has(Quirk::REVERSED_RANGE_COUNTS_UP) {
            self.warn(Warning::ReversedRange, whole.span)?;
            (range.begin, range.end) = (end, begin);
        }
        let Range { begin, step, end } = range;
        if (step > 0.0 && end < begin || step < 0.0 && begin < end) && whole.is_literal() {
            self.warn(Warning::EmptyRange { step_is_positive: step > 0.0 }, whole.span)?;
        }
        Ok(Value::Range(Rc::new(range)))
    }

    /// Rule `echo.statement`: a name is only a label, so `echo($a = 1)` sets nothing.
    #[inline(never)]
    pub(super) fn echo(&mut self, arguments: &[Argument], span: Span, env: &Env) -> Flow<()> {
        let mut line = String::new();
        let mut held = Vec::new();
        for (index, Argument { name, value }) in arguments.iter().enumerate() {
            let (value, length) = (self.eval(value, env)?, line.len());
            if matches!(value, Value::Number(_)) {
                self.reach(Rule::ValueNumber);
            }
            line.push_str(if index == 0 { "" } else { ", " });
            line.extend(name.iter().flat_map(|name| [name.as_str(), " = "]));
            print::write_value(&mut line, &value, &mut self.at(span))?;
            // A later argument may recurse, with a line like this one under way at every level.
            held.push(crate::value::Charge::new(line.len() - length));
        }
        self.observe_effect(|| format!("ECHO: {line}"), span);
        self.reporter.emit(Severity::Echo, line, None)
    }

    /// `value` as `echo` prints it.
    pub(super) fn printed(&mut self, value: &Value, span: Span) -> Flow<String> {
        let mut text = String::new();
        print::write_value(&mut text, value, &mut self.at(span))?;
        Ok(text)
    }
}
