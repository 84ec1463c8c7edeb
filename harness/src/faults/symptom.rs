//! The broad ways of failing. Two failures with different symptoms are never one fault.

use crate::judge::{Judge, Trial};
use crate::{Outcome, Verdict};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Symptom {
    Crash,
    /// It refuses a valid script.
    Refusal,
    /// It runs a script that has a syntax error.
    Acceptance,
    /// It echoes or stops otherwise. One fault can do either: a wrong value fails an `assert`.
    Misbehaviour,
    /// The values are right.
    Printing,
    /// A difference in warnings or trees, or in the answers of a tool that does not evaluate.
    Other(Verdict),
    Limit,
    Timeout,
}

impl Symptom {
    /// `None` unless the trial failed.
    pub fn of(judge: &Judge, trial: &Trial) -> Option<Self> {
        let (expected, actual) = (&trial.expected.observation.transcript, &trial.actual.transcript);
        if !trial.verdict.is_failure() {
            return None;
        } else if !expected.outcome.is_conclusive() {
            return trial.disagrees().then_some(Self::Other(trial.verdict));
        }
        Some(match (expected.outcome, actual.outcome, trial.verdict) {
            (_, Outcome::Crashed, _) => Self::Crash,
            (_, Outcome::TimedOut, _) => Self::Timeout,
            (_, Outcome::Exhausted, _) => Self::Limit,
            (_, Outcome::Refused, Verdict::WrongOutcome) => Self::Refusal,
            (Outcome::Refused, _, Verdict::WrongOutcome) => Self::Acceptance,
            (.., verdict) if judge.subject.question.is_some() => Self::Other(verdict),
            (.., Verdict::WrongOutcome) => Self::Misbehaviour,
            (.., Verdict::WrongEcho) => match judge.compare_leniently(expected, actual) {
                Verdict::Pass => Self::Printing,
                Verdict::WrongEcho => Self::Misbehaviour,
                verdict => Self::Other(verdict),
            },
            (.., verdict) => Self::Other(verdict),
        })
    }
}

/// Whether both sides stop, and the target has printed none of the echoes that came before.
pub(super) fn has_lost_echoes(trial: &Trial) -> bool {
    let (expected, actual) = (&trial.expected.observation.transcript, &trial.actual.transcript);
    [expected.outcome, actual.outcome] == [Outcome::Stopped; 2]
        && actual.echoes.is_empty()
        && !expected.echoes.is_empty()
}
