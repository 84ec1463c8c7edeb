//! Finds the case that shows what a quirk does.

use scad_conformance::{Compared, Dialect, Quirk, Reference, Transcript, Verdict, compare};
use scad_corpus::Case;
use scad_reference::{Options, Origin, QuirkSet};

use super::Suite;

/// The dialects in which `quirk` must have an effect: the releases that have it, and last the one
/// that the rules describe. Elsewhere a release's own quirks can hide it.
pub fn dialects_of(quirk: Quirk) -> Vec<Dialect> {
    let having = Dialect::RELEASES.iter().copied().filter(|release| release.quirks().has(quirk));
    match quirk.origin() {
        Origin::Proposal => vec![Dialect::Openscad2],
        Origin::Document => vec![Dialect::V2021_01, Dialect::V2025_07],
        _ => having.chain([Dialect::V2025_07]).collect(),
    }
}

/// What the reference prints for `case` under exactly `quirks`.
pub fn reference(case: &Case, dialect: Dialect, quirks: QuirkSet) -> Transcript {
    let mut options = Options::new(dialect);
    options.quirks = quirks;
    Reference::new(options).observe(&case.program).transcript
}

/// Whether `case` passes in `dialect`, and gives a wrong answer once `quirk` is flipped.
pub fn notices(
    suite: &Suite,
    case: &Case,
    (dialect, quirk): (Dialect, Quirk),
    compared: Compared,
) -> bool {
    let expectation = suite.snapshots.get(case, dialect).ok().filter(|one| one.confirms(compared));
    // What the reference makes of this one depends on the host, so the recordings have to show it.
    let is_marked = case.accidents.contains(&Quirk::SYSTEM_TRIGONOMETRY);
    if is_marked || quirk == Quirk::SYSTEM_TRIGONOMETRY {
        let mut others = Dialect::RELEASES
            .iter()
            .filter(|other| other.quirks().has(quirk) != dialect.quirks().has(quirk))
            .filter_map(|&other| suite.snapshots.get(case, other).ok());
        return is_marked
            && quirk == Quirk::SYSTEM_TRIGONOMETRY
            && expectation.is_some_and(|own| others.any(|other| !other.repeats(own)));
    }
    expectation.and_then(|one| one.transcript.as_ref()).is_some_and(|expected| {
        let verdict = |quirks| compare(expected, &reference(case, dialect, quirks), compared);
        verdict(dialect.quirks().flipped(quirk)).is_wrong_answer()
            && verdict(dialect.quirks()) == Verdict::Pass
    })
}

/// The shortest case of the quirk's rule that notices it, unless one that is `shown` does.
pub fn witness<'a>(suite: &'a Suite, quirk: Quirk, shown: &[&'a Case]) -> Option<&'a Case> {
    let dialect = *dialects_of(quirk).last()?;
    let mut own: Vec<_> =
        suite.cases.iter().filter(|case| case.rules.contains(&quirk.rule())).collect();
    own.sort_by_key(|case| case.program.files.values().map(Vec::len).sum::<usize>());
    [Compared::Echoes, Compared::EchoesAndWarnings].into_iter().find_map(|compared| {
        let mut cases = shown.iter().chain(&own).copied();
        cases.find(|case| notices(suite, case, (dialect, quirk), compared))
    })
}
