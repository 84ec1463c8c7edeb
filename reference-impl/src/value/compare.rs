//! Equality and order: rule `operator.comparison`.

use std::cmp::Ordering;
use std::rc::Rc;

use super::operators::{Checked, undefined_operation};
use super::work::{self, Unfolded};
use super::{Range, Value};
use crate::QuirkSet;
use crate::base::encoding::{encode, raw_byte};
use crate::base::stack::with_room;
use crate::message::Flow;
use crate::syntax::BinaryOp;
use crate::value::host::Host;

/// `left == right`. A list that holds `nan` differs even from itself.
#[inline]
pub(crate) fn equal(left: &Value, right: &Value, host: &mut dyn Host) -> Flow<bool> {
    equal_parts(left, right, &mut Unfolded::default(), host)
}

#[inline]
fn equal_parts(
    left: &Value,
    right: &Value,
    seen: &mut Unfolded,
    host: &mut dyn Host,
) -> Flow<bool> {
    Ok(match (left, right) {
        (Value::Undef, Value::Undef) => true,
        (Value::Bool(a), Value::Bool(b)) => a == b,
        (Value::Number(a), Value::Number(b)) => a == b,
        (Value::Text(a), Value::Text(b)) if a.len() == b.len() => {
            host.spend(a.len() / work::BYTES_PER_STEP)?;
            a == b
        }
        (Value::List(a), Value::List(b)) if a.len() == b.len() => equal_elements(a, b, seen, host)?,
        (Value::Range(a), Value::Range(b)) => order_ranges(a, b, host.quirks()).is_eq(),
        (Value::Opaque(a), Value::Opaque(b)) => Rc::ptr_eq(a, b),
        _ => false,
    })
}

fn equal_elements(
    left: &[Value],
    right: &[Value],
    seen: &mut Unfolded,
    host: &mut dyn Host,
) -> Flow<bool> {
    for (position, pair) in left.iter().zip(right).enumerate() {
        let same = match pair {
            (a @ Value::List(_), b) => with_room(|| equal_parts(a, b, seen, host))?,
            (a, b) => equal_parts(a, b, seen, host)?,
        };
        if !same {
            return host.spend(position).map(|()| false);
        }
    }
    seen.walk(left.len(), 0, host).map(|()| true)
}

/// `left op right`, where `op` is `<`, `<=`, `>` or `>=`.
pub(crate) fn relation(
    op: BinaryOp,
    left: &Value,
    right: &Value,
    host: &mut dyn Host,
) -> Flow<Checked<bool>> {
    // Upstream answers all four on lists with `<`, which shows in the warning and with `nan`:
    // `[nan] <= [1]` is `!([1] < [nan])`, so true.
    let is_swapped = matches!(op, BinaryOp::Greater | BinaryOp::LessEqual);
    let is_negated = matches!(op, BinaryOp::GreaterEqual | BinaryOp::LessEqual);
    let (low, high) = if is_swapped { (right, left) } else { (left, right) };
    Ok(match (order(low, high, &mut Unfolded::default(), host)?, left, right) {
        (Ok(_), Value::Number(a), Value::Number(b)) if a.is_nan() || b.is_nan() => Ok(false),
        (Ok(ordering), ..) => Ok(ordering.is_lt() != is_negated),
        (Err(warning), Value::List(_), Value::List(_)) => Err(warning),
        (Err(_), ..) => Err(unordered(op, left, right)),
    })
}

/// `nan` is neither less nor greater than any number, and so counts as equal.
fn order(
    left: &Value,
    right: &Value,
    seen: &mut Unfolded,
    host: &mut dyn Host,
) -> Flow<Checked<Ordering>> {
    Ok(Ok(match (left, right) {
        (Value::Bool(a), Value::Bool(b)) => a.cmp(b),
        (Value::Number(a), Value::Number(b)) => order_numbers(*a, *b),
        (Value::Text(a), Value::Text(b)) => {
            host.spend(a.len().min(b.len()))?;
            order_texts(a, b)
        }
        (Value::Range(a), Value::Range(b)) => order_ranges(a, b, host.quirks()),
        (Value::List(a), Value::List(b)) => return with_room(|| order_lists(a, b, seen, host)),
        _ => return Ok(Err(unordered(BinaryOp::Less, left, right))),
    }))
}

fn order_numbers(left: f64, right: f64) -> Ordering {
    left.partial_cmp(&right).unwrap_or(Ordering::Equal)
}

/// By bytes, of which a raw one counts as itself.
fn order_texts(left: &str, right: &str) -> Ordering {
    let mut pairs = left.char_indices().zip(right.chars());
    let Some(((start, a), b)) = pairs.find(|((_, a), b)| a != b) else {
        return left.len().cmp(&right.len());
    };
    if raw_byte(a).or(raw_byte(b)).is_none() {
        return a.cmp(&b);
    }
    let head = |text: &str| encode(&text[start..].chars().take(5).collect::<String>()).into_owned();
    head(left).cmp(&head(right))
}

fn order_lists(
    left: &[Value],
    right: &[Value],
    seen: &mut Unfolded,
    host: &mut dyn Host,
) -> Flow<Checked<Ordering>> {
    for (position, (a, b)) in left.iter().zip(right).enumerate() {
        let decided = match order(a, b, seen, host)? {
            Ok(Ordering::Equal) => continue,
            Ok(ordering) => Ok(ordering),
            Err(warning) => Err(warning + &format!("\n\tin vector comparison at index {position}")),
        };
        return host.spend(position).map(|()| decided);
    }
    seen.walk(left.len().min(right.len()), 0, host)?;
    Ok(Ok(left.len().cmp(&right.len())))
}

/// By beginning, step and count, so `[0 : 1] == [0 : 1.5]`. Empty ranges are all equal, and least.
fn order_ranges(left: &Range, right: &Range, quirks: QuirkSet) -> Ordering {
    let (left_count, right_count) = (left.count(quirks), right.count(quirks));
    if left_count == 0 || right_count == 0 {
        return left_count.cmp(&right_count);
    }
    order_numbers(left.begin, right.begin)
        .then(order_numbers(left.step, right.step))
        .then(left_count.cmp(&right_count))
}

fn unordered(op: BinaryOp, left: &Value, right: &Value) -> String {
    match left.type_name() {
        name if name == right.type_name() => {
            format!("operation undefined ({name} {} {name})", op.symbol())
        }
        _ => undefined_operation(op, left, right),
    }
}
