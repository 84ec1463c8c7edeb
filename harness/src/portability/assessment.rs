//! The answer for one model. It serializes as the JSON of `portability --json`.
#![allow(missing_docs)]

use std::fmt;

use serde::Serialize;

#[derive(Clone, Debug, Default, Serialize)]
pub struct Assessment {
    pub file: String,
    pub verdict: Verdict,
    /// What kept the model, or a part of it, from being compared.
    pub obstacles: Vec<String>,
    pub runs: Vec<Compared>,
    pub differences: Vec<Finding>,
    pub notes: Vec<Note>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    Same,
    Differs,
    #[default]
    NotCompared,
}

/// How both releases end under one setting.
#[derive(Clone, Debug, Serialize)]
pub struct Compared {
    #[serde(flatten)]
    pub setting: Setting,
    pub from: Ending,
    pub to: Ending,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Setting {
    pub mode: Mode,
    /// The Customizer set.
    pub set: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Mode {
    /// The model never reads `$preview`, so one run stands for both.
    Both,
    Preview,
    Export,
}

#[derive(Clone, Debug, Serialize)]
pub struct Ending {
    pub outcome: EndingKind,
    pub message: Option<String>,
    pub place: Option<Place>,
    pub shapes: usize,
    pub echoes: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum EndingKind {
    Completes,
    Stops,
    Refuses,
    /// It refuses a used file, and runs without it.
    RefusesLibrary,
    Aborts,
}

/// One place that the releases treat differently.
#[derive(Clone, Debug, Serialize)]
pub struct Finding {
    /// The id of a quirk, or one of the few other causes.
    pub id: String,
    /// Whether it is an accident of the two builds, and not of the language.
    pub between_builds: bool,
    pub place: Option<Place>,
    pub cause: String,
    pub rewrite: String,
    pub effects: Vec<Effect>,
}

/// What a user sees of a [`Finding`] at one place.
#[derive(Clone, Debug, Serialize)]
pub struct Effect {
    /// `ending`, `echo` or `shape`.
    pub kind: &'static str,
    pub place: Option<Place>,
    /// The innermost call in the main file, if the place is elsewhere.
    pub called_from: Option<Place>,
    /// What the first of them is in each release.
    pub from: String,
    pub to: String,
    pub count: usize,
    pub settings: Vec<Setting>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Note {
    pub kind: &'static str,
    pub text: String,
    pub places: Vec<Place>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
pub struct Place {
    pub file: String,
    pub line: usize,
    /// In characters, from 1.
    pub column: Option<usize>,
    /// The text of the line.
    #[serde(skip)]
    pub source: String,
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.file, self.line)
    }
}

impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.mode {
            Mode::Both => "in preview and export",
            Mode::Preview => "in preview",
            Mode::Export => "when exported ($preview is false)",
        })?;
        self.set.iter().try_for_each(|set| write!(f, " with the set {set:?}"))
    }
}

/// The start of `text`, on one line.
pub(super) fn brief(text: &str) -> String {
    const LONGEST: usize = 160;
    let characters = text.chars().map(|character| if character == '\n' { '↵' } else { character });
    characters.take(LONGEST).chain(text.chars().nth(LONGEST).map(|_| '…')).collect()
}

/// Such as `1 shape` or `2 shapes`.
pub(super) fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}
