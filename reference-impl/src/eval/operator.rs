//! Operators: which operands are evaluated, and in what order. `value/` computes the results.

use super::Evaluator;
use crate::message::Flow;
use crate::runtime::env::Env;
use crate::syntax::{BinaryOp, Expr, LogicalOp, Name, Span, UnaryOp};
use crate::value::{Value, operators};
use crate::{Quirk, Rule};

impl Evaluator<'_> {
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

    /// Rule `operator.arithmetic`: the left operand, and then the right.
    #[inline(always)]
    pub(super) fn binary(
        &mut self,
        op: BinaryOp,
        left: &Expr,
        right: &Expr,
        span: Span,
        env: &Env,
    ) -> Flow<Value> {
        self.reach(op.rule());
        let (left, right) = match self.begins_on_the_right(op) {
            true => self.right_operand_first(left, right, env)?,
            false => (self.eval(left, env)?, self.eval(right, env)?),
        };
        operators::binary(op, &left, &right, &mut self.at(span))
    }

    /// Rule `operator.logical`: the right side is evaluated only if the left does not decide.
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

    /// Rule `operator.index`: the container, and then the position.
    pub(super) fn index(
        &mut self,
        container: &Expr,
        position: &Expr,
        span: Span,
        env: &Env,
    ) -> Flow<Value> {
        self.reach(Rule::OperatorIndex);
        let (container, position) = match self.quirks.has(Quirk::RIGHT_OPERAND_FIRST) {
            true => self.right_operand_first(container, position, env)?,
            false => (self.eval(container, env)?, self.eval(position, env)?),
        };
        operators::index(&container, &position, &mut self.at(span))
    }

    pub(super) fn member(
        &mut self,
        container: &Expr,
        name: &Name,
        span: Span,
        env: &Env,
    ) -> Flow<Value> {
        self.reach(Rule::OperatorIndex);
        let container = self.eval(container, env)?;
        operators::member(&container, name, &mut self.at(span))
    }
}

/// The quirks: the orders that C++ compilers have chosen.
impl Evaluator<'_> {
    fn begins_on_the_right(&self, op: BinaryOp) -> bool {
        let is_shift = matches!(op, BinaryOp::ShiftLeft | BinaryOp::ShiftRight);
        self.quirks.has(Quirk::RIGHT_OPERAND_FIRST)
            || self.quirks.has(Quirk::MOST_RIGHT_OPERANDS_FIRST) && !is_shift
    }

    #[inline(always)]
    fn right_operand_first(
        &mut self,
        left: &Expr,
        right: &Expr,
        env: &Env,
    ) -> Flow<(Value, Value)> {
        let right = self.eval(right, env)?;
        Ok((self.eval(left, env)?, right))
    }
}
