//! A local search over sets of quirks.
//!
//! Quirks interact, and a real target has faults that no quirk describes, so no exact method fits.
//! The search adds the quirks that explain most and contradict nothing, then those that explain
//! far more than they contradict, then pairs that work only together. Last it drops what it can.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::time::Instant;

use rayon::prelude::*;

use super::evidence::Evidence;
use crate::judge::with_flips;
use crate::{Dialect, Quirk, QuirkSet};

/// A right answer that a quirk would make wrong weighs this many wrong ones that it explains.
const WEIGHT_OF_RIGHT: usize = 3;

/// After the `deadline` no more pairs are tried, which is what takes long.
pub(super) fn best_flips(evidence: &Evidence<'_>, base: QuirkSet, deadline: Instant) -> QuirkSet {
    let usable = evidence.usable();
    let (fitting, misfits) = usable.iter().partition(|&&sample| evidence.is_right(sample));
    let unflipped = Guess { evidence, flips: QuirkSet::default(), fitting, misfits };
    // Another release's quirks depend on each other too much to be found one by one.
    let releases = Dialect::RELEASES.iter().map(|release| with_flips(base, release.quirks()));
    let mut starts: Vec<_> = releases.filter_map(|flips| unflipped.moved(flips, true)).collect();
    if starts.iter().all(|start| start.misfits.len() * 2 > unflipped.misfits.len())
        || usable.len() == 1
    {
        starts.insert(0, unflipped);
    }
    let ends = starts.into_iter().map(|guess| guess.improved(deadline));
    let best = ends.min_by_key(|guess| (guess.weight(&guess.misfits), guess.flips.iter().count()));
    best.map(|guess| guess.flips).unwrap_or_default()
}

struct Guess<'a> {
    evidence: &'a Evidence<'a>,
    flips: QuirkSet,
    fitting: Vec<usize>,
    misfits: Vec<usize>,
}

impl Guess<'_> {
    fn improved(mut self, deadline: Instant) -> Self {
        loop {
            if !(self.flip_singles() || self.flip_pairs(deadline) || self.drop_spare()) {
                return self;
            }
        }
    }

    fn flip_singles(&mut self) -> bool {
        let gain = |quirk| (self.weight(&self.mended_by(self.flips.flipped(quirk))), quirk);
        let quirks: Vec<Quirk> = Quirk::all().collect();
        let mut gains: Vec<_> = quirks.into_par_iter().map(gain).filter(|g| g.0 > 0).collect();
        gains.sort_by_key(|&(gain, _)| Reverse(gain));
        [false, true].into_iter().any(|may_break| {
            let taken = |&&(_, quirk): &&_| self.take(self.flips.flipped(quirk), may_break);
            gains.iter().filter(taken).count() > 0
        })
    }

    /// Two quirks that a sample needs together, or one quirk in place of another.
    fn flip_pairs(&mut self, deadline: Instant) -> bool {
        let quirks: Vec<Quirk> = Quirk::all().collect();
        let mut is_harmless = HashMap::new();
        let mut has_moved = false;
        for sample in self.misfits.clone() {
            if !self.misfits.contains(&sample) || Instant::now() > deadline {
                continue;
            }
            let (evidence, flips) = (self.evidence, self.flips);
            let now = evidence.quick_run(sample, flips);
            let matters = |&quirk: &Quirk| evidence.quick_run(sample, flips.flipped(quirk)) != now;
            let mut firsts: Vec<_> = quirks.par_iter().copied().filter(matters).collect();
            firsts.retain(|&quirk| {
                let breaks_nothing = || self.broken_by(flips.flipped(quirk), 1).is_empty();
                flips.has(quirk) || *is_harmless.entry(quirk).or_insert_with(breaks_nothing)
            });
            let pairs = firsts.par_iter().flat_map(|&first| {
                quirks.par_iter().map(move |&second| flips.flipped(first).flipped(second))
            });
            let pairs: Vec<_> = pairs.filter(|&pair| evidence.fits(sample, pair)).collect();
            has_moved |= pairs.into_iter().any(|pair| self.take(pair, true));
        }
        has_moved
    }

    fn drop_spare(&mut self) -> bool {
        self.flips.iter().filter(|&quirk| self.take(self.flips.flipped(quirk), true)).count() > 0
    }

    fn take(&mut self, flips: QuirkSet, may_break: bool) -> bool {
        self.moved(flips, may_break).map(|better| *self = better).is_some()
    }

    /// The guess `flips`, if it fits better than this one, or as well with fewer quirks.
    fn moved(&self, flips: QuirkSet, may_break: bool) -> Option<Self> {
        let mended = self.mended_by(flips);
        let is_smaller = flips.iter().count() < self.flips.iter().count();
        let too_much = self.weight(&mended) + usize::from(is_smaller);
        let too_much = if may_break { too_much } else { too_much.min(1) };
        let broken = self.broken_by(flips, too_much);
        if self.weight(&broken) >= too_much {
            return None;
        }
        let moved = |kept: &[usize], gone: &[usize], come: &[usize]| {
            come.iter()
                .chain(kept.iter().filter(|sample| !gone.contains(sample)))
                .copied()
                .collect()
        };
        Some(Self {
            evidence: self.evidence,
            flips,
            fitting: moved(&self.fitting, &broken, &mended),
            misfits: moved(&self.misfits, &mended, &broken),
        })
    }

    fn mended_by(&self, flips: QuirkSet) -> Vec<usize> {
        let fits = |&sample: &usize| self.evidence.fits(sample, flips);
        self.misfits.par_iter().copied().filter(fits).collect()
    }

    /// The fitting samples that `flips` would not fit. It stops looking when it has `enough`.
    fn broken_by(&self, flips: QuirkSet, enough: usize) -> Vec<usize> {
        let breaks = |&sample: &usize| !self.evidence.fits(sample, flips);
        self.fitting.par_iter().copied().filter(breaks).take_any(enough).collect()
    }

    fn weight(&self, samples: &[usize]) -> usize {
        let weight = |&sample| if self.evidence.is_right(sample) { WEIGHT_OF_RIGHT } else { 1 };
        samples.iter().map(weight).sum()
    }
}
