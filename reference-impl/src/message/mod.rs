//! What a run says: events, warnings in each dialect's words, and how it ended.

mod event;
mod halt;
mod outcome;
mod reporter;
mod warning;

pub use event::{EchoExport, Event, Location, Severity, Sink};
pub(crate) use halt::{Flow, Halt};
pub use outcome::{Outcome, Run, SyntaxError};
pub(crate) use reporter::Reporter;
pub(crate) use warning::Warning;
