//! How a run ended, and what keeps a model from being compared.

use scad_reference::{Behaviour, Gap, Options, Outcome, SyntaxError};

use super::assessment::{Ending, EndingKind, Place, brief};
use super::meaning::Meaning;
use super::percent::{self, Damage};
use super::sources::Sources;

/// `has_percent_fault` is for 2021.01, whose abort the reference does not copy.
pub(super) fn ending(run: &Behaviour, has_percent_fault: bool, sources: &Sources) -> Ending {
    let refusal = |outcome, error: &SyntaxError| {
        let place = Place { source: error.line_text.clone(), ..sources.place_of(&error.location) };
        (outcome, Some(error.cause.clone()), Some(place))
    };
    let mut echoes = run.echoes.iter().filter(|_| has_percent_fault);
    let fatal = echoes.find(|echo| percent::damage(&echo.text) == Some(Damage::Aborts));
    let library = run
        .gaps
        .iter()
        .find_map(|gap| if let Gap::Refused(error) = gap { Some(error) } else { None });
    let (outcome, message, place) = match (&run.outcome, fatal, library, run.ending.first()) {
        (Outcome::Refused(error), ..) => refusal(EndingKind::Refuses, error),
        (_, Some(echo), ..) => {
            let message = "it cannot print an ECHO record with a `%` before a digit".to_owned();
            (EndingKind::Aborts, Some(message), sources.place(echo.chain[0]))
        }
        (_, _, Some(error), _) => refusal(EndingKind::RefusesLibrary, error),
        (.., Some(error)) => {
            let place = error.location.as_ref().map(|location| sources.place_of(location));
            (EndingKind::Stops, Some(brief(&error.message)), place)
        }
        _ => (EndingKind::Completes, None, None),
    };
    let meaning = Meaning::of(run);
    let is_built = run.outcome == Outcome::Completed && fatal.is_none();
    let shapes = if is_built { meaning.leaves(&meaning.top).count() } else { 0 };
    Ending { outcome, message, place, shapes, echoes: run.echoes.len() }
}

/// What was left out of `run`, though it accepts the grammar of both releases.
pub(super) fn obstacles(run: &Behaviour, options: &Options, sources: &Sources) -> Vec<String> {
    let refused = |error: &SyntaxError| {
        format!("both releases refuse {}: {}", sources.place_of(&error.location), error.cause)
    };
    let gaps = run.gaps.iter().map(|gap| match gap {
        Gap::Refused(error) => refused(error),
        Gap::Misread(cause, at) => format!("{}: {cause}", sources.place_of(at)),
        Gap::Missing { path, beside, at } => {
            let folders = [beside].into_iter().chain(&options.library_path);
            let folders: Vec<_> = folders.map(|folder| folder.display().to_string()).collect();
            format!(
                "{}: cannot find <{path}>; looked in {}",
                sources.place_of(at),
                folders.join(", ")
            )
        }
    });
    let ending = match &run.outcome {
        Outcome::Refused(error) => Some(refused(error)),
        Outcome::Unreadable(reason) => Some(reason.clone()),
        Outcome::Exhausted(limit) => Some(format!("it reaches the evaluator's {limit} limit")),
        _ => None,
    };
    gaps.chain(ending).collect()
}
