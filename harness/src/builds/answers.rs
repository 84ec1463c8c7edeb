//! The answers to a case that the recorded builds allow.

use scad_corpus::Case;
use scad_reference::Options;

use crate::snapshot::{Expectation, Snapshots, Source};
use crate::{Compared, Dialect, Observation, Reference, Transcript, Verdict};

/// A target's answer to a case, held to the snapshots.
pub(crate) struct Held {
    pub verdict: Verdict,
    /// The answer that it gave, or else that of the dialect's own build.
    pub expectation: Expectation,
    /// The dialect whose build's answer it gave, if that is not the one that it is held to.
    pub build: Option<Dialect>,
    /// Whose answer it gave, or why the case is unconfirmed.
    pub note: Option<String>,
}

/// `compare` holds what the target printed to one expected transcript, as far as is `compared`.
pub(crate) fn hold(
    snapshots: &Snapshots,
    case: &Case,
    dialect: Dialect,
    is_exact: bool,
    compared: Compared,
    compare: impl Fn(&Transcript) -> Verdict,
) -> anyhow::Result<Held> {
    let held = |build, expectation: Expectation| {
        let verdict = match expectation.transcript.as_ref().map(&compare) {
            Some(Verdict::Pass | Verdict::WrongWarnings) if !expectation.confirms(compared) => None,
            verdict => verdict,
        };
        let note = verdict.map_or_else(|| expectation.doubt(), |_| None);
        Held { verdict: verdict.unwrap_or(Verdict::Unconfirmed), expectation, build, note }
    };
    let own = held(None, snapshots.get(case, dialect)?.clone());
    if is_exact || !own.verdict.is_wrong_answer() {
        return Ok(own);
    }
    let others = other_answers(snapshots, case, dialect).into_iter();
    let mut others = others.map(|(build, expectation)| held(Some(build), expectation));
    let Some(mut given) = others.find(|other| other.verdict == Verdict::Pass) else {
        return Ok(own);
    };
    let accidents: Vec<_> = case.accidents.iter().map(|accident| accident.id()).collect();
    let (source, accidents) = (&given.expectation.source, accidents.join(", "));
    given.note = Some(format!("another build's answer ({accidents}), {source}"));
    Ok(given)
}

/// What `dialect` answers to `case` when it is built as each other release was, where that differs.
/// The recordings come first.
pub(crate) fn other_answers(
    snapshots: &Snapshots,
    case: &Case,
    dialect: Dialect,
) -> Vec<(Dialect, Expectation)> {
    let own = snapshots.get(case, dialect).ok().filter(|own| own.transcript.is_some());
    let Some(own) = own.filter(|_| !case.accidents.is_empty()) else { return Vec::new() };
    let others = Dialect::RELEASES.iter().filter(|&&release| release != dialect);
    let mut all: Vec<_> =
        others.filter_map(|&it| Some((it, answer(snapshots, case, dialect, it)?))).collect();
    all.sort_by_key(|(_, answer)| matches!(answer.source, Source::Stated(_)));
    let mut distinct: Vec<(Dialect, Expectation)> = Vec::new();
    for (build, answer) in all {
        if !distinct.iter().map(|(_, it)| it).chain([own]).any(|known| answer.repeats(known)) {
            distinct.push((build, answer));
        }
    }
    distinct
}

/// The recording of `build`, unless the two languages differ on the case too. No binary has then
/// given the answer, and it is the reference's.
fn answer(
    snapshots: &Snapshots,
    case: &Case,
    dialect: Dialect,
    build: Dialect,
) -> Option<Expectation> {
    let rebuilt = |dialect| -> Observation {
        let mut options = Options::new(dialect);
        options.quirks = options.quirks.built_like(build);
        Reference::new(options).observe(&case.program)
    };
    let (ours, theirs) = (rebuilt(dialect), rebuilt(build));
    match snapshots.get(case, build) {
        Ok(recorded) if recorded.transcript.is_some() && ours.transcript == theirs.transcript => {
            Some(recorded.clone())
        }
        _ => {
            let place =
                format!("the rules of {dialect} and the accidents of {}", build.build()?.name);
            Some(Expectation { source: Source::Stated(place), ..Expectation::recorded(ours, "") })
        }
    }
}
