//! `dxf_dim` and `dxf_cross`, which read a measurement from a drawing.

mod cross;
mod drawing;

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::arguments::{is_terse, refuse};
use super::trigonometry::Degrees;
use crate::Quirk;
use crate::builtins::{Beside, Call};
use crate::message::Flow;
use crate::value::{Value, print};
use drawing::{Drawing, Entity, Point};

const PARAMETERS: [&str; 5] = ["file", "layer", "origin", "scale", "name"];

#[derive(Default)]
pub(super) struct History {
    /// Upstream keeps its answers too, and so warns of a file's faults once for each question.
    answers: FxHashMap<String, Value>,
    /// Those that have been warned of.
    misplaced_files: FxHashSet<String>,
}

#[derive(Debug)]
struct Query {
    function: &'static str,
    file: String,
    /// Empty for all layers.
    layer: String,
    origin: Point,
    scale: f64,
    /// Empty for the first dimension.
    name: String,
}

pub(super) fn dxf_dim(call: &mut dyn Call) -> Flow<Value> {
    answer(call, "dxf_dim", |call, query, drawing| {
        let Query { name, file, layer, .. } = query;
        let mut dimensions = drawing.dimensions(query);
        let Some(dimension) = dimensions.find(|found| name.is_empty() || found.text(1) == name)
        else {
            return refuse(
                call,
                format!("Can't find dimension '{name}' in '{file}', layer '{layer}'!"),
            );
        };
        match measure(dimension, query, Degrees::of(call.quirks())) {
            Some(size) => Ok(size.into()),
            None => refuse(
                call,
                format!("Dimension '{name}' in '{file}', layer '{layer}' has unsupported type!"),
            ),
        }
    })
}

pub(super) fn dxf_cross(call: &mut dyn Call) -> Flow<Value> {
    answer(call, "dxf_cross", |call, query, drawing| {
        let Query { file, layer, .. } = query;
        match cross::find(drawing, query, call)? {
            Some(point) => Ok(Vec::from(point.map(Value::Number)).into()),
            None => refuse(call, format!("Can't find cross in '{file}', layer '{layer}'!")),
        }
    })
}

fn answer(
    call: &mut dyn Call,
    function: &'static str,
    look: fn(&mut dyn Call, &Query, &Drawing) -> Flow<Value>,
) -> Flow<Value> {
    let query = Query::from_arguments(call, function)?;
    let Some(bytes) = open(call, function, &query.file)? else {
        return refuse(call, format!("Can't open DXF file '{}'!", query.file));
    };
    call.spend(bytes.len().saturating_add(1000))?;
    // Two folders may each have a file of that name.
    let key = format!("{query:?} {}", FxBuildHasher.hash_one(&bytes));
    if let Some(known) = call.state().dxf.answers.get(&key) {
        return Ok(known.clone());
    }
    call.spend(bytes.len().saturating_mul(16))?;
    let text = crate::base::encoding::decode(&bytes);
    let drawing = Drawing::read(&text, &query, call)?;
    let found = look(call, &query, &drawing)?;
    if !matches!(found, Value::Undef) {
        call.state().dxf.answers.insert(key, found.clone());
    }
    Ok(found)
}

/// Looks beside the file that has the call, and then beside the main file.
fn open(call: &mut dyn Call, function: &str, file: &str) -> Flow<Option<Vec<u8>>> {
    if function == "dxf_cross" && call.quirks().has(Quirk::DXF_BESIDE_MAIN_FILE) {
        return Ok(call.read_file(Beside::MainFile, file));
    }
    if let Some(bytes) = call.read_file(Beside::Caller, file) {
        return Ok(Some(bytes));
    }
    let bytes = call.read_file(Beside::MainFile, file);
    if bytes.is_some() && call.state().dxf.misplaced_files.insert(file.to_owned()) {
        call.deprecate(format!(
            "Imported file ({file}) found in document root instead of relative to the importing \
             module. This behavior is deprecated"
        ))?;
    }
    Ok(bytes)
}

