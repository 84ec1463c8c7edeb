//! What operators and built-in functions may ask of the evaluator that calls them.

use crate::language::Wording;
use crate::message::Flow;
use crate::{QuirkSet, Rule};

/// The evaluator, at one place in the source.
pub(crate) trait Host {
    fn quirks(&self) -> QuirkSet;

    fn wording(&self) -> Wording;

    /// Prints a warning, with the current place.
    fn warn(&mut self, message: String) -> Flow<()>;

    /// Prints one of the few warnings that upstream gives no place.
    fn warn_without_place(&mut self, message: String) -> Flow<()>;

    /// Notes that the script could tell `rule` from another answer.
    fn reach(&mut self, _rule: Rule) {}

    /// Accounts for work that grows with the input, such as the elements of a list.
    fn spend(&mut self, steps: usize) -> Flow<()>;

    /// Checks that `bytes` more of values fit the limit. Call it before a large allocation.
    fn make_room(&mut self, bytes: usize) -> Flow<()>;
}
