//! The modules that are exported as `multmatrix`.
//!
//! The export shows the sign of a zero and how far a `nan` spreads, so the products with the
//! identity below are not left out.

use std::array::from_fn;

use super::conversion::{Conversion, are_finite, normalized, read_vector, squared_length};
use super::parameter::Spelling;
use crate::Quirk;
use crate::builtins::trigonometry::Degrees;
use crate::message::Flow;
use crate::value::Value;

type Linear = [[f64; 3]; 3];
type Matrix = [[f64; 4]; 4];

pub(super) fn translate(call: &mut Conversion) -> Flow<()> {
    let mut offset = [0.0; 3];
    if !read_vector(call.get("v"), &mut offset, 0.0) || !are_finite(&offset) {
        refuse_vector(call, "a vec3 or vec2 of numbers")?;
        offset = [0.0; 3];
    }
    let mut matrix: Matrix = identity();
    (0..3).for_each(|row| matrix[row][3] += offset[row]);
    set_matrix(call, matrix)
}

pub(super) fn scale(call: &mut Conversion) -> Flow<()> {
    let mut factors = [1.0; 3];
    match call.get("v") {
        Value::Number(factor) => factors = [*factor; 3],
        other if read_vector(other, &mut factors, 1.0) => {}
        _ => refuse_vector(call, "a number, a vec3 or vec2 of numbers or a number")?,
    }
    set_linear(call, identity().map(|row: [f64; 3]| from_fn(|at| row[at] * factors[at])))
}

pub(super) fn mirror(call: &mut Conversion) -> Flow<()> {
    let mut normal = [1.0, 0.0, 0.0];
    if !read_vector(call.get("v"), &mut normal, 0.0) {
        refuse_vector(call, "a vec3 or vec2 of numbers")?;
    }
    if normal == [0.0; 3] {
        return set_linear(call, identity());
    }
    let squared = squared_length(normal);
    let entry = |row: usize, column: usize| match row == column {
        true => 1.0 - 2.0 * normal[row] * normal[row] / squared,
        false => -2.0 * normal[column] * normal[row] / squared,
    };
    set_linear(call, from_fn(|row| from_fn(|column| entry(row, column))))
}

pub(super) fn multmatrix(call: &mut Conversion) -> Flow<()> {
    let mut matrix: Matrix = identity();
    for (row, given) in matrix.iter_mut().zip(call.get("m").elements()) {
        for (entry, given) in row.iter_mut().zip(given.elements()) {
            *entry = given.number().unwrap_or(*entry);
        }
    }
    let weight = matrix[3][3];
    set_matrix(call, matrix.map(|row| row.map(|entry| entry / weight)))
}

pub(super) fn rotate(call: &mut Conversion) -> Flow<()> {
    let rotation = match call.get("a") {
        Value::List(angles) => rotate_about_each_axis(call, angles)?,
        _ => rotate_about_one_axis(call)?,
    };
    let Some(rotation) = rotation else { return Ok(()) };
    let entry = |row: [f64; 3], at: usize| {
        row[0] * rotation[0][at] + row[1] * rotation[1][at] + row[2] * rotation[2][at]
    };
    set_linear(call, identity().map(|row| from_fn(|at| entry(row, at))))
}

/// About x, then y, then z. `None` if no tree is wanted.
fn rotate_about_each_axis(call: &mut Conversion, given: &[Value]) -> Flow<Option<Linear>> {
    // An angle that is no number repeats the one after it.
    let (mut angles, mut last) = ([0.0; 3], 0.0);
    for (angle, given) in angles.iter_mut().zip(given).rev() {
        last = given.number().unwrap_or(last);
        *angle = last;
    }
    let is_sound =
        given.len() <= 3 && given.iter().all(|it| it.number().is_some_and(f64::is_finite));
    let has_axis = call.defined("v").is_some();
    if !is_sound {
        refuse_rotation(call, true, has_axis)?;
    } else if has_axis {
        let [a, v] = [call.printed(call.get("a"))?, call.printed(call.get("v"))?];
        call.warn(format!(
            "When parameter a is supplied as vector, v is ignored rotate(a={a}, v={v})"
        ))?;
    }
    Ok(call.wants_tree().then(|| {
        let degrees = Degrees::of(call.quirks);
        let [sx, sy, sz] = angles.map(|angle| degrees.sin(angle));
        let [cx, cy, cz] = angles.map(|angle| degrees.cos(angle));
        [
            [cy * cz, cz * sx * sy - cx * sz, cx * cz * sy + sx * sz],
            [cy * sz, cx * cz + sx * sy * sz, -cz * sx + cx * sy * sz],
            [-sy, cy * sx, cx * cy],
        ]
        // The compiler decides the sign of a sum of `nan`s. This is the releases'.
        .map(|row| row.map(|entry| if entry.is_nan() { f64::NAN } else { entry }))
    }))
}

/// Rodrigues' formula. `None` if no tree is wanted.
fn rotate_about_one_axis(call: &mut Conversion) -> Flow<Option<Linear>> {
    let (angle, mut axis) = (call.finite("a"), [0.0, 0.0, 1.0]);
    let has_bad_axis = call.defined("v").is_some_and(|given| !read_vector(given, &mut axis, 0.0));
    if angle.is_none() || has_bad_axis {
        refuse_rotation(call, angle.is_none(), has_bad_axis)?;
    }
    let squared = squared_length(axis);
    if !(call.wants_tree() && squared > 0.0) {
        return Ok(call.wants_tree().then(identity));
    }
    let (degrees, angle) = (Degrees::of(call.quirks), angle.unwrap_or(0.0));
    let (sine, cosine) = (degrees.sin(angle), degrees.cos(angle));
    if sine.is_nan() {
        return Ok(Some([[f64::NAN; 3]; 3]));
    }
    let [x, y, z] = normalized(axis).map(|part| part * sine);
    let across = [[cosine, -z, y], [z, cosine, -x], [-y, x, cosine]];
    let along = axis.map(|part| part * ((1.0 - cosine) / squared));
    Ok(Some(from_fn(|row| from_fn(|column| along[column] * axis[row] + across[row][column]))))
}

#[cold]
fn refuse_rotation(call: &mut Conversion, shows_angle: bool, shows_axis: bool) -> Flow<()> {
    let mut shown = "...".to_owned();
    if shows_angle {
        shown = format!("a={}", call.printed(call.get("a"))?);
    }
    if shows_axis {
        shown += &format!(", v={}", call.printed(call.get("v"))?);
    }
    call.warn(format!("Problem converting rotate({shown}) parameter"))
}

#[cold]
fn refuse_vector(call: &mut Conversion, wanted: &str) -> Flow<()> {
    let (module, given) = (call.module, call.printed(call.get("v"))?);
    call.warn(format!("Unable to convert {module}({given}) parameter to {wanted}"))
}

fn identity<const N: usize>() -> [[f64; N]; N] {
    from_fn(|row| from_fn(|column| f64::from(row == column)))
}

fn set_linear(call: &mut Conversion, linear: Linear) -> Flow<()> {
    let mut matrix: Matrix = identity();
    (0..3).for_each(|row| matrix[row][..3].copy_from_slice(&linear[row]));
    set_matrix(call, matrix)
}

fn set_matrix(call: &mut Conversion, matrix: Matrix) -> Flow<()> {
    let spelling = if call.has(Quirk::OLD_EXPORT_FORM) { Spelling::Echo } else { Spelling::Stream };
    call.set_with("m", matrix, |it| it.unlabelled().spelt(spelling));
    Ok(())
}
