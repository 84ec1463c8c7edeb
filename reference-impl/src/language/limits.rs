//! Bounds on what one run may use.

use std::fmt;

/// Bounds on one run. The defaults are far above what real models need.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// How deeply brackets, operators, statements and libraries may nest in the source.
    pub nesting: usize,
    /// How many bytes of source may be read, counting a file each time that it is included.
    pub source_bytes: usize,
    /// How many calls, statements and operations may be under way at once. Past it comes
    /// upstream's recursion error.
    pub call_depth: usize,
    /// How much work may be done. Copying a list element is one step, and a call about twenty.
    pub steps: u64,
    /// How many bytes the live strings, lists and function values may take.
    pub value_bytes: usize,
    /// How many bytes of messages may be printed.
    pub output_bytes: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            nesting: 10_000,
            source_bytes: 32 << 20,
            call_depth: 200_000,
            steps: 20_000_000_000,
            value_bytes: 1 << 30,
            output_bytes: 256 << 20,
        }
    }
}

/// The member of [`Limits`] that ended a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
// As wide as a value's payload, so that the result of an expression moves as two words.
#[repr(u64)]
pub enum Limit {
    /// [`Limits::nesting`]
    Nesting,
    /// [`Limits::source_bytes`]
    SourceBytes,
    /// [`Limits::steps`]
    Steps,
    /// [`Limits::value_bytes`]
    ValueBytes,
    /// [`Limits::output_bytes`]
    OutputBytes,
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Nesting => "nesting",
            Self::SourceBytes => "source-bytes",
            Self::Steps => "steps",
            Self::ValueBytes => "value-bytes",
            Self::OutputBytes => "output-bytes",
        })
    }
}
