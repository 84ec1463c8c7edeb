//! `list * list`: the dot product and the products of matrices.

use super::operators::{Checked, undefined_operation};
use super::{Value, work};
use crate::message::Flow;
use crate::syntax::BinaryOp;
use crate::value::host::Host;

/// The first element of each side decides whether that side is a vector or a matrix.
pub(super) fn multiply(
    left: &[Value],
    right: &[Value],
    host: &mut dyn Host,
) -> Flow<Checked<Value>> {
    let (Some(left_first), Some(right_first)) = (left.first(), right.first()) else {
        return Ok(Err("Multiplication is undefined on empty vectors".into()));
    };
    let mismatch =
        |requirement, found| Ok(Err(format!("{requirement} ({found} != {})", right.len())));
    match (left_first, right_first) {
        (Value::Number(_), Value::Number(_)) if left.len() != right.len() => {
            mismatch("vector*vector requires matching lengths", left.len())
        }
        (Value::Number(_), Value::Number(_)) => {
            host.spend(left.len())?;
            Ok(dot(left, right))
        }
        (Value::Number(_), Value::List(_)) if left.len() != right.len() => {
            mismatch("vector*matrix requires vector length to match matrix row count", left.len())
        }
        (Value::Number(_), Value::List(row)) => vector_by_matrix(left, right, row.len(), host),
        (Value::List(row), Value::Number(_)) if row.len() != right.len() => {
            mismatch("matrix*vector requires matrix column count to match vector length", row.len())
        }
        (Value::List(_), Value::Number(_)) => matrix_by_vector(left, right, host),
        (Value::List(row), Value::List(_)) if row.len() != right.len() => mismatch(
            "matrix*matrix requires left operand column count to match right operand row count",
            row.len(),
        ),
        (Value::List(_), Value::List(row)) => matrix_by_matrix(left, right, row.len(), host),
        _ => Ok(Err(format!(
            "undefined vector*vector multiplication where first elements are types {} and {}",
            left_first.type_name(),
            right_first.type_name()
        ))),
    }
}

fn dot(left: &[Value], right: &[Value]) -> Checked<Value> {
    let total = left.iter().zip(right).try_fold(0.0, |total, pair| match pair {
        (Value::Number(a), Value::Number(b)) => Ok(total + a * b),
        (a, b) => Err(undefined_operation(BinaryOp::Multiply, a, b)),
    });
    total.map(Value::Number)
}

fn matrix_by_vector(
    matrix: &[Value],
    vector: &[Value],
    host: &mut dyn Host,
) -> Flow<Checked<Value>> {
    host.spend(matrix.len().saturating_mul(vector.len()))?;
    let mut results = work::new_list(matrix.len(), host)?;
    let filled = (0..matrix.len()).try_for_each(|row| {
        let cells = row_of(matrix, row, vector.len())?;
        let mut total = 0.0;
        for column in 0..vector.len() {
            total += cell(cells, row, column)? * component(vector, column)?;
        }
        results.push(total.into());
        Ok(())
    });
    Ok(filled.map(|()| results.into()))
}

fn vector_by_matrix(
    vector: &[Value],
    matrix: &[Value],
    width: usize,
    host: &mut dyn Host,
) -> Flow<Checked<Value>> {
    host.spend(matrix.len().saturating_mul(width))?;
    let mut results = work::new_list(width, host)?;
    let filled: Checked<()> = (0..width).try_for_each(|column| {
        let mut total = 0.0;
        for row in 0..matrix.len() {
            let cells = row_of(matrix, row, width)?;
            total += component(vector, row)? * cell(cells, row, column)?;
        }
        results.push(total.into());
        Ok(())
    });
    // Upstream gives this warning twice, the first time without a place.
    if let Err(warning) = &filled {
        host.warn_without_place(warning.clone())?;
    }
    Ok(filled.map(|()| results.into()))
}

fn matrix_by_matrix(
    left: &[Value],
    right: &[Value],
    width: usize,
    host: &mut dyn Host,
) -> Flow<Checked<Value>> {
    let mut results = work::new_list(left.len(), host)?;
    for (row, cells) in left.iter().map(Value::elements).enumerate() {
        if cells.len() != right.len() {
            return Ok(Err(format!(
                "matrix*matrix left operand row length does not match right operand row count \
                 ({} != {}) at row {row}",
                cells.len(),
                right.len()
            )));
        }
        match vector_by_matrix(cells, right, width, host)? {
            Ok(product) => results.push(product),
            Err(warning) => {
                return Ok(Err(format!("{warning}\n\twhile processing left operand at row {row}")));
            }
        }
    }
    Ok(Ok(results.into()))
}

#[inline]
fn row_of(matrix: &[Value], row: usize, width: usize) -> Checked<&[Value]> {
    match matrix.get(row) {
        Some(Value::List(cells)) if cells.len() == width => Ok(cells),
        _ => Err(format!("Matrix must be rectangular. Problem at row {row}")),
    }
}

#[inline]
fn cell(cells: &[Value], row: usize, column: usize) -> Checked<f64> {
    cells.get(column).and_then(Value::number).ok_or_else(|| {
        format!("Matrix must contain only numbers. Problem at row {row}, col {column}")
    })
}

#[inline]
fn component(vector: &[Value], index: usize) -> Checked<f64> {
    let number = vector.get(index).and_then(Value::number);
    number.ok_or_else(|| format!("Vector must contain only numbers. Problem at index {index}"))
}
