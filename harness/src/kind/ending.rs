//! How a tool's process ended, where that is not with an answer.

use serde_json::Value;

use crate::transcript::Exit;
use crate::{Observation, Outcome, printable};

/// What is observed of a tool that crashed, hung or flooded. Exit codes for which `is_answer` holds
/// are none of these, unless `printed` has a runtime's dying words.
pub(super) fn breakdown(
    printed: &[u8],
    exit: Exit,
    is_answer: fn(i32) -> bool,
) -> Option<Observation> {
    let seen = |exit| Observation::of_process(Vec::new(), printed.to_vec(), exit);
    match exit {
        Exit::Code(code) if seen(Exit::Code(0)).transcript.outcome != Outcome::Crashed => {
            (!is_answer(code)).then(|| crash(exit.describe(), printed.to_vec()))
        }
        _ => Some(seen(exit)),
    }
}

/// An answer that cannot be understood counts as a crash too.
pub(super) fn crash(cause: impl Into<String>, printed: Vec<u8>) -> Observation {
    Observation::new("", Outcome::Crashed).with_log(printed).because(cause)
}

/// What a line of JSON says has happened in place of an answer, with `outcome` and `cause`.
pub(super) fn reported(answer: &Value) -> Option<Observation> {
    let outcome = answer["outcome"].as_str().and_then(Outcome::from_id);
    let mut observation = Observation::new("", outcome.filter(|it| !it.is_conclusive())?);
    observation.cause = answer["cause"].as_str().map(str::to_owned);
    Some(observation)
}

/// The line of `printed` that best says why a tool refused.
pub(super) fn reason(printed: &[u8]) -> String {
    let printed = printable(printed);
    let lines = || printed.lines().map(str::trim).filter(|line| !line.is_empty());
    let line =
        lines().find(|line| line.to_lowercase().contains("error")).or_else(|| lines().next());
    line.unwrap_or_default().chars().take(200).collect()
}
