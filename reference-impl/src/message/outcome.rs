//! How a run ended.

use std::ops::Range;

use crate::{Limit, Location, RuleSet};

/// What [`evaluate`](crate::evaluate) returns.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// How the run ended.
    pub outcome: Outcome,
    /// The rules that the evaluator applied on the way.
    pub rules: RuleSet,
}

/// How a run ended. Every outcome but `Completed` has also been sent to the sink as an error.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// The script ran to its end.
    Completed,
    /// An error in the script, such as a failed `assert` or endless recursion, stopped it.
    Stopped,
    /// The script is not in the language, and none of it ran.
    Refused(SyntaxError),
    /// One of the [`Limits`](crate::Limits) was reached, which says nothing about the script.
    Exhausted(Limit),
    /// The main file could not be read, for the reason given.
    Unreadable(String),
}

/// Why a script was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{cause} {location}")]
#[non_exhaustive]
pub struct SyntaxError {
    /// What is wrong, such as ``expected `;`, found `}` ``.
    pub cause: String,
    /// Where it is wrong.
    pub location: Location,
    /// The text of that line.
    pub line_text: String,
    /// The bytes of `line_text` that are at fault.
    pub highlight: Range<usize>,
}
