//! Keeping a run off the end of the native stack.

use super::Evaluator;
use crate::Limit;
use crate::message::{Flow, Halt};
use crate::runtime::budget::Budget;

/// The stack is checked once in this many levels.
const LEVELS_PER_CHECK: usize = 32;
/// More than one level takes, in an unoptimised build too.
const BYTES_PER_LEVEL: usize = 16 << 10;
const SEGMENT_BYTES: usize = 16 << 20;

impl Evaluator<'_> {
    /// Runs one level of recursion. Every cycle of calls in the evaluator passes through here.
    #[inline(always)]
    pub(super) fn descend<T>(&mut self, level: impl FnOnce(&mut Self) -> Flow<T>) -> Flow<T> {
        let is_due = self.budget.depth.is_multiple_of(LEVELS_PER_CHECK);
        self.budget.depth += 1;
        let result = if is_due { self.with_fresh_stack(level) } else { level(self) };
        self.budget.depth -= 1;
        result
    }

    #[cold]
    #[inline(never)]
    fn with_fresh_stack<T>(&mut self, level: impl FnOnce(&mut Self) -> Flow<T>) -> Flow<T> {
        // Calls stop at `call_depth`, so only the source itself can lead this much deeper.
        let Budget { limits, depth, .. } = self.budget;
        if depth.saturating_sub(limits.call_depth) / 4 > limits.nesting {
            return Err(Halt::Limit(Limit::Nesting));
        }
        stacker::maybe_grow(LEVELS_PER_CHECK * BYTES_PER_LEVEL, SEGMENT_BYTES, || level(self))
    }
}
