//! Functions of numbers.

use super::arguments::{Place, wrong_count, wrong_count_of, wrong_type};
use crate::Quirk;
use crate::builtins::Call;
use crate::message::Flow;
use crate::syntax::BinaryOp;
use crate::value::{Value, compare, work};

#[inline]
pub(super) fn of_one(call: &mut dyn Call, name: &str, rule: impl Fn(f64) -> f64) -> Flow<Value> {
    if call.argument_count() != 1 {
        return wrong_count(call, name, "1");
    }
    match call.argument(0)? {
        Value::Number(number) => Ok(rule(number).into()),
        other => wrong_type(call, name, Place::Argument(0), "number", &other),
    }
}

#[inline]
pub(super) fn of_two(
    call: &mut dyn Call,
    name: &str,
    rule: impl Fn(f64, f64) -> f64,
) -> Flow<Value> {
    if call.argument_count() != 2 {
        return wrong_count(call, name, "2");
    }
    match (call.argument(0)?, call.argument(1)?) {
        (Value::Number(first), Value::Number(second)) => Ok(rule(first, second).into()),
        (Value::Number(_), other) => wrong_type(call, name, Place::Argument(1), "number", &other),
        (other, _) => wrong_type(call, name, Place::Argument(0), "number", &other),
    }
}

pub(super) fn sign(number: f64) -> f64 {
    f64::from(i8::from(number > 0.0) - i8::from(number < 0.0))
}

/// `log(x)` or `log(base, x)`. It is a quotient of logarithms, so `log(1000)` is not quite 3.
pub(super) fn log(call: &mut dyn Call) -> Flow<Value> {
    let count = call.argument_count();
    if !(1..=2).contains(&count) {
        return wrong_count(call, "log", "2");
    }
    let [mut base, mut number] = [10.0_f64; 2];
    for index in 0..count {
        match call.argument(index)? {
            Value::Number(next) => (base, number) = (number, next),
            other => return wrong_type(call, "log", Place::Argument(index), "number", &other),
        }
    }
    Ok((number.ln() / base.ln()).into())
}

#[derive(Clone, Copy)]
pub(super) enum Extreme {
    Least,
    Greatest,
}

impl Extreme {
    fn name(self) -> &'static str {
        match self {
            Self::Least => "min",
            Self::Greatest => "max",
        }
    }

    /// The earlier one stays unless the later one beats it, so `nan` wins only in first place.
    fn pick(self, best: f64, next: f64) -> f64 {
        match self {
            Self::Least if next < best => next,
            Self::Greatest if next > best => next,
            _ => best,
        }
    }
}

/// `min` or `max`, of numbers or of one list.
pub(super) fn extreme(call: &mut dyn Call, which: Extreme) -> Flow<Value> {
    let (count, name) = (call.argument_count(), which.name());
    if count == 0 {
        return wrong_count(call, name, "at least 1");
    }
    let mut best = match call.argument(0)? {
        Value::Number(number) => number,
        Value::List(list) if count == 1 => {
            work::walk(list.len(), call)?;
            if call.quirks().has(Quirk::EXTREMES_OF_ANY_LIST) {
                return extreme_value(call, which, &list);
            }
            return extreme_number(call, which, &list);
        }
        other => return wrong_type(call, name, Place::Argument(0), "number", &other),
    };
    for index in 1..count {
        match call.argument(index)? {
            Value::Number(next) => best = which.pick(best, next),
            other => return wrong_type(call, name, Place::Argument(index), "number", &other),
        }
    }
    Ok(best.into())
}

fn extreme_number(call: &mut dyn Call, which: Extreme, list: &[Value]) -> Flow<Value> {
    let mut best = None;
    for (index, element) in list.iter().enumerate() {
        let Some(next) = element.number() else {
            return wrong_type(call, which.name(), Place::Element(index), "number", element);
        };
        best = Some(best.map_or(next, |best| which.pick(best, next)));
    }
    match best {
        Some(best) => Ok(best.into()),
        None => wrong_count_of(call, which.name(), "at least 1 vector element", 0),
    }
}

/// An element that has no order against the best so far is passed over.
fn extreme_value(call: &mut dyn Call, which: Extreme, list: &[Value]) -> Flow<Value> {
    let Some((mut best, rest)) = list.split_first() else {
        return wrong_type(call, which.name(), Place::Argument(0), "number", &Vec::new().into());
    };
    for next in rest {
        let (low, high) = match which {
            Extreme::Least => (next, best),
            Extreme::Greatest => (best, next),
        };
        let is_better = match (low, high) {
            (Value::Number(low), Value::Number(high)) => low < high,
            _ => compare::relation(BinaryOp::Less, low, high, call)? == Ok(true),
        };
        if is_better {
            best = next;
        }
    }
    Ok(best.clone())
}
