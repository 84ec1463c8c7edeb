//! The faults that a tool's own README states as its limits.

use scad_conformance::{Fault, Verdict};

/// A preset, a phrase in what it said, and what its README says of that, in our words.
const SAID: &[(&str, &str, &str)] = &[
    (
        "onescad",
        "in a used file cannot be bundled",
        "a used file's top-level `$` variable is an error",
    ),
    ("onescad", "cannot find", "a missing file is an error"),
    (
        "onescad",
        "cannot be renamed",
        "definitions that conflict and cannot be renamed are an error",
    ),
    ("onescad", "hoist", "a parameter that reads a name before its assignment is an error"),
    ("openscad-packer", "Cannot resolve library", "a missing library is an error"),
];

/// What the README of `preset` says that covers `fault`.
pub fn documented(preset: &str, fault: &Fault) -> Option<&'static str> {
    let said = |phrase| fault.actual.transcript.warnings.iter().any(|it| it.name.contains(phrase));
    if let Some(found) = SAID.iter().find(|&&(tool, phrase, _)| tool == preset && said(phrase)) {
        return Some(found.2);
    }
    let uses_library = fault.program.files.values().any(|text| text.starts_with(b"use <"));
    let library_assigns = fault.program.files.iter().any(|(name, text)| {
        let is_assignment = |line: &str| line.split_whitespace().nth(1) == Some("=");
        name != scad_corpus::Program::MAIN
            && String::from_utf8_lossy(text).lines().any(is_assignment)
    });
    let is_about_used_variable = uses_library && library_assigns;
    match (preset, fault.verdict) {
        ("openscad-parser" | "openscad-lalr-parser", Verdict::NoAnswer) if uses_library => {
            Some("`use` is left to the caller")
        }
        ("onescad", Verdict::WarnedChange) if is_about_used_variable => {
            Some("a used file's variables are evaluated once")
        }
        ("onescad", Verdict::SilentChange)
            if is_about_used_variable && fault.title == "Loses an echo" =>
        {
            Some("definitions that the model never reaches are dropped")
        }
        ("openscad-packer", Verdict::SilentChange) if is_about_used_variable => {
            Some("a used file's variables are discarded")
        }
        _ => None,
    }
}
