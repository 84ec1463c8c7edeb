//! `-p` and `-P`. The expected values are those of 2021.01 and 2025.07.18.

use super::{Ran, run_with};

fn run_set(script: &str, values: &str, flags: &[&str]) -> Ran {
    let sets = format!(r#"{{"parameterSets": {{"s": {{{values}}}}}}}"#);
    let files: [(&str, &[u8]); 3] = [
        ("main.scad", script.as_bytes()),
        ("sets.json", sets.as_bytes()),
        ("lib.scad", b"n = 0; function n() = n;"),
    ];
    run_with(&files, &[flags, &["-p", "sets.json", "-P", "s", "main.scad"]].concat())
}

#[test]
fn each_release_takes_its_own_share_of_a_set() {
    let cases = [
        ("n = 1;", "-2.5", "-2.5", "-2.5"),
        ("n = 1;", "2mm", "1", "1"),
        ("n = 1; // [0:10]", "50", "50", "10"),
        ("n = 20; // [0:2:10]", "50", "50", "20"),
        ("n = 1; // [1:One, 2:Two]", "3", "3", "1"),
        ("n = \"a\"; // [a, b c]", "b c", "\"b c\"", "\"b c\""),
        ("n = \"a\"; // 2", "xyz", "\"xyz\"", "\"xy\""),
        ("n = \"a\";", "\\\"; echo(1); //", "\"\"; echo(1); //\"", "\"\"; echo(1); //\""),
        ("n = true;", "0", "false", "false"),
        ("n = [1, 2]; // [0:5]", "[3, 9]", "[3, 9]", "[3, 5]"),
        ("n = [1, 2];", "[3]", "[3]", "[1, 2]"),
        ("n = 1 + 1;", "5", "5", "2"),
        ("k = 1;\nn = 2 * k;", "5", "2", "2"),
        ("/* [Hidden] */\nn = 1;", "5", "5", "1"),
        ("module m() {}\nn = 1;", "5", "5", "1"),
        ("include <lib.scad>", "5", "5", "0"),
    ];
    for (assignment, value, old, new) in cases {
        let (script, values) = (format!("{assignment}\necho(n);"), format!(r#""n": "{value}""#));
        for (dialect, printed) in [("2021.01", old), ("2025.07", new)] {
            let ran = run_set(&script, &values, &["--dialect", dialect]);
            assert_eq!(ran.out, format!("ECHO: {printed}\n"), "{assignment} in {dialect}");
        }
    }
}

#[test]
fn a_set_beats_a_define_and_leaves_used_files_alone() {
    let script = "use <lib.scad>\nn = 1;\necho(n, n());";
    assert_eq!(run_set(script, r#""n": 5"#, &["-D", "n=3"]).out, "ECHO: 5, 3\n");
}

#[test]
fn a_value_that_is_not_taken_gets_a_note() {
    run_set("n = 1; // [0:10]", r#""n": "50", "m": "1""#, &["--dialect", "2025.07"])
        .complains("`n` is limited to 10")
        .complains("`m` is not used");
    run_set("b = true;\nn = 1;\necho(n);", r#""b": "yes", "n": "2""#, &[])
        .ends(0, "ERROR: Cannot apply Parameter Set")
        .ends(0, "ECHO: 1");
}

#[test]
fn a_file_or_set_that_cannot_be_used_is_exit_2() {
    let cases: [(&[u8], &str); 4] = [
        (b"\xEF\xBB\xBF{\"parameterSets\": {\"t\": {}}}", "no set \"s\"; it has \"t\""),
        (b"{\"parameterSets\":\n{,", "at line 2"),
        (b"\xFF\xFE{\0}\0", "save it as UTF-8"),
        (b"[]", "no sets under \"parameterSets\""),
    ];
    for (sets, message) in cases {
        run_with(&[("m.scad", b""), ("p.json", sets)], &["-p", "p.json", "-P", "s", "m.scad"])
            .ends(2, "")
            .complains("p.json: ")
            .complains(message);
    }
}
