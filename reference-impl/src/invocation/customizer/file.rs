//! The JSON file in which the Customizer saves its sets.

use std::path::{Path, PathBuf};

use serde_json::Value;

use super::ParameterSet;
use crate::{FileLoader, Loader};

/// The sets of one file, by name.
#[derive(Clone, Debug)]
pub struct ParameterFile {
    path: PathBuf,
    /// At least one.
    pub sets: Vec<ParameterSet>,
}

/// A file that cannot be read, or a set that it does not have.
#[derive(Debug, thiserror::Error)]
#[error("{}: {cause}", path.display())]
pub struct BadParameterFile {
    path: PathBuf,
    cause: String,
}

impl ParameterFile {
    const MOST_BYTES: usize = 16 << 20;

    /// Reads and checks the file at `path`.
    pub fn read(path: &Path) -> Result<Self, BadParameterFile> {
        let bytes = FileLoader.read(path, Self::MOST_BYTES);
        let sets = bytes.map_err(|error| format!("cannot read it: {error}")).and_then(parse);
        match sets {
            Ok(sets) => Ok(Self { path: path.to_owned(), sets }),
            Err(cause) => Err(BadParameterFile { path: path.to_owned(), cause }),
        }
    }

    /// The set called `name`.
    pub fn set(&self, name: &str) -> Result<&ParameterSet, BadParameterFile> {
        self.sets.iter().find(|set| set.name == name).ok_or_else(|| {
            let names: Vec<_> = self.sets.iter().map(|set| format!("{:?}", set.name)).collect();
            let cause = format!("there is no set {name:?}; it has {}", names.join(", "));
            BadParameterFile { path: self.path.clone(), cause }
        })
    }
}

fn parse(bytes: Vec<u8>) -> Result<Vec<ParameterSet>, String> {
    if bytes.len() > ParameterFile::MOST_BYTES {
        return Err(format!("it is larger than {} MiB", ParameterFile::MOST_BYTES >> 20));
    }
    if let [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, _, ..] | [_, 0, ..] = bytes[..] {
        return Err("it is UTF-16 or UTF-32, which OpenSCAD cannot read; save it as UTF-8".into());
    }
    let text = std::str::from_utf8(&bytes).map_err(|error| {
        let line = 1 + bytes[..error.valid_up_to()].iter().filter(|&&byte| byte == b'\n').count();
        format!("line {line} is not valid UTF-8; save the file as UTF-8")
    })?;
    let json: Value = serde_json::from_str(text.trim_start_matches('\u{FEFF}'))
        .map_err(|error| format!("it is not JSON: {error}"))?;
    let sets = json.get("parameterSets").and_then(Value::as_object).filter(|sets| !sets.is_empty());
    let sets = sets.ok_or("it has no sets under \"parameterSets\"")?;
    sets.iter().map(|(name, values)| set(name, values)).collect()
}

fn set(name: &str, values: &Value) -> Result<ParameterSet, String> {
    let values = match values {
        Value::Object(values) => values.iter().map(|(key, value)| (key.clone(), spelling(value))),
        // This is how upstream saves a set without parameters.
        Value::String(text) if text.is_empty() => {
            return Ok(ParameterSet { name: name.to_owned(), values: Vec::new() });
        }
        _ => return Err(format!("the set {name:?} is not an object of names and values")),
    };
    Ok(ParameterSet { name: name.to_owned(), values: values.collect() })
}

/// Upstream sees every value as a string, and a JSON array or object as an empty one.
fn spelling(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Array(_) | Value::Object(_) => String::new(),
        other => other.to_string(),
    }
}
