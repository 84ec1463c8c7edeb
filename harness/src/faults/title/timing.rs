//! Whether the bindings that a failure needs are evaluated as often as they should be.
//!
//! A binding that is evaluated too early shows in many ways: here a name reads it, there a call
//! reaches it. An `echo` in its value tells that these are one fault.

use std::cmp::Ordering;

use super::Scene;
use crate::faults::construct::{Construct, Role};
use crate::{Outcome, Transcript};

/// No script is likely to echo it.
const MARK: &str = "7193";
const MOST_TRIED: usize = 4;

impl Scene<'_> {
    /// The gists that a plain `echo` in each such place would give, where the target miscounts it.
    pub(super) fn miscounts(&self) -> Vec<String> {
        let values = self.outline.all(|node| node.role == Role::Value);
        let values = values.filter(|&value| self.is_telling(value)).take(MOST_TRIED);
        values.filter_map(|value| Some(self.count_gist(value, self.miscount(value)?))).collect()
    }

    /// How the target's count of evaluations of `node` stands to the right one, and in what place.
    pub(super) fn count_gist(&self, node: usize, count: Ordering) -> String {
        format!("{count:?} {}", self.seat(node).general.replace("`$` ", "").replace("an ", "a "))
    }

    /// Whether its place has rules of its own for when it is evaluated, and no branch decides that.
    fn is_telling(&self, value: usize) -> bool {
        use Construct::{Argument, Assignment, BuiltinModule, CStyleLoop, If, Loop, Parameter};
        let Some(binding) = self.outline.nodes[value].parent else { return false };
        let (own, owner) = (&self.outline.nodes[binding], self.outline.parent(binding));
        let has_rules = match own.construct {
            Assignment => owner.is_some() || own.file > 0,
            Argument => owner.is_some_and(|it| it.construct == BuiltinModule),
            other => other == Parameter,
        };
        let mut around = self.outline.outwards(binding).map(|it| &self.outline.nodes[it]);
        has_rules
            && !around.any(|it| matches!(it.construct, If | Loop | CStyleLoop) || it.word == "?:")
    }

    fn miscount(&self, value: usize) -> Option<Ordering> {
        let marked = format!("echo({MARK}) {}", self.outline.text(value));
        let program = self.outline.replaced(&self.trial.program, &[(value, marked)]);
        let expected = self.judge.expect_under(&self.options, &program);
        let count = |seen: &Transcript| {
            let marks = seen.echoes.iter().filter(|it| it.contains(MARK));
            (seen.outcome == Outcome::Completed).then(|| marks.count())
        };
        let should = count(&expected.observation.transcript)?;
        let does = count(&self.lab.try_out(program, expected).ok()?.actual.transcript)?;
        (does != should).then(|| does.cmp(&should))
    }
}
