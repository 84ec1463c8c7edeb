use scad_conformance::{Subject, Suite, Verdict};

use super::{BREAKDOWNS, diff, timeout_for};
use crate::sandbox::Sandbox;

const PARSER: [&str; 2] = ["--kind=parser", "--command=sh parser.sh {input}"];

/// A parser that runs `body` on a file with `odd` in it, and accepts any other.
fn sandbox(main: &str, body: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("main.scad", main);
    sandbox.write("parser.sh", format!("grep -q odd \"$1\" || exit 0\n{body}\n"));
    sandbox
}

#[test]
fn it_is_held_to_what_openscad_accepts() {
    diff(&sandbox("odd = 1;", "exit 0"), &PARSER, "agrees");
    diff(&sandbox("odd = ;", "exit 1"), &PARSER, "agrees");
    let text =
        diff(&sandbox("odd = 1;", "echo 'error: too odd'; exit 1"), &PARSER, "wrong-outcome");
    assert!(text.contains("+ refused: error: too odd"), "{text}");
    let text = diff(&sandbox("odd = ;", "exit 0"), &PARSER, "wrong-outcome");
    assert!(text.contains("odd = ;") && text.contains("      ^ expected"), "{text}");
}

#[test]
fn each_file_is_judged_on_its_own() {
    for (library, body, verdict) in [
        ("odd = ;", "exit 0", "wrong-outcome"),
        ("odd = ;", "exit 1", "agrees"),
        ("odd = 1;", "exit 1", "wrong-outcome"),
    ] {
        let sandbox = sandbox("include <a.scad>\n", body);
        sandbox.write("a.scad", library);
        let text = diff(&sandbox, &PARSER, verdict);
        assert_eq!(text.contains("- a.scad: "), verdict != "agrees", "{text}");
    }
}

#[test]
fn without_a_dialect_any_release_will_do() {
    for (body, dialect) in [("exit 0", "--dialect=2021.01"), ("exit 1", "--dialect=2025.07")] {
        let sandbox = sandbox("odd = 1 << 2;", body);
        diff(&sandbox, &PARSER, "agrees");
        diff(&sandbox, &[PARSER[0], PARSER[1], dialect], "wrong-outcome");
    }
}

#[test]
fn a_breakdown_is_no_refusal() {
    for (body, verdict) in BREAKDOWNS.into_iter().chain([("exit 2", "crash")]) {
        diff(&sandbox("odd = ;", body), &[PARSER[0], PARSER[1], timeout_for(verdict)], verdict);
    }
}

#[test]
fn a_closure_is_a_parser() {
    let suite = Suite::new().unwrap().filtered(&["declaration/module-in-if"]).unwrap();
    let report = suite.run(&Subject::parser("lax", |_, _| Ok(()))).unwrap();
    assert_eq!(report.cases[0].verdict, Verdict::WrongOutcome);
    assert!(report.faults[0].title.starts_with("Accepts a syntax error"), "{report}");
}
