//! The experiments on one failure. They change nothing that is shared, so many can run at once.

use std::time::{Duration, Instant};

use super::FaultId;
use super::lab::{Halt, Lab};
use super::shrink::{Guard, Keep};
use super::steering::Steering;
use super::symptom::{Symptom, has_lost_echoes};
use super::traits::Traits;
use crate::judge::{Expected, Judge, Trial};
use crate::{Program, Verdict};

/// Far more than a generated program takes.
const MOST_RUNS: usize = 1500;
/// Of a program that keeps the reference busy.
const MOST_HEAVY_RUNS: usize = 25;
/// What one reduction may spend on runs that hang or take long, besides 30 usual runs.
const SLOW_TIME: Duration = Duration::from_millis(1500);
/// The same if it is a hang or a crash that is being reduced.
const BREAKDOWN_TIME: Duration = Duration::from_secs(12);

/// How far the experiments got with a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum State {
    Reduced,
    /// It is so slow that it was given few experiments.
    PartlyReduced,
    /// Time ran out.
    Unreduced,
    /// The target passed it on another run.
    Unrepeatable,
}

impl State {
    /// Whether the experiments were finished, and the failure confirmed.
    pub fn is_studied(self) -> bool {
        self <= Self::PartlyReduced
    }
}

/// What the experiments on one failure gave.
#[derive(Default)]
pub(super) struct Lead {
    /// Known faults whose proven triggers it has.
    pub victim_of: Vec<FaultId>,
    /// A failure that needs none of those triggers.
    pub specimen: Option<(Trial, State)>,
    /// The programs on the way that the target passed.
    pub near_misses: Vec<Traits>,
    pub halt: Option<Halt>,
}

pub(super) struct Inquiry<'a> {
    lab: Lab<'a>,
    /// Has the quirks whose failures are not to be found again.
    model: Option<&'a Judge<'a>>,
    lead: Lead,
}

impl<'a> Inquiry<'a> {
    pub fn new(lab: Lab<'a>, model: Option<&'a Judge<'a>>) -> Self {
        Self { lab, model, lead: Lead::default() }
    }

    /// Looks behind the known faults that `trial` has triggers of, and reduces what fails.
    /// `keep` says whether the rewritten program may have causes that the whole had not.
    pub fn pursue(mut self, trial: &Trial, known: &Steering, keep: Keep) -> Lead {
        let halt = self.try_to_pursue(trial, known, keep).err();
        Lead { halt, ..self.lead }
    }

    /// Reduces what still fails in `trial` once the `known` triggers are cut out.
    pub fn look_behind(mut self, trial: &Trial, known: &Steering) -> Lead {
        let behind = self.behind(trial, known, Keep::Cause);
        let halt = behind.and_then(|it| it.flatten().map_or(Ok(()), |it| self.reduce(it))).err();
        Lead { halt, ..self.lead }
    }

    fn try_to_pursue(&mut self, trial: &Trial, known: &Steering, keep: Keep) -> Result<(), Halt> {
        self.lab.check_time()?;
        let symptom = Symptom::of(self.lab.judge, trial);
        if let Some(fault) = known.lost_echoes.filter(|_| has_lost_echoes(trial)) {
            self.lead.victim_of.push(fault);
            return Ok(());
        } else if let Some(behind) = self.behind(trial, known, keep)? {
            let found = known.found_in(&trial.program, &trial.expected);
            let mut proven = found.filter(|it| it.is_proven && Some(it.symptom) == symptom);
            self.lead.victim_of.extend(proven.next().map(|trigger| trigger.fault));
            if let Some(behind) = behind {
                return self.reduce(behind);
            } else if !self.lead.victim_of.is_empty() {
                return Ok(());
            }
        }
        self.reduce(trial.clone())
    }

    /// `None` if there is no such rewriting of `trial`, or else its trial if that fails.
    fn behind(
        &mut self,
        trial: &Trial,
        known: &Steering,
        keep: Keep,
    ) -> Result<Option<Option<Trial>>, Halt> {
        let judge = self.lab.judge;
        let rewritten = known.around(judge, trial.program.clone(), 0);
        let guard = (rewritten != trial.program).then(|| Guard::new(judge, trial.clone(), keep));
        let Some(guard) = guard.flatten() else { return Ok(None) };
        let expected = guard.expect(&rewritten);
        if !expected.outcome().is_conclusive()
            || guard.has_new_runaway(&expected)
            || keep == Keep::Cause
                && (!guard.is_possible(&rewritten, &expected) || guard.has_new_cause(&expected))
        {
            return Ok(None);
        }
        let behind = self.lab.try_out(rewritten, expected)?;
        let is_printing = Symptom::of(judge, &behind) == Some(Symptom::Printing);
        Ok(Some(Some(behind).filter(|it| it.disagrees() && !is_printing && !self.is_modelled(it))))
    }