/// The size that a `DIMENSION` shows. The numbers are the format's group codes.
fn measure(dimension: &Entity, query: &Query, degrees: Degrees) -> Option<f64> {
    let point = |code| query.place(dimension.point(code));
    let between = |from, to| [point(to)[0] - point(from)[0], point(to)[1] - point(from)[1]];
    let length = |[x, y]: Point| (x * x + y * y).sqrt();
    let bearing = |[x, y]: Point| degrees.atan2(x, y);
    let flags = dimension.number(70).unwrap_or(0.0) as i32;
    Some(match flags & 7 {
        0 => {
            let ([x, y], angle) = (between(13, 14), dimension.number(50).unwrap_or(0.0));
            (x * degrees.cos(angle) + y * degrees.sin(angle)).abs()
        }
        1 => length(between(13, 14)),
        2 => (bearing(between(15, 10)) - bearing(between(13, 14))).abs(),
        3 | 4 => length(between(10, 15)),
        6 => point(13)[usize::from(flags & 64 == 0)],
        _ => return None,
    })
}

impl Query {
    fn from_arguments(call: &mut dyn Call, function: &'static str) -> Flow<Self> {
        let (file, layer, name) = Default::default();
        let mut query = Self { function, file, layer, origin: [0.0; 2], scale: 1.0, name };
        if call.quirks().has(Quirk::DXF_ARGUMENTS_BY_NAME_ONLY) {
            for index in 0..call.argument_count() {
                let value = call.argument(index)?;
                let name = call.argument_name(index).unwrap_or_default().to_owned();
                if PARAMETERS.contains(&&*name) && (function, &*name) != ("dxf_cross", "name") {
                    query.set(&name, &value, call)?;
                } else {
                    call.warn(format!("{function}(..., {name}=...) is not supported"))?;
                }
            }
        } else {
            for (name, value) in PARAMETERS.into_iter().zip(bind(call)?) {
                value.map(|value| query.set(name, &value, call)).transpose()?;
            }
        }
        Ok(query)
    }

    fn set(&mut self, parameter: &str, value: &Value, call: &mut dyn Call) -> Flow<()> {
        let mut text = String::new();
        print::write_unquoted(&mut text, value, call)?;
        let is_label =
            matches!(value, Value::Text(_)) || call.quirks().has(Quirk::DXF_LABELS_OF_ANY_TYPE);
        match parameter {
            "file" => self.file = text,
            "layer" if is_label => self.layer = text,
            "name" if is_label => self.name = text,
            "scale" => self.scale = value.number().unwrap_or(self.scale),
            "origin" => {
                if let [Value::Number(x), Value::Number(y)] = *value.elements() {
                    self.origin = [x, y];
                    if x.is_finite() && y.is_finite() {
                        return Ok(());
                    }
                }
                let mut warning = format!("{}(..., origin=", self.function);
                print::write_value(&mut warning, value, call)?;
                call.warn(warning + ") could not be converted")?;
            }
            _ => {}
        }
        Ok(())
    }

    /// From the drawing's coordinates to the script's.
    fn place(&self, [x, y]: Point) -> Point {
        [(x - self.origin[0]) * self.scale, (y - self.origin[1]) * self.scale]
    }

    fn covers(&self, entity: &Entity) -> bool {
        self.layer.is_empty() || self.layer == entity.text(8)
    }
}

/// Binds the arguments to [`PARAMETERS`] as a call of a user function would.
fn bind(call: &mut dyn Call) -> Flow<[Option<Value>; PARAMETERS.len()]> {
    let mut slots: [Option<Value>; PARAMETERS.len()] = Default::default();
    let (mut named, mut has_spilled) = (Vec::new(), false);
    let quote = if is_terse(call) { "" } else { "\"" };
    for index in 0..call.argument_count() {
        let value = call.argument(index)?;
        let Some(name) = call.argument_name(index).map(str::to_owned) else {
            match slots.iter_mut().find(|slot| slot.is_none()) {
                Some(free) => *free = Some(value),
                None if std::mem::replace(&mut has_spilled, true) => {}
                None => call.warn("Too many unnamed arguments supplied".into())?,
            }
            continue;
        };
        let slot = PARAMETERS.iter().position(|&parameter| parameter == name);
        let replaced = slot.and_then(|slot| slots[slot].replace(value));
        if named.contains(&name) {
            call.warn(format!("argument {quote}{name}{quote} supplied more than once"))?;
        } else if replaced.is_some() {
            call.warn(format!("argument {quote}{name}{quote} overrides positional argument"))?;
        } else if slot.is_none() && !name.starts_with('$') {
            call.warn(format!("variable {quote}{name}{quote} not specified as parameter"))?;
        }
        call.spend(named.len())?;
        named.push(name);
    }
    Ok(slots)
}
