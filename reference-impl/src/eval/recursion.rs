//! Recursion. Rule `recursion.runaway`: too many calls, nested or in a row, stop the script.

use super::Evaluator;
use super::call::{CallSite, callee_text};
use super::tail_call::Chain;
use crate::message::{Flow, Halt};
use crate::runtime::budget::Rut;
use crate::runtime::coverage;
use crate::runtime::env::Env;
use crate::syntax::{ExprKind, Name, Span};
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

    #[inline(always)]
    pub(super) fn count_tail_call(
        &mut self,
        site: CallSite<'_>,
        env: &Env,
        chain: &mut Chain<'_>,
    ) -> Flow<()> {
        chain.length += 1;
        self.reach_if(Rule::TailCallUnbounded, |_| chain.length >= coverage::LONG_CHAIN);
        // 2021.01 does not count the first.
        let first = u32::from(!self.quirks.has(Quirk::TAIL_CALL_BY_NAME));
        if first + chain.length > MOST_CALLS_IN_A_ROW || self.cannot_end(site, env, chain) {
            return Err(self.runaway(
                "function",
                &callee_text(site.callee, self.quirks),
                site.span,
            ));
        }
        self.budget.tick()
    }

    /// Calls that no `?:` and no variable chooses go round for ever, as in `f(s) = f(str(s, "a"))`.
    /// If they are costly, the error need not wait for the last of them.
    fn cannot_end(&self, site: CallSite<'_>, env: &Env, chain: &mut Chain<'_>) -> bool {
        let is_declared = |name: &Name| !name.has_dollar && env.nearest(name.symbol).is_none();
        if std::mem::take(&mut chain.has_chosen)
            || !matches!(&site.callee.kind, ExprKind::Variable(name) if is_declared(name))
        {
            chain.rut = Rut::default();
            return false;
        }
        self.budget.is_stuck(&mut chain.rut)
    }

    fn runaway(&mut self, kind: &str, callee: &str, span: Span) -> Halt {
        self.reach(Rule::RecursionRunaway);
        self.error(format!("Recursion detected calling {kind} '{callee}'"), span)
    }
}
