//! The settings of a campaign.

use std::ops::Range;
use std::path::PathBuf;
use std::time::Duration;

use scad_reference::Options;

use super::corpus::CorpusUse;
use super::store::Store;
use crate::generate::Generator;
use crate::{Compared, Dialect, Observation, Program, QuirkSet};

/// Far more than a generated program or a batch of them needs, and soon reached.
const MOST_STEPS: u64 = 20_000_000;
const MOST_OUTPUT_BYTES: usize = 2 << 20;

/// What to generate, and what to hold a target to.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Campaign {
    /// The target is expected to behave as the reference does with these options.
    pub options: Options,
    /// Makes the programs.
    pub generator: Generator,
    /// What has to agree.
    pub compared: Compared,
    /// With its number, it decides each program.
    pub seed: u64,
    /// The numbers of the programs to run.
    pub programs: Range<u64>,
    /// After this long the campaign ends, unless it has no finding and a run looks wrong.
    pub duration: Option<Duration>,
    /// How many programs may share a run of the target, from 1 to [`Campaign::LARGEST_BATCH`].
    pub batch: usize,
    /// How many runs may be under way at once.
    pub jobs: usize,
    /// The campaign ends at this many findings, not counting those that `out` had already.
    pub most_findings: usize,
    /// Whether different programs that the target shows to have one cause count as one finding.
    pub groups_similar: bool,
    /// Where each finding is written as soon as it is found.
    pub out: Option<PathBuf>,
    /// Other quirks under which an answer is right too.
    pub(crate) forgiven: Vec<QuirkSet>,
    pub(crate) corpus: CorpusUse,
    /// Runs that went wrong before the campaign began.
    pub(crate) sightings: Vec<(Program, Observation)>,
    pub(crate) store: Store,
    /// Off only to measure how faults that no quirk explains are told apart.
    pub(crate) uses_quirks: bool,
}

impl Campaign {
    /// The most programs that can share a run.
    pub const LARGEST_BATCH: usize = 1000;
    pub(crate) const DEFAULT_BATCH: usize = 400;
    pub(crate) const DEFAULT_MOST_FINDINGS: usize = 50;

    /// 10,000 programs for a target that should behave as `dialect` does.
    pub fn new(dialect: Dialect) -> Self {
        Self::with_quirks(dialect, dialect.quirks())
    }

    /// The same for a target that is known to have `quirks`, in place of the dialect's.
    pub fn with_quirks(dialect: Dialect, quirks: QuirkSet) -> Self {
        let mut options = Options::new(dialect);
        options.quirks = quirks;
        options.limits.steps = MOST_STEPS;
        options.limits.output_bytes = MOST_OUTPUT_BYTES;
        Self {
            options,
            generator: Generator::new(dialect).with_quirks(quirks),
            compared: Compared::default(),
            seed: 0,
            programs: 0..10_000,
            duration: None,
            batch: Self::DEFAULT_BATCH,
            jobs: std::thread::available_parallelism().map_or(1, usize::from),
            most_findings: Self::DEFAULT_MOST_FINDINGS,
            groups_similar: true,
            out: None,
            forgiven: Vec::new(),
            corpus: CorpusUse::Ignored,
            sightings: Vec::new(),
            store: Store { replayed_quirks: quirks, ..Store::default() },
            uses_quirks: true,
        }
    }

    pub(crate) fn store(&self) -> Store {
        Store { folder: self.out.clone(), ..self.store.clone() }
    }
}
