//! Built-in functions and modules that a target says it does not offer.

use scad_reference::{Options, Rule};

use super::Expected;
use crate::Program;

/// Whether `name` is a built-in, or the first word of one, as `dxf` is of `dxf_dim`.
pub(crate) fn exists(name: &str) -> bool {
    let is_known = |call: String| {
        let seen = Expected::of(&Program::new(call), &Options::default()).observation.transcript;
        !seen.warnings.iter().any(|warning| warning.kind.starts_with("unknown-"))
    };
    let is_name =
        name.starts_with(|it: char| it.is_ascii_lowercase()) && name.bytes().all(is_in_name);
    is_name
        && (name == "dxf" || is_known(format!("{name}();")) || is_known(format!("x = {name}();")))
}

/// Whether the program calls the built-in `name`. A topic of the same name stands for its rules.
pub(crate) fn is_called(program: &Program, name: &str) -> bool {
    let is_topic = Rule::ALL.iter().any(|rule| rule.id().split('.').next() == Some(name));
    let is_meant =
        |called: &[u8]| called == name.as_bytes() || name == "dxf" && called.starts_with(b"dxf_");
    let mut before_brackets = program.files.values().flat_map(|source| {
        source.split_inclusive(|&byte| byte == b'(').filter_map(|text| text.strip_suffix(b"("))
    });
    !is_topic
        && before_brackets.any(|text| {
            text.trim_ascii_end().rsplit(|&byte| !is_in_name(byte)).next().is_some_and(is_meant)
        })
}

fn is_in_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$')
}
