//! The shapes that a few numbers describe.

use super::conversion::{Conversion, pair, read_triple};
use super::fragments::TooSmall;
use crate::language::Wording;
use crate::message::Flow;
use crate::value::Value;

pub(super) fn cube(call: &mut Conversion) -> Flow<()> {
    check_resolution(call)?;
    let mut size = [1.0; 3];
    match call.get("size") {
        Value::Undef => {}
        Value::Number(side) => size = [*side; 3],
        other if read_triple(other, &mut size) => {}
        other => refuse_size(call, other, 3)?,
    }
    call.set("size", size);
    call.set("center", call.flag("center"));
    Ok(())
}

pub(super) fn square(call: &mut Conversion) -> Flow<()> {
    check_resolution(call)?;
    let given = call.get("size");
    let size = pair(given).or(given.number().map(|side| [side; 2]));
    if size.is_none() && call.defined("size").is_some() {
        refuse_size(call, given, 2)?;
    }
    call.set("size", size.unwrap_or([1.0; 2]));
    call.set("center", call.flag("center"));
    Ok(())
}

/// `sphere` and `circle`.
pub(super) fn round(call: &mut Conversion) -> Flow<()> {
    let resolution = call.resolution(TooSmall::Clamped)?;
    let radius = radius(call, "r", "d")?;
    call.set_resolution(true, resolution);
    call.set("r", radius.unwrap_or(1.0));
    Ok(())
}

pub(super) fn cylinder(call: &mut Conversion) -> Flow<()> {
    let resolution = call.resolution(TooSmall::Clamped)?;
    let both = radius(call, "r", "d")?;
    let (bottom, top) = (radius(call, "r1", "d1")?, radius(call, "r2", "d2")?);
    if both.is_some() && bottom.or(top).is_some() {
        call.warn("Cylinder parameters ambiguous".to_owned())?;
    }
    call.set_resolution(true, resolution);
    call.set("h", call.number("h").unwrap_or(1.0));
    call.set("r1", bottom.or(both).unwrap_or(1.0));
    call.set("r2", top.or(both).unwrap_or(1.0));
    call.set("center", call.flag("center"));
    Ok(())
}

/// 2021.01 warns of a small `$fa` or `$fs` even where the shape has no use for them.
pub(super) fn check_resolution(call: &mut Conversion) -> Flow<()> {
    if call.wording() == Wording::BareNames {
        call.resolution(TooSmall::Clamped)?;
    }
    Ok(())
}

/// The diameter wins.
fn radius(call: &mut Conversion, radius: &str, diameter: &str) -> Flow<Option<f64>> {
    let Some(across) = call.number(diameter) else { return Ok(call.number(radius)) };
    if call.number(radius).is_some() {
        let quote = if call.wording() == Wording::BareNames { '\'' } else { '"' };
        call.warn(format!(
            "Ignoring radius variable {quote}{radius}{quote} as diameter {quote}{diameter}{quote} \
             is defined too."
        ))?;
    }
    Ok(Some(across / 2.0))
}

#[cold]
fn refuse_size(call: &mut Conversion, size: &Value, dimensions: u8) -> Flow<()> {
    let (module, size) = (call.module, call.printed(size)?);
    call.warn(format!(
        "Unable to convert {module}(size={size}, ...) parameter to a number or a vec{dimensions} \
         of numbers"
    ))
}
