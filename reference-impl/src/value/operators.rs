//! The operators that always evaluate all of their operands.

use super::{Overflow, Value, characters, compare, product, work};
use crate::base::stack::with_room;
use crate::message::Flow;
use crate::syntax::{BinaryOp, UnaryOp};
use crate::value::host::Host;
use crate::{FastPath, Quirk};

/// A result, or the warning that comes with `undef`.
pub(super) type Checked<T> = Result<T, String>;

pub(crate) fn unary(op: UnaryOp, operand: &Value, host: &mut dyn Host) -> Flow<Value> {
    match (op, operand) {
        (UnaryOp::Not, _) => Ok((!operand.is_true()).into()),
        (UnaryOp::Negate, Value::Number(number)) => Ok((-number).into()),
        (UnaryOp::Negate, Value::List(list)) => map_numbers(list, |number| -number, host),
        (UnaryOp::BitNot, Value::Number(number)) => {
            Ok((!Overflow::of_bits(host.quirks()).signed_64(*number) as f64).into())
        }
        _ => refuse(format!("undefined operation ({}{})", op.symbol(), operand.type_name()), host),
    }
}

/// [`binary`] on two numbers. `None` if the operator may have to warn or ask for a quirk.
#[inline(always)]
pub(crate) fn on_numbers(op: BinaryOp, left: f64, right: f64) -> Option<Value> {
    match arithmetic(op, left, right) {
        Some(number) => Some(number.into()),
        None => relation(op, left, right).map(Value::Bool),
    }
}

/// `None` if `op` is not arithmetic.
#[inline(always)]
pub(crate) fn arithmetic(op: BinaryOp, left: f64, right: f64) -> Option<f64> {
    Some(match op {
        BinaryOp::Add => left + right,
        BinaryOp::Subtract => left - right,
        BinaryOp::Multiply => left * right,
        BinaryOp::Divide => left / right,
        BinaryOp::Modulo => remainder(left, right),
        BinaryOp::Power => left.powf(right),
        _ => return None,
    })
}

/// `None` if `op` is no comparison.
#[inline(always)]
pub(crate) fn relation(op: BinaryOp, left: f64, right: f64) -> Option<bool> {
    Some(match op {
        BinaryOp::Less => left < right,
        BinaryOp::LessEqual => left <= right,
        BinaryOp::Greater => left > right,
        BinaryOp::GreaterEqual => left >= right,
        BinaryOp::Equal => left == right,
        BinaryOp::NotEqual => left != right,
        _ => return None,
    })
}

/// Rule `operator.bitwise`: operands are cut to signed 64-bit integers.
fn on_bits(op: BinaryOp, left: f64, right: f64, host: &mut dyn Host) -> Flow<Value> {
    let overflow = Overflow::of_bits(host.quirks());
    let (left, right) = (overflow.signed_64(left), overflow.signed_64(right));
    let bits = match op {
        BinaryOp::BitAnd => left & right,
        BinaryOp::BitOr => left | right,
        _ if right < 0 => return refuse("negative shift".into(), host),
        _ if right >= 64 => return refuse("shift too large".into(), host),
        BinaryOp::ShiftLeft => left << right,
        _ => left >> right,
    };
    Ok((bits as f64).into())
}

/// `left % right`. Small whole numbers, the usual case, are spared the slow `fmod`.
#[inline(always)]
fn remainder(left: f64, right: f64) -> f64 {
    let (dividend, divisor) = (left as u32, right as u32);
    let are_whole = f64::from(dividend) == left && f64::from(divisor) == right;
    if are_whole && dividend != 0 && divisor != 0 && FastPath::WholeRemainder.is_on() {
        f64::from(dividend % divisor)
    } else {
        left % right
    }
}

#[inline(always)]
pub(crate) fn binary(
    op: BinaryOp,
    left: &Value,
    right: &Value,
    host: &mut dyn Host,
) -> Flow<Value> {
    if let (&Value::Number(left), &Value::Number(right)) = (left, right)
        && let Some(result) = on_numbers(op, left, right)
    {
        return Ok(result);
    }
    on_any(op, left, right, host)
}

