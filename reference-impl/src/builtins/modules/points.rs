//! `polygon` and `polyhedron`: lists of points, and of indices into them.

use super::conversion::{Conversion, Place, are_finite, pair, read_vector};
use super::parameter::{Setting, Spelling};
use super::shapes::check_resolution;
use crate::language::Wording;
use crate::message::Flow;
use crate::value::Value;
use crate::{Quirk, Severity};

pub(super) fn polygon(call: &mut Conversion) -> Flow<()> {
    check_resolution(call)?;
    if call.has(Quirk::POINTS_KEPT_AS_GIVEN) {
        return keep_as_given(call, "paths", call.get("paths"));
    }
    let Some(count) = points(call, 2)? else { return give_up(call, "paths", Setting::Undef) };
    let paths = match call.defined("paths") {
        None => Some(Vec::new()),
        Some(paths) => index_lists(call, "paths", paths, count, 0)?,
    };
    let Some(paths) = paths else { return give_up(call, "paths", Setting::Undef) };
    let paths = if paths.is_empty() { Setting::Undef } else { Setting::List(paths) };
    call.set_with("paths", paths, |it| it.spelt(Spelling::Integer));
    call.set_convexity(1);
    Ok(())
}

pub(super) fn polyhedron(call: &mut Conversion) -> Flow<()> {
    check_resolution(call)?;
    if call.has(Quirk::POINTS_KEPT_AS_GIVEN) {
        let faces = given_faces(call)?;
        return keep_as_given(call, "faces", faces);
    }
    let none = || Setting::List(Vec::new());
    let Some(count) = points(call, 3)? else { return give_up(call, "faces", none()) };
    let faces = given_faces(call)?;
    let Some(faces) = index_lists(call, "faces", faces, count, 3)? else {
        return give_up(call, "faces", none());
    };
    call.set_with("faces", Setting::List(faces), |it| it.spelt(Spelling::Integer));
    call.set_convexity(1);
    Ok(())
}

fn given_faces<'c>(call: &mut Conversion<'c>) -> Flow<&'c Value> {
    let (None, Some(triangles)) = (call.defined("faces"), call.defined("triangles")) else {
        return Ok(call.get("faces"));
    };
    let place = if call.wording() == Wording::BareNames { Place::Omitted } else { Place::Given };
    call.deprecate(
        "polyhedron(triangles=[]) will be removed in future releases. \
         Use polyhedron(faces=[]) instead.",
        place,
    )?;
    Ok(triangles)
}

/// After an argument that is no list, the later ones are not looked at.
fn give_up(call: &mut Conversion, name: &'static str, nothing: Setting) -> Flow<()> {
    call.set(name, nothing);
    call.set("convexity", 1.0);
    Ok(())
}

/// Sets `points`, and counts them. A faulty one becomes the origin, so that the indices still fit.
fn points(call: &mut Conversion, dimensions: usize) -> Flow<Option<usize>> {
    let given = call.get("points");
    let mut converted = Vec::new();
    let mut point = [0.0; 3];
    call.site.host().spend(given.elements().len() * dimensions)?;
    for (position, element) in given.elements().iter().enumerate() {
        let is_read = (dimensions == 3 || pair(element).is_some())
            && read_vector(element, &mut point, 0.0)
            && are_finite(&point);
        if !is_read {
            let wanted = format!("a vec{dimensions} of numbers");
            unconvertible(call, &format!("points[{position}]"), element, &wanted)?;
        }
        if call.wants_tree() {
            make_room(call, (position + 1) * (dimensions + 1))?;
            let taken = point[..dimensions].iter().map(|&part| if is_read { part } else { 0.0 });
            converted.push(Setting::List(taken.map(Setting::Number).collect()));
        }
    }
    call.set("points", Setting::List(converted));
    if !matches!(given, Value::List(_)) {
        return unconvertible(call, "points", given, "a vector of coordinates").map(|()| None);
    }
    Ok(Some(given.elements().len()))
}

