//! `import` and `surface`. Their files are looked for, and not read.

use std::path::{Component, Path, PathBuf};

use super::conversion::{Conversion, DataFile, Place, are_finite, pair};
use super::fragments::TooSmall;
use super::parameter::Escaped;
use crate::language::Wording;
use crate::message::Flow;
use crate::{Quirk, Severity};

/// The file that an argument names.
pub(super) struct Named(DataFile);

pub(super) fn import(call: &mut Conversion) -> Flow<()> {
    let name = current_or_former(call, "file", "filename")?;
    let file = named(call, name)?;
    let resolution = call.resolution(TooSmall::Kept)?;
    let name = current_or_former(call, "layer", "layername")?;
    let (layer, id) = (call.label(name)?, call.label("id")?);
    let (origin, is_sound) = origin(call);
    if !is_sound {
        let given = call.printed(call.get("origin"))?;
        let message = match call.wording() == Wording::BareNames {
            true => format!("linear_extrude(..., origin={given}) could not be converted"),
            false => format!("Unable to convert import(..., origin={given}) parameter to vec2"),
        };
        call.warn(message)?;
    }
    let dpi = dots_per_inch(call)?;
    let extension = file.as_ref().and_then(|Named(file)| file.path.extension());
    let is_svg =
        call.module == "import" && extension.is_some_and(|it| it.eq_ignore_ascii_case("svg"));

    let is_old = call.has(Quirk::OLD_EXPORT_FORM);
    set_file(call, file.as_ref());
    set_label(call, id.is_some(), "id", id);
    set_label(call, is_old || layer.is_some(), "layer", layer);
    call.set("origin", origin);
    if is_old {
        // 2021.01 centres nothing but a drawing in SVG.
        call.set_if(is_svg, "center", is_svg && call.flag("center"));
    }
    call.set_if(is_svg, "dpi", dpi);
    call.set("scale", drawing_scale(call));
    if !is_old {
        call.set("center", call.flag("center"));
    }
    call.set_convexity(1);
    call.set_resolution(true, resolution);
    set_timestamp(call, file.as_ref());
    Ok(())
}

pub(super) fn surface(call: &mut Conversion) -> Flow<()> {
    let file = named(call, "file")?;
    set_file(call, file.as_ref());
    call.set("center", call.flag("center"));
    call.set("invert", call.flag("invert"));
    set_timestamp(call, file.as_ref());
    Ok(())
}

/// Which of a parameter's two names counts.
fn current_or_former<'n>(call: &mut Conversion, name: &'n str, former: &'n str) -> Flow<&'n str> {
    if call.defined(name).is_some() || call.defined(former).is_none() {
        return Ok(name);
    }
    call.deprecate(&format!("{former}= is deprecated. Please use {name}="), Place::Omitted)?;
    Ok(former)
}

fn dots_per_inch(call: &mut Conversion) -> Flow<f64> {
    const DEFAULT: f64 = 72.0;
    if !call.number("dpi").is_some_and(|dpi| dpi < 0.001) {
        return Ok(call.number("dpi").unwrap_or(DEFAULT));
    }
    // The releases print the origin for the default, and the file for the line.
    let (origin, file) = (call.printed(call.get("origin"))?, call.site.file_name());
    let message = format!(
        "Invalid dpi value giving, using default of {origin} dpi. Value must be positive and \
         >= 0.001, file {file}, import() at line {file}"
    );
    call.site.complain(Severity::Warning, message, Place::Omitted).map(|()| DEFAULT)
}

/// A drawing's origin, and whether the argument is as it should be.
pub(super) fn origin(call: &Conversion) -> ([f64; 2], bool) {
    let origin = call.defined("origin").map_or(Some([0.0; 2]), pair);
    (origin.unwrap_or_default(), origin.is_some_and(|origin| are_finite(&origin)))
}

pub(super) fn drawing_scale(call: &Conversion) -> f64 {
    call.number("scale").filter(|&scale| scale > 0.0 || scale.is_nan()).unwrap_or(1.0)
}

/// Any value names a file, as `str` would print it.
pub(super) fn named(call: &mut Conversion, parameter: &str) -> Flow<Option<Named>> {
    let Some(name) = call.label(parameter)?.filter(|name| !name.is_empty()) else {
        return Ok(None);
    };
    let file = call.site.find_file(&name);
    if file.is_misplaced {
        let message = format!(
            "Imported file ({name}) found in document root instead of relative to the importing \
             module. This behavior is deprecated"
        );
        call.deprecate(&message, Place::Omitted)?;
    }
    Ok(Some(Named(file)))
}

pub(super) fn set_file(call: &mut Conversion, file: Option<&Named>) {
    let Some(Named(file)) = file.filter(|_| call.wants_tree()) else { return call.set("file", "") };
    let text = |path: &Path| path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    let relative = text(&relative_path(&file.path, &file.main_folder));
    let is_relative = call.has(Quirk::FILES_EXPORTED_RELATIVE);
    let shown = if is_relative { relative.clone() } else { text(&file.path) };
    call.set_with("file", &*relative, |it| it.spelt_as(Escaped(&shown)));
}

pub(super) fn set_label(
    call: &mut Conversion,
    shows: bool,
    name: &'static str,
    text: Option<String>,
) {
    let text = text.unwrap_or_default();
    call.set_with(name, &*text, |it| it.exported_if(shows).spelt_as(Escaped(&text)));
}

pub(super) fn set_timestamp(call: &mut Conversion, file: Option<&Named>) {
    call.set_integer(true, "timestamp", Some(file.map_or(0, |Named(file)| file.modified) as f64));
}

/// The way from `folder` to `path`, by their names alone.
fn relative_path(path: &Path, folder: &Path) -> PathBuf {
    let [path, folder] = [path, folder].map(|path| {
        let mut parts = Vec::new();
        for part in path.components() {
            match (part, parts.last()) {
                (Component::CurDir, _) | (Component::ParentDir, Some(Component::RootDir)) => {}
                (Component::ParentDir, Some(Component::Normal(_))) => drop(parts.pop()),
                _ => parts.push(part),
            }
        }
        parts
    });
    let shared = path.iter().zip(&folder).take_while(|(ours, theirs)| ours == theirs).count();
    let up = folder[shared..].iter().map(|_| Component::ParentDir);
    up.chain(path[shared..].iter().copied()).collect()
}