    fn is_modelled(&self, trial: &Trial) -> bool {
        self.model.is_some_and(|model| super::naming::predicts(model, &model.options, trial))
    }

    fn reduce(&mut self, trial: Trial) -> Result<(), Halt> {
        let symptom = Symptom::of(self.lab.judge, &trial);
        let is_hang = symptom == Some(Symptom::Timeout);
        self.lead.specimen = Some((trial.clone(), State::Unreduced));
        if is_hang {
            // Here a slow run would pass for the failure.
            self.lab = self.lab.allowing(Duration::from_millis(250));
        } else {
            let started = Instant::now();
            let again = self.lab.repeat(&trial)?;
            self.lab = self.lab.allowing(started.elapsed());
            if again.verdict == Verdict::Pass {
                self.lead.specimen = Some((trial, State::Unrepeatable));
                return Ok(());
            }
        }
        let lab = self.lab;
        let Some(mut guard) = Guard::new(lab.judge, trial.clone(), Keep::Cause) else {
            return Ok(());
        };
        let usual = lab.usual_time().unwrap_or_default();
        // A server has to start again after each crash.
        let is_dear = is_hang || symptom == Some(Symptom::Crash);
        let mut time_left = if is_dear { BREAKDOWN_TIME } else { SLOW_TIME } + 30 * usual;
        let mut runs_left = if guard.is_heavy() { MOST_HEAVY_RUNS } else { MOST_RUNS };
        let ending = guard.shrink(|program, expected| {
            lab.check_time().map_err(Some)?;
            runs_left = runs_left.checked_sub(1).filter(|_| !time_left.is_zero()).ok_or(None)?;
            let started = Instant::now();
            let tried = self.experiment(program, expected, symptom).map_err(Some)?;
            let took = started.elapsed();
            if took > 10 * usual + Duration::from_millis(200) {
                time_left = time_left.saturating_sub(took);
            }
            Ok(Some(tried).filter(|it| it.verdict.is_failure() && !self.is_modelled(it)))
        });
        let best = guard.best;
        // A hang counts only with the target's whole time-out.
        if !is_hang {
            self.lead.specimen = Some((best.clone(), State::Unreduced));
        }
        let state = match ending {
            Ok(()) => State::Reduced,
            Err(None) => State::PartlyReduced,
            Err(Some(halt)) => return Err(halt),
        };
        self.lead.specimen = Some(self.confirmed((best, state), trial)?);
        Ok(())
    }

    fn experiment(
        &mut self,
        program: Program,
        expected: Expected,
        symptom: Option<Symptom>,
    ) -> Result<Trial, Halt> {
        /// A large program has nearly every trait, and passes because it shows little of them.
        const LARGEST_NEAR_MISS: usize = 300;
        let trial = self.lab.try_out(program, expected)?;
        let is_right = trial.verdict == Verdict::Pass
            || Symptom::of(self.lab.judge, &trial) == Some(Symptom::Printing);
        let size: usize = trial.program.files.values().map(Vec::len).sum();
        if is_right && symptom != Some(Symptom::Printing) && size <= LARGEST_NEAR_MISS {
            self.lead.near_misses.push(self.lab.profile(&trial.program, &trial.expected).traits);
        }
        Ok(trial)
    }

    /// The reduced failure if it happens again, or else the whole one.
    fn confirmed(
        &self,
        (reduced, state): (Trial, State),
        whole: Trial,
    ) -> Result<(Trial, State), Halt> {
        let twice = |trial| self.repeated(trial)?.map_or(Ok(None), |it| self.repeated(&it));
        // The first miss may be another, random failure of the target's.
        if let Some(again) =
            self.repeated(&reduced)?.map_or_else(|| twice(&reduced), |it| Ok(Some(it)))?
        {
            return Ok((again, state));
        }
        let is_repeatable = reduced.program != whole.program && twice(&whole)?.is_some();
        Ok((whole, if is_repeatable { State::Unreduced } else { State::Unrepeatable }))
    }

    /// A new run, with the target's whole time-out, if it fails as `trial` did.
    fn repeated(&self, trial: &Trial) -> Result<Option<Trial>, Halt> {
        let (symptom, mut again) = (Symptom::of(self.lab.judge, trial), None);
        // A target that dies at random does so twice in a row now and then.
        for _ in 0..if symptom == Some(Symptom::Crash) { 3 } else { 1 } {
            again = Some(self.lab.repeat(trial)?)
                .filter(|it| Symptom::of(self.lab.judge, it) == symptom);
            if again.is_none() {
                break;
            }
        }
        Ok(again)
    }
}
