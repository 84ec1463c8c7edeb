//! Holds one transcript to another.

mod difference;
mod lenient;
mod verdict;

pub(crate) use difference::diff;
pub use verdict::Verdict;

use crate::{Outcome, Transcript};

/// What has to agree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Compared {
    /// The ECHO records, exactly and in order, and the outcome.
    #[default]
    Echoes,
    /// Also the warnings, by kind and name.
    EchoesAndWarnings,
}

/// Compares what an implementation printed with what it should have.
pub fn compare(expected: &Transcript, actual: &Transcript, compared: Compared) -> Verdict {
    compare_by(expected, actual, compared, |expected, actual| expected == actual)
}

/// As [`compare`], but values count as the same however they are printed.
pub(crate) fn compare_leniently(
    expected: &Transcript,
    actual: &Transcript,
    compared: Compared,
) -> Verdict {
    compare_by(expected, actual, compared, lenient::has_same_values)
}

fn compare_by(
    expected: &Transcript,
    actual: &Transcript,
    compared: Compared,
    is_same_record: fn(&str, &str) -> bool,
) -> Verdict {
    let has_same_records = || {
        expected.echoes.len() == actual.echoes.len()
            && expected.echoes.iter().zip(&actual.echoes).all(|(e, a)| is_same_record(e, a))
    };
    match (expected.outcome, actual.outcome) {
        (Outcome::Exhausted, _) | (_, Outcome::Exhausted) => Verdict::Limit,
        (expected, _) if !expected.is_conclusive() => Verdict::Unconfirmed,
        (_, Outcome::Crashed) => Verdict::Crash,
        (_, Outcome::TimedOut) => Verdict::Timeout,
        (_, Outcome::Unsupported) => Verdict::Unsupported,
        (expected, actual) if expected != actual => Verdict::WrongOutcome,
        _ if !has_same_records() => Verdict::WrongEcho,
        _ if compared == Compared::EchoesAndWarnings && expected.warnings != actual.warnings => {
            Verdict::WrongWarnings
        }
        _ => Verdict::Pass,
    }
}
