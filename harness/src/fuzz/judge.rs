//! The judge's names, as the fuzzer knew them.

use crate::Verdict;
pub(crate) use crate::judge::{Expected, Judge, Trial};

/// Whether a verdict neither clears nor accuses the target.
pub(crate) fn is_inconclusive(verdict: Verdict) -> bool {
    verdict == Verdict::Limit || verdict.is_skip()
}
