//! Runs experiments on the target: in time, never twice, and with little patience for a hang.

use std::collections::HashMap;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::outline::Outline;
use super::traits::Profile;
use crate::judge::{Expected, Judge, Trial};
use crate::{Outcome, Program, QuirkSet, TargetError};

/// Only small programs come up again.
const LARGEST_REMEMBERED: usize = 400;
const MOST_REMEMBERED: usize = 20_000;
/// An experiment is given up for a hang after this many times the usual run, and its allowance.
const SLOWEST: u32 = 20;

/// How long an examination may take.
#[derive(Clone, Copy)]
pub(crate) struct Effort<'a> {
    pub deadline: Option<Instant>,
    /// Called after each run of the target.
    pub tick: &'a (dyn Fn() + Sync),
}

/// Why experiments have to end.
#[derive(Debug)]
pub(super) enum Halt {
    OutOfTime,
    Target(TargetError),
}

impl Halt {
    /// Running out of time is no error.
    pub fn into_result(self) -> Result<(), TargetError> {
        match self {
            Self::OutOfTime => Ok(()),
            Self::Target(error) => Err(error),
        }
    }
}

/// What earlier experiments gave.
#[derive(Default)]
pub(super) struct Notebook(Mutex<Notes>);

#[derive(Default)]
struct Notes {
    trials: HashMap<(Program, QuirkSet), Trial>,
    finished_runs: u32,
    their_time: Duration,
}

#[derive(Clone, Copy)]
pub(super) struct Lab<'a> {
    pub judge: &'a Judge<'a>,
    pub effort: &'a Effort<'a>,
    notebook: &'a Notebook,
    allowance: Duration,
}

impl<'a> Lab<'a> {
    pub fn new(judge: &'a Judge<'a>, effort: &'a Effort<'a>, notebook: &'a Notebook) -> Self {
        Self { judge, effort, notebook, allowance: Duration::from_millis(500) }
    }

    /// For experiments on a program that took this long.
    pub fn allowing(self, time: Duration) -> Self {
        Self { allowance: self.allowance + 2 * time, ..self }
    }

    pub fn check_time(&self) -> Result<(), Halt> {
        let is_late = self.effort.deadline.is_some_and(|deadline| Instant::now() >= deadline);
        if is_late { Err(Halt::OutOfTime) } else { Ok(()) }
    }

    /// How long a run takes that ends.
    pub fn usual_time(&self) -> Option<Duration> {
        let notes = self.notes();
        notes.their_time.checked_div(notes.finished_runs)
    }

    /// A run, or the memory of one. A time-out may be this lab's own, shorter one.
    pub fn try_out(&self, program: Program, expected: Expected) -> Result<Trial, Halt> {
        let key = (program, self.judge.options.quirks);
        if let Some(trial) = self.notes().trials.get(&key) {
            return Ok(trial.clone());
        }
        let patience = self.usual_time().map(|usual| SLOWEST * usual + self.allowance);
        let trial = self.run(key.0.clone(), expected, patience)?;
        let size = key.0.files.values().map(Vec::len).sum::<usize>();
        if size.max(trial.actual.output.len() + trial.actual.log.len()) <= LARGEST_REMEMBERED {
            let mut notes = self.notes();
            if notes.trials.len() >= MOST_REMEMBERED {
                notes.trials.clear();
            }
            notes.trials.insert(key, trial.clone());
        }
        Ok(trial)
    }

    /// A new run with the target's whole time-out, and the same expectation.
    pub fn repeat(&self, trial: &Trial) -> Result<Trial, Halt> {
        self.run(trial.program.clone(), trial.expected.clone(), None)
    }

    pub fn profile(&self, program: &Program, expected: &Expected) -> Profile {
        Profile::new(Outline::of(program, self.judge.options.quirks), expected)
    }

    fn run(
        &self,
        program: Program,
        expected: Expected,
        patience: Option<Duration>,
    ) -> Result<Trial, Halt> {
        self.check_time()?;
        let started = Instant::now();
        // A run that the deadline would cut short says nothing, so it gets a little longer.
        let grace = Duration::from_secs(1);
        let left = self.effort.deadline.map(|end| end.saturating_duration_since(started) + grace);
        let timeout = patience.into_iter().chain(left).min();
        let trial = self.judge.hold_within(expected, program, timeout).map_err(Halt::Target)?;
        (self.effort.tick)();
        if trial.actual.transcript.outcome == Outcome::TimedOut {
            self.check_time()?;
        } else {
            let mut notes = self.notes();
            notes.finished_runs = notes.finished_runs.saturating_add(1);
            notes.their_time += started.elapsed();
        }
        Ok(trial)
    }

    fn notes(&self) -> MutexGuard<'_, Notes> {
        self.notebook.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
