//! Operators: which operands are evaluated, and in what order. `value::operators` computes the results.

use std::cell::Ref;

use super::Evaluator;
use crate::message::Flow;
use crate::runtime::env::Env;
use crate::syntax::{BinaryOp, Expr, ExprKind, LogicalOp, Name, Span, UnaryOp};
use crate::value::{Value, operators};
use crate::{Quirk, Rule};

impl Evaluator<'_> {
    #[inline(never)]
    pub(super) fn test(&mut self, condition: &Expr, env: &Env) -> Flow<bool> {
        self.reach(Rule::ValueTruth);
        if let ExprKind::Binary(op, left, right) = &condition.kind
            && let Some(Value::Bool(truth)) = self.on_plain_numbers(*op, left, right, env)
        {
            return Ok(truth);
        }
        self.test_in_full(condition, env)
    }

    #[inline(never)]
    fn test_in_full(&mut self, condition: &Expr, env: &Env) -> Flow<bool> {
        Ok(self.eval(condition, env)?.is_true())
    }

    /// Rule `operator.logical`: the right side is evaluated only if the left does not decide.
    #[inline]
    pub(super) fn logical(
        &mut self,
        op: LogicalOp,
        left: &Expr,
        right: &Expr,
        env: &Env,
    ) -> Flow<bool> {
        self.reach(Rule::OperatorLogical);
        let decides = op == LogicalOp::Or;
        if self.test(left, env)? == decides { Ok(decides) } else { self.test(right, env) }
    }

    #[inline(never)]
    pub(super) fn unary(
        &mut self,
        op: UnaryOp,
        operand: &Expr,
        span: Span,
        env: &Env,
    ) -> Flow<Value> {
        let operand = self.eval(operand, env)?;
        operators::unary(op, &operand, &mut self.at(span))
    }

    #[inline(always)]
    pub(super) fn binary(
        &mut self,
        op: BinaryOp,
        left: &Expr,
        right: &Expr,
        span: Span,
        env: &Env,
    ) -> Flow<Value> {
        if let Some(value) = self.on_plain_numbers(op, left, right, env) {
            return Ok(value);
        }
        if let Some(right) = self.borrowed(right, env)
            && let Some(left) = self.borrowed(left, env)
        {
            return self.apply(op, &left, &right, span);
        }
        let (left, right) = self.operands(Some(op), left, right, env)?;
        self.apply(op, &left, &right, span)
    }

    #[inline(always)]
    fn apply(&mut self, op: BinaryOp, left: &Value, right: &Value, span: Span) -> Flow<Value> {
        if let (Value::Number(left), Value::Number(right)) = (left, right)
            && let Some(value) = operators::on_numbers(op, *left, *right)
        {
            return Ok(value);
        }
        operators::binary(op, left, right, &mut self.at(span))
    }

    #[inline(never)]
    pub(super) fn index(
        &mut self,
        container: &Expr,
        position: &Expr,
        span: Span,
        env: &Env,
    ) -> Flow<Value> {
        self.reach(Rule::OperatorIndex);
        if let Some(position) = self.plain_number(position, env)
            && let Some(container) = self.borrowed(container, env)
        {
            return operators::index(&container, &position.into(), &mut self.at(span));
        }
        let (container, position) = self.operands(None, container, position, env)?;
        operators::index(&container, &position, &mut self.at(span))
    }

    #[inline(never)]
    pub(super) fn member(
        &mut self,
        container: &Expr,
        name: &Name,
        span: Span,
        env: &Env,
    ) -> Flow<Value> {
        self.reach(Rule::OperatorIndex);
        let container = self.eval(container, env)?;
        operators::member(&container, name.as_str(), &mut self.at(span))
    }

    /// From left to right. In 2021.01 the order is the one that its C++ compiler chose.
    #[inline(always)]
    fn operands(
        &mut self,
        op: Option<BinaryOp>,
        left: &Expr,
        right: &Expr,
        env: &Env,
    ) -> Flow<(Value, Value)> {
        let is_most = !matches!(op, None | Some(BinaryOp::ShiftLeft | BinaryOp::ShiftRight));
        if self.quirks.has(Quirk::RIGHT_OPERAND_FIRST)
            || is_most && self.quirks.has(Quirk::MOST_RIGHT_OPERANDS_FIRST)
        {
            let right = self.eval(right, env)?;
            return Ok((self.eval(left, env)?, right));
        }
        Ok((self.eval(left, env)?, self.eval(right, env)?))
    }

    /// The short way for the likes of `n - 1`, where nothing has an effect and so order is moot.
    #[inline(always)]
    fn on_plain_numbers(
        &mut self,
        op: BinaryOp,
        left: &Expr,
        right: &Expr,
        env: &Env,
    ) -> Option<Value> {
        self.reach(op.rule());
        let left = match left.kind {
            ExprKind::Number(number) => number,
            _ => self.borrowed(left, env)?.number()?,
        };
        operators::on_numbers(op, left, self.plain_number(right, env)?)
    }

    /// The value of a number literal, or of a plain variable that holds a number.
    #[inline(always)]
    fn plain_number(&self, expr: &Expr, env: &Env) -> Option<f64> {
        match &expr.kind {
            ExprKind::Number(number) => Some(*number),
            ExprKind::Variable(name) => self.peek(name, env)?.value.number(),
            _ => None,
        }
    }

    /// The value of `v` or `v[i]` where it lies, if getting it has no effect. It saves a copy.
    #[inline(always)]
    pub(super) fn borrowed<'e>(&mut self, expr: &Expr, env: &'e Env) -> Option<Ref<'e, Value>> {
        match &expr.kind {
            ExprKind::Variable(name) => {
                Some(Ref::map(self.peek(name, env)?, |binding| &binding.value))
            }
            ExprKind::Index(container, position) => {
                self.reach(Rule::OperatorIndex);
                let ExprKind::Variable(name) = &container.kind else { return None };
                let position =
                    self.plain_number(position, env).filter(|&position| position >= 0.0)?;
                let container = self.peek(name, env)?;
                let is_there = (position as usize) < container.value.elements().len();
                is_there
                    .then(|| Ref::map(container, |list| &list.value.elements()[position as usize]))
            }
            _ => None,
        }
    }
}
