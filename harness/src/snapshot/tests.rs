use super::*;
use crate::{Compared, Observation, Outcome};

const OLD: Dialect = Dialect::V2021_01;
const NEW: Dialect = Dialect::V2025_07;
const FORK: Dialect = Dialect::V2026_07;

fn any_case() -> Case {
    scad_corpus::cases().unwrap().swap_remove(0)
}

fn recorded(output: &[u8], outcome: Outcome) -> Expectation {
    Expectation::recorded(Observation::new(output, outcome), "OpenSCAD 1")
}

fn read(files: &[(String, String)]) -> anyhow::Result<Snapshots> {
    Snapshots::read(files.iter().map(|(path, text)| (path.clone(), text.as_bytes())))
}

#[test]
fn dialects_that_agree_share_a_file_and_keep_their_wording() {
    let odd = b"ECHO: \"\\n\xe9\x07\r\n---\n\"\nECHO: \nWARNING: Ignoring unknown variable ";
    let all = [(OLD, b"'x'\n"), (NEW, b"\"x\"\n")]
        .map(|(dialect, name)| (dialect, recorded(&[&odd[..], name].concat(), Outcome::Stopped)));
    let case = any_case();
    let files = render(&case, &all);
    assert_eq!(files.len(), 1);
    let snapshots = read(&files).unwrap();
    for (dialect, expectation) in &all {
        assert_eq!(snapshots.get(&case, *dialect).unwrap(), expectation);
    }
}

#[test]
fn a_crash_is_recorded_as_unconfirmed() {
    let case = any_case();
    let all = [(OLD, Outcome::Completed), (NEW, Outcome::Crashed)]
        .map(|(dialect, outcome)| (dialect, recorded(b"ECHO: 1\n", outcome)));
    let snapshots = read(&render(&case, &all)).unwrap();
    assert!(snapshots.get(&case, OLD).unwrap().transcript.is_some());
    assert!(snapshots.get(&case, NEW).unwrap().transcript.is_none());
}

#[test]
fn a_missing_or_stale_snapshot_is_an_error() {
    let mut case = any_case();
    let snapshots = read(&render(&case, &[(OLD, recorded(b"", Outcome::Completed))])).unwrap();
    assert!(snapshots.get(&case, NEW).unwrap_err().to_string().contains("has no snapshot"));
    case.program.defines.push("x=1".to_owned());
    assert!(snapshots.get(&case, OLD).unwrap_err().to_string().contains("has changed"));
}

#[test]
fn what_a_departure_spoils_is_unconfirmed_and_the_rest_is_kept() {
    let mut case = any_case();
    let mut stored = |script: &str, upstream: &str, fork: &str| {
        case.program = Program::new(script);
        let all = [(NEW, upstream), (FORK, fork)].map(|(dialect, output)| {
            let expectation = recorded(output.as_bytes(), Outcome::Completed);
            (dialect, expectation.without_departures(&case, dialect))
        });
        let snapshots = read(&render(&case, &all)).unwrap();
        all.iter()
            .for_each(|(dialect, one)| assert_eq!(snapshots.get(&case, *dialect).unwrap(), one));
        [Compared::Echoes, Compared::EchoesAndWarnings].map(|it| all[1].1.confirms(it))
    };
    assert_eq!(stored("echo($preview);", "ECHO: true\n", "ECHO: undef\n"), [false, false]);
    assert_eq!(stored("$preview = 1; echo($preview);", "ECHO: 1\n", "ECHO: 1\n"), [true, true]);
    let warned = "WARNING: Ignoring unknown module 'm'\nECHO: 1\n";
    assert_eq!(stored("m(); echo(1);", warned, "WARNING: Python\nECHO: 1\n"), [true, false]);
    // An answer that surprises us is no departure unless it is a listed one.
    assert_eq!(stored("echo(1);", "ECHO: 1\n", "ECHO: 2\n"), [true, true]);
}

fn statement(dialect: &str) -> String {
    let info = format!(r#"{{"format": 1, "dialects": {{"{dialect}": {{"stated_from": "p"}}}}}}"#);
    format!("---\ninfo: {info}\n---\nECHO: 1\noutcome: completed\n")
}

#[test]
fn a_stated_snapshot_holds_only_for_the_program_that_it_is_tied_to() {
    let (mut case, loose) = (any_case(), statement("openscad2"));
    let tied = stamped(&case, &loose).unwrap();
    let fault = |case: &Case, text: &str| {
        let snapshots = read(&[(format!("{}@openscad2.snap", case.id), text.to_owned())]).unwrap();
        snapshots.get(case, Dialect::Openscad2).err().map(|error| error.to_string())
    };
    assert!(fault(&case, &loose).unwrap().contains("not tied"));
    assert_eq!(fault(&case, &tied), None);
    case.program.defines.push("x=1".to_owned());
    assert!(fault(&case, &tied).unwrap().contains("has changed"));
    assert_eq!(stamped(&case, &tied), None);
}

#[test]
fn only_a_dialect_without_a_binary_can_be_stated() {
    let case = any_case();
    let stated = |dialect: &str| {
        let text = stamped(&case, &statement(dialect)).unwrap();
        read(&[(format!("{}@{dialect}.snap", case.id), text)])
    };
    let snapshots = stated("openscad2").unwrap();
    let expectation = snapshots.get(&case, Dialect::Openscad2).unwrap();
    assert_eq!(expectation.source, Source::Stated("p".to_owned()));
    assert!(format!("{:#}", stated("2021.01").unwrap_err()).contains("has a binary"));
}
