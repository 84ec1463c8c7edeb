//! [`FastPath::Shortcuts`](crate::FastPath): the likes of `n`, `v[i]` and `(n - 1) * v[i] < 0`.
//!
//! Their operands have no effect, so the order is moot, nothing need be copied, and it does no harm
//! to give up half way. Anything else is left to [`Machine::meaning`].

use std::cell::Ref;

use super::env::Env;
use super::list_builder::ListBuilder;
use super::machine::Machine;
use super::simple_loop::SimpleLoop;
use crate::Rule;
use crate::message::Flow;
use crate::syntax::{BinaryOp, Expr, ExprKind, Name};
use crate::value::{Value, operators};

/// Each level that gives up has tried the ones below it again, so there are few.
const MOST_LEVELS: u8 = 3;

/// The value of `expr`.
#[inline(always)]
pub(crate) fn eval(machine: &mut impl Machine, expr: &Expr, env: &Env) -> Flow<Value> {
    match &expr.kind {
        ExprKind::Number(number) => Ok(Value::Number(*number)),
        ExprKind::Variable(name) => read(machine, name, env),
        ExprKind::Binary(..) | ExprKind::Index(..) => operation(machine, expr, env),
        _ => in_full(machine, expr, env),
    }
}

/// Whether `condition` is true.
#[inline(never)]
pub(crate) fn test(machine: &mut impl Machine, condition: &Expr, env: &Env) -> Flow<bool> {
    match comparison(machine, condition, env) {
        Some(holds) => Ok(holds),
        None => test_in_full(machine, condition, env),
    }
}

/// Adds what `element` gives to `list`.
#[inline(always)]
pub(crate) fn add(
    machine: &mut impl Machine,
    element: &Expr,
    env: &Env,
    list: &mut ListBuilder,
) -> Flow<()> {
    match in_place(machine, element, env, MOST_LEVELS) {
        Some(value) => list.push(value.clone(), machine.budget()),
        None => add_in_full(machine, element, env, list),
    }
}

#[inline(never)]
fn add_in_full(
    machine: &mut impl Machine,
    element: &Expr,
    env: &Env,
    list: &mut ListBuilder,
) -> Flow<()> {
    machine.descend(|machine| {
        let may_be_simple =
            matches!(element.kind, ExprKind::Comprehension(_)) && machine.reads_silently();
        if may_be_simple && let Some(simple) = SimpleLoop::of(element, env) {
            return simple.run(machine, env, list);
        }
        machine.meaning_in_list(element, env, list)
    })
}

#[inline(never)]
fn in_full(machine: &mut impl Machine, expr: &Expr, env: &Env) -> Flow<Value> {
    machine.descend(
        #[inline(always)]
        |machine| machine.meaning(expr, env),
    )
}

#[inline(never)]
fn test_in_full(machine: &mut impl Machine, condition: &Expr, env: &Env) -> Flow<bool> {
    let value = match &condition.kind {
        ExprKind::Binary(..) => in_full(machine, condition, env)?,
        _ => eval(machine, condition, env)?,
    };
    Ok(is_true(machine, value))
}

#[inline(always)]
pub(super) fn is_true(machine: &mut impl Machine, value: Value) -> bool {
    if let Value::Bool(truth) = value {
        // It owns nothing, and dropping it would be a call.
        std::mem::forget(value);
        return truth;
    }
    machine.rules().insert(Rule::ValueTruth);
    value.is_true()
}

#[inline(never)]
fn read(machine: &mut impl Machine, name: &Name, env: &Env) -> Flow<Value> {
    match variable(machine, name, env) {
        Some(value) => Ok(value.clone()),
        None => read_in_full(machine, name, env),
    }
}

#[inline(never)]
fn read_in_full(machine: &mut impl Machine, name: &Name, env: &Env) -> Flow<Value> {
    if name.has_dollar
        && let Some(value) = machine.special(name).cloned()
    {
        machine.rules().insert(Rule::SpecialDynamic);
        return Ok(value);
    }
    machine.meaning_of_name(name, env)
}

