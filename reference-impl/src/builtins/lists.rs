//! Functions of lists.

use smallvec::SmallVec;

use super::arguments::{
    Place, is_lax, is_terse, refuse, wrong_count, wrong_type, wrong_type_unless_lax,
};
use crate::builtins::Call;
use crate::message::Flow;
use crate::value::{List, Value, print, work};

pub(super) fn len(call: &mut dyn Call) -> Flow<Value> {
    if call.argument_count() != 1 {
        return wrong_count(call, "len", "1");
    }
    match call.argument(0)? {
        Value::List(list) => Ok((list.len() as f64).into()),
        Value::Text(text) => Ok((text.code_points() as f64).into()),
        other => wrong_type(call, "len", Place::Argument(0), "string", &other),
    }
}

pub(super) fn concat(call: &mut dyn Call) -> Flow<Value> {
    fn spliced(part: &Value) -> &[Value] {
        match part {
            Value::List(list) => list,
            _ => std::slice::from_ref(part),
        }
    }
    let mut parts = SmallVec::<[Value; 4]>::new();
    for index in 0..call.argument_count() {
        parts.push(call.argument(index)?);
    }
    if parts.iter().any(|part| matches!(part, Value::List(list) if list.is_worth_sharing())) {
        let lists = parts.into_iter().map(|part| match part {
            Value::List(list) => list,
            single => vec![single].into(),
        });
        return List::join(lists.collect(), call).map(Value::List);
    }
    let mut joined = work::new_list(parts.iter().map(|part| spliced(part).len()).sum(), call)?;
    for part in &parts {
        joined.extend_from_slice(spliced(part));
    }
    Ok(joined.into())
}

pub(super) fn norm(call: &mut dyn Call) -> Flow<Value> {
    if call.argument_count() != 1 {
        return wrong_count(call, "norm", "1");
    }
    let vector = match call.argument(0)? {
        Value::List(vector) => vector,
        other => return wrong_type_unless_lax(call, "norm", 0, "vector", &other),
    };
    call.spend(vector.len())?;
    let squares = vector.iter().try_fold(0.0, |sum, part| part.number().map(|n| sum + n * n));
    match squares {
        Some(squares) => Ok(squares.sqrt().into()),
        None => refuse(call, "Incorrect arguments to norm()"),
    }
}

pub(super) fn cross(call: &mut dyn Call) -> Flow<Value> {
    match call.argument_count() {
        2 => {}
        _ if is_terse(call) => return refuse(call, "Invalid number of parameters for cross()"),
        _ => return wrong_count(call, "cross", "2"),
    }
    match (call.argument(0)?, call.argument(1)?) {
        (Value::List(left), Value::List(right)) => cross_product(call, &left, &right),
        _ if is_terse(call) => refuse(call, "Invalid type of parameters for cross()"),
        (Value::List(_), other) => wrong_type(call, "cross", Place::Argument(1), "vector", &other),
        (other, _) => wrong_type(call, "cross", Place::Argument(0), "vector", &other),
    }
}

fn cross_product(call: &mut dyn Call, left: &[Value], right: &[Value]) -> Flow<Value> {
    // In the plane nothing is checked, and what is not a number counts as 0.
    let at = |vector: &[Value], axis: usize| vector[axis].number().unwrap_or(0.0);
    let area = |i, j| Value::Number(at(left, i) * at(right, j) - at(left, j) * at(right, i));
    match (left.len(), right.len()) {
        (2, 2) => return Ok(area(0, 1)),
        (3, 3) => {}
        _ => return refuse(call, "Invalid vector size of parameter for cross()"),
    }
    for (a, b) in left.iter().zip(right) {
        let detail = match (a.number(), b.number()) {
            (Some(a), Some(b)) if a.is_finite() && b.is_finite() => continue,
            (Some(a), Some(b)) if a.is_nan() || b.is_nan() => " (NaN)",
            (Some(_), Some(_)) => " (INF)",
            _ => "",
        };
        return refuse(call, format!("Invalid value{detail} in parameter vector for cross()"));
    }
    Ok(vec![area(1, 2), area(2, 0), area(0, 1)].into())
}

pub(super) fn lookup(call: &mut dyn Call) -> Flow<Value> {
    if call.argument_count() != 2 {
        return wrong_count(call, "lookup", "2");
    }
    let key = match call.argument(0)? {
        Value::Number(key) if key.is_finite() => key,
        _ if is_lax(call) => return refuse_key(call),
        Value::Number(key) => key,
        other => return wrong_type(call, "lookup", Place::Argument(0), "number", &other),
    };
    match call.argument(1)? {
        Value::List(_) if !key.is_finite() => refuse_key(call),
        Value::List(table) => {
            work::walk(table.len(), call)?;
            Ok(interpolate(key, &table).map(Value::Number).unwrap_or_default())
        }
        other => wrong_type_unless_lax(call, "lookup", 1, "vector", &other),
    }
}

fn refuse_key(call: &mut dyn Call) -> Flow<Value> {
    // 2021.01 evaluates the key again for the warning.
    let key = call.argument(0)?;
    let mut warning = String::from("lookup(");
    print::write_value(&mut warning, &key, call)?;
    refuse(call, warning + ", ...) first argument is not a number")
}

#[derive(Clone, Copy)]
struct Row {
    key: f64,
    value: f64,
}

/// The table need not be sorted. Its first row must be a pair of numbers; later bad rows are skipped.
fn interpolate(key: f64, table: &[Value]) -> Option<f64> {
    let mut rows = table.iter().map(|row| match row.elements() {
        &[Value::Number(key), Value::Number(value)] => Some(Row { key, value }),
        _ => None,
    });
    let first = rows.next()??;
    let (mut below, mut above) = (first, first);
    for row in rows.flatten() {
        if row.key <= key && (row.key > below.key || below.key > key) {
            below = row;
        }
        if row.key >= key && (row.key < above.key || above.key < key) {
            above = row;
        }
    }
    Some(if key <= below.key {
        above.value
    } else if key >= above.key {
        below.value
    } else {
        let share = (key - below.key) / (above.key - below.key);
        above.value * share + below.value * (1.0 - share)
    })
}
