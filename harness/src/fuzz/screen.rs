//! Runs a stretch of programs in as few runs as it can, and picks out those that disagree.

use std::ops::Range;
use std::sync::Arc;

use scad_reference::RuleSet;

use super::batch;
use super::judge::{Expected, Judge, Trial, is_inconclusive};
use crate::generate::{Company, Draft};
use crate::{Outcome, Program, TargetError, Transcript, Verdict, compare};

/// A batch whose output cannot be shared out is run again in this many parts.
const PARTS: usize = 4;

/// A program that disagreed, and is yet to be confirmed alone.
pub(super) struct Suspect {
    pub index: u64,
    pub program: Program,
    pub rules: RuleSet,
    pub observed: Transcript,
    /// The batch that it was in, in case it disagrees only there.
    pub batch: Option<Arc<Program>>,
}

#[derive(Default)]
pub(super) struct Screened {
    pub compared: u64,
    pub inconclusive: u64,
    pub rules: RuleSet,
    pub suspects: Vec<Suspect>,
    /// The rest of its stretch is yet to come.
    pub is_partial: bool,
}

/// One stretch under way.
struct Tally<'a> {
    screened: Screened,
    /// With those already handed over.
    suspects: usize,
    hand_over: &'a mut dyn FnMut(Screened),
}

struct Entry {
    index: u64,
    program: Program,
    expected: Expected,
}

pub(super) struct Screen<'a> {
    pub judge: &'a Judge<'a>,
    pub draft: &'a (dyn Fn(u64) -> Draft + Sync),
    /// Whether the campaign is over.
    pub is_late: &'a (dyn Fn() -> bool + Sync),
}

impl Screen<'_> {
    /// `hand_over` gets the results so far after each time-out, since the rest may take long.
    pub fn run(
        &self,
        indices: Range<u64>,
        hand_over: &mut dyn FnMut(Screened),
    ) -> Result<Screened, TargetError> {
        let mut tally = Tally { screened: Screened::default(), suspects: 0, hand_over };
        // Defines reach every used file of a run, so the programs that have any keep together.
        let (mut plain, mut with_defines, mut alone) = (Vec::new(), Vec::new(), Vec::new());
        for index in indices {
            let Draft { program, company } = (self.draft)(index);
            let runs_alone = matches!(company, Company::Overriders | Company::Alone);
            let expected = self.judge.expect(&program);
            let group = match expected.outcome() {
                outcome if !outcome.is_conclusive() => {
                    tally.screened.inconclusive += 1;
                    continue;
                }
                outcome if runs_alone || outcome != Outcome::Completed => &mut alone,
                _ if program.defines.is_empty() => &mut plain,
                _ => &mut with_defines,
            };
            group.push(Entry { index, program, expected });
        }
        for group in [&plain[..], &with_defines].into_iter().chain(alone.chunks(1)) {
            self.settle(group, &mut tally)?;
        }
        Ok(tally.screened)
    }

    fn settle(&self, entries: &[Entry], tally: &mut Tally) -> Result<(), TargetError> {
        // Past the deadline, a batch that went wrong is still followed until it yields a suspect.
        if entries.is_empty() || (self.is_late)() && tally.suspects > 0 {
            return Ok(());
        }
        if let [entry] = entries {
            let trial = self.judge.hold_to(entry.expected.clone(), entry.program.clone())?;
            match trial.verdict {
                verdict if is_inconclusive(verdict) => tally.screened.inconclusive += 1,
                Verdict::Pass => tally.count(entry),
                _ => tally.accuse(entry, trial.actual.transcript, None),
            }
            return Ok(());
        }
        let phases = batch::phases(&entries[0].expected.rules);
        let joined = batch::join(entries.iter().map(|entry| &entry.program), phases);
        let expected = self.judge.expect(&joined);
        let mut wrong_answer = None;
        if expected.outcome() == Outcome::Completed {
            let trial = self.judge.hold_to(expected, joined)?;
            if self.share_out(&trial, entries, tally) {
                return Ok(());
            }
            wrong_answer = trial.verdict.is_wrong_answer().then_some(trial);
        }
        let suspects_before = tally.suspects;
        for part in entries.chunks(entries.len().div_ceil(PARTS)) {
            self.settle(part, tally)?;
        }
        // No part is to blame, so the whole is.
        if let Some(trial) = wrong_answer.filter(|_| tally.suspects == suspects_before) {
            let (program, rules) = (trial.program, trial.expected.rules);
            let (index, observed) = (entries[0].index, trial.actual.transcript);
            tally.suspect(Suspect { index, program, rules, observed, batch: None });
        }
        Ok(())
    }

    /// Gives each program of a batch its verdict. False if the output does not allow that.
    fn share_out(&self, trial: &Trial, entries: &[Entry], tally: &mut Tally) -> bool {
        if trial.verdict == Verdict::Pass {
            entries.iter().for_each(|entry| tally.count(entry));
            return true;
        }
        let shares = [&trial.expected.observation, &trial.actual];
        let phases = batch::phases(&trial.expected.rules);
        let [Some(expected), Some(actual)] =
            shares.map(|it| batch::split(it, entries.len(), phases))
        else {
            return false;
        };
        let agree =
            |expected, actual| compare(expected, actual, self.judge.compared) == Verdict::Pass;
        let agreements = expected.programs.iter().zip(&actual.programs).map(|(e, a)| agree(e, a));
        let agreements: Vec<_> = agreements.collect();
        if !agree(&expected.common, &actual.common) || !agreements.contains(&false) {
            return false;
        }
        let batch = Arc::new(trial.program.clone());
        for ((entry, agrees), observed) in entries.iter().zip(agreements).zip(actual.programs) {
            if agrees {
                tally.count(entry);
            } else {
                tally.accuse(entry, observed, Some(batch.clone()));
            }
        }
        true
    }
}

impl Tally<'_> {
    fn count(&mut self, entry: &Entry) {
        self.screened.compared += 1;
        self.screened.rules.extend(entry.expected.rules.iter());
    }

    fn accuse(&mut self, entry: &Entry, observed: Transcript, batch: Option<Arc<Program>>) {
        self.count(entry);
        let (program, rules) = (entry.program.clone(), entry.expected.rules.clone());
        self.suspect(Suspect { index: entry.index, program, rules, observed, batch });
    }

    fn suspect(&mut self, suspect: Suspect) {
        let is_urgent = suspect.observed.outcome == Outcome::TimedOut;
        self.suspects += 1;
        self.screened.suspects.push(suspect);
        if is_urgent {
            (self.hand_over)(Screened { is_partial: true, ..std::mem::take(&mut self.screened) });
        }
    }
}
