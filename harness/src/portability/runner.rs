//! Running one model in the reference, as either release or as a mixture.

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};
use std::time::Instant;

use anyhow::ensure;
use scad_reference::{Behaviour, Options, Watch};

use super::Model;
use super::sources::Sources;
use super::switch::{Pair, Switch};
use crate::process;

pub(super) struct Runner<'m> {
    pub model: &'m Model<'m>,
    pub sources: &'m Sources,
    pub count: AtomicUsize,
    /// The longest time that a release has taken.
    pub nanoseconds: AtomicU64,
}

impl Runner<'_> {
    /// Keeping the reads makes the runs slower, and is needed only to explain a difference.
    pub fn run_both(&self, pair: &Pair, keeps_reads: bool) -> anyhow::Result<[Behaviour; 2]> {
        let start = Instant::now();
        let run = |side: usize| self.run(&pair.options[side], pair, keeps_reads, "comparing");
        let (from, to) = rayon::join(|| run(0), || run(1));
        self.nanoseconds.fetch_max(start.elapsed().as_nanos() as u64, Ordering::Relaxed);
        Ok([from?, to?])
    }

    pub fn run_alone(&self, options: &Options, pair: &Pair) -> anyhow::Result<Behaviour> {
        self.run(options, pair, false, "comparing")
    }

    pub fn run_mixed(&self, pair: &Pair, old: &[Switch]) -> anyhow::Result<Behaviour> {
        // A mixture can loop where neither release does. No machine does ten steps a nanosecond.
        let ample = self.nanoseconds.load(Ordering::Relaxed).saturating_mul(10).max(1 << 28);
        let mut options = pair.mixed(old);
        options.limits.steps = options.limits.steps.min(ample);
        self.run(&options, pair, false, "looking for the cause")
    }

    fn run(
        &self,
        options: &Options,
        pair: &Pair,
        keeps_reads: bool,
        purpose: &str,
    ) -> anyhow::Result<Behaviour> {
        ensure!(!process::is_interrupted(), "interrupted");
        (self.model.progress)(self.count.fetch_add(1, Ordering::Relaxed) + 1, purpose);
        let number = &|name: &str, text: &str| self.sources.number(name, text);
        let watch = Watch { number, keeps_reads, steadies_rands: pair.steadies_rands };
        Ok(Behaviour::of(self.model.main, self.model.loader, options, watch)?)
    }
}
