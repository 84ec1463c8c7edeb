//! Decides which suspects are worth the time, and has them confirmed and reduced.

use std::collections::HashSet;
use std::sync::atomic::{AtomicU64, Ordering::SeqCst};
use std::time::{Duration, Instant};

use super::finding::{Finding, Occurs, bytes, fingerprint};
use super::ledger::{Fate, Held, Ledger};
use super::narrow::narrow;
use super::screen::Capacity;
use super::suspect::{Screened, Source, Suspect, ending_of, is_breakdown};
use super::{FuzzError, Summary};
use crate::faults::{Effort, Examined};
use crate::judge::Trial;
use crate::{Outcome, TargetError};

/// A batch that needs more programs than this to go wrong does so for its size.
const MOST_PROGRAMS_TO_REDUCE: usize = 8;
/// Once so many faults are known, so many suspects are reduced side by side.
const SIDE_BY_SIDE: usize = 4;

pub(super) struct Triage<'a> {
    pub ledger: Ledger<'a>,
    capacity: &'a Capacity,
    pool: Option<rayon::ThreadPool>,
    /// For suspects that trigger no known fault, and for the others.
    backoffs: [Backoff; 2],
    /// In time, and in runs of the target.
    spent_reducing: (Duration, u64),
    tried_endings: HashSet<Outcome>,
    /// The batches that have been run again for a member's sake.
    rerun: HashSet<u32>,
    /// The first of each kind of suspect for which there was no time.
    left_over: Vec<Finding>,
    /// If nothing else comes of the suspects, this is the finding.
    first: Option<Suspect>,
}

/// Lets ever fewer through for as long as those turn out to be nothing new.
#[derive(Default)]
struct Backoff {
    wasted: usize,
    to_skip: u64,
}

impl Backoff {
    fn admits(&mut self) -> bool {
        let admits = self.to_skip == 0;
        self.to_skip = self.to_skip.saturating_sub(1);
        admits
    }

    fn record(&mut self, was_new: bool, patience: usize) {
        self.wasted = if was_new { 0 } else { self.wasted + 1 };
        self.to_skip = (1 << self.wasted.saturating_sub(patience).min(32)) - 1;
    }
}

/// A suspect that is on its way to being reduced.
struct Accused {
    trial: Trial,
    is_familiar: bool,
    held: Held,
}

impl<'a> Triage<'a> {
    pub fn new(ledger: Ledger<'a>, capacity: &'a Capacity) -> Self {
        let (pool, backoffs, spent_reducing, tried_endings, rerun, left_over, first) =
            Default::default();
        Self {
            ledger,
            capacity,
            pool,
            backoffs,
            spent_reducing,
            tried_endings,
            rerun,
            left_over,
            first,
        }
    }

    /// Takes over what the corpus and the smoke case have shown.
    pub fn begin(&mut self) -> Result<(), FuzzError> {
        self.ledger.take_survey()?;
        let Ledger { judge, campaign, clock, .. } = self.ledger;
        let mut screened = Screened::default();
        for (program, actual) in &campaign.sightings {
            let trial = judge.assess(judge.expect(program), program.clone(), actual.clone())?;
            if trial.disagrees() {
                clock.note_suspect();
                screened.suspects.push(Suspect { index: 0, trial, source: Source::Alone });
            }
        }
        self.take_in(screened)
    }

    pub fn take_in(&mut self, screened: Screened) -> Result<(), FuzzError> {
        self.ledger.faults.note_passes(&screened.passes);
        let summary = &mut self.ledger.summary;
        summary.programs += screened.compared;
        summary.inconclusive += screened.inconclusive;
        summary.declined += screened.declined;
        summary.skipped += screened.skipped;
        summary.steered += screened.steered;
        summary.rules.extend(screened.rules.iter());
        summary.disagreements += screened.suspects.len() as u64;
        summary.unexamined += screened.suspects.len() as u64;
        if self.first.is_none() {
            self.first = screened.suspects.first().cloned();
        }
        screened.slow.into_iter().try_for_each(|slow| self.ledger.add_slow_batch(slow))?;
        let mut waiting: Vec<_> = screened.suspects.into_iter().map(|it| (0, it)).collect();
        let ending = self.examine(&mut waiting);
        waiting.into_iter().rev().for_each(|(_, suspect)| self.leave(suspect));
        self.ledger.announce(None);
        ending
    }

