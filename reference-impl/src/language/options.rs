//! The settings of one run.

use std::path::PathBuf;

use crate::language::{Version, Wording};
use crate::{Dialect, Limits, QuirkSet};

/// How to run a script.
#[derive(Clone, Debug, PartialEq, Eq)]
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
    /// What `version()` gives, unless the quirk `version-is-2021` is on.
    pub version: Version,
    /// As upstream's `--hardwarnings`.
    #[doc(hidden)]
    pub stops_on_warning: bool,
    /// Assignments from a Customizer set: like `defines`, but after them and for the main file only.
    #[doc(hidden)]
    pub parameter_values: Vec<String>,
    pub(crate) wording: Wording,
    /// The proposal is a language of its own, so it is chosen here and not by a quirk.
    pub(crate) accepts_openscad2: bool,
}

impl Options {
    /// An older version number is a quirk, and this is the answer without it.
    const VERSION_OF_THE_RULES: Version = Version::new(2025, 7, 18);

    /// The settings under which the evaluator behaves as `dialect`.
    pub fn new(dialect: Dialect) -> Self {
        let version = dialect.build().map_or(Self::VERSION_OF_THE_RULES, |build| build.version);
        Self {
            quirks: dialect.quirks(),
            defines: Vec::new(),
            library_path: Vec::new(),
            limits: Limits::default(),
            version: version.max(Self::VERSION_OF_THE_RULES),
            stops_on_warning: false,
            parameter_values: Vec::new(),
            wording: dialect.wording(),
            accepts_openscad2: dialect == Dialect::Openscad2,
        }
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new(Dialect::default())
    }
}
