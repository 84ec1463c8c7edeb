//! Finds what triggers known faults in a program, and cuts it out. The target is never run.

use std::sync::Arc;

use super::FaultId;
use super::outline::Outline;
use super::shrink::{QUICK_STEPS, limited};
use super::symptom::Symptom;
use super::traits::{Profile, Sort, Trait};
use crate::judge::{Expected, Judge};
use crate::{Outcome, Program, QuirkSet};

/// Traits that a fault's program has, and that no program had together which the target passed.
#[derive(Clone, Debug)]
pub(super) struct Trigger {
    pub fault: FaultId,
    pub symptom: Symptom,
    /// The most telling first.
    pub traits: Vec<Trait>,
    /// Whether several reductions have ended in its fault.
    pub is_proven: bool,
}

impl Trigger {
    fn is_in(&self, profile: &Profile) -> bool {
        self.traits.iter().all(|&each| profile.traits.has(each))
    }

    /// Nodes without which the program has it no more. `turn` chooses among the smallest sets.
    fn cut(&self, profile: &Profile, turn: u64) -> Vec<usize> {
        let placed = self.traits.iter().filter(|each| !each.is(Sort::Behaviour));
        let mut cuts: Vec<_> = placed.map(|&each| profile.nodes_with(each)).collect();
        let fewest = cuts.iter().map(Vec::len).min().unwrap_or(0);
        // To cut every variable would leave nothing to find.
        let most = (2 * fewest).min(profile.outline.nodes.len() / 6 + 3);
        cuts.retain(|nodes| nodes.len() <= most);
        let chosen = turn.checked_rem(cuts.len() as u64);
        chosen.map(|at| cuts.swap_remove(at as usize)).unwrap_or_default()
    }
}

/// The triggers of the faults that were known at one moment.
#[derive(Clone, Debug, Default)]
pub(crate) struct Steering {
    pub(super) triggers: Arc<[Trigger]>,
    /// The fault of losing a stopped script's echoes, whose victims show without a trigger.
    pub(super) lost_echoes: Option<FaultId>,
    /// For reading programs.
    pub(super) quirks: QuirkSet,
}

impl Steering {
    /// The faults whose triggers `program` has. It need not fail for that.
    pub fn triggered(&self, program: &Program, expected: &Expected) -> Vec<FaultId> {
        let mut faults: Vec<_> = self.found_in(program, expected).map(|it| it.fault).collect();
        faults.dedup();
        faults
    }

    /// `program` without the triggers, as far as they can be cut out. Its names and files stay.
    pub fn around(&self, judge: &Judge, mut program: Program, seed: u64) -> Program {
        // One cut can make another trigger, such as an unknown name.
        const ROUNDS: u64 = 3;
        if self.triggers.is_empty() {
            return program;
        }
        let options = limited(&judge.options, QUICK_STEPS);
        let mut expected = Expected::of(&program, &options);
        for _ in 0..ROUNDS {
            let profile = Profile::new(Outline::of(&program, self.quirks), &expected);
            let found = self.triggers.iter().filter(|trigger| trigger.is_in(&profile));
            let nodes = found.flat_map(|it| it.cut(&profile, seed));
            let mut nodes: Vec<_> = nodes.map(|it| profile.outline.whole_around(it)).collect();
            nodes.sort_unstable();
            nodes.dedup();
            let cut = profile.outline.without(&program, &nodes);
            if cut == program {
                break;
            }
            let after = Expected::of(&cut, &options);
            if after.outcome() != expected.outcome() && after.outcome() != Outcome::Completed {
                break;
            }
            (program, expected) = (cut, after);
        }
        program
    }

    pub fn of_faults(&self, is_kept: impl Fn(FaultId) -> bool) -> Self {
        self.only(|trigger| is_kept(trigger.fault))
    }

    pub(super) fn found_in(
        &self,
        program: &Program,
        expected: &Expected,
    ) -> impl Iterator<Item = &Trigger> {
        let profile = (!self.triggers.is_empty())
            .then(|| Profile::new(Outline::of(program, self.quirks), expected));
        self.triggers
            .iter()
            .filter(move |it| profile.as_ref().is_some_and(|profile| it.is_in(profile)))
    }

    pub(super) fn only(&self, is_kept: impl Fn(&Trigger) -> bool) -> Self {
        let triggers = self.triggers.iter().filter(|it| is_kept(it)).cloned().collect();
        Self { triggers, ..*self }
    }
}
