//! Tells how a process's run ended.
//!
//! The exit code alone cannot: upstream exits 0 after a failed `assert`, and a crash exits 1 in
//! many runtimes. So a stop or a refusal counts only if the target says that it was one.

use std::time::Duration;

use super::messages::{self, Label, Message};
use super::{Outcome, dying_words};
use crate::text;

/// How a process ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Exit {
    Code(i32),
    Signal(i32),
    TimedOut(Duration),
    /// It printed more than this many bytes.
    Flooded(usize),
}

impl Exit {
    pub(crate) fn describe(self) -> String {
        match self {
            Self::Code(code) => format!("exit code {code}"),
            Self::Signal(signal) => format!("killed by signal {signal}"),
            Self::TimedOut(limit) => format!("still running after {} s", limit.as_secs_f64()),
            Self::Flooded(cap) => format!("printed more than {} MiB", cap >> 20),
        }
    }
}

pub(super) fn judge(output: &[Message], log: &[u8], exit: Exit) -> (Outcome, Option<String>) {
    /// Rust's code for a panic. Above it are the shells' codes for a signal or a missing program.
    const PANIC: i32 = 101;
    let log = messages::split(&text::decode(log));
    if matches!(exit, Exit::Code(_) | Exit::Signal(_))
        && let Some(words) = dying_words::find(output).or_else(|| dying_words::find(&log))
    {
        return (Outcome::Crashed, Some(format!("{}; {words}", exit.describe())));
    }
    let has_failed = match exit {
        Exit::Code(code @ 0..PANIC) => code != 0,
        // What `exit(-1)` gives.
        Exit::Code(255) => true,
        Exit::Code(_) | Exit::Signal(_) => return (Outcome::Crashed, Some(exit.describe())),
        Exit::TimedOut(_) => return (Outcome::TimedOut, Some(exit.describe())),
        Exit::Flooded(_) => return (Outcome::Exhausted, Some(exit.describe())),
    };
    let reported = reported_end(output, has_failed)
        .or_else(|| has_failed.then(|| reported_end(&log, has_failed))?);
    match reported {
        Some((Outcome::Exhausted, error)) => (Outcome::Exhausted, Some(error)),
        Some((outcome, _)) => (outcome, None),
        None if has_failed => {
            (Outcome::Crashed, Some(format!("{} with no `ERROR:` line", exit.describe())))
        }
        None => (Outcome::Completed, None),
    }
}

fn reported_end(messages: &[Message], has_failed: bool) -> Option<(Outcome, String)> {
    let last_echo = messages.iter().rposition(|message| message.label == Label::Echo);
    // After a clean exit, an error that more echoes followed did not end the run.
    let tail = if has_failed { messages } else { &messages[last_echo.map_or(0, |at| at + 1)..] };
    let mut end = None;
    for Message { label, text } in tail {
        let lower = text.lines().next().unwrap_or_default().to_lowercase();
        let is_error = *label == Label::Error
            || (has_failed && *label == Label::None && is_console_error(&lower));
        if *label == Label::None && lower.starts_with("can't parse file") {
            return Some((Outcome::Refused, text.clone()));
        } else if !is_error {
            continue;
        } else if lower.starts_with("limit reached") {
            return Some((Outcome::Exhausted, text.clone()));
        } else if !is_syntax_error(&lower) {
            if has_failed || !is_survivable(&lower) {
                end.get_or_insert((Outcome::Stopped, text.clone()));
            }
        } else if has_failed || (last_echo.is_none() && !names_a_library(&lower)) {
            // A syntax error in a used file is survived, so a later error is what ended the run.
            let later = tail.iter().rev().find(|message| message.label == Label::Error);
            if later.is_none_or(|later| is_syntax_error(&later.text.to_lowercase())) {
                end = Some((Outcome::Refused, text.clone()));
            }
        }
    }
    end
}

fn is_console_error(line: &str) -> bool {
    ["error:", "syntax error", "parse error", "parser error"].iter().any(|s| line.starts_with(s))
}

pub(super) fn is_syntax_error(error: &str) -> bool {
    let phrases = ["parser error", "syntax error", "parse error", "error parsing"];
    !error.starts_with("assertion") && phrases.iter().any(|phrase| error.contains(phrase))
}

fn names_a_library(error: &str) -> bool {
    error.contains(" in file ") && !error.contains(scad_corpus::Program::MAIN)
}

/// Upstream labels a few complaints about geometry arguments as errors, and goes on.
fn is_survivable(error: &str) -> bool {
    const PHRASES: &[&str] = &[
        "unable to convert",
        "when specified should be",
        "unsupported file format",
        "polygon",
        "polyhedron",
        "extrude",
        "font",
    ];
    let message = error.split(" in file ").next().unwrap_or_default();
    let is_fatal = message.starts_with("assertion") || message.starts_with("recursion");
    !is_fatal && PHRASES.iter().any(|phrase| message.contains(phrase))
}
