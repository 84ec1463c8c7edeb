//! Disagreements as they were first seen.

use std::sync::Arc;

use scad_reference::RuleSet;

use super::batch::Batch;
use crate::judge::{Expected, Trial};
use crate::{Observation, Outcome, Program};

/// A disagreement that is yet to be looked into.
#[derive(Clone)]
pub(super) struct Suspect {
    /// The program's number, or that of the batch's first.
    pub index: u64,
    /// For a member of a batch, the target's side is its share of the output.
    pub trial: Trial,
    pub source: Source,
}

#[derive(Clone)]
pub(super) enum Source {
    Alone,
    /// This member of a batch, with the run of the whole.
    Member(usize, Arc<(Batch, Trial)>),
    /// A batch of which no part is to blame.
    Whole(Batch),
}

impl Suspect {
    /// The run in which it was seen.
    pub fn into_run(self) -> Trial {
        match self.source {
            Source::Member(_, run) => run.1.clone(),
            Source::Alone | Source::Whole(_) => self.trial,
        }
    }
}

/// The ending that the two sides do not share, if there is one.
pub(super) fn odd_ending(expected: &Observation, actual: &Observation) -> Option<Outcome> {
    let (expected, actual) = (expected.transcript.outcome, actual.transcript.outcome);
    (expected != actual).then_some(if expected.is_conclusive() { actual } else { expected })
}

pub(super) fn ending_of(trial: &Trial) -> Option<Outcome> {
    odd_ending(&trial.expected.observation, &trial.actual)
}

/// Whether one side crashed, hung or flooded.
pub(super) fn is_breakdown(trial: &Trial) -> bool {
    ending_of(trial).is_some_and(|outcome| !outcome.is_conclusive())
}

/// What some runs of a stretch have shown.
#[derive(Default)]
pub(super) struct Screened {
    pub compared: u64,
    pub inconclusive: u64,
    /// How many of `inconclusive` are the target's doing.
    pub declined: u64,
    pub skipped: u64,
    pub steered: u64,
    pub rules: RuleSet,
    pub suspects: Vec<Suspect>,
    /// Programs that passed though nothing was cut out of them.
    pub passes: Vec<(Program, Expected)>,
    /// Batches that did nothing worse than run out of time.
    pub slow: Vec<Suspect>,
    /// Programs that wait until the faults that wreck their batches can be steered around.
    pub put_back: Vec<u64>,
}
