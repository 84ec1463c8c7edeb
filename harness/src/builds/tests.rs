use rayon::prelude::*;
use scad_corpus::Case;
use scad_reference::Options;

use super::answers::Held;
use super::*;
use crate::snapshot::{Snapshots, Source};
use crate::{Compared, Dialect, Quirk, QuirkSet, Reference, Transcript, Verdict, compare};

fn printed(case: &Case, dialect: Dialect, quirks: QuirkSet) -> Transcript {
    let mut options = Options::new(dialect);
    options.quirks = quirks;
    Reference::new(options).observe(&case.program).transcript
}

/// The accidents that change what `case` prints in some release. The host decides whether its own
/// C library does, and only a tree shows some, so those are taken from the mark.
fn accidents_of(case: &Case) -> QuirkSet {
    let is_portable = |quirk: &Quirk| {
        quirk.is_accident() && !quirk.needs_tree() && *quirk != Quirk::SYSTEM_TRIGONOMETRY
    };
    let portable: Vec<_> = Quirk::all().filter(is_portable).collect();
    let mut found: QuirkSet =
        case.accidents.iter().copied().filter(|it| !is_portable(it)).collect();
    for &dialect in Dialect::RELEASES.iter().filter(|&&release| case.applies_to(release)) {
        let own = printed(case, dialect, dialect.quirks());
        let differs = |quirks| printed(case, dialect, quirks) != own;
        // One run clears most cases.
        let all_flipped = portable.iter().copied().fold(dialect.quirks(), QuirkSet::flipped);
        if !case.accidents.is_empty() || differs(all_flipped) {
            found.extend(
                portable.iter().copied().filter(|&it| differs(dialect.quirks().flipped(it))),
            );
        }
    }
    found
}

#[test]
fn a_case_is_marked_with_exactly_the_accidents_that_change_its_answer() {
    let fault = |case: &Case| {
        let found = accidents_of(case);
        let ids: Vec<_> = found.iter().map(Quirk::id).collect();
        (found != case.accidents.iter().copied().collect()).then(|| {
            format!("{} needs the header line `// accidents: {}`\n", case.id, ids.join(", "))
        })
    };
    let faults: String = scad_corpus::cases().unwrap().par_iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "\n{faults}");
}

fn held(id: &str, dialect: Dialect, is_exact: bool, compared: Compared, echoes: &str) -> Held {
    let cases = scad_corpus::cases().unwrap();
    let case = cases.iter().find(|case| case.id == id).unwrap();
    let actual = Transcript::read(echoes.as_bytes(), crate::Outcome::Completed);
    let compare = |expected: &Transcript| compare(expected, &actual, compared);
    hold(&Snapshots::embedded().unwrap(), case, dialect, is_exact, compared, compare).unwrap()
}

#[test]
fn another_builds_recorded_answer_passes_and_an_answer_of_no_build_does_not() {
    let tiny = |is_exact, echoes| {
        held("syntax/tiny-literal", Dialect::V2025_07, is_exact, Compared::Echoes, echoes)
    };
    let own = tiny(false, "ECHO: []\n");
    assert_eq!((own.verdict, own.build, own.note), (Verdict::Pass, None, None));
    let other = tiny(false, "ECHO: [0]\n");
    assert_eq!((other.verdict, other.build), (Verdict::Pass, Some(Dialect::V2021_01)));
    assert_eq!(other.expectation.source, Source::Recorded("OpenSCAD 2021.01".to_owned()));
    assert_eq!(tiny(true, "ECHO: [0]\n").verdict, Verdict::WrongEcho);
    assert_eq!(tiny(false, "ECHO: [1]\n").verdict, Verdict::WrongEcho);
}

#[test]
fn another_releases_language_is_no_accident() {
    let (cases, snapshots) = (scad_corpus::cases().unwrap(), Snapshots::embedded().unwrap());
    let case = cases.iter().find(|case| case.id == "operator/bitwise-oversized").unwrap();
    // 2021.01 refuses the operators, however it is built.
    assert!(other_answers(&snapshots, case, Dialect::V2021_01).is_empty());
    let others = other_answers(&snapshots, case, Dialect::V2025_07);
    assert!(others.iter().map(|(build, _)| *build).eq([Dialect::V2026_07]));
}

#[test]
fn unconfirmed_warnings_are_skipped_but_hide_no_wrong_echo() {
    let unknown = |compared, echoes| {
        held("use/library-cannot-call-user", Dialect::V2026_07, false, compared, echoes).verdict
    };
    assert_eq!(unknown(Compared::Echoes, "ECHO: [undef]\n"), Verdict::Pass);
    assert_eq!(unknown(Compared::EchoesAndWarnings, "ECHO: [undef]\n"), Verdict::Unconfirmed);
    assert_eq!(unknown(Compared::EchoesAndWarnings, "ECHO: 1\n"), Verdict::WrongEcho);
}
