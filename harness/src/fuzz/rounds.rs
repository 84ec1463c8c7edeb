//! Runs a campaign: workers screen stretches of programs, and one thread takes the results in order.
//!
//! What is learnt in a round steers the next, so the programs do not depend on which worker is first.

use std::ops::Range;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::{Mutex, PoisonError, mpsc};
use std::thread::{self, Scope};
use std::time::Duration;

use super::clock::Clock;
use super::ledger::Ledger;
use super::screen::{Capacity, Screen, Stretch};
use super::triage::Triage;
use super::{Campaign, FuzzError, Summary};
use crate::judge::Judge;
use crate::{Subject, TargetError, process};

/// How many stretches a round has: the first at the start and after a new fault, and then more.
const ROUNDS: [usize; 4] = [2, 8, 64, 128];
/// With small batches, or none, a stretch has several.
const SHORTEST_STRETCH: usize = 25;

impl Campaign {
    /// Runs the campaign. The programs and the findings do not depend on `jobs`.
    ///
    /// # Errors
    /// If the target cannot be run or a finding cannot be written.
    pub fn run(&self, subject: &Subject) -> Result<Summary, FuzzError> {
        let (summary, ending) = self.run_watched(subject, &mut |_| {});
        ending.map(|()| summary)
    }

    /// `watch` sees the summary grow. What was done before an error is returned beside it.
    pub(crate) fn run_watched(
        &self,
        subject: &Subject,
        watch: &mut dyn FnMut(&Summary),
    ) -> (Summary, Result<(), FuzzError>) {
        let clock = Clock::start(self.duration);
        let mut judge = Judge::new(subject, self.options.clone(), self.compared);
        judge.forgiven.extend(&self.forgiven);
        let batch = if judge.can_batch() { self.batch.clamp(1, Self::LARGEST_BATCH) } else { 1 };
        let capacity = Capacity::new(batch);
        let ledger = Ledger::new(self, &judge, &clock, watch);
        let mut rounds = Rounds {
            campaign: self,
            clock: &clock,
            capacity: &capacity,
            triage: Triage::new(ledger, &capacity),
            unused: self.programs.clone(),
            put_back: Vec::new(),
            failure: None,
        };
        thread::scope(|scope| {
            let watchdog = start(scope, || {
                while !clock.is_over() && !clock.is_time_to_cut_off() {
                    thread::sleep(Duration::from_millis(10));
                }
                judge.cut_off();
            });
            let _ends = Ends(&clock);
            rounds.note(watchdog);
            let begun = rounds.triage.begin();
            rounds.note(begun);
            rounds.run(batch.max(SHORTEST_STRETCH));
        });
        let (mut summary, ending) = rounds.triage.finish();
        summary.batch = capacity.batch.load(SeqCst);
        (summary, rounds.failure.map_or(ending, Err))
    }
}

/// Ends the campaign when it is dropped, so that even a panic does not leave a thread waiting.
struct Ends<'a>(&'a Clock);

impl Drop for Ends<'_> {
    fn drop(&mut self) {
        self.0.end();
    }
}

struct Rounds<'a> {
    campaign: &'a Campaign,
    clock: &'a Clock,
    capacity: &'a Capacity,
    triage: Triage<'a>,
    unused: Range<u64>,
    put_back: Vec<u64>,
    failure: Option<FuzzError>,
}

impl Rounds<'_> {
    fn run(&mut self, length: usize) {
        let mut quiet_rounds = 0;
        while self.clock.may_begin() && self.triage.ledger.room() > 0 {
            let put_back = std::mem::take(&mut self.put_back);
            let retries = put_back.chunks(length).map(|indices| (indices.to_vec(), true));
            let fresh = std::iter::repeat_with(|| self.unused.by_ref().take(length).collect());
            // While there are faults to steer around, each round also mends their triggers.
            let longest = if self.triage.ledger.known() > 0 { 1 } else { ROUNDS.len() - 1 };
            let fresh = fresh.take(ROUNDS[quiet_rounds.min(longest)]);
            let all = retries.chain(fresh.map(|indices: Vec<_>| (indices, false)));
            let stretches = all.filter(|(indices, _)| !indices.is_empty());
            // What wrecks batches after a quiet round is known, and cannot be steered around.
            let is_learning = quiet_rounds == 0 || self.triage.ledger.known() == 0;
            let stretch = |(indices, is_retry): (_, bool)| Stretch {
                indices,
                is_retry,
                may_wait: is_learning && !is_retry,
            };
            let stretches: Vec<_> = stretches.map(stretch).collect();
            if stretches.is_empty() {
                return;
            }
            let known = self.triage.ledger.known();
            self.round(stretches);
            quiet_rounds = if self.triage.ledger.known() == known { quiet_rounds + 1 } else { 0 };
        }
    }

    fn round(&mut self, stretches: Vec<Stretch>) {
        let Self { campaign, clock, capacity, .. } = *self;
        let course = self.triage.ledger.course();
        let (senders, receivers): (Vec<_>, Vec<_>) =
            stretches.iter().map(|_| mpsc::channel()).unzip();
        let queue = Mutex::new(stretches.into_iter().zip(senders));
        let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
        let work = || {
            while let Some((stretch, sender)) = next() {
                let hand_over = &mut |screened| _ = sender.send(Ok(screened));
                if let Err(error) = Screen::run(&course, clock, capacity, &stretch, hand_over) {
                    let _ = sender.send(Err(error));
                }
            }
        };
        thread::scope(|scope| {
            for _ in 0..campaign.jobs.clamp(1, receivers.len()) {
                if let Err(error) = start(scope, work) {
                    return self.note(Err(error));
                }
            }
            for result in receivers.into_iter().flatten() {
                let taken_in = result.map_err(FuzzError::from).and_then(|mut screened| {
                    self.put_back.append(&mut screened.put_back);
                    self.triage.take_in(screened)
                });
                self.note(taken_in);
                if self.triage.ledger.room() == 0 {
                    return clock.end();
                }
            }
        });
    }

    /// An error ends the campaign, but what the workers have seen is still taken in.
    fn note(&mut self, result: Result<(), FuzzError>) {
        let Err(error) = result else { return };
        if !self.clock.has_caused(&error) || process::is_interrupted() {
            self.failure.get_or_insert(error);
        }
        self.clock.end();
    }
}

fn start<'scope>(
    scope: &'scope Scope<'scope, '_>,
    work: impl FnOnce() + Send + 'scope,
) -> Result<(), FuzzError> {
    let started = thread::Builder::new().spawn_scoped(scope, work);
    started
        .map(drop)
        .map_err(|error| TargetError::new(format!("cannot start a job: {error}")).into())
}
