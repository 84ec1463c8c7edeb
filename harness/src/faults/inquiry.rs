//! The experiments on one failure. They change nothing that is shared, so many can run at once.

use scad_reference::Options;

use super::FaultId;
use super::lab::{Halt, Lab};
use super::shrink::{Guard, Keep};
use super::steering::Steering;
use super::symptom::Symptom;
use super::traits::Traits;
use crate::judge::{Expected, Trial};
use crate::{Outcome, Program, Verdict};

/// A case of the corpus takes about 30 runs, and a generated program about 150.
const MOST_RUNS: usize = 1500;
/// Of a program that keeps the reference busy.
const MOST_HEAVY_RUNS: usize = 25;
const MOST_TIMEOUTS: usize = 16;

/// How far the experiments got with a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum State {
    Reduced,
    Unreduced,
    /// The target passed it on another run.
    Unrepeatable,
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
    /// The reference with the quirks whose failures are not to be found again.
    model: Option<&'a Options>,
    lead: Lead,
}

impl<'a> Inquiry<'a> {
    pub fn new(lab: Lab<'a>, model: Option<&'a Options>) -> Self {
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
        if let Some(behind) = self.behind(trial, known, keep)? {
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
            || keep == Keep::Cause && !guard.is_possible(&rewritten, &expected)
        {
            return Ok(None);
        }
        let behind = self.lab.try_out(rewritten, expected)?;
        let is_printing = Symptom::of(judge, &behind) == Some(Symptom::Printing);
        Ok(Some(Some(behind).filter(|it| it.disagrees() && !is_printing && !self.is_modelled(it))))
    }

    fn is_modelled(&self, trial: &Trial) -> bool {
        self.model.is_some_and(|model| super::naming::predicts(self.lab.judge, model, trial))
    }

    fn reduce(&mut self, trial: Trial) -> Result<(), Halt> {
        let lab = self.lab;
        let symptom = Symptom::of(lab.judge, &trial);
        self.lead.specimen = Some((trial.clone(), State::Unreduced));
        let Some(mut guard) = Guard::new(lab.judge, trial.clone(), Keep::Cause) else {
            return Ok(());
        };
        let (mut runs, mut timeouts) = (0, 0);
        let most_runs = if guard.is_heavy() { MOST_HEAVY_RUNS } else { MOST_RUNS };
        let ending = guard.shrink(|program, expected| {
            lab.check_time().map_err(Some)?;
            runs += 1;
            if runs > most_runs || timeouts >= MOST_TIMEOUTS {
                return Err(None);
            }
            let tried = self.experiment(program, expected, symptom).map_err(Some)?;
            timeouts += usize::from(tried.actual.transcript.outcome == Outcome::TimedOut);
            Ok(Some(tried).filter(|it| it.verdict.is_failure() && !self.is_modelled(it)))
        });
        let best = guard.best;
        if let Err(Some(halt)) = ending {
            // A hang counts only with the target's whole time-out.
            if symptom != Some(Symptom::Timeout) {
                self.lead.specimen = Some((best, State::Unreduced));
            }
            return Err(halt);
        }
        self.lead.specimen = Some(self.confirmed(best, trial)?);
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
    fn confirmed(&self, reduced: Trial, whole: Trial) -> Result<(Trial, State), Halt> {
        let repeats = |trial: &Trial| {
            let symptom = Symptom::of(self.lab.judge, trial);
            // A target that dies at random does so twice in a row now and then.
            let times = if symptom == Some(Symptom::Crash) { 3 } else { 1 };
            for _ in 0..times {
                if Symptom::of(self.lab.judge, &self.lab.repeat(trial)?) != symptom {
                    return Ok(false);
                }
            }
            Ok(true)
        };
        // The first miss may be another, random failure of the target's.
        if repeats(&reduced)? || repeats(&reduced)? && repeats(&reduced)? {
            return Ok((reduced, State::Reduced));
        }
        let is_repeatable =
            reduced.program != whole.program && repeats(&whole)? && repeats(&whole)?;
        Ok((whole, if is_repeatable { State::Unreduced } else { State::Unrepeatable }))
    }
}
