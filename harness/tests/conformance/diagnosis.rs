//! Quirks planted in the reference have to come back by name.

use scad_conformance::{
    Dialect, Observation, Outcome, Program, Quirk, QuirkSet, Report, Subject, Suite, Target,
    TargetError, Verdict,
};

use crate::faults::targets::{held_to, reference_with};
use crate::faults::unhurried;

fn found(report: &Report) -> QuirkSet {
    report.quirks.iter().map(|found| found.quirk).collect()
}

#[test]
fn planted_quirks_come_back_even_if_one_shows_only_in_warnings() {
    let ids = ["arguments-in-hash-order", "default-in-caller-scope", "search-warns-when-missing"];
    let planted: QuirkSet = ids.iter().map(|id| id.parse().unwrap()).collect();
    let mut subject = held_to(Dialect::V2025_07, reference_with(planted));
    subject.dialect = None;
    let report = unhurried(Suite::new().unwrap()).run(&subject).unwrap();
    assert_eq!((report.dialect, found(&report)), (Dialect::V2025_07, planted));
}

#[test]
fn one_release_held_to_the_other_is_explained_by_the_release_quirks() {
    let old = Dialect::V2021_01.quirks();
    let subject = held_to(Dialect::V2025_07, reference_with(old));
    let report = unhurried(Suite::new().unwrap()).run(&subject).unwrap();
    let unexplained: Vec<_> = report.unexplained().map(|case| &case.id).collect();
    assert!(report.failed() > 0 && unexplained.is_empty(), "{unexplained:?}\n{report}");
    assert!(report.quirks.iter().all(|found| old.has(found.quirk) && found.is_on), "{report}");
}

#[test]
fn a_quirk_that_is_missing_is_found_off_the_closest_release() {
    let quirks = Dialect::V2021_01.quirks().flipped(Quirk::LOOP_REUSES_SCOPE);
    let suite = unhurried(Suite::new().unwrap().filtered(&["closure", "argument"]).unwrap());
    let report = suite.run(&Subject::new("planted", reference_with(quirks))).unwrap();
    assert_eq!((report.dialect, report.is_dialect_guessed), (Dialect::V2021_01, true));
    let [only] = &report.quirks[..] else { panic!("{report}") };
    assert_eq!((only.quirk, only.is_on), (Quirk::LOOP_REUSES_SCOPE, false));
}

/// Has a quirk, a fault that is no quirk, and a panic.
struct Faulty;

impl Target for Faulty {
    fn run(&self, program: &Program) -> Result<Observation, TargetError> {
        assert!(program.library_path.is_empty(), "no search path");
        if !program.defines.is_empty() {
            return Ok(Observation::new("ECHO: \"nonsense\"\n", Outcome::Completed));
        }
        reference_with([Quirk::DEFAULT_ALWAYS_EVALUATED].into_iter().collect()).run(program)
    }
}

#[test]
fn faults_that_no_quirk_describes_are_listed_apart() {
    let filters = ["parameter", "assignment/define-overrides", "library/on-search-path"];
    let suite = unhurried(Suite::new().unwrap().filtered(&filters).unwrap());
    let mut subject = held_to(Dialect::V2025_07, Faulty);
    let report = suite.run(&subject).unwrap();
    assert!(found(&report).iter().eq([Quirk::DEFAULT_ALWAYS_EVALUATED]), "{report}");
    let unexplained = report.unexplained().map(|case| (case.id.as_str(), case.verdict));
    let expected = [(filters[1], Verdict::WrongEcho), (filters[2], Verdict::Crash)];
    assert!(unexplained.eq(expected), "{report}");

    subject.unsupported = vec!["defines".to_owned(), "library-path".to_owned()];
    assert!(!suite.run(&subject).unwrap().is_success());
    subject.quirks = found(&report);
    let report = suite.run(&subject).unwrap();
    assert!(report.is_success() && report.failed() > 0, "{report}");
}
