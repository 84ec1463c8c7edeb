//! The settings of one run.

use std::path::PathBuf;

use crate::language::Wording;
use crate::{Dialect, Limits, QuirkSet};

/// How to run a script.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The quirks that are on. Any set is legal.
    pub quirks: QuirkSet,
    /// Assignments such as `size=3`, appended to the script as upstream's `-D` does.
    pub defines: Vec<String>,
    /// Where `use` and `include` look after the folder of the file that names the library.
    pub library_path: Vec<PathBuf>,
    /// When to give up.
    pub limits: Limits,
    pub(crate) wording: Wording,
    /// The proposal is a language of its own, so it is chosen here and not by a quirk.
    pub(crate) accepts_openscad2: bool,
}

impl Options {
    /// The settings under which the evaluator behaves as `dialect`.
    pub fn new(dialect: Dialect) -> Self {
        Self {
            quirks: dialect.quirks(),
            defines: Vec::new(),
            library_path: Vec::new(),
            limits: Limits::default(),
            wording: match dialect {
                Dialect::V2021_01 => Wording::BareNames,
                Dialect::V2025_07 | Dialect::Openscad2 => Wording::QuotedNames,
            },
            accepts_openscad2: dialect == Dialect::Openscad2,
        }
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new(Dialect::default())
    }
}
