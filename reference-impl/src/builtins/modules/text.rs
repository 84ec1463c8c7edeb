//! `text`. The export names the font and does not open it, but tells the script from the letters.

use unicode_script::{Script, UnicodeScript};

use super::conversion::{Conversion, Place};
use super::fragments::TooSmall;
use crate::message::Flow;
use crate::value::Value;
use crate::{Quirk, Severity};

/// By ISO 15924 code, as 2025.07 exports them.
const RIGHT_TO_LEFT: &str = "Adlm Arab Armi Avst Chrs Cprt Elym Gara Hatr Hebr Khar Lydi Mand Mani \
    Mend Merc Mero Narb Nbat Nkoo Orkh Ougr Palm Phli Phlp Phnx Prti Rohg Samr Sarb Sogd Sogo Syrc \
    Thaa Yezi";

/// Codes of variants, each with that of its script.
const VARIANTS: [(&str, &str); 9] = [
    ("Aran", "Arab"),
    ("Cyrs", "Cyrl"),
    ("Geok", "Geor"),
    ("Hans Hant", "Hani"),
    ("Jamo", "Hang"),
    ("Latf Latg", "Latn"),
    ("Qaac", "Copt"),
    ("Qaai", "Zinh"),
    ("Syre Syrj Syrn", "Syrc"),
];

pub(super) fn text(call: &mut Conversion) -> Flow<()> {
    let resolution = call.resolution(TooSmall::KeptSilently)?;
    for name in ["size", "em", "text", "spacing"] {
        call.check_type(name, if name == "text" { "string" } else { "number" })?;
    }
    for name in ["font", "direction", "language", "script", "halign", "valign"] {
        call.check_type(name, "string")?;
    }
    let size = size(call)?;
    if !call.wants_tree() {
        return Ok(());
    }
    let text = string(call, "text").unwrap_or_default();
    call.site.host().spend(text.len())?;
    let given = string(call, "script").filter(|script| !script.is_empty());
    let known = given.map_or_else(|| script_of(text).map(str::to_owned), script_named);
    let direction = direction(string(call, "direction"), known.as_deref());

    call.set("text", text);
    call.set("size", size);
    call.set("spacing", call.number("spacing").unwrap_or(1.0));
    call.set("font", string(call, "font").unwrap_or_default());
    call.set("direction", direction);
    call.set("language", string(call, "language").unwrap_or("en"));
    let script = known.as_deref().or(given);
    call.set_if(script.is_some(), "script", script);
    let is_old = call.has(Quirk::OLD_EXPORT_FORM);
    let is_level = is_old || matches!(direction, "ltr" | "rtl");
    let defaults = if is_level { ["left", "baseline"] } else { ["center", "top"] };
    for (name, default) in ["halign", "valign"].into_iter().zip(defaults) {
        match string(call, name) {
            None | Some("default") if !is_old => {
                call.set_with(name, default, |it| it.spelt_as("\"default\""));
            }
            given => call.set(name, given.unwrap_or(default)),
        }
    }
    call.set_resolution(true, resolution);
    Ok(())
}

fn string<'c>(call: &Conversion<'c>, name: &str) -> Option<&'c str> {
    if let Value::Text(text) = call.get(name) { Some(text) } else { None }
}

fn size(call: &mut Conversion) -> Flow<f64> {
    let Some(em) = call.defined("em") else { return Ok(call.number("size").unwrap_or(10.0)) };
    if call.defined("size").is_some() {
        let message = "text: \"size\" ignored when \"em\" is set".to_owned();
        call.site.complain(Severity::Warning, message, Place::Omitted)?;
    }
    Ok(em.number().unwrap_or(0.0) * 72.0 / 100.0)
}

/// The script of all the letters, if they share one.
fn script_of(text: &str) -> Option<&'static str> {
    let mut scripts = text
        .chars()
        .map(|character| character.script())
        .filter(|script| !matches!(script, Script::Common | Script::Inherited | Script::Unknown));
    let first = scripts.next()?;
    scripts.all(|script| script == first).then(|| first.short_name())
}

/// The first four letters are taken for a code, so `"latin"` is `Lati`.
fn script_named(name: &str) -> Option<String> {
    let letters = name.get(..4).filter(|code| code.bytes().all(|it| it.is_ascii_alphabetic()))?;
    let code = letters[..1].to_ascii_uppercase() + &letters[1..].to_ascii_lowercase();
    let variant = VARIANTS.iter().find(|(variants, _)| variants.contains(&code));
    let code = variant.map_or(code, |&(_, script)| script.to_owned());
    (!matches!(&*code, "Zinh" | "Zyyy" | "Zzzz")).then_some(code)
}

/// Only the first letter of a given direction counts.
fn direction(given: Option<&str>, script: Option<&str>) -> &'static str {
    match given.and_then(|given| given.bytes().next()).map(|first| first.to_ascii_lowercase()) {
        Some(b'l') => "ltr",
        Some(b'r') => "rtl",
        Some(b't') => "ttb",
        Some(b'b') => "btt",
        _ if script.is_some_and(|script| RIGHT_TO_LEFT.contains(script)) => "rtl",
        _ => "ltr",
    }
}
