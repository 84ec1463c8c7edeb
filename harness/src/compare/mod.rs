//! Holds one transcript to another.

mod difference;
mod lenient;
mod verdict;

pub(crate) use difference::diff;
pub use verdict::Verdict;

use crate::{Outcome, Transcript, Warning, printable, tree};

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
    compare_by(expected, actual, compared, false)
}

/// As [`compare`], but values count as the same however they are printed.
pub(crate) fn compare_leniently(
    expected: &Transcript,
    actual: &Transcript,
    compared: Compared,
) -> Verdict {
    compare_by(expected, actual, compared, true)
}

fn compare_by(
    expected: &Transcript,
    actual: &Transcript,
    compared: Compared,
    is_lenient: bool,
) -> Verdict {
    let is_same_record = if is_lenient { lenient::has_same_values } else { str::eq };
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
        _ if tree_difference(expected, actual, is_lenient).is_some() => Verdict::WrongTree,
        _ if !warnings(expected, expected, compared).eq(warnings(actual, expected, compared)) => {
            Verdict::WrongWarnings
        }
        _ => Verdict::Pass,
    }
}

/// Those of `side` that are compared. What is said of a module's arguments counts only with its tree.
fn warnings<'a>(
    side: &'a Transcript,
    expected: &Transcript,
    compared: Compared,
) -> impl Iterator<Item = &'a Warning> {
    let (counts, has_tree) = (compared == Compared::EchoesAndWarnings, expected.tree.is_some());
    side.warnings.iter().filter(move |warning| counts && (has_tree || !warning.is_about_modules()))
}

/// A printable diff, if a tree is expected and the other is not it.
fn tree_difference(expected: &Transcript, actual: &Transcript, is_lenient: bool) -> Option<String> {
    match (expected.tree.as_ref()?, actual.tree.as_ref()) {
        (Ok(expected), Some(Ok(actual))) if is_lenient => {
            tree::differ(&expected.simplified(), &actual.simplified())
        }
        (Ok(expected), Some(Ok(actual))) => tree::differ(expected, actual),
        (_, Some(Err(cause))) => Some(format!("+ no tree: {}\n", printable(cause))),
        (Err(cause), _) => Some(format!("- no tree: {}\n", printable(cause))),
        (Ok(_), None) => Some("+ no tree\n".to_owned()),
    }
}
