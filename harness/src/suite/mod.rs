//! Runs the corpus on a target.

mod conclude;
mod execute;
mod explain;
mod recorded;
pub(crate) mod select;
pub(crate) mod smoke;

use std::num::NonZeroUsize;
use std::time::{Duration, Instant};

use scad_corpus::{Case, Catalogue};
use scad_reference::Options;

use crate::judge::Judge;
use crate::report::Report;
use crate::snapshot::Snapshots;
use crate::{Compared, Dialect, Subject, TargetError};

/// The corpus with its expectations, or a part of it.
///
/// ```
/// use scad_conformance::{Dialect, Subject, Suite};
///
/// let suite = Suite::new()?.filtered(&["assignment.last-wins"])?;
/// let report = suite.run(&Subject::reference(Dialect::V2021_01))?;
/// assert!(report.is_success(), "{report}");
/// # Ok::<(), scad_conformance::SuiteError>(())
/// ```
pub struct Suite {
    pub(crate) cases: Vec<Case>,
    pub(crate) catalogue: Catalogue,
    pub(crate) snapshots: Snapshots,
    /// What has to agree.
    pub compared: Compared,
    /// How many cases run at once. It starts as the number of processors.
    pub jobs: usize,
    /// Whether quirks are tried as names for the faults. It starts on.
    pub diagnoses: bool,
    /// How long the target is experimented on to find its faults. With zero, failures are grouped
    /// as they are. Without it, 45 seconds or twice the time of the cases.
    pub fault_time: Option<Duration>,
    pub(crate) finds_faults: bool,
    /// Whether a progress bar is drawn if standard error is a terminal. It starts off.
    pub shows_progress: bool,
    /// After this no case or experiment is begun.
    pub(crate) deadline: Option<Instant>,
}

/// Why the suite could not be run.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SuiteError {
    /// The target could not be run.
    #[error(transparent)]
    Target(#[from] TargetError),
    /// A filter or a feature names nothing, or no case is left to run.
    #[error("{0}")]
    Selection(String),
    /// The embedded cases or snapshots are faulty.
    #[error("{0}")]
    Corpus(String),
}

impl SuiteError {
    pub(crate) fn corpus(error: impl Into<anyhow::Error>) -> Self {
        Self::Corpus(format!("{:#}", error.into()))
    }
}

impl Suite {
    /// The whole corpus.
    ///
    /// # Errors
    /// If the embedded cases or snapshots are faulty.
    pub fn new() -> Result<Self, SuiteError> {
        Ok(Self {
            cases: scad_corpus::cases().map_err(SuiteError::corpus)?,
            catalogue: scad_corpus::catalogue().map_err(SuiteError::corpus)?,
            snapshots: Snapshots::embedded().map_err(SuiteError::corpus)?,
            compared: Compared::default(),
            jobs: std::thread::available_parallelism().map_or(1, NonZeroUsize::get),
            diagnoses: true,
            fault_time: None,
            finds_faults: true,
            shows_progress: false,
            deadline: None,
        })
    }

    /// Keeps the cases that match any filter: a topic, a rule's id, or a part of a case's id.
    ///
    /// # Errors
    /// If a filter matches no case.
    pub fn filtered(mut self, filters: &[impl AsRef<str>]) -> Result<Self, SuiteError> {
        select::filter(&mut self.cases, filters)?;
        Ok(self)
    }

    /// Runs the cases on `subject`, and diagnoses its failures.
    ///
    /// # Errors
    /// If the target cannot be run at all, or no case applies to it.
    pub fn run(&self, subject: &Subject) -> Result<Report, SuiteError> {
        let dialects = subject.dialect.as_ref().map_or(Dialect::RELEASES, std::slice::from_ref);
        let cases: Vec<&Case> =
            self.cases.iter().filter(|case| dialects.iter().any(|&d| case.applies_to(d))).collect();
        let cases = select::with_something_to_check(cases, subject)?;
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.jobs.max(1)).build();
        let pool = pool.map_err(|error| TargetError::new(format!("cannot start jobs: {error}")))?;
        pool.install(|| {
            let options = Options::new(subject.dialect.unwrap_or_default());
            let judge = Judge::new(subject, options, self.compared);
            let runs = execute::run_cases(self, &judge, &cases, dialects)?;
            conclude::report(self, &judge, &cases, runs)
        })
    }
}
