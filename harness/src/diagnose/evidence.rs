//! Answers "does this sample fit these quirks?", tens of thousands of times.

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use super::Sample;
use crate::judge::Judge;
use crate::{Outcome, QuirkSet, Transcript, Verdict};

/// Enough for any case but those about endless or very long computations.
const QUICK_STEPS: u64 = 100_000;
/// Enough to see how a slow one begins.
const FIRST_STEPS: u64 = 5000;
/// Enough to reach each of upstream's own limits, and still an end if a quirk makes a loop endless.
const FULL_STEPS: u64 = 200_000_000;

/// A slow run is taken to depend only on how it begins, and on the quirks of the sample's rules.
type SlowRun = (usize, Transcript, QuirkSet);

pub(super) struct Evidence<'a> {
    judge: &'a Judge<'a>,
    samples: &'a [Sample<'a>],
    is_right: Vec<bool>,
    is_slow: Vec<bool>,
    slow_runs: Mutex<HashMap<SlowRun, bool>>,
}

impl<'a> Evidence<'a> {
    pub fn new(judge: &'a Judge<'a>, samples: &'a [Sample<'a>]) -> Self {
        let (is_right, is_slow, slow_runs) = Default::default();
        let mut evidence = Self { judge, samples, is_right, is_slow, slow_runs };
        let is_slow = |sample| {
            evidence.run(sample, QuirkSet::default(), QUICK_STEPS).outcome == Outcome::Exhausted
        };
        evidence.is_slow = (0..samples.len()).into_par_iter().map(is_slow).collect();
        let fits = |sample| evidence.fits(sample, QuirkSet::default());
        Self { is_right: (0..samples.len()).into_par_iter().map(fits).collect(), ..evidence }
    }

    /// The samples that say something about the language, the wrong ones first.
    pub fn usable(&self) -> Vec<usize> {
        let is_usable = |&sample: &usize| self.samples[sample].observed.outcome.is_conclusive();
        let mut usable: Vec<_> = (0..self.samples.len()).filter(is_usable).collect();
        usable.sort_by_key(|&sample| self.is_right[sample]);
        usable
    }

    /// Whether the target agrees with the reference when nothing is flipped.
    pub fn is_right(&self, sample: usize) -> bool {
        self.is_right[sample]
    }

    pub fn fits(&self, sample: usize, flips: QuirkSet) -> bool {
        let Sample { observed, rules, .. } = self.samples[sample];
        let start = self.quick_run(sample, flips);
        if start.outcome != Outcome::Exhausted {
            return self.judge.compare(&start, observed) == Verdict::Pass;
        } else if !self.judge.is_lenient && !observed.echoes.starts_with(&start.echoes) {
            return false;
        }
        let relevant = flips.iter().filter(|quirk| rules.contains(&quirk.rule())).collect();
        let key = (sample, start, relevant);
        let slow_runs = || self.slow_runs.lock().unwrap_or_else(PoisonError::into_inner);
        let known = slow_runs().get(&key).copied();
        known.unwrap_or_else(|| {
            let fits = self.fits_exactly(sample, flips);
            slow_runs().insert(key, fits);
            fits
        })
    }

    pub fn fits_exactly(&self, sample: usize, flips: QuirkSet) -> bool {
        let observed = self.samples[sample].observed;
        observed.outcome.is_conclusive()
            && self.judge.compare(&self.run(sample, flips, FULL_STEPS), observed) == Verdict::Pass
    }

    pub fn quick_run(&self, sample: usize, flips: QuirkSet) -> Transcript {
        self.run(sample, flips, if self.is_slow[sample] { FIRST_STEPS } else { QUICK_STEPS })
    }

    fn run(&self, sample: usize, flips: QuirkSet, steps: u64) -> Transcript {
        let mut options = self.judge.options_flipping(flips);
        options.limits.steps = options.limits.steps.min(steps);
        self.judge.expect_under(&options, self.samples[sample].program).observation.transcript
    }
}
