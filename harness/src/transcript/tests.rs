use super::*;

fn echoes(output: &str) -> Vec<String> {
    Transcript::read(output.as_bytes(), Outcome::Completed).echoes
}

fn outcome(output: &str, code: i32) -> Outcome {
    Observation::of_process(output.into(), Vec::new(), Exit::Code(code)).transcript.outcome
}

#[test]
fn a_record_goes_on_while_a_string_is_open() {
    for record in [
        "\"a\nECHO: b\nWARNING: c\", \"x\"y\"",
        "\"a\", \"\nECHO: 2\"",
        "\"a\"\nb\"",
        "[\"a\n\nb\"]",
        "\"a\r\nb\"",
        "\"\"\"",
        "\"say \"hi\", ok\"",
        "\"\x1b[1mbold\"",
        "",
    ] {
        assert_eq!(echoes(&format!("ECHO: {record}\nECHO: \"next\"\n")), [record, "\"next\""]);
    }
}

#[test]
fn quotes_in_a_warning_swallow_no_record() {
    for warning in [
        "Unable to convert [\"B\":...:1] to a range",
        "Unable to convert [\"\" \":...:1] to a range",
        "Unable to convert [\"a\nECHO: 9\":...:1] to a range",
        "bad value \"a\"! Ignored",
        "a stray \" in line 2",
    ] {
        let output = format!("WARNING: {warning}\nECHO: 1\nECHO: \"a\nb\"\nECHO: \"c\"\n");
        assert_eq!(echoes(&output), ["1", "\"a\nb\"", "\"c\""], "{warning}");
    }
}

#[test]
fn a_string_that_never_closes_swallows_nothing() {
    assert_eq!(echoes("ECHO: \"a\nECHO: 2\n"), ["\"a", "2"]);
}

#[test]
fn line_ends_colour_and_chatter_do_not_count() {
    let output = "\u{FEFF}ECHO: \"a\r\nb\"\r\nWriting \"out.stl\"\r\n\x1b[32mECHO:\x1b[0m 2\n\
                  50%\rECHO: 3\ndone";
    assert_eq!(echoes(output), ["\"a\nb\"", "2", "3"]);
}

#[test]
fn bytes_that_are_not_utf8_stay_distinct() {
    let read = |output: &[u8]| Transcript::read(output, Outcome::Completed);
    let all = [read(b"ECHO: \"\xe9\""), read(b"ECHO: \"\xe8\""), read(b"ECHO: \"\\xe9\"")];
    assert!(all[0] != all[1] && all[0] != all[2]);
    assert_eq!(all[0].to_string(), "ECHO: \"\\xe9\"\noutcome: completed\n");
    assert_ne!(all[0].to_string(), all[2].to_string());
}

#[test]
fn the_message_of_an_assertion_is_no_record() {
    let output = "ERROR: Assertion 'false' failed: \"syntax error\nECHO: 3\" in file a, line 1\n";
    assert!(echoes(output).is_empty());
    assert_eq!(outcome(output, 0), Outcome::Stopped);
}

#[test]
fn outcomes_need_the_targets_word() {
    let in_library = "ERROR: Parser error: syntax error in file lib.scad, line 2\n";
    for (output, code, expected) in [
        ("", 0, Outcome::Completed),
        ("", 1, Outcome::Crashed),
        ("Traceback (most recent call last):\nKeyError: 1\n", 1, Outcome::Crashed),
        ("ERROR: Assertion 'x' failed\n", 101, Outcome::Crashed),
        ("ERROR: Assertion 'x' failed\n", 139, Outcome::Crashed),
        ("ERROR: no display\nECHO: 1\n", 0, Outcome::Completed),
        ("ECHO: 1\nerror: assertion failed\n", 1, Outcome::Stopped),
        ("ERROR: Limit reached: steps\n", 1, Outcome::Exhausted),
        ("Syntax error in main.scad at line 1\n", 1, Outcome::Refused),
        (in_library, 0, Outcome::Completed),
        (&format!("{in_library}Can't parse file 'main.scad'!\n"), 1, Outcome::Refused),
        (&format!("{in_library}ERROR: Assertion 'x' failed\n"), 1, Outcome::Stopped),
    ] {
        assert_eq!(outcome(output, code), expected, "{output:?} with exit code {code}");
    }
}

#[test]
fn both_releases_wordings_give_one_warning() {
    for (old, new, expected) in [
        (
            "Ignoring unknown variable '$q'",
            "Ignoring unknown variable \"$q\"",
            "unknown-variable $q",
        ),
        ("a was assigned on line 4 but", "\"a\" was assigned on line 4 but", "reassigned a"),
        (
            "Module p: Parameter a is overwritten with a literal",
            "Parameter \"a\" is overwritten with a literal in file /w/main.scad, line 1",
            "parameter-overwritten a",
        ),
        (
            "Can't open library 'no.scad'.",
            "Can't open library 'no.scad'. in file /w/main.scad, line 2",
            "missing-library no.scad",
        ),
    ] {
        for message in [old, new] {
            assert_eq!(Warning::read(message).unwrap().to_string(), expected);
        }
    }
}

#[test]
fn a_value_in_a_warning_does_not_change_its_kind() {
    for value in ["true", "function() 3", "\"a(b\""] {
        let message = format!("Unable to convert [{value}:...:1] to a range");
        assert_eq!(Warning::read(&message).unwrap().kind, "range-bound", "{message}");
    }
}

#[test]
fn a_runtimes_dying_words_are_a_crash_whatever_the_exit_code() {
    for words in [
        "Error: internal\n    at Object.<anonymous> (/a/b.js:5:30)\n\nNode.js v20.1.0\n",
        "TypeError: x\n    at file:///a/b.mjs:1:2\n",
        "Traceback (most recent call last):\n  File \"a.py\", line 1\nSyntaxError: syntax error\n",
        "Exception in thread \"main\" java.lang.Error: x\n\tat A.main(A.java:3)\n",
        "panic: oops\n\ngoroutine 1 [running]:\nmain.main()\n",
        "thread 'worker' (12) panicked at src/a.rs:1:1:\nerror: x\n",
    ] {
        for code in [0, 1, 2] {
            assert_eq!(
                outcome(&format!("ERROR: stop\n{words}"), code),
                Outcome::Crashed,
                "{words}"
            );
            let logged = Observation::of_process(Vec::new(), words.into(), Exit::Code(code));
            assert!(logged.cause.unwrap().contains(" died: "), "{words}");
        }
        assert_eq!(
            outcome(&format!("ECHO: \"\n{}\"\n", words.replace('"', "'")), 0),
            Outcome::Completed
        );
    }
    assert_eq!(outcome("Error: assertion failed\n    at m (main.scad:1:2)\n", 1), Outcome::Stopped);
}

#[test]
fn a_quote_inside_a_string_does_not_end_the_record() {
    assert_eq!(echoes("ECHO: \"5\" disc\nsize: \", 3\n"), ["\"5\" disc\nsize: \", 3"]);
}