#[inline(never)]
fn operation(machine: &mut impl Machine, expr: &Expr, env: &Env) -> Flow<Value> {
    if let ExprKind::Binary(op, left, right) = &expr.kind {
        if let Some(value) = on_numbers(machine, *op, left, right, env) {
            return Ok(value);
        }
    } else if let Some((container, position)) = indexed(machine, expr, env, MOST_LEVELS) {
        machine.rules().insert(Rule::OperatorIndex);
        return operators::index(&container, &position.into(), &mut machine.host(expr.span));
    }
    in_full(machine, expr, env)
}

#[inline(always)]
fn comparison(machine: &mut impl Machine, expr: &Expr, env: &Env) -> Option<bool> {
    let ExprKind::Binary(op, left, right) = &expr.kind else { return None };
    let right = number(machine, right, env, MOST_LEVELS)?;
    let left = number(machine, left, env, MOST_LEVELS)?;
    let holds = operators::relation(*op, left, right)?;
    machine.rules().insert(Rule::OperatorComparison);
    machine.reads_silently().then_some(holds)
}

#[inline(always)]
fn on_numbers(
    machine: &mut impl Machine,
    op: BinaryOp,
    left: &Expr,
    right: &Expr,
    env: &Env,
) -> Option<Value> {
    let right = number(machine, right, env, MOST_LEVELS)?;
    let left = number(machine, left, env, MOST_LEVELS)?;
    machine.rules().insert(op.rule());
    machine.reads_silently().then(|| operators::on_numbers(op, left, right))?
}

#[inline(always)]
fn number(machine: &mut impl Machine, expr: &Expr, env: &Env, levels: u8) -> Option<f64> {
    match &expr.kind {
        ExprKind::Number(number) => Some(*number),
        ExprKind::Binary(op, left, right) => inner_number(machine, *op, left, right, env, levels),
        _ => in_place(machine, expr, env, levels)?.number(),
    }
}

#[inline(never)]
fn inner_number(
    machine: &mut impl Machine,
    op: BinaryOp,
    left: &Expr,
    right: &Expr,
    env: &Env,
    levels: u8,
) -> Option<f64> {
    let levels = levels.checked_sub(1)?;
    let (left, right) = (number(machine, left, env, levels)?, number(machine, right, env, levels)?);
    let result = operators::arithmetic(op, left, right)?;
    machine.rules().insert(Rule::OperatorArithmetic);
    Some(result)
}

/// The value of `v` or `v[i]`, where it lies.
#[inline(always)]
fn in_place<'e>(
    machine: &mut impl Machine,
    expr: &Expr,
    env: &'e Env,
    levels: u8,
) -> Option<Ref<'e, Value>> {
    match &expr.kind {
        ExprKind::Variable(name) => variable(machine, name, env),
        ExprKind::Index(..) => {
            let (list, position) = indexed(machine, expr, env, levels)?;
            let element = Ref::filter_map(
                list,
                #[inline(always)]
                |list| list.element_at_hand(position),
            )
            .ok()?;
            machine.rules().insert(Rule::OperatorIndex);
            Some(element)
        }
        _ => None,
    }
}

/// The values of `v` and `i` in `v[i]`.
#[inline(always)]
fn indexed<'e>(
    machine: &mut impl Machine,
    expr: &Expr,
    env: &'e Env,
    levels: u8,
) -> Option<(Ref<'e, Value>, f64)> {
    let ExprKind::Index(container, position) = &expr.kind else { return None };
    let ExprKind::Variable(container) = &container.kind else { return None };
    let position = match &position.kind {
        ExprKind::Number(number) => *number,
        ExprKind::Variable(name) => variable(machine, name, env)?.number()?,
        ExprKind::Binary(op, left, right) => inner_number(machine, *op, left, right, env, levels)?,
        _ => return None,
    };
    Some((variable(machine, container, env)?, position))
}

#[inline(always)]
fn variable<'e>(machine: &impl Machine, name: &Name, env: &'e Env) -> Option<Ref<'e, Value>> {
    if name.has_dollar || !machine.reads_silently() {
        return None;
    }
    Some(Ref::map(env.nearest(name.symbol)?, |binding| &binding.value))
}
