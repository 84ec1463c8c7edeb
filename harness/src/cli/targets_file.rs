//! The targets file: commands by name, with what is known about each.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::Duration;

use serde::Deserialize;
use toml::{Spanned, Value};

use crate::config::{ConfigFile, dialect};
use crate::suite::select::check_feature;
use crate::target::{DEFAULT_TIMEOUT, Kind, Launch, Manner, Protocol, Subject, presets};
use crate::{Dialect, Quirk, QuirkSet, text};

/// Read from the working folder if no other is named.
pub(super) const DEFAULT_NAME: &str = "scad-targets.toml";

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Contents {
    #[serde(rename = "format")]
    _format: u32,
    #[serde(default)]
    targets: BTreeMap<Spanned<String>, Entry>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Entry {
    command: Option<Spanned<Value>>,
    preset: Option<Spanned<String>>,
    protocol: Option<Protocol>,
    kind: Option<Kind>,
    #[serde(default)]
    in_place: bool,
    #[serde(default)]
    stands_alone: bool,
    #[serde(default)]
    one_file: bool,
    #[serde(default)]
    only_undefined: bool,
    #[serde(default)]
    only_syntax: bool,
    #[serde(default)]
    lenient: bool,
    #[serde(default)]
    environment: BTreeMap<String, String>,
    timeout: Option<Spanned<f64>>,
    dialect: Option<Spanned<Value>>,
    #[serde(default)]
    unsupported: Vec<Spanned<String>>,
    #[serde(default)]
    quirks: Vec<Spanned<String>>,
}

/// A targets file, checked in full. Only a target that is asked for has to be installed.
pub(super) struct TargetsFile {
    file: ConfigFile,
    /// What relative paths in commands start from.
    folder: PathBuf,
    targets: Vec<Definition>,
}

struct Definition {
    name: Spanned<String>,
    start: Start,
    kind: Option<Kind>,
    manner: Manner,
    is_lenient: bool,
    timeout: Option<Duration>,
    dialect: Option<Dialect>,
    unsupported: Vec<String>,
    quirks: QuirkSet,
}

enum Start {
    Command(Spanned<Vec<String>>, Protocol, BTreeMap<String, String>),
    Preset(String),
}

impl TargetsFile {
    pub fn read(path: &Path) -> anyhow::Result<Self> {
        let file = ConfigFile::read(path)?;
        let entries = file.parse::<Contents>()?.targets.into_iter();
        let targets = entries.map(|(name, entry)| definition(&file, name, entry));
        let mut targets = targets.collect::<anyhow::Result<Vec<_>>>()?;
        targets.sort_by_key(|target| target.name.span().start);
        Ok(Self { file, folder: path.parent().unwrap_or(path).to_owned(), targets })
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.targets.iter().map(|target| target.name.get_ref().as_str())
    }

    /// The entry called `name`. A `timeout` from the command line wins over the file's.
    pub fn find(&self, name: &str, timeout: Option<Duration>) -> Option<anyhow::Result<Subject>> {
        let target = self.targets.iter().find(|target| target.name.get_ref() == name)?;
        let timeout = timeout.or(target.timeout);
        let subject = match &target.start {
            Start::Preset(preset) => presets::find(preset, timeout)?.map_err(Into::into),
            Start::Command(words, protocol, environment) => {
                let timeout = timeout.unwrap_or(DEFAULT_TIMEOUT);
                let (protocol, environment) = (*protocol, environment.clone());
                Launch::new(words.get_ref(), &self.folder)
                    .map(|launch| Launch { environment, timeout, protocol, ..launch })
                    .map(|launch| launch.into_subject(name))
                    .map_err(|error| self.file.error_at(words.span(), &error.to_string()))
            }
        };
        Some(subject.map(|mut subject| {
            name.clone_into(&mut subject.name);
            subject.dialect = target.dialect.or(subject.dialect);
            subject.unsupported.extend(target.unsupported.iter().cloned());
            subject.quirks = target.quirks;
            subject.kind = target.kind.unwrap_or(subject.kind);
            subject.manner = subject.manner.or(target.manner);
            subject.is_lenient = target.is_lenient;
            subject
        }))
    }
}

fn definition(
    file: &ConfigFile,
    name: Spanned<String>,
    entry: Entry,
) -> anyhow::Result<Definition> {
    let Entry { in_place, stands_alone, one_file, only_undefined, only_syntax, .. } = entry;
    let is_plain = entry.protocol.is_none() && entry.environment.is_empty();
    let start = match (entry.command, entry.preset) {
        (Some(command), None) => {
            let words = Spanned::new(command.span(), checked(file, &command, words)?);
            Start::Command(words, entry.protocol.unwrap_or_default(), entry.environment)
        }
        (None, Some(preset)) if is_plain => Start::Preset(checked(file, &preset, |p| known(p))?),
        (None, Some(_)) => {
            let cause = "`protocol` and `environment` go with `command`, not with `preset`";
            return Err(file.error_at(name.span(), cause));
        }
        _ => return Err(file.error_at(name.span(), "a target needs either `command` or `preset`")),
    };
    let timeout =
        entry.timeout.map(|seconds| checked(file, &seconds, |&s| crate::target::timeout_of(s)));
    let feature = |name| checked(file, name, |n: &String| check_feature(n).map(|()| n.clone()));
    let quirk =
        |id| checked(file, id, |id: &String| id.parse::<Quirk>().map_err(|e| e.to_string()));
    Ok(Definition {
        name,
        start,
        kind: entry.kind,
        manner: Manner { in_place, stands_alone, one_file, only_undefined, only_syntax },
        is_lenient: entry.lenient,
        timeout: timeout.transpose()?,
        dialect: entry.dialect.map(|value| checked(file, &value, dialect)).transpose()?,
        unsupported: entry.unsupported.iter().map(feature).collect::<Result<_, _>>()?,
        quirks: entry.quirks.iter().map(quirk).collect::<Result<_, _>>()?,
    })
}

fn checked<T, U>(
    file: &ConfigFile,
    value: &Spanned<T>,
    check: impl FnOnce(&T) -> Result<U, String>,
) -> anyhow::Result<U> {
    check(value.get_ref()).map_err(|cause| file.error_at(value.span(), &cause))
}

fn words(command: &Value) -> Result<Vec<String>, String> {
    match command {
        Value::String(line) => crate::target::split_words(line),
        other => other.clone().try_into().or(Err("expected a string or a list of strings".into())),
    }
}

fn known(preset: &str) -> Result<String, String> {
    match text::closest(preset, presets::names().filter(|&name| name != "reference")) {
        Some(closest) if closest == preset => Ok(preset.to_owned()),
        other => Err(format!("unknown preset; the closest is `{}`", other.unwrap_or_default())),
    }
}
