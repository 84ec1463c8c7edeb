//! The operations with a parameter or two.

use std::array::from_fn;

use super::conversion::Conversion;
use super::fragments::TooSmall;
use super::parameter::Streamed;
use crate::language::Wording;
use crate::message::Flow;
use crate::value::Value;

pub(super) fn nothing(_: &mut Conversion) -> Flow<()> {
    Ok(())
}

pub(super) fn render(call: &mut Conversion) -> Flow<()> {
    call.set_integer(true, "convexity", Some(call.integer("convexity").unwrap_or(1).into()));
    Ok(())
}

pub(super) fn projection(call: &mut Conversion) -> Flow<()> {
    call.set("cut", call.flag("cut"));
    call.set_integer(true, "convexity", Some(call.integer("convexity").unwrap_or(0).into()));
    Ok(())
}

/// Its convexity has no sign, so -1 is 4294967295.
pub(super) fn minkowski(call: &mut Conversion) -> Flow<()> {
    let convexity = call.integer("convexity").unwrap_or(0).cast_unsigned();
    call.set_integer(true, "convexity", Some(convexity.into()));
    Ok(())
}

pub(super) fn resize(call: &mut Conversion) -> Flow<()> {
    let (sizes, auto) = (call.get("newsize").elements(), call.get("auto").elements());
    let size: [f64; 3] = from_fn(|axis| sizes.get(axis).and_then(Value::number).unwrap_or(0.0));
    let auto: [bool; 3] =
        from_fn(|axis| call.flag("auto") || auto.get(axis).is_some_and(Value::is_true));
    let [x, y, z] = size.map(Streamed);
    call.set_with("newsize", size, |it| it.spelt_as(format_args!("[{x},{y},{z}]")));
    let [x, y, z] = auto.map(u8::from);
    call.set_with("auto", auto, |it| it.spelt_as(format_args!("[{x},{y},{z}]")));
    minkowski(call)
}

/// `r` wins over `delta`.
pub(super) fn offset(call: &mut Conversion) -> Flow<()> {
    let resolution = call.resolution(TooSmall::KeptSilently)?;
    match (call.number("r"), call.number("delta")) {
        (None, Some(delta)) => {
            call.set("delta", delta);
            call.set("chamfer", call.flag("chamfer"));
        }
        (radius, delta) => {
            if delta.is_some() && call.wording() > Wording::QuotedNames {
                call.warn("Ignoring \"delta\" argument as \"r\" is defined too.".to_owned())?;
            }
            call.set("r", radius.unwrap_or(1.0));
        }
    }
    call.set_resolution(true, resolution);
    Ok(())
}
