//! Conformance runner and differential fuzzer for OpenSCAD implementations.
//!
//! An implementation is a [`Target`]: it runs a [`Program`] and returns an [`Observation`].
//! [`compare`] holds what it printed to what was expected, and gives a [`Verdict`].
//! [`Suite`] does that for the whole corpus. `examples/in_process.rs` puts the parts together.

mod builds;
mod command_line;
mod compare;
mod config;
mod diagnose;
mod faults;
pub mod fuzz;
pub mod generate;
mod judge;
pub mod kind;
mod process;
mod reduce;
mod report;
mod suite;
mod target;
mod text;
mod transcript;

// Shared with the binary and xtask. Hidden items are outside the compatibility promise.
#[doc(hidden)]
pub mod cli;
#[doc(hidden)]
pub mod portability;
#[doc(hidden)]
pub mod snapshot;
#[doc(hidden)]
pub mod tree;

pub use command_line::CommandLine;
pub use compare::{Compared, Verdict, compare};
pub use faults::Fault;
pub use report::{CaseResult, FoundQuirk, Report};
pub use scad_corpus::Program;
pub use scad_reference::{Dialect, Quirk, QuirkSet};
pub use suite::{Suite, SuiteError};
pub use target::{Kind, Protocol, Reference, SourceFile, Subject, Target, TargetError};
#[doc(hidden)]
pub use text::printable;
pub use transcript::{Observation, Outcome, Transcript, Warning};
