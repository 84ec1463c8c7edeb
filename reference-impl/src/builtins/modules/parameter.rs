//! The parameters of a node: what they mean, and how the export spells them.

use std::fmt::{self, Write};

use crate::base::number::write_number;

/// One parameter of a node, after its module has converted the arguments.
#[derive(Clone, Debug, PartialEq)]
pub struct Parameter {
    /// The same in every release, also where the export gives none.
    pub name: &'static str,
    /// What it means, unrounded. A default stands as the value that it amounts to.
    pub value: Setting,
    /// Whether the export shows it.
    pub is_exported: bool,
    pub(super) has_label: bool,
    pub(super) spelling: Spelling,
}

/// The value of a parameter. Lists nest at most twice.
#[derive(Clone, Debug, PartialEq)]
pub enum Setting {
    /// Not given, and with no default.
    Undef,
    /// `true` or `false`.
    Bool(bool),
    /// A number.
    Number(f64),
    /// A string.
    Text(String),
    /// A vector, or a list of them.
    List(Vec<Setting>),
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Spelling {
    /// Numbers as C's `%g` has them: `1e-05`, `-0`, `-nan`.
    Stream,
    /// Numbers as `echo` has them: `0.00001`, `0`, `nan`.
    Echo,
    /// Every digit of a whole number.
    Integer,
    Verbatim(Box<str>),
}

impl Parameter {
    pub(super) fn new(name: &'static str, value: Setting) -> Self {
        Self { name, value, is_exported: true, has_label: true, spelling: Spelling::Stream }
    }

    pub(super) fn exported_if(&mut self, is_exported: bool) -> &mut Self {
        self.is_exported = is_exported;
        self
    }

    pub(super) fn unlabelled(&mut self) -> &mut Self {
        self.has_label = false;
        self
    }

    pub(super) fn spelt(&mut self, spelling: Spelling) -> &mut Self {
        self.spelling = spelling;
        self
    }

    pub(super) fn spelt_as(&mut self, text: impl fmt::Display) -> &mut Self {
        self.spelt(Spelling::Verbatim(text.to_string().into()))
    }

    /// The memory that it takes, which is also more than its part of the export.
    pub(crate) fn bytes(&self) -> usize {
        let text = if let Spelling::Verbatim(text) = &self.spelling { text.len() } else { 0 };
        size_of::<Self>() + self.value.heap_bytes() + text
    }

    pub(crate) fn export(&self, out: &mut String) {
        if self.has_label {
            out.extend([self.name, " = "]);
        }
        match &self.spelling {
            Spelling::Stream => self.value.write(out, write_as_stream),
            Spelling::Echo => self.value.write(out, write_number),
            Spelling::Integer => self.value.write(out, |out, number| {
                let _ = write!(out, "{number:.0}");
            }),
            Spelling::Verbatim(text) => out.push_str(text),
        }
    }
}

impl Setting {
    /// The number, if it is one.
    pub fn number(&self) -> Option<f64> {
        if let Self::Number(number) = *self { Some(number) } else { None }
    }

    fn heap_bytes(&self) -> usize {
        match self {
            Self::Text(text) => text.len(),
            Self::List(items) => {
                items.iter().map(|item| size_of::<Self>() + item.heap_bytes()).sum()
            }
            _ => 0,
        }
    }

    fn write(&self, out: &mut String, number: fn(&mut String, f64)) {
        match self {
            Self::Undef => out.push_str("undef"),
            Self::Bool(truth) => out.push_str(if *truth { "true" } else { "false" }),
            Self::Number(value) => number(out, *value),
            Self::Text(text) => out.extend(["\"", text, "\""]),
            Self::List(items) => {
                out.push('[');
                for (position, item) in items.iter().enumerate() {
                    out.push_str(if position == 0 { "" } else { ", " });
                    item.write(out, number);
                }
                out.push(']');
            }
        }
    }
}

/// As `echo` would print it.
impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        self.write(&mut text, write_number);
        f.write_str(&text)
    }
}

impl From<f64> for Setting {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<bool> for Setting {
    fn from(truth: bool) -> Self {
        Self::Bool(truth)
    }
}

impl From<&str> for Setting {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl<T: Into<Self>> From<Option<T>> for Setting {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Undef, Into::into)
    }
}

impl<T: Into<Self>, const N: usize> From<[T; N]> for Setting {
    fn from(items: [T; N]) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }
}

/// A number that displays as C's `%g` has it.
pub(super) struct Streamed(pub f64);

impl fmt::Display for Streamed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        write_as_stream(&mut text, self.0);
        f.write_str(&text)
    }
}

/// A string that displays in quotes and with escapes, as the names of files and layers do.
pub(super) struct Escaped<'t>(pub &'t str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for character in self.0.chars() {
            match character {
                '"' | '\\' | '\n' | '\t' | '\r' => write!(f, "{}", character.escape_default())?,
                _ => f.write_char(character)?,
            }
        }
        f.write_char('"')
    }
}

fn write_as_stream(out: &mut String, number: f64) {
    if number.is_sign_negative() {
        out.push('-');
    }
    let size = number.abs();
    if !size.is_finite() {
        return out.push_str(if size.is_nan() { "nan" } else { "inf" });
    }
    if size < 1e6 && size.fract() == 0.0 {
        // Writing to a `String` cannot fail.
        let _ = write!(out, "{}", size as u32);
        return;
    }
    fn trimmed(digits: &str) -> &str {
        if digits.contains('.') {
            digits.trim_end_matches('0').trim_end_matches('.')
        } else {
            digits
        }
    }
    let scientific = format!("{size:.5e}");
    let (digits, exponent) = scientific.split_once('e').unwrap_or_default();
    match exponent.parse::<i32>().unwrap_or(0) {
        exponent @ -4..6 => {
            out.push_str(trimmed(&format!("{size:.*}", exponent.abs_diff(5) as usize)));
        }
        exponent => {
            let _ = write!(out, "{}e{exponent:+03}", trimmed(digits));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Streamed;

    #[test]
    fn numbers_are_spelt_as_the_releases_export_them() {
        for (number, recorded) in [
            (-0.0, "-0"),
            (2.7, "2.7"),
            (100_000.5, "100000"),
            (999_999.5, "1e+06"),
            (1_234_567.8, "1.23457e+06"),
            (0.0001, "0.0001"),
            (0.000_012_34, "1.234e-05"),
            (1e100, "1e+100"),
            (-f64::NAN, "-nan"),
            (f64::INFINITY, "inf"),
        ] {
            assert_eq!(Streamed(number).to_string(), recorded);
        }
    }
}
