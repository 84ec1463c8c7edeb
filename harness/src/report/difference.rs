//! How the two sides of one trial differ, as `diff`, `reduce` and `fuzz` print it.

use std::fmt::Write;

use anstyle::{AnsiColor, Style};

use crate::judge::{Judge, Sides, Trial};
use crate::printable;
use crate::text::excerpt;

/// A coloured diff, and for a run that went wrong the target's raw output.
pub(crate) fn difference(judge: &Judge, trial: &Trial, sides: &Sides) -> String {
    let (expected, actual) = (&trial.expected.observation, &trial.actual);
    let other = judge.subject.against.as_ref().map(|other| printable(&other.name));
    let other = other.as_deref().unwrap_or("reference");
    let shown = judge.difference(trial);
    let mut text = if is_diff(&shown) { format!("- {other}, + target\n") } else { String::new() };
    text.extend(shown.lines().map(|line| coloured(line) + "\n"));
    for (side, observation) in [(other, expected), ("target", actual)] {
        if let Some(cause) = &observation.cause {
            let _ = writeln!(text, "{side}: {}", printable(cause));
        }
    }
    let raw = [&actual.output[..], &actual.log].concat();
    let is_puzzling = actual.transcript.outcome != expected.transcript.outcome
        || actual.transcript.echoes.is_empty();
    if is_puzzling && !raw.is_empty() {
        text += "the target printed:\n";
        text.extend(excerpt(&raw, 10).lines().map(|line| format!("    {line}\n")));
    }
    text.extend(sides.sentence.iter().map(|sentence| format!("{sentence}\n")));
    text
}

/// A kind of tool may show its source with marks instead.
pub(super) fn is_diff(shown: &str) -> bool {
    shown.lines().any(|line| line.starts_with("- ") || line.starts_with("+ "))
}

pub(super) fn coloured(line: &str) -> String {
    let style = match line.get(..2) {
        Some("- ") => AnsiColor::Red.on_default(),
        Some("+ ") => AnsiColor::Green.on_default(),
        _ => Style::new(),
    };
    format!("{style}{line}{style:#}")
}
