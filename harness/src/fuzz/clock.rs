//! When a campaign ends.
//!
//! At the deadline nothing new is begun, and soon after it the runs under way are killed. But the
//! clock never clears a target: until there is a finding, what looks wrong is followed to its end.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::FuzzError;
use crate::TargetError;
use crate::faults::Effort;

/// Runs under way at the deadline have this part of the whole time to finish in.
const GRACE: u32 = 40;

pub(super) struct Clock {
    started: Instant,
    duration: Option<Duration>,
    is_over: AtomicBool,
    has_suspect: AtomicBool,
    has_finding: AtomicBool,
    /// How many batches that went wrong are being taken apart.
    inquiries: AtomicUsize,
    runs: Mutex<Runs>,
}

#[derive(Default)]
struct Runs {
    has_begun: bool,
    under_way: Vec<Instant>,
    longest: Duration,
}

impl Clock {
    pub fn start(duration: Option<Duration>) -> Self {
        let (is_over, has_suspect, has_finding, inquiries, runs) = Default::default();
        let started = Instant::now();
        Self { started, duration, is_over, has_suspect, has_finding, inquiries, runs }
    }

    pub fn elapsed(&self) -> Duration {
        self.started.elapsed()
    }

    pub fn deadline(&self) -> Option<Instant> {
        self.started.checked_add(self.duration?)
    }

    pub fn effort(&self) -> Effort<'static> {
        Effort { deadline: self.deadline(), tick: &|| {} }
    }

    pub fn end(&self) {
        self.is_over.store(true, SeqCst);
    }

    pub fn is_over(&self) -> bool {
        self.is_over.load(SeqCst)
    }

    pub fn is_late(&self) -> bool {
        self.is_over() || self.duration.is_some_and(|duration| self.elapsed() >= duration)
    }

    /// Whether `error` is only the end of a run that was cut off.
    pub fn has_caused(&self, error: &FuzzError) -> bool {
        matches!(error, FuzzError::Target(TargetError::Interrupted)) && self.is_late()
    }

    /// However short the time, one run is made.
    pub fn may_begin(&self) -> bool {
        !self.is_late() || !self.is_over() && !self.runs().has_begun
    }

    /// Whether a batch that went wrong is to be taken apart any further.
    pub fn may_follow(&self) -> bool {
        !self.is_late() || !self.is_over() && !self.has_suspect.load(SeqCst)
    }

    pub fn note_suspect(&self) {
        self.has_suspect.store(true, SeqCst);
    }

    pub fn note_finding(&self) {
        self.has_finding.store(true, SeqCst);
    }

    /// `work` is not cut off unless there is a finding.
    pub fn inquiring<T>(&self, work: impl FnOnce() -> T) -> T {
        self.inquiries.fetch_add(1, SeqCst);
        let result = work();
        self.inquiries.fetch_sub(1, SeqCst);
        result
    }

    /// Makes a run of the target, and says how long it took.
    pub fn timing<T>(&self, run: impl FnOnce() -> T) -> (T, Duration) {
        let started = Instant::now();
        let mut runs = self.runs();
        runs.has_begun = true;
        runs.under_way.push(started);
        drop(runs);
        let (result, took) = (run(), started.elapsed());
        let mut runs = self.runs();
        if let Some(position) = runs.under_way.iter().position(|&it| it == started) {
            runs.under_way.swap_remove(position);
        }
        runs.longest = runs.longest.max(took);
        (result, took)
    }

    pub fn is_time_to_cut_off(&self) -> bool {
        if self.duration.is_none_or(|it| self.elapsed() < it.saturating_add(it / GRACE)) {
            return false;
        }
        let runs = self.runs();
        let may_hang = runs.under_way.iter().any(|started| started.elapsed() > 2 * runs.longest);
        let is_in_doubt = !runs.has_begun
            || may_hang
            || self.has_suspect.load(SeqCst)
            || self.inquiries.load(SeqCst) > 0;
        self.has_finding.load(SeqCst) || !is_in_doubt
    }

    fn runs(&self) -> MutexGuard<'_, Runs> {
        self.runs.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