    /// Works off `waiting`, whose numbers say how many known faults each suspect triggers.
    fn examine(&mut self, waiting: &mut Vec<(usize, Suspect)>) -> Result<(), FuzzError> {
        let mut ranked_with = None;
        while !waiting.is_empty() && self.ledger.may_go_on() {
            self.ledger.restore_earlier()?;
            let known = self.ledger.known();
            if ranked_with.replace(known) != Some(known) {
                self.rank(waiting, known);
            }
            let wanted =
                if known < SIDE_BY_SIDE { 1 } else { SIDE_BY_SIDE.min(self.ledger.room()) };
            let mut accused = Vec::new();
            let mut ending = Ok(());
            while accused.len() < wanted && ending.is_ok() && self.ledger.may_go_on() {
                let Some((triggers, suspect)) = waiting.pop() else { break };
                match self.confirm(&suspect, triggers > 0) {
                    Ok(confirmed) => accused.extend(confirmed),
                    Err(error) => {
                        waiting.push((triggers, suspect));
                        ending = Err(error);
                    }
                }
            }
            let reduced = self.reduce(accused);
            ending.and(reduced)?;
        }
        Ok(())
    }

    /// Puts the most promising last: breakdowns, then what is least like a known fault, and small.
    fn rank(&self, waiting: &mut [(usize, Suspect)], known: usize) {
        let steering = self.ledger.steering();
        for (triggers, Suspect { trial, .. }) in waiting.iter_mut() {
            *triggers = steering.triggered(&trial.program, &trial.expected).len();
        }
        waiting.sort_by_cached_key(|(triggers, Suspect { index, trial, .. })| {
            let size = if known == 0 { 0 } else { bytes(&trial.program) };
            std::cmp::Reverse((!is_breakdown(trial), *triggers, size, *index))
        });
    }

    /// `None` if it needs no reduction, or is not worth one.
    fn confirm(
        &mut self,
        suspect: &Suspect,
        is_familiar: bool,
    ) -> Result<Option<Accused>, FuzzError> {
        let (Ledger { judge, faults, .. }, seen) = (&self.ledger, &suspect.trial);
        if faults.is_explained(judge, &seen.program, &seen.actual) {
            self.ledger.count(Fate::Duplicate);
            return Ok(None);
        }
        let ending = ending_of(seen);
        let is_first = ending.is_some_and(|it| self.tried_endings.insert(it));
        let is_unheard_of = (is_first || is_breakdown(seen)) && !self.ledger.knows_ending(ending);
        let is_whole = matches!(suspect.source, Source::Whole(_));
        let is_due = is_unheard_of || is_whole || self.has_time_for(is_familiar);
        if !is_due && !self.backoffs[usize::from(is_familiar)].admits() {
            return Ok(None);
        }
        let trial = match &suspect.source {
            Source::Alone => Some(seen.clone()),
            Source::Member(..) => {
                let alone = judge.hold_to(seen.expected.clone(), seen.program.clone())?;
                if alone.disagrees() { Some(alone) } else { self.in_company(suspect)? }
            }
            Source::Whole(_) => self.in_company(suspect)?,
        };
        let Some(trial) = trial else { return Ok(None) };
        let held = self.ledger.hold(trial.clone(), suspect.index)?;
        Ok(Some(Accused { trial, is_familiar, held }))
    }

    /// Reductions get a share of the campaign whatever they have yielded: of its time if it ends by
    /// the clock, or else of the runs that its programs would have taken one by one.
    fn has_time_for(&self, is_familiar: bool) -> bool {
        let (Ledger { clock, summary, .. }, (time, runs)) = (&self.ledger, self.spent_reducing);
        let share: u32 = if is_familiar { 8 } else { 2 };
        match clock.deadline() {
            Some(_) => time < clock.elapsed() / share,
            None => runs < 2 * summary.programs / u64::from(share),
        }
    }

    /// For what has gone wrong only in a batch: the few programs that it takes, if a few will do.
    fn in_company(&mut self, suspect: &Suspect) -> Result<Option<Trial>, FuzzError> {
        let (batch, seen, culprit) = match &suspect.source {
            Source::Member(position, run) => (&run.0, &run.1, Some(*position)),
            Source::Whole(batch) => (batch, &suspect.trial, None),
            Source::Alone => return Ok(None),
        };
        if culprit.is_some() && !self.rerun.insert(fingerprint(&seen.program)) {
            return Ok(None);
        }
        let is_as_large = |known: &Finding| {
            (known.occurs, known.odd_ending()) == (Occurs::OnLargeInput, ending_of(seen))
                && bytes(&seen.program) >= bytes(&known.program)
        };
        if self.ledger.summary.findings.iter().any(is_as_large) {
            self.ledger.count(Fate::Duplicate);
            return Ok(None);
        }
        let held = self.ledger.hold(seen.clone(), suspect.index)?;
        let judge = self.ledger.faults.model(self.ledger.judge);
        let narrowed = narrow(&judge, self.ledger.clock, batch, culprit, seen);
        self.ledger.release(held)?;
        let (trial, occurs, is_reduced) = match narrowed? {
            Some(few) if few.programs <= MOST_PROGRAMS_TO_REDUCE => return Ok(Some(few.trial)),
            Some(many) => {
                self.capacity.shrink_to(many.programs / 2);
                (many.trial, Occurs::OnLargeInput, many.is_finished)
            }
            None => (seen.clone(), Occurs::Once, false),
        };
        let finding =
            Finding { is_reduced, ..Finding::of_trial(&judge, trial, suspect.index, occurs) };
        let fate = self.ledger.add_irreducible(finding)?;
        self.ledger.count(fate);
        Ok(None)
    }

