//! Finds the fewest quirks under which the reference reproduces a target's output.
//!
//! They are suspects only: `faults` decides which may be named.

mod evidence;
mod search;

use std::time::Instant;

use rayon::prelude::*;
use scad_reference::Rule;

use crate::judge::Judge;
use crate::{Program, Quirk, QuirkSet, Transcript};
use evidence::Evidence;

/// A program, and what the target made of it.
#[derive(Clone, Copy)]
pub(crate) struct Sample<'a> {
    pub program: &'a Program,
    pub observed: &'a Transcript,
    /// The rules that the program is about, if that is known. It only helps with slow programs.
    pub rules: &'a [Rule],
}

/// What a target does differently from the options that it was held to.
#[derive(Clone, Debug, Default)]
pub(crate) struct Diagnosis {
    /// The quirks to switch, each the other way from how the options have it.
    pub flipped: QuirkSet,
    /// For each sample, the flipped quirks that account for it. Empty if it is right or unexplained.
    pub causes: Vec<Vec<Quirk>>,
    /// For each sample that the target gets right, the flipped quirks by which it should not.
    pub contradictions: Vec<Vec<Quirk>>,
}

/// Explains as many samples as it can. Those that the target gets right rule quirks out.
pub(crate) fn diagnose(judge: &Judge, samples: &[Sample<'_>], deadline: Instant) -> Diagnosis {
    let evidence = Evidence::new(judge, samples);
    let flipped = search::best_flips(&evidence, judge.options.quirks, deadline);
    weigh(&evidence, samples, flipped)
}

/// What quirks that are known already account for.
pub(crate) fn attribute(judge: &Judge, samples: &[Sample<'_>], flipped: QuirkSet) -> Diagnosis {
    weigh(&Evidence::new(judge, samples), samples, flipped)
}

fn weigh(evidence: &Evidence, samples: &[Sample<'_>], flipped: QuirkSet) -> Diagnosis {
    let judge = |sample: usize| {
        let was_right = evidence.is_right(sample);
        // The search may take short cuts, so what is reported is evaluated in full.
        if flipped == QuirkSet::default() || evidence.fits_exactly(sample, flipped) == was_right {
            return (Vec::new(), Vec::new());
        }
        let is_misled = evidence.fits(sample, flipped) == was_right;
        let fits = if is_misled { Evidence::fits_exactly } else { Evidence::fits };
        let quirks = responsible(flipped, |flips| fits(evidence, sample, flips) != was_right);
        if was_right { (Vec::new(), quirks) } else { (quirks, Vec::new()) }
    };
    let (causes, contradictions) = (0..samples.len()).into_par_iter().map(judge).unzip();
    Diagnosis { flipped, causes, contradictions }
}

/// A part of `flips` that still `has_effect`, and from which no quirk can be spared.
fn responsible(flips: QuirkSet, has_effect: impl Fn(QuirkSet) -> bool) -> Vec<Quirk> {
    let mut needed = flips;
    for quirk in flips.iter() {
        let without = needed.flipped(quirk);
        if without != QuirkSet::default() && has_effect(without) {
            needed = without;
        }
    }
    needed.iter().collect()
}
