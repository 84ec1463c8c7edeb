//! Recursion. Rule `recursion.runaway`: too many calls, nested or in a row, stop the script.

use super::Evaluator;
use super::call::{CallSite, callee_text};
use super::tail_call::Chain;
use crate::message::{Flow, Halt};
use crate::syntax::Span;
use crate::{Quirk, QuirkSet, Rule};

/// Upstream takes this many calls in a row, the first included, for endless recursion.
const MOST_CALLS_IN_A_ROW: u32 = 1_000_000;

impl Evaluator<'_> {
    pub(super) fn check_depth(
        &mut self,
        kind: &str,
        callee: impl FnOnce(QuirkSet) -> String,
        span: Span,
    ) -> Flow<()> {
        match self.budget.is_too_deep() {
            true => Err(self.runaway(kind, &callee(self.quirks), span)),
            false => Ok(()),
        }
    }

    pub(super) fn count_tail_call(
        &mut self,
        site: CallSite<'_>,
        chain: &mut Chain<'_>,
    ) -> Flow<()> {
        chain.length += 1;
        // 2021.01 does not count the first.
        let first = u32::from(!self.quirks.has(Quirk::TAIL_CALL_BY_NAME));
        if first + chain.length > MOST_CALLS_IN_A_ROW {
            return Err(self.runaway(
                "function",
                &callee_text(site.callee, self.quirks),
                site.span,
            ));
        }
        self.budget.tick()
    }

    fn runaway(&mut self, kind: &str, callee: &str, span: Span) -> Halt {
        self.reach(Rule::RecursionRunaway);
        self.error(format!("Recursion detected calling {kind} '{callee}'"), span)
    }
}
