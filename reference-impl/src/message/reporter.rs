//! Sending messages to the sink, within the limit on output.

use rustc_hash::FxHashSet;

use crate::language::Wording;
use crate::message::{Flow, Halt, Warning};
use crate::{Event, Limit, Location, Options, Outcome, Severity, Sink, SyntaxError};

pub(crate) struct Reporter<'a> {
    sink: &'a mut dyn Sink,
    pub options: &'a Options,
    bytes_left: usize,
    /// Upstream prints each deprecation once a place.
    deprecations: FxHashSet<(String, Option<Location>)>,
    traces_left: usize,
    /// Whether `--hardwarnings` has just struck.
    has_stopped_on_warning: bool,
}

impl<'a> Reporter<'a> {
    /// As many as upstream prints by default.
    const MOST_TRACES: usize = 12;
    /// Roughly the label and the location.
    const LINE_OVERHEAD: usize = 16;

    pub fn new(sink: &'a mut dyn Sink, options: &'a Options) -> Self {
        Self {
            sink,
            options,
            bytes_left: options.limits.output_bytes,
            deprecations: FxHashSet::default(),
            traces_left: Self::MOST_TRACES,
            has_stopped_on_warning: false,
        }
    }

    pub fn wording(&self) -> Wording {
        self.options.wording
    }

    pub fn emit(
        &mut self,
        severity: Severity,
        message: String,
        location: Option<Location>,
    ) -> Flow<()> {
        let left = self.bytes_left.checked_sub(message.len() + Self::LINE_OVERHEAD);
        self.bytes_left = left.ok_or(Halt::Limit(Limit::OutputBytes))?;
        self.sink.emit(Event { severity, message, location });
        self.has_stopped_on_warning =
            severity == Severity::Warning && self.options.stops_on_warning;
        if self.has_stopped_on_warning { Err(Halt::Error) } else { Ok(()) }
    }

    pub fn warn(&mut self, warning: Warning<'_>, location: Location) -> Flow<()> {
        let Some(message) = warning.message(self.wording()) else { return Ok(()) };
        let location = warning.has_location(self.wording()).then_some(location);
        self.complain(warning.severity(), message, location)
    }

    /// Prints a message after which the script goes on.
    pub fn complain(
        &mut self,
        severity: Severity,
        message: String,
        location: Option<Location>,
    ) -> Flow<()> {
        if severity == Severity::Deprecated
            && !self.deprecations.insert((message.clone(), location.clone()))
        {
            return Ok(());
        }
        self.emit(severity, message, location)
    }

    /// Prints an error that stops the script.
    pub fn error(&mut self, message: String, location: Location) -> Halt {
        self.emit(Severity::Error, message, Some(location)).err().unwrap_or(Halt::Error)
    }

    /// Names one of the calls that an error has cut short.
    pub fn trace(&mut self, describe: impl FnOnce() -> (String, Location)) {
        if let Some(left) = self.traces_left.checked_sub(1) {
            self.traces_left = left;
            let (message, location) = describe();
            self.sink.emit(Event { severity: Severity::Trace, message, location: Some(location) });
        }
    }

    /// Upstream's line for any syntax error.
    pub fn syntax_error(&mut self, place: Location) {
        let is_warning = std::mem::take(&mut self.has_stopped_on_warning);
        let cause = if is_warning { "stop on first warning" } else { "syntax error" };
        self.last_word(Severity::Error, format!("Parser error: {cause}"), Some(place));
    }

    pub fn refused(&mut self, error: SyntaxError, main: &str) -> Outcome {
        self.refused_at(error.location.clone(), error, main)
    }

    /// `place` is where upstream says that the error is.
    pub fn refused_at(&mut self, place: Location, error: SyntaxError, main: &str) -> Outcome {
        self.syntax_error(place);
        self.last_word(Severity::Plain, format!("Can't parse file '{main}'!\n"), None);
        Outcome::Refused(error)
    }

    pub fn unreadable(&mut self, reason: String) -> Outcome {
        self.last_word(Severity::Error, reason.clone(), None);
        Outcome::Unreadable(reason)
    }

    pub fn exhausted(&mut self, limit: Limit, location: Option<Location>) -> Outcome {
        let limits = &self.options.limits;
        let bound = match limit {
            Limit::Nesting => limits.nesting as u64,
            Limit::SourceBytes => limits.source_bytes as u64,
            Limit::Steps => limits.steps,
            Limit::ValueBytes => limits.value_bytes as u64,
            Limit::OutputBytes => limits.output_bytes as u64,
        };
        self.last_word(
            Severity::Error,
            format!("Limit reached: {limit} (at most {bound})"),
            location,
        );
        Outcome::Exhausted(limit)
    }

    /// Why a run ended is said even when the limit on output is spent.
    pub fn last_word(&mut self, severity: Severity, message: String, location: Option<Location>) {
        self.sink.emit(Event { severity, message, location });
    }
}
