//! Reads our TOML files, with errors that give the line and a suggestion.

use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::{anyhow, bail};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use toml::{Spanned, Value};

use crate::{Dialect, text};

/// The text of a TOML file whose `format` this version reads.
pub(crate) struct ConfigFile {
    path: PathBuf,
    text: String,
}

#[derive(Deserialize)]
struct Versioned {
    format: Option<Spanned<u32>>,
}

impl ConfigFile {
    pub fn read(path: &Path) -> anyhow::Result<Self> {
        let file = Self { path: path.to_owned(), text: text::read_input(path)? };
        // Checked before anything else, since a newer format may have keys that this one lacks.
        match file.parse::<Versioned>()?.format {
            Some(format) if *format.get_ref() == 1 => Ok(file),
            Some(format) => {
                let found = format.get_ref();
                let cause = format!("format {found} is not read by this version, only format 1");
                Err(file.error_at(format.span(), &cause))
            }
            None => bail!("{}, line 1: the file has to begin with `format = 1`", path.display()),
        }
    }

    pub fn parse<T: DeserializeOwned>(&self) -> anyhow::Result<T> {
        toml::from_str(&self.text).map_err(|error| {
            self.error_at(error.span().unwrap_or_default(), &with_suggestion(error.message()))
        })
    }

    pub fn error_at(&self, span: Range<usize>, cause: &str) -> anyhow::Error {
        let before = self.text.as_bytes().iter().take(span.start);
        let index = before.filter(|&&byte| byte == b'\n').count();
        let line = text::excerpt(self.text.lines().nth(index).unwrap_or_default().as_bytes(), 1);
        anyhow!("{}, line {}: {}\n  {line}", self.path.display(), index + 1, cause.trim_end())
    }
}

/// Serde says "unknown field `x`, expected one of `a`, `b`".
fn with_suggestion(message: &str) -> String {
    let mut quoted = message.split('`').skip(1).step_by(2);
    let is_unknown = message.starts_with("unknown field") || message.starts_with("unknown variant");
    match quoted.next().filter(|_| is_unknown).and_then(|word| text::closest(word, quoted)) {
        Some(closest) => {
            format!("{}; did you mean `{closest}`?", message.replacen("field", "key", 1))
        }
        None => message.replacen("missing field", "missing key", 1),
    }
}

/// `dialect = 2021.01` is a number to TOML, but what is meant is clear.
pub(crate) fn dialect(value: &Value) -> Result<Dialect, String> {
    let id = value.as_str().map_or_else(|| value.to_string(), str::to_owned);
    id.parse().map_err(|error: scad_reference::UnknownId| error.to_string())
}
