//! What the machinery needs of the evaluator, and the native stack that the evaluator runs on.

use super::budget::Budget;
use super::env::Env;
use super::list_builder::ListBuilder;
use crate::message::{Flow, Halt};
use crate::syntax::{Expr, Name, Span};
use crate::value::host::Host;
use crate::value::{Turns, Value};
use crate::{Limit, RuleSet};

/// The stack is checked once in this many levels.
const LEVELS_PER_CHECK: usize = 32;
/// More than one level takes, in an unoptimised build too.
const BYTES_PER_LEVEL: usize = 16 << 10;
const SEGMENT_BYTES: usize = 16 << 20;

pub(crate) trait Machine: Sized {
    fn budget(&mut self) -> &mut Budget;

    fn rules(&mut self) -> &mut RuleSet;

    fn host(&mut self, span: Span) -> impl Host;

    /// Whether reading a plain variable that is bound has no effect but its value.
    fn reads_silently(&self) -> bool;

    /// The value of a `$` variable that the script has bound, if reading it has no other effect.
    fn special(&self, name: &Name) -> Option<&Value>;

    /// The value of `expr` by the rules, which every shortcut must equal.
    fn meaning(&mut self, expr: &Expr, env: &Env) -> Flow<Value>;

    fn meaning_of_name(&mut self, name: &Name, env: &Env) -> Flow<Value>;

    fn meaning_in_list(&mut self, element: &Expr, env: &Env, list: &mut ListBuilder) -> Flow<()>;

    fn turns_in_list<'v>(&mut self, values: &'v Value, span: Span) -> Flow<Turns<'v>>;

    /// Runs one level of recursion. Every cycle of calls in the evaluator passes through here.
    #[inline(always)]
    fn descend<T>(&mut self, level: impl FnOnce(&mut Self) -> Flow<T>) -> Flow<T> {
        if self.budget().depth.is_multiple_of(LEVELS_PER_CHECK) {
            return with_fresh_stack(self, level);
        }
        self.budget().depth += 1;
        let result = level(self);
        self.budget().depth -= 1;
        result
    }
}

#[cold]
#[inline(never)]
fn with_fresh_stack<M: Machine, T>(
    machine: &mut M,
    level: impl FnOnce(&mut M) -> Flow<T>,
) -> Flow<T> {
    // Calls stop at `call_depth`, so only the source itself can lead this much deeper.
    let Budget { limits, depth, .. } = *machine.budget();
    if (depth + 1).saturating_sub(limits.call_depth) / 4 > limits.nesting {
        return Err(Halt::Limit(Limit::Nesting));
    }
    machine.budget().depth += 1;
    let result =
        stacker::maybe_grow(LEVELS_PER_CHECK * BYTES_PER_LEVEL, SEGMENT_BYTES, || level(machine));
    machine.budget().depth -= 1;
    result
}
