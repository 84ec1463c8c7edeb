//! A campaign: workers screen stretches of programs, and one thread takes the results in order.

use std::ops::Range;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use scad_reference::{Options, RuleSet};

use super::FuzzError;
use super::finding::Finding;
use super::judge::Judge;
use super::screen::{Screen, Screened};
use super::store::Store;
use super::triage::{Fate, Triage};
use crate::generate::Generator;
use crate::{Compared, Dialect, QuirkSet, Subject, TargetError};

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
    /// After this long no more programs are begun.
    pub duration: Option<Duration>,
    /// How many programs may share a run of the target, from 1 to [`Campaign::LARGEST_BATCH`].
    pub batch: usize,
    /// How many runs may be under way at once.
    pub jobs: usize,
    /// The campaign ends at this many findings.
    pub most_findings: usize,
    /// Whether reduced programs that are made of much the same things count as one finding.
    pub groups_similar: bool,
    /// Where each finding is written as soon as it is found.
    pub out: Option<PathBuf>,
    pub(crate) store: Store,
    /// Off only to measure how faults that no quirk explains are told apart.
    pub(crate) uses_quirks: bool,
}

/// What a campaign has done.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Summary {
    /// The programs that the target ran, and that were compared.
    pub programs: u64,
    /// The programs that reached a limit on either side, or that the target declined.
    pub inconclusive: u64,
    /// How many of `programs` disagreed.
    pub disagreements: u64,
    /// How many disagreements were one of the findings again.
    pub duplicates: u64,
    /// How many disagreements were not looked into.
    pub unexamined: u64,
    /// How many disagreements did not come again when the program was run alone.
    pub unconfirmed: u64,
    /// How often the target was run.
    pub runs: u64,
    /// The rules that the compared programs reached.
    pub rules: RuleSet,
    /// The distinct faults.
    pub findings: Vec<Finding>,
    /// How long it took.
    pub elapsed: Duration,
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
            store: Store::default(),
            uses_quirks: true,
        }
    }

    /// Runs the campaign. The programs and the findings do not depend on `jobs`.
    ///
    /// # Errors
    /// If the target cannot be run or a finding cannot be written.
    pub fn run(&self, subject: &Subject) -> Result<Summary, FuzzError> {
        let (summary, ending) = self.run_watched(subject, &mut |_| {});
        ending.map(|()| summary)
    }

    pub(crate) fn store(&self) -> Store {
        Store { folder: self.out.clone(), ..self.store.clone() }
    }

    /// `watch` sees the summary grow. What was done before an error is returned beside it.
    pub(crate) fn run_watched(
        &self,
        subject: &Subject,
        watch: &mut dyn FnMut(&Summary),
    ) -> (Summary, Result<(), FuzzError>) {
        let started = Instant::now();
        let is_over = AtomicBool::new(false);
        let is_late = || {
            is_over.load(Ordering::Relaxed)
                || self.duration.is_some_and(|it| started.elapsed() >= it)
        };
        let judge = Judge::new(subject, self.options.clone(), self.compared);
        let draft = |index| self.generator.draft(self.seed, index);
        let screen = Screen { judge: &judge, draft: &draft, is_late: &is_late };
        let store = self.store();
        let mut triage = Triage::new(&judge, &draft, &store, self);
        let mut summary = Summary::default();
        let mut update = |summary: &mut Summary| {
            (summary.runs, summary.elapsed) = (judge.runs(), started.elapsed());
            watch(summary);
        };
        let ending = std::thread::scope(|scope| {
            let mut workers = Vec::new();
            for worker in 0..self.jobs.max(1) {
                // Bounded, so that memory stays flat while a finding is being reduced.
                let (sender, receiver) = mpsc::sync_channel(2);
                let (screen, stretches) = (&screen, self.stretches(worker));
                let work = move || {
                    for stretch in stretches.take_while(|_| !is_late()) {
                        let result = screen.run(stretch, &mut |early| _ = sender.send(Ok(early)));
                        let has_failed = result.is_err();
                        if sender.send(result).is_err() || has_failed {
                            break;
                        }
                    }
                };
                if let Err(error) = std::thread::Builder::new().spawn_scoped(scope, work) {
                    is_over.store(true, Ordering::Relaxed);
                    return Err(TargetError::new(format!("cannot start a job: {error}")).into());
                }
                workers.push(receiver);
            }
            let mut ending = Ok(());
            let mut turn = 0;
            while !workers.is_empty()
                && ending.is_ok()
                && summary.findings.len() < self.most_findings
            {
                turn %= workers.len();
                let Ok(result) = workers[turn].recv() else {
                    workers.remove(turn);
                    continue;
                };
                turn += usize::from(!result.as_ref().is_ok_and(|screened| screened.is_partial));
                ending = result.map_err(FuzzError::from).and_then(|screened| {
                    self.take_in(screened, &mut triage, &mut summary, &is_late, &mut update)
                });
            }
            is_over.store(true, Ordering::Relaxed);
            ending
        });
        update(&mut summary);
        (summary, ending)
    }

    /// Worker `worker` takes every `jobs`-th batch.
    fn stretches(&self, worker: usize) -> impl Iterator<Item = Range<u64>> + use<> {
        let (batch, end) = (self.batch.clamp(1, Self::LARGEST_BATCH), self.programs.end);
        let starts = self.programs.clone().step_by(batch).skip(worker).step_by(self.jobs.max(1));
        starts.map(move |start| start..end.min(start.saturating_add(batch as u64)))
    }

    fn take_in(
        &self,
        screened: Screened,
        triage: &mut Triage,
        summary: &mut Summary,
        is_late: &dyn Fn() -> bool,
        update: &mut dyn FnMut(&mut Summary),
    ) -> Result<(), FuzzError> {
        summary.programs += screened.compared;
        summary.inconclusive += screened.inconclusive;
        summary.rules.extend(screened.rules.iter());
        summary.disagreements += screened.suspects.len() as u64;
        summary.unexamined += screened.suspects.len() as u64;
        update(summary);
        for suspect in screened.suspects {
            // However late it is, a campaign with a disagreement does not end without a finding.
            let found = summary.findings.len();
            if found >= self.most_findings || found > 0 && is_late() {
                break;
            }
            match triage.examine(suspect)? {
                Fate::Skipped => continue,
                Fate::New(finding) => summary.findings.push(*finding),
                Fate::Unreduced(finding, error) => {
                    summary.findings.push(*finding);
                    summary.unexamined -= 1;
                    return Err(error.into());
                }
                Fate::Duplicate => summary.duplicates += 1,
                Fate::Unconfirmed => summary.unconfirmed += 1,
            }
            summary.unexamined -= 1;
            update(summary);
        }
        Ok(())
    }
}
