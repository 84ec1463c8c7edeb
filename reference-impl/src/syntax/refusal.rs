//! How upstream reports a syntax error: where its parser gives up, which can be past the fault.

use super::Span;
use super::parser::GaveUp;
use super::sources::Sources;
use crate::message::Reporter;
use crate::{Location, Severity};

/// Upstream's place for an error at `fault` in the unit of the file `unit`. It first prints the
/// lexer's own error, if there is one.
pub(crate) fn printed_place(
    fault: Span,
    gave_up: Option<GaveUp>,
    unit: u32,
    sources: &Sources,
    reporter: &mut Reporter<'_>,
) -> Location {
    // Upstream appends a line that marks the end of the text, and then one for each `-D`.
    let (end_mark, end_of_input) = (1, 2 + reporter.options.defines.len());
    let place = match gave_up {
        None => sources.location(fault),
        Some(GaveUp::At(token)) => sources.location(token),
        Some(GaveUp::EndOfText) => sources.past_end(fault, unit, end_mark),
        Some(GaveUp::Unterminated(what))
            if what.ends_with("statement") && !sources.counts_lines_in_paths =>
        {
            sources.location(fault)
        }
        Some(GaveUp::EndOfInput | GaveUp::Unterminated(_)) => {
            sources.past_end(fault, unit, end_of_input)
        }
    };
    if let Some(GaveUp::Unterminated(what)) = gave_up {
        let message = format!("Parser error: Unterminated {what}");
        reporter.last_word(Severity::Error, message, Some(place.clone()));
    }
    place
}
