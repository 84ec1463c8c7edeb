//! [`FastPath::Shortcuts`](crate::FastPath): the likes of `n`, `n - 1` and `v[i] * w`.
//!
//! Their operands have no effect, so the order is moot and the values need not be copied. Anything
//! else is left to [`Machine::meaning`].

use std::cell::Ref;

use super::env::Env;
use super::machine::Machine;
use crate::Rule;
use crate::message::Flow;
use crate::syntax::{BinaryOp, Expr, ExprKind, Name};
use crate::value::{Value, operators};

/// The value of `expr`.
#[inline(always)]
pub(crate) fn eval(machine: &mut impl Machine, expr: &Expr, env: &Env) -> Flow<Value> {
    match &expr.kind {
        ExprKind::Number(number) => Ok(Value::Number(*number)),
        ExprKind::Variable(name) => read(machine, expr, name, env),
        ExprKind::Binary(op, left, right) => binary(machine, expr, *op, left, right, env),
        ExprKind::Index(..) => index(machine, expr, env),
        _ => in_full(machine, expr, env),
    }
}

/// Whether `condition` is true.
#[inline(never)]
pub(crate) fn test(machine: &mut impl Machine, condition: &Expr, env: &Env) -> Flow<bool> {
    machine.rules().insert(Rule::ValueTruth);
    Ok(eval(machine, condition, env)?.is_true())
}

#[inline(never)]
fn in_full(machine: &mut impl Machine, expr: &Expr, env: &Env) -> Flow<Value> {
    machine.descend(|machine| machine.meaning(expr, env))
}

#[inline(never)]
fn read(machine: &mut impl Machine, whole: &Expr, name: &Name, env: &Env) -> Flow<Value> {
    match variable(machine, name, env) {
        Some(value) => Ok(value.clone()),
        None => machine.meaning(whole, env),
    }
}

#[inline(never)]
fn index(machine: &mut impl Machine, whole: &Expr, env: &Env) -> Flow<Value> {
    match in_place(machine, whole, env) {
        Some(value) => Ok(value.clone()),
        None => in_full(machine, whole, env),
    }
}

#[inline(never)]
fn binary(
    machine: &mut impl Machine,
    whole: &Expr,
    op: BinaryOp,
    left: &Expr,
    right: &Expr,
    env: &Env,
) -> Flow<Value> {
    if let Some(left) = Operand::of(machine, left, env)
        && let Some(right) = Operand::of(machine, right, env)
    {
        machine.rules().insert(op.rule());
        let (left, right) = (left.value(), right.value());
        if let (Value::Number(left), Value::Number(right)) = (left, right)
            && let Some(value) = operators::on_numbers(op, *left, *right)
        {
            return Ok(value);
        }
        return operators::binary(op, left, right, &mut machine.host(whole.span));
    }
    in_full(machine, whole, env)
}

enum Operand<'e> {
    // A number owns nothing, so there is nothing to drop.
    Literal(std::mem::ManuallyDrop<Value>),
    InPlace(Ref<'e, Value>),
}

impl<'e> Operand<'e> {
    #[inline(always)]
    fn of(machine: &mut impl Machine, expr: &Expr, env: &'e Env) -> Option<Self> {
        match expr.kind {
            ExprKind::Number(number) if machine.reads_silently() => {
                Some(Self::Literal(std::mem::ManuallyDrop::new(number.into())))
            }
            _ => in_place(machine, expr, env).map(Self::InPlace),
        }
    }

    #[inline(always)]
    fn value(&self) -> &Value {
        match self {
            Self::Literal(value) => value,
            Self::InPlace(value) => value,
        }
    }
}

/// The value of `v` or `v[i]`, where it lies.
#[inline(always)]
fn in_place<'e>(machine: &mut impl Machine, expr: &Expr, env: &'e Env) -> Option<Ref<'e, Value>> {
    match &expr.kind {
        ExprKind::Variable(name) => variable(machine, name, env),
        ExprKind::Index(list, position) => {
            let ExprKind::Variable(list) = &list.kind else { return None };
            let position = match &position.kind {
                ExprKind::Number(number) => *number,
                ExprKind::Variable(name) => variable(machine, name, env)?.number()?,
                _ => return None,
            };
            let list = variable(machine, list, env).filter(|_| position >= 0.0)?;
            let element =
                Ref::filter_map(list, |list| list.elements().get(position as usize)).ok()?;
            machine.rules().insert(Rule::OperatorIndex);
            Some(element)
        }
        _ => None,
    }
}

#[inline(always)]
fn variable<'e>(machine: &impl Machine, name: &Name, env: &'e Env) -> Option<Ref<'e, Value>> {
    if name.has_dollar || !machine.reads_silently() {
        return None;
    }
    Some(Ref::map(env.nearest(name.symbol)?, |binding| &binding.value))
}