fn on_any(op: BinaryOp, left: &Value, right: &Value, host: &mut dyn Host) -> Flow<Value> {
    use BinaryOp::{Add, Divide, Multiply, Subtract};
    use Value::{List, Number};

    match (op, left, right) {
        (_, &Number(left), &Number(right)) => on_bits(op, left, right, host),
        (BinaryOp::Equal, ..) => Ok(compare::equal(left, right, host)?.into()),
        (BinaryOp::NotEqual, ..) => Ok((!compare::equal(left, right, host)?).into()),
        (BinaryOp::Less | BinaryOp::LessEqual | BinaryOp::Greater | BinaryOp::GreaterEqual, ..) => {
            match compare::relation(op, left, right, host)? {
                Ok(holds) => Ok(holds.into()),
                Err(_) if host.quirks().has(Quirk::ILLEGAL_COMPARISON_IS_FALSE) => Ok(false.into()),
                Err(warning) => refuse(warning, host),
            }
        }
        (Add, List(left), List(right)) => zip_numbers(left, right, |a, b| a + b, host),
        (Subtract, List(left), List(right)) => zip_numbers(left, right, |a, b| a - b, host),
        (Multiply, List(list), &Number(factor)) | (Multiply, &Number(factor), List(list)) => {
            map_numbers(list, |number| number * factor, host)
        }
        (Multiply, List(left), List(right)) => {
            product::multiply(left, right, host)?.or_else(|warning| refuse(warning, host))
        }
        (Divide, List(list), &Number(divisor)) => map_numbers(list, |n| n / divisor, host),
        (Divide, &Number(dividend), List(list)) => map_numbers(list, |n| dividend / n, host),
        _ => refuse(undefined_operation(op, left, right), host),
    }
}

pub(super) fn undefined_operation(op: BinaryOp, left: &Value, right: &Value) -> String {
    format!("undefined operation ({} {} {})", left.type_name(), op.symbol(), right.type_name())
}

#[cold]
fn refuse(warning: String, host: &mut dyn Host) -> Flow<Value> {
    host.warn(warning)?;
    Ok(Value::Undef)
}

/// Rule `operator.arithmetic`: inside a list, what is not a number gives `undef` in silence.
fn map_numbers(
    items: &[Value],
    operation: impl Fn(f64) -> f64 + Copy,
    host: &mut dyn Host,
) -> Flow<Value> {
    let mut results = work::new_list(items.len(), host)?;
    for item in items {
        results.push(match item {
            Value::Number(number) => operation(*number).into(),
            Value::List(inner) => with_room(|| map_numbers(inner, operation, host))?,
            _ => Value::Undef,
        });
    }
    Ok(results.into())
}

/// The result is as long as the shorter list.
fn zip_numbers(
    left: &[Value],
    right: &[Value],
    operation: impl Fn(f64, f64) -> f64 + Copy,
    host: &mut dyn Host,
) -> Flow<Value> {
    let mut results = work::new_list(left.len().min(right.len()), host)?;
    for pair in left.iter().zip(right) {
        results.push(match pair {
            (Value::Number(a), Value::Number(b)) => operation(*a, *b).into(),
            (Value::List(a), Value::List(b)) => with_room(|| zip_numbers(a, b, operation, host))?,
            _ => Value::Undef,
        });
    }
    Ok(results.into())
}

/// `container[position]`
#[inline(always)]
pub(crate) fn index(container: &Value, position: &Value, host: &mut dyn Host) -> Flow<Value> {
    // Rule `operator.index`: the fraction is cut off, so -0.5 is the first element.
    let position = match position {
        Value::Number(number) if *number > -1.0 => *number as usize,
        _ => return Ok(Value::Undef),
    };
    let element = match container {
        Value::List(list) => list.element(position),
        Value::Text(text) => character(text, position, host)?,
        Value::Range(range) => {
            [range.begin, range.step, range.end].get(position).map(|&n| n.into())
        }
        _ => None,
    };
    Ok(element.unwrap_or_default())
}

fn character(text: &super::Text, position: usize, host: &mut dyn Host) -> Flow<Option<Value>> {
    if position >= text.code_points() {
        return Ok(None);
    }
    if text.code_points() == text.len() && FastPath::AsciiText.is_on() {
        return Ok(text.get(position..=position).map(Value::from));
    }
    host.spend(position * 2)?;
    Ok(characters(text).nth(position).map(Value::from))
}

/// `container.name`
pub(crate) fn member(container: &Value, name: &str, host: &mut dyn Host) -> Flow<Value> {
    let element =
        |list: &[Value], position| list.get::<usize>(position).cloned().unwrap_or_default();
    Ok(match (container, name) {
        (Value::List(list), "x") => element(list, 0),
        (Value::List(list), "y") => element(list, 1),
        (Value::List(list), "z") => element(list, 2),
        // Rule `operator.index`: up to four letters pick as many elements, so `v.zx` is `[v.z, v.x]`.
        (Value::List(list), _)
            if name.len() <= 4 && !host.quirks().has(Quirk::ONLY_XYZ_MEMBERS) =>
        {
            let pick = |letters: &str| -> Option<Vec<Value>> {
                name.chars().map(|letter| Some(element(list, letters.find(letter)?))).collect()
            };
            match pick("xyzw").or_else(|| pick("rgba")) {
                Some(mut picked) if picked.len() == 1 => picked.swap_remove(0),
                Some(picked) => picked.into(),
                None => Value::Undef,
            }
        }
        (Value::Range(range), "begin") => range.begin.into(),
        (Value::Range(range), "step") => range.step.into(),
        (Value::Range(range), "end") => range.end.into(),
        _ => Value::Undef,
    })
}
