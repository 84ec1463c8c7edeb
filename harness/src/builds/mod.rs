//! The recorded builds, and the accidents in which they differ.
//!
//! An accident is a quirk that the compiler, the C++ library or the processor decides. A target may
//! have those of any recorded build, in any dialect.

mod answers;
mod ask;
mod claim;
mod probe;
#[cfg(test)]
mod tests;

pub(crate) use answers::{hold, other_answers};
pub(crate) use ask::Unsteady;
pub(crate) use claim::claimed;
pub(crate) use probe::adopt;
