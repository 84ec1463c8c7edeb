//! A script without end is refused after little work. `cargo xtask bench runaway` has the times.
#![cfg(test)]

use scad_corpus::Program;
use scad_reference::{Dialect, Limit, Options, Outcome};

/// With a hundredth of the default limits on steps and values.
fn outcome(script: &str, dialect: Dialect) -> Outcome {
    let mut options = Options::new(dialect);
    options.limits.steps /= 100;
    options.limits.value_bytes /= 100;
    Program::new(script).evaluate(&options).1.outcome
}

#[test]
fn calls_that_cannot_end_are_endless_recursion_however_costly_they_are() {
    let grows = "function f(s) = f(str(s, \"a\")); echo(f(\"\"));";
    for &dialect in Dialect::RELEASES {
        assert_eq!(outcome(grows, dialect), Outcome::Stopped);
    }
    let mutual =
        "function f(s) = g(str(s, \"a\")); function g(s) = let (t = s) f(t); echo(f(\"\"));";
    assert_eq!(outcome(mutual, Dialect::V2025_07), Outcome::Stopped);
}

#[test]
fn calls_that_a_condition_or_a_variable_steers_go_on_to_their_end() {
    for script in [
        "function f(s) = len(s) == 17000 ? 0 : f(str(s, \"a\")); echo(f(\"\"));",
        "function f(s) = let (next = len(s) == 17000 ? function(s) 0 : function(s) f(s)) next(str(s, \"a\"));
         echo(f(\"\"));",
    ] {
        assert_eq!(outcome(script, Dialect::V2025_07), Outcome::Completed, "{script}");
    }
}

#[test]
fn calls_that_echo_are_not_cut_short_with_an_error_of_the_script() {
    let script = "function f(s) = echo() f(str(s, \"a\")); echo(f(\"\"));";
    assert_eq!(outcome(script, Dialect::V2025_07), Outcome::Exhausted(Limit::Steps));
}

#[test]
fn a_walk_through_shared_lists_counts_them_as_copies() {
    let doubled = "function f(v, n) = n == 0 ? v : f([v, v], n - 1); v = f([1], 60);";
    for walk in ["v", "str(v)", "chr(v)", "v == v", "v < v", "-v", "v + v"] {
        let script = format!("{doubled} echo({walk});");
        assert_eq!(
            outcome(&script, Dialect::V2025_07),
            Outcome::Exhausted(Limit::ValueBytes),
            "{walk}"
        );
    }
    assert_eq!(
        outcome(&format!("{doubled} echo(len(v), v[0][1] == 1);"), Dialect::V2025_07),
        Outcome::Completed
    );
}

#[test]
fn used_files_whose_assignments_call_each_other_are_endless_recursion() {
    let mut program = Program::new("use <a.scad>\necho(a());");
    program.files.extend([
        ("a.scad".into(), b"use <b.scad>\nx = b(); function a() = x;".into()),
        ("b.scad".into(), b"use <a.scad>\nx = a(); function b() = x;".into()),
    ]);
    let mut options = Options::default();
    options.limits.call_depth = 1000;
    assert_eq!(program.evaluate(&options).1.outcome, Outcome::Stopped);
}