    fn reduce(&mut self, accused: Vec<Accused>) -> Result<(), FuzzError> {
        if accused.is_empty() {
            return Ok(());
        }
        self.ledger.announce(Some("reducing"));
        let Ledger { judge, clock, campaign, .. } = self.ledger;
        let (faults, known) = (self.ledger.faults.clone(), self.ledger.known());
        let trials = accused.iter().map(|it| it.trial.clone()).collect();
        let (started, runs) = (Instant::now(), AtomicU64::new(0));
        let effort = Effort { tick: &|| _ = runs.fetch_add(1, SeqCst), ..clock.effort() };
        let examine = || faults.examine_all(judge, trials, &effort);
        let pool = match &mut self.pool {
            Some(pool) => pool,
            none => none.insert(pool_of(campaign.jobs.min(SIDE_BY_SIDE))?),
        };
        let (examined, ending) = match pool.install(examine) {
            Ok(examined) => (examined, Ok(())),
            // What was filed before the error is the best that was made of some of them.
            Err(error) => {
                let filed = (known..self.ledger.known()).map(Examined::New);
                (filed.collect(), Err(FuzzError::from(error)))
            }
        };
        self.spent_reducing.0 += started.elapsed();
        self.spent_reducing.1 += runs.load(SeqCst);
        let mut examined = examined.into_iter();
        for Accused { trial, is_familiar, held } in accused {
            let index = held.finding.index;
            let (id, variant) = match examined.next() {
                Some(Examined::New(id)) => (Some(id), None),
                Some(Examined::Known(id, variant)) => (Some(id), variant),
                Some(Examined::Agrees | Examined::OutOfTime) | None => (None, None),
            };
            let fate = match id.and_then(|id| Some((id, faults.get(id)?))) {
                Some((_, fault)) if !fault.is_repeatable => self
                    .ledger
                    .add_irreducible(Finding::of_trial(judge, trial, index, Occurs::Once))?,
                // What the clock cut short is most likely a known fault.
                Some((_, fault)) if !fault.is_reduced && clock.is_late() => {
                    self.keep(self.ledger.finding_of(fault, index))
                }
                Some((id, fault)) => self.ledger.add_fault(id, fault, variant, index)?,
                None => self.keep(held.finding.clone()),
            };
            self.ledger.release(held)?;
            self.ledger.count(fate);
            // The more faults a target has, the more tries a new one is worth.
            let patience = if is_familiar { 0 } else { known };
            self.backoffs[usize::from(is_familiar)].record(fate == Fate::New, patience);
        }
        ending.and_then(|()| self.ledger.consult_corpus())
    }

    fn leave(&mut self, suspect: Suspect) {
        if self.left_over.iter().all(|it| it.odd_ending() != ending_of(&suspect.trial)) {
            let index = suspect.index;
            let judge = self.ledger.faults.model(self.ledger.judge);
            self.keep(Finding::of_trial(&judge, suspect.into_run(), index, Occurs::Untried));
        }
    }

    fn keep(&mut self, finding: Finding) -> Fate {
        if self.left_over.iter().all(|it| it.odd_ending() != finding.odd_ending()) {
            self.left_over.push(finding);
        }
        Fate::Unexamined
    }

    /// However the campaign has ended, no kind of breakdown goes unreported, and no only sign of a fault.
    pub fn finish(mut self) -> (Summary, Result<(), FuzzError>) {
        if let Some(first) = self.first.take().filter(|_| self.ledger.summary.findings.is_empty()) {
            self.leave(first);
        }
        let mut left_over = self.left_over.into_iter();
        let ending = left_over.try_for_each(|finding| self.ledger.add_left_over(finding));
        let ending = ending.and_then(|()| self.ledger.add_hidden());
        (self.ledger.into_summary(), ending)
    }
}

fn pool_of(jobs: usize) -> Result<rayon::ThreadPool, TargetError> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(jobs.max(1)).build();
    pool.map_err(|error| TargetError::new(format!("cannot start jobs: {error}")))
}
