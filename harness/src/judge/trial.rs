//! One program, run on both sides.

use scad_reference::Rule;

use super::Expected;
use crate::process::OUTPUT_CAP;
use crate::{Observation, Program, Verdict};

#[derive(Clone, Debug)]
pub(crate) struct Trial {
    pub program: Program,
    /// The rules are the reference's. Against another target, the observation is that target's.
    pub expected: Expected,
    pub actual: Observation,
    pub verdict: Verdict,
}

impl Trial {
    /// Whether it accuses the target. A flood does, though its verdict is `Limit`: the cap is ours.
    pub fn disagrees(&self) -> bool {
        match self.verdict {
            Verdict::Limit => is_needless_flood(&self.expected, &self.actual),
            verdict => verdict.is_failure(),
        }
    }

    /// Whether it neither clears nor accuses the target.
    pub fn is_inconclusive(&self) -> bool {
        self.verdict != Verdict::Pass && !self.disagrees()
    }
}

fn is_needless_flood(expected: &Expected, actual: &Observation) -> bool {
    actual.has_flooded()
        && expected.outcome().is_conclusive()
        && expected.observation.output.len() < OUTPUT_CAP / 8
        && !expected.rules.has(Rule::RecursionRunaway)
}