/// Faulty indices are left out, and so are lists that then have fewer than `shortest`.
fn index_lists(
    call: &mut Conversion,
    name: &str,
    given: &Value,
    point_count: usize,
    shortest: usize,
) -> Flow<Option<Vec<Setting>>> {
    let Value::List(rows) = given else {
        let wanted = "a vector of vector of point indices";
        return unconvertible(call, name, given, wanted).map(|()| None);
    };
    let (mut lists, mut size) = (Vec::new(), 0);
    for (row, list) in rows.iter().enumerate() {
        let Value::List(indices) = list else {
            unconvertible(call, &format!("{name}[{row}]"), list, "a vector of numbers")?;
            continue;
        };
        call.site.host().spend(indices.len() + 1)?;
        size += indices.len() + 1;
        make_room(call, size)?;
        let mut kept = Vec::new();
        for (column, element) in indices.iter().enumerate() {
            let path = || format!("{name}[{row}][{column}]");
            match element.number().map(|number| whole_index(call, number)) {
                None => unconvertible(call, &path(), element, "a number")?,
                Some(index) if index >= point_count as u64 => {
                    call.warn(format!("Point index {index} is out of bounds (from {})", path()))?;
                }
                Some(index) => kept.extend(call.wants_tree().then(|| (index as f64).into())),
            }
        }
        if call.wants_tree() && kept.len() >= shortest {
            lists.push(Setting::List(kept));
        }
    }
    Ok(Some(lists))
}

/// WebAssembly saturates at 32 bits. x86-64 has 64, and wraps.
fn whole_index(call: &Conversion, number: f64) -> u64 {
    const HALF: f64 = (1_u64 << 63) as f64;
    match number {
        _ if !call.has(Quirk::OVERSIZED_INTEGERS_WRAP) => (number as u32).into(),
        _ if number.is_nan() => 1 << 63,
        ..HALF => number as i64 as u64,
        _ if number < 2.0 * HALF => number as u64,
        _ => 0,
    }
}

#[cold]
fn unconvertible(call: &mut Conversion, what: &str, value: &Value, wanted: &str) -> Flow<()> {
    let message = format!("Unable to convert {what} = {} to {wanted}", call.printed(value)?);
    let is_warning = call.wording() > Wording::QuotedNames;
    let severity = if is_warning { Severity::Warning } else { Severity::Error };
    call.site.complain(severity, message, Place::Given)
}

/// Lists can share their rows, so the parameter may be far larger than the argument.
fn make_room(call: &mut Conversion, settings: usize) -> Flow<()> {
    match call.wants_tree() {
        true => call.site.host().make_room(settings.saturating_mul(size_of::<Setting>())),
        false => Ok(()),
    }
}

/// 2021.01 looks at neither list until it builds the shape.
fn keep_as_given(call: &mut Conversion, name: &'static str, lists: &Value) -> Flow<()> {
    if !call.wants_tree() {
        return Ok(());
    }
    for (name, value) in [("points", call.get("points")), (name, lists)] {
        match table(call, value)? {
            Some(rows) if name == "paths" && rows.is_empty() => {
                call.set_with(name, Setting::Undef, |it| it.spelt_as("[]"));
            }
            Some(rows) => call.set_with(name, Setting::List(rows), |it| it.spelt(Spelling::Echo)),
            None if matches!(value, Value::Undef) => call.set(name, Setting::Undef),
            None => {
                let printed = call.printed(value)?;
                call.set_with(name, &*printed, |it| it.spelt_as(&printed));
            }
        }
    }
    call.set_convexity(1);
    Ok(())
}

/// The rows of a list of lists of numbers.
fn table(call: &mut Conversion, value: &Value) -> Flow<Option<Vec<Setting>>> {
    let Value::List(rows) = value else { return Ok(None) };
    let (mut table, mut size) = (Vec::new(), 0);
    for row in rows.iter() {
        let Value::List(row) = row else { return Ok(None) };
        size += row.len() + 1;
        call.site.host().spend(row.len() + 1)?;
        make_room(call, size)?;
        let numbers = row.iter().map(|element| element.number().map(Setting::Number));
        let Some(numbers) = numbers.collect() else { return Ok(None) };
        table.push(Setting::List(numbers));
    }
    Ok(Some(table))
}
