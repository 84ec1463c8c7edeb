//! What a campaign has done.

use std::time::Duration;

use scad_reference::RuleSet;

use super::Finding;

/// What a campaign has done.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Summary {
    /// The programs that the target ran, and that were compared.
    pub programs: u64,
    /// The programs that reached a limit on either side, or that the target declined.
    pub inconclusive: u64,
    /// How many of `inconclusive` the target declined or gave up on.
    pub declined: u64,
    /// The programs that were not run, since the binary is known not to stand for OpenSCAD on them.
    pub skipped: u64,
    /// How many programs had what triggers a known fault cut out of them.
    pub steered: u64,
    /// How many programs, and batches of which no part was to blame, disagreed.
    pub disagreements: u64,
    /// How many disagreements were a known fault again.
    pub duplicates: u64,
    /// How many disagreements were not looked into.
    pub unexamined: u64,
    /// How many disagreements did not come again, and were saved with a finding of their like.
    pub unconfirmed: u64,
    /// How often the target was run.
    pub runs: u64,
    /// The rules that the compared programs reached.
    pub rules: RuleSet,
    /// The distinct faults. When the campaign is over, those that are new come first.
    pub findings: Vec<Finding>,
    /// Batches that ran out of time though their parts did not. That may be slowness.
    pub slow_batches: Vec<Finding>,
    /// How many programs shared a run at the end, at most.
    pub batch: usize,
    /// How many faults of the corpus were steered around, and not reported.
    pub corpus_faults: usize,
    /// How long it took.
    pub elapsed: Duration,
    /// Time ran out before every fault of the corpus was reduced.
    pub(crate) is_corpus_cut_short: bool,
    /// What the campaign is busy with besides running programs.
    pub(crate) activity: Option<&'static str>,
}

impl Summary {
    /// Whether the target answered a fifth of the programs or more, and so has been tested at all.
    pub fn is_conclusive(&self) -> bool {
        self.programs > 0 && 4 * self.programs >= self.declined
    }

    /// Whether the campaign is conclusive and has no finding.
    pub fn is_success(&self) -> bool {
        self.is_conclusive() && self.findings.is_empty()
    }

    /// How many disagreements became a finding.
    pub(crate) fn reported(&self) -> u64 {
        self.disagreements.saturating_sub(self.duplicates + self.unexamined + self.unconfirmed)
    }
}
