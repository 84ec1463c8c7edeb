//! `linear_extrude` and `rotate_extrude`.

use super::conversion::squared_length;
use super::conversion::{Conversion, Place, are_finite, normalized, pair, read_triple};
use super::files::{self, Named};
use super::fragments::TooSmall;
use super::parameter::Streamed;
use crate::language::Wording;
use crate::message::Flow;
use crate::value::{Overflow, Value};
use crate::{Quirk, Severity};

const UP: [f64; 3] = [0.0, 0.0, 1.0];

pub(super) fn linear(call: &mut Conversion) -> Flow<()> {
    let resolution = call.resolution(TooSmall::Kept)?;
    let has_file = matches!(call.get("file"), Value::Text(_));
    let file = if has_file { files::named(call, "file")? } else { None };
    let (height, direction) = height_and_direction(call)?;
    let origin = drawing_origin(call)?;
    let scale = top_scale(call)?;
    let slices = match call.has(Quirk::SLICES_BELOW_ONE_IGNORED) {
        true => call
            .finite("slices")
            .and(call.integer("slices"))
            .filter(|&slices| slices > 0)
            .map(f64::from),
        false => count(call, "slices", 1.0)?,
    };
    let segments = count(call, "segments", 0.0)?;
    let (center, twist) = (call.flag("center"), call.finite("twist").unwrap_or(0.0));
    let convexity =
        call.finite("convexity").filter(|given| (1.0..=u32::MAX.into()).contains(given));

    // 2021.01 shows most defaults, and in another order.
    let is_old = call.has(Quirk::OLD_EXPORT_FORM);
    if let Some(file) = &file {
        set_drawing(call, file, origin, None)?;
    }
    call.set("height", height);
    let [x, y, z] = direction.map(Streamed);
    call.set_with("v", direction, |it| {
        it.exported_if(direction[2] < 1.0).spelt_as(format_args!("[ {x}, {y}, {z}]"))
    });
    call.set_if(is_old || center, "center", center);
    if is_old {
        call.set_convexity(1);
    }
    call.set_if(twist != 0.0, "twist", twist);
    call.set_integer(slices.is_some(), "slices", slices);
    call.set_integer(segments.is_some(), "segments", segments);
    call.set_with("scale", scale, |it| match scale {
        [x, y] if is_old || x != y => it,
        [both, _] => it.exported_if(both != 1.0).spelt_as(Streamed(both)),
    });
    call.set_resolution(slices.is_none() || (segments.is_none() && !is_old), resolution);
    if !is_old {
        let convexity = convexity.map_or(1.0, f64::trunc);
        call.set_integer(convexity > 1.0, "convexity", Some(convexity));
    }
    Ok(())
}

/// Without a height, the length of `v` is the height. No extrusion leads downwards.
fn height_and_direction(call: &mut Conversion) -> Flow<(f64, [f64; 3])> {
    let (mut vector, mut factor) = (UP, 100.0);
    if let Some(given) = call.defined("v") {
        factor = 1.0;
        if !read_triple(given, &mut vector) {
            refuse(call, "v when specified should be a 3d vector")?;
        }
    }
    if let Some(given) = call.either("height", "h")? {
        let height = given.number().filter(|height| height.is_finite());
        if height.is_none() && call.wording() != Wording::BareNames {
            refuse(call, "height when specified should be a number")?;
        }
        (vector, factor) = (normalized(vector), height.unwrap_or(100.0));
    }
    let [x, y, z] = vector.map(|part| part * factor);
    let vector = [x, y, if z <= 0.0 { 0.0 } else { z }];
    let is_upright = call.has(Quirk::EXTRUDE_WITHOUT_V);
    let height = if is_upright { vector[2] } else { squared_length(vector).sqrt() };
    Ok((height, if height > 0.0 { vector.map(|part| part / height) } else { UP }))
}

#[cold]
fn refuse(call: &mut Conversion, fault: &str) -> Flow<()> {
    match call.wording() > Wording::QuotedNames {
        true => call.warn(fault.to_owned()),
        false => call.site.complain(Severity::Error, format!("{fault}."), Place::Omitted),
    }
}

fn top_scale(call: &mut Conversion) -> Flow<[f64; 2]> {
    let given = call.get("scale");
    let scale = pair(given).or(given.number().map(|both| [both; 2])).filter(|it| are_finite(it));
    // 2021.01 warns if there is an origin, whether there is a scale or not.
    let decisive = if call.wording() == Wording::BareNames { "origin" } else { "scale" };
    if scale.is_none() && call.defined(decisive).is_some() {
        call.refuse("scale", "could not be converted")?;
    }
    Ok(scale.unwrap_or([1.0; 2]).map(|factor| if factor < 0.0 { 0.0 } else { factor }))
}

fn count(call: &mut Conversion, name: &str, least: f64) -> Flow<Option<f64>> {
    if call.check_type(name, "number")? && call.finite(name).is_none() {
        call.refuse(name, "argument cannot be infinite or nan")?;
    }
    Ok(call.finite(name).map(|given| f64::from(given.max(least) as u32)))
}

pub(super) fn rotate(call: &mut Conversion) -> Flow<()> {
    let resolution = call.resolution(TooSmall::Kept)?;
    let file = files::named(call, "file")?;
    let origin = drawing_origin(call)?;
    let given = call.either("angle", "a")?.and_then(Value::number).filter(|it| it.is_finite());
    let angle = given.filter(|&angle| -360.0 < angle && angle <= 360.0).unwrap_or(360.0);
    let starts_behind = match call.has(Quirk::FULL_TURN_STARTS_AT_180) {
        true => angle == 360.0,
        false => given.is_none(),
    };
    let start = call.finite("start");
    // With an even number of sides, either start gives the same solid.
    let is_odd = Overflow::of(call.quirks).signed(resolution.0[0]) & 1 == 1;
    if is_odd && given.or(start).is_none() && call.wording() != Wording::BareNames {
        call.deprecate(
            "In future releases, rotational extrusion without \"angle\" will start at zero, the +X \
             axis.  Set start=180 to explicitly start on the -X axis.",
            Place::Omitted,
        )?;
    }

    if let Some(file) = &file {
        set_drawing(call, file, origin, Some(files::drawing_scale(call)))?;
    }
    call.set("angle", angle);
    let start = start.unwrap_or(if starts_behind { 180.0 } else { 0.0 });
    call.set_if(!call.has(Quirk::ROTATE_EXTRUDE_WITHOUT_START), "start", start);
    match call.integer("convexity") {
        Some(1) if call.has(Quirk::ROTATE_EXTRUDE_CONVEXITY_FROM_2) => call.set("convexity", 2.0),
        _ => call.set_convexity(2),
    }
    call.set_resolution(true, resolution);
    Ok(())
}

fn drawing_origin(call: &mut Conversion) -> Flow<[f64; 2]> {
    let (origin, is_sound) = files::origin(call);
    if !is_sound {
        call.refuse("origin", "could not be converted")?;
    }
    Ok(origin)
}

/// Under `old-builtin-modules`, a drawing takes the place of the children.
fn set_drawing(
    call: &mut Conversion,
    file: &Named,
    origin: [f64; 2],
    scale: Option<f64>,
) -> Flow<()> {
    files::set_file(call, Some(file));
    let layer = call.label("layer")?;
    files::set_label(call, true, "layer", layer);
    call.set("origin", origin);
    if let Some(scale) = scale {
        call.set("scale", scale);
    }
    files::set_timestamp(call, Some(file));
    Ok(())
}
