//! Finding which switches make two runs differ, in few runs.
//!
//! The switches are lined up, the likeliest first, and run `k` takes the first `k` from the old
//! release. A stretch whose two ends differ is split where half of its likelihood lies, so a cause
//! that the source points to costs one run, and one that it does not costs about six.

use std::sync::Arc;

use scad_reference::Behaviour;

use super::difference::{Aspect, Difference, Differences};
use super::runner::Runner;
use super::switch::{Pair, Switch};

/// A switch, and what turning it changed.
pub(super) struct Step {
    pub switch: Switch,
    changed: Differences,
}

pub(super) struct Search<'s> {
    pub runner: &'s Runner<'s>,
    pub pair: &'s Pair,
    /// Taken from the old release in every run.
    pub settled: &'s [Switch],
    /// With their likelihood, in falling order.
    pub open: &'s [(Switch, f64)],
    pub wanted: &'s [Difference],
}

/// A run, with the number of open switches that it takes from the old release.
type Probe = (usize, Arc<Behaviour>);

impl Search<'_> {
    /// `runs` take all of the open switches from the old release, and none.
    pub fn steps(&self, [old, new]: [Arc<Behaviour>; 2]) -> anyhow::Result<Vec<Step>> {
        let (mut steps, mut stretches) = (Vec::new(), vec![[(0, new), (self.open.len(), old)]]);
        while let Some([low, high]) = stretches.pop() {
            let changed = Differences::between([&high.1, &low.1], self.runner.sources, None);
            if !self.bears_on_wanted(&changed, &steps) {
                continue;
            }
            if high.0 - low.0 == 1 {
                steps.push(Step { switch: self.open[low.0].0, changed });
            } else if high.0 > low.0 {
                let middle = self.probe(self.middle(low.0, high.0))?;
                stretches.extend([[middle.clone(), high], [low, middle]]);
            }
        }
        Ok(steps)
    }

    fn bears_on_wanted(&self, changed: &Differences, steps: &[Step]) -> bool {
        let is_explained = |it: &Difference| steps.iter().any(|step| step.changed.has(it.key));
        // A mixture of releases can stop, or build something else, where neither does.
        let may_hide = |it: &Difference| it.key.aspect != Aspect::Ending && !is_explained(it);
        self.wanted.iter().any(|it| changed.has(it.key) || !changed.all.is_empty() && may_hide(it))
    }

    fn middle(&self, low: usize, high: usize) -> usize {
        let likelihoods = self.open[low..high].iter().map(|(_, likelihood)| likelihood);
        let mut left = likelihoods.clone().sum::<f64>() / 2.0;
        let before = likelihoods.take_while(|&likelihood| {
            left -= likelihood;
            left > 0.0
        });
        (low + before.count() + 1).min(high - 1)
    }

    fn probe(&self, count: usize) -> anyhow::Result<Probe> {
        let open = self.open[..count].iter().map(|(switch, _)| *switch);
        let old: Vec<_> = self.settled.iter().copied().chain(open).collect();
        Ok((count, Arc::new(self.runner.run_mixed(self.pair, &old)?)))
    }
}

/// The switches that changed `difference`, or failing that its place, or failing that anything.
pub(super) fn causes(difference: &Difference, steps: &[Step]) -> Vec<Switch> {
    let tests: [&dyn Fn(&Differences) -> bool; 3] = [
        &|changed| changed.has(difference.key),
        &|changed| changed.all.iter().any(|other| other.chain.place() == difference.chain.place()),
        &|_| true,
    ];
    let passing = tests.iter().map(|test| {
        steps.iter().filter(|step| test(&step.changed)).map(|step| step.switch).collect::<Vec<_>>()
    });
    passing.into_iter().find(|switches| !switches.is_empty()).unwrap_or(vec![Switch::Rest])
}
