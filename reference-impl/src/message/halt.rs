//! Abandoning a run.

use crate::Limit;

/// Why evaluation is being abandoned. The message has been sent to the sink already.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Halt {
    /// An error in the script.
    Error,
    /// A resource limit.
    Limit(Limit),
}

pub(crate) type Flow<T> = Result<T, Halt>;
