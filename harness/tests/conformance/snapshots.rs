//! The reference against the snapshots.

use std::panic::catch_unwind;

use scad_conformance::snapshot::{Snapshots, render_body};
use scad_conformance::{Compared, Dialect, Quirk, Subject, Verdict, compare};

#[test]
fn every_case_has_a_current_snapshot_and_every_snapshot_a_case() {
    let (cases, snapshots) = (scad_corpus::cases().unwrap(), Snapshots::embedded().unwrap());
    for case in &cases {
        for &dialect in &case.dialects {
            snapshots.get(case, dialect).unwrap();
        }
    }
    for (id, dialect, snapshot) in snapshots.iter() {
        let has_case = cases.iter().any(|case| case.id == id && case.applies_to(dialect));
        assert!(has_case, "{} has no case in {dialect}; run `cargo xtask record`", snapshot.path);
    }
}

/// Insta is given copies, so no setting of it can put our output in the place of a recording.
#[test]
fn the_reference_prints_what_the_snapshots_say() {
    let copies = tempfile::tempdir().unwrap();
    for (path, contents) in scad_snapshots::files() {
        std::fs::write(copies.path().join(path.replace('/', "__")), contents).unwrap();
    }
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path(copies.path());
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    let _bound = settings.bind_to_scope();

    let (cases, snapshots) = (scad_corpus::cases().unwrap(), Snapshots::embedded().unwrap());
    let mut wrong = Vec::new();
    for (id, dialect, snapshot) in snapshots.iter() {
        let Some(expected) = &snapshot.expectation.transcript else { continue };
        let case = cases.iter().find(|case| case.id == id).expect(id);
        // The reference's answer is then the host's. `--exact` compares it where the binaries run.
        let uses_host = Quirk::SYSTEM_TRIGONOMETRY;
        if case.accidents.contains(&uses_host) && dialect.quirks().has(uses_host) {
            continue;
        }
        let actual = Subject::reference(dialect).run(&case.program).unwrap().transcript;
        if !snapshot.expectation.confirms(Compared::EchoesAndWarnings) {
            let agrees = compare(expected, &actual, Compared::Echoes) == Verdict::Pass;
            wrong.extend((!agrees).then(|| format!("{id} in {dialect}")));
            continue;
        }
        let name = snapshot.path.trim_end_matches(".snap").replace('/', "__");
        let checked = catch_unwind(|| insta::assert_snapshot!(name, render_body(&actual)));
        // INSTA_UPDATE and INSTA_FORCE_PASS can make insta pass anything.
        if checked.is_err() || actual != *expected {
            wrong.push(format!("{id} in {dialect}"));
        }
    }
    assert!(wrong.is_empty(), "the reference is wrong, whatever insta suggests, on {wrong:#?}");
}

#[test]
fn few_cases_are_unconfirmed() {
    let snapshots = Snapshots::embedded().unwrap();
    for &release in Dialect::RELEASES {
        let all = || snapshots.iter().filter(move |&(_, dialect, _)| dialect == release);
        let unconfirmed = all().filter(|(.., one)| one.expectation.transcript.is_none()).count();
        assert!(unconfirmed * 50 < all().count(), "{unconfirmed} in {release}: is it broken?");
    }
}
