//! Random programs that are valid, deterministic and end by construction.
//!
//! ```
//! use scad_conformance::generate::{Feature, Generator};
//! use scad_reference::{Dialect, Options};
//!
//! let generator = Generator::new(Dialect::V2025_07).without(Feature::Use);
//! let program = generator.program(7);
//! let (expected, run) = program.evaluate(&Options::new(Dialect::V2025_07));
//! // Run `program` in your implementation, and compare its output with `expected`.
//! # let _ = (expected, run);
//! ```

mod choices;
mod feature;
mod layout;
mod mode;
mod openscad2;
mod scoping;
#[cfg(test)]
mod tests;
mod tree;
mod values;

use arbitrary::Unstructured;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};
use scad_corpus::Program;
use scad_reference::{Dialect, QuirkSet, Rule};

use choices::Choices;
pub use feature::{Feature, UnknownName};
pub use mode::Mode;

/// This many programs in a row of one campaign have no file-level name in common.
pub(crate) const DISTINCT_SUFFIXES: u64 = 100_000;
/// Before this program of a campaign everything comes at random.
const FIRST_SEASON: u64 = 800;
const SEASONS: u64 = 4000;
/// More bytes than the largest program draws.
const ENTROPY_BYTES: usize = 4096;

/// Makes programs. The same settings and seed give the same program in one version of this crate.
#[derive(Clone, Debug)]
pub struct Generator {
    dialect: Dialect,
    quirks: QuirkSet,
    mode: Option<Mode>,
    disabled: Vec<Feature>,
    for_tools: bool,
    for_trees: bool,
}

impl Generator {
    /// A generator with every mode and feature of `dialect`.
    pub fn new(dialect: Dialect) -> Self {
        Self {
            dialect,
            quirks: dialect.quirks(),
            mode: None,
            disabled: Vec::new(),
            for_tools: false,
            for_trees: false,
        }
    }

    /// Writes the syntax that `quirks` make legal, in place of the dialect's.
    #[must_use]
    pub fn with_quirks(self, quirks: QuirkSet) -> Self {
        Self { quirks, ..self }
    }

    /// Makes programs of one mode only.
    #[must_use]
    pub fn only(self, mode: Mode) -> Self {
        Self { mode: Some(mode), ..self }
    }

    /// Never uses `feature`.
    #[must_use]
    pub fn without(mut self, feature: Feature) -> Self {
        self.disabled.push(feature);
        self
    }

    /// Never uses what `name` stands for: a feature, or those that reach a rule or a topic of rules.
    #[must_use]
    pub fn avoiding(mut self, name: &str) -> Self {
        let is_meant = |rule: &Rule| rule.id() == name || rule.id().split('.').next() == Some(name);
        let meant =
            Feature::ALL.iter().filter(|it| it.id() == name || it.rules().iter().any(is_meant));
        self.disabled.extend(meant);
        self
    }

    /// For a target whose trees are compared: with [`Feature::ModuleParameters`], and few `!`.
    #[must_use]
    pub fn with_trees(self) -> Self {
        Self { for_trees: true, ..self }
    }

    /// For tools that do not evaluate: more libraries, fewer values, and a less regular layout.
    pub(crate) fn for_tools(self) -> Self {
        Self { for_tools: true, ..self }
    }

    pub(crate) fn allows(&self, feature: Feature) -> bool {
        !self.disabled.contains(&feature)
            && (self.for_trees || feature != Feature::ModuleParameters)
    }

    /// The program that `seed` stands for.
    pub fn program(&self, seed: u64) -> Program {
        self.draft(seed, 0).program
    }

    /// The program that a fuzzer's bytes stand for. Any bytes will do; fewer give less program.
    pub fn program_from(&self, bytes: &mut Unstructured<'_>) -> Program {
        self.draft_from(bytes, String::new()).program
    }

    /// Program number `index` of the campaign `seed`.
    pub(crate) fn draft(&self, seed: u64, index: u64) -> Draft {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        random.set_stream(index);
        let mut bytes = [0; ENTROPY_BYTES];
        random.fill_bytes(&mut bytes);
        let suffix = match index % DISTINCT_SUFFIXES {
            0 => String::new(),
            number => number.to_string(),
        };
        // The first is what `program` gives, which has no others to take turns with.
        let setting = Setting { index: (index > 0).then_some(index), ..self.setting(suffix) };
        let is_scoping =
            self.mode.map_or(self.dialect != Dialect::Openscad2, |mode| mode == Mode::Scoping);
        let line = is_scoping.then(|| scoping::line_in_turn(&setting)).flatten();
        line.unwrap_or_else(|| self.draft_in(&setting, &mut Unstructured::new(&bytes)))
    }

    pub(crate) fn draft_from(&self, bytes: &mut Unstructured<'_>, suffix: String) -> Draft {
        self.draft_in(&self.setting(suffix), bytes)
    }

    fn setting(&self, suffix: String) -> Setting<'_> {
        Setting {
            quirks: self.quirks,
            disabled: &self.disabled,
            suffix,
            index: None,
            for_tools: self.for_tools,
            for_trees: self.for_trees,
        }
    }

    fn draft_in(&self, setting: &Setting, bytes: &mut Unstructured<'_>) -> Draft {
        let choices = &mut Choices::new(bytes);
        let mode = self.mode.unwrap_or_else(|| Mode::choose(choices, self.dialect, self.for_tools));
        let mut draft = mode.draft(choices, setting);
        if self.for_tools {
            layout::roughen(&mut draft.program, choices);
        }
        draft
    }
}

/// What a mode must respect.
struct Setting<'a> {
    /// They say which syntax is legal.
    quirks: QuirkSet,
    disabled: &'a [Feature],
    /// Ends every file name and every name bound at file level, so that programs can share a run.
    suffix: String,
    /// The program's number, if it is one of a campaign.
    index: Option<u64>,
    for_tools: bool,
    for_trees: bool,
}

impl Setting<'_> {
    fn allows(&self, feature: Feature) -> bool {
        !self.disabled.contains(&feature)
    }

    /// For what needs runs apart, and comes in `count` of [`SEASONS`] programs: whether this is one.
    ///
    /// After its first programs a campaign has them in a row, so that they fill few runs.
    fn is_in_season(&self, start: u64, count: u64) -> Option<bool> {
        let index = self.index.filter(|&index| index >= FIRST_SEASON)?;
        Some((start..start + count).contains(&((index - FIRST_SEASON) % SEASONS)))
    }
}

/// A generated program, and whether its main file may be joined to others.
#[derive(Clone, Debug)]
pub(crate) struct Draft {
    pub program: Program,
    pub company: Company,
}

/// Which programs may share a run with one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Company {
    Any,
    /// It has a rare construct, which a dialect may well refuse or stop at.
    IfItCompletes,
    /// It binds a built-in's name in its file, and so changes what its neighbours mean.
    Overriders,
    /// It may be more than a target can take, or is in another language than its neighbours.
    Alone,
}

impl Draft {
    fn new(program: Program) -> Self {
        Self { program, company: Company::Any }
    }
}
