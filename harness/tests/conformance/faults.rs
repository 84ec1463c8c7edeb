//! Faults are found by experiment on the target, with no quirk needed.

pub mod targets;
mod trials;

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use scad_conformance::{
    Dialect, Observation, Outcome, Program, Quirk, QuirkSet, Report, Subject, Suite, Verdict,
};
use targets::*;

/// So that no result depends on how busy the machine is.
pub fn unhurried(mut suite: Suite) -> Suite {
    suite.fault_time = Some(Duration::from_secs(3600));
    suite
}

/// Every quirk that the report names anywhere.
pub fn named(report: &Report) -> QuirkSet {
    let of_cases = report.cases.iter().flat_map(|case| case.causes.iter().copied());
    let of_faults = report.faults.iter().filter_map(|fault| fault.quirk);
    report.quirks.iter().map(|found| found.quirk).chain(of_cases).chain(of_faults).collect()
}

/// The cases in faults are those that ran and failed.
fn assert_whole(report: &Report) {
    for case in &report.cases {
        let is_in_fault = report.faults.iter().any(|fault| fault.cases.contains(&case.id));
        let has_failed = case.verdict.is_failure() && case.verdict != Verdict::NotRun;
        assert_eq!(is_in_fault, has_failed, "{}", case.id);
    }
}

fn suite(filters: &[&str]) -> Suite {
    unhurried(Suite::new().unwrap().filtered(filters).unwrap())
}

fn run(suite: &Suite, subject: &Subject) -> Report {
    let report = suite.run(subject).unwrap();
    assert_whole(&report);
    report
}

fn main_of(program: &Program) -> String {
    String::from_utf8_lossy(&program.files[Program::MAIN]).into_owned()
}

fn titles(report: &Report) -> Vec<&str> {
    report.faults.iter().map(|fault| fault.title.as_str()).collect()
}

/// The title of the one fault that `quirk` gives `case` when the search is off.
fn title_of(quirk: &str, case: &str) -> String {
    let mut suite = suite(&[case]);
    suite.diagnoses = false;
    let target = reference_with(QuirkSet::from_iter([quirk.parse().unwrap()]));
    let report = run(&suite, &held_to(DIALECT, target));
    assert_eq!(named(&report), QuirkSet::default());
    report.faults[0].title.clone()
}

#[test]
fn a_title_says_what_the_target_did_instead() {
    let all = [
        (
            ["default-in-caller-scope", "parameter/default-from-declaration"],
            "`tone` on line 2 read the assignment in the block of `union` (line 4); OpenSCAD reads \
             the assignment in the file (line 1)",
        ),
        (
            ["let-duplicate-last-wins", "let.duplicate"],
            "`tone` on line 1 read the binding of `let` (`tone = 2`); OpenSCAD reads the binding of \
             `let` (`tone = 1`)",
        ),
        (
            ["declared-functions-first", "namespace.call-resolution"],
            "`pick` on line 2 called the function in the file (line 1); OpenSCAD calls the binding \
             of `let` (line 2)",
        ),
        (
            ["default-always-evaluated", "parameter.default-when-given"],
            "Evaluates the default of `value` (line 1), which OpenSCAD leaves alone",
        ),
        (
            ["surplus-arguments-not-evaluated", "argument.surplus"],
            "Does not evaluate argument 1 of `constant` (line 2)",
        ),
        (
            ["right-operand-first", "operator/operands-left-to-right"],
            "Evaluates a later operand of `-` before the first operand of `-`; OpenSCAD does it the \
             other way",
        ),
        (
            ["unknown-variable-is-error", "scope/unknown-special"],
            "Stops where OpenSCAD warns `unknown-variable $nowhere` and goes on (Unknown variable \
             '$nowhere')",
        ),
        (["no-trailing-comma-in-calls", "syntax.trailing-comma"], "Refuses a trailing comma"),
        (
            ["illegal-comparison-is-false", "operator.comparison"],
            "`1 < undef` gives `false`, not `undef`",
        ),
    ];
    for ([quirk, case], title) in all {
        assert_eq!(title_of(quirk, case), title);
    }
}

/// A target that reads `new` wherever a script has `old`.
fn reading(old: &'static str, new: &'static str) -> Subject {
    behaving(move |program| {
        let mut read = program.clone();
        read.files.insert(Program::MAIN.into(), main_of(program).replace(old, new).into());
        right(&read)
    })
}

#[test]
fn last_bits_that_show_in_many_ways_are_one_fault_of_rounding() {
    let cases = suite(&["function/exact-angles", "function/overview"]);
    let report = run(&cases, &reading("sin(30)", "0.49999999999999994"));
    let title = "Rounds `sin` otherwise: `sin(30) - 0.5` gives `-5.55112e-17`, not `0`";
    assert_eq!((titles(&report), report.faults[0].cases.len()), (vec![title], 2));
}

#[test]
fn a_few_more_bits_are_rounding_too() {
    let report = run(&suite(&["function/exact-angles"]), &reading("sin(30)", "0.4999999999999978"));
    assert!(titles(&report)[0].starts_with("Rounds `sin` otherwise"), "{:?}", titles(&report));
}

#[test]
fn a_keyword_that_is_taken_for_a_name_is_called_that() {
    let report = run(&suite(&["syntax/keyword-as-variable"]), &reading("each", "any"));
    assert_eq!(titles(&report), ["Accepts the keyword `each` as a name"]);
}

#[test]
fn a_refused_construct_is_one_fault_and_the_cases_that_use_it_are_its_victims() {
    let report = run(&suite(&["comprehension"]), &ending_at("each", Outcome::Refused));
    assert_eq!(titles(&report), ["Refuses `each`"]);
    let fault = &report.faults[0];
    assert!(fault.cases.len() > 1 && fault.is_reduced && fault.quirk.is_none());
    assert_eq!(main_of(&fault.program), "echo([each 1]);\n");
    assert_eq!(fault.actual.transcript.outcome, Outcome::Refused);
}

#[test]
fn a_victim_is_rewritten_to_show_the_fault_that_it_hides() {
    let subject = behaving(|program| match mentions(program, "is_bool") {
        true => Observation::new("", Outcome::Refused),
        false => without("is_string", program),
    });
    let report = run(&suite(&["function/type-tests"]), &subject);
    assert_eq!(titles(&report), ["Refuses `is_bool`", "Lacks the built-in function `is_string`"]);
}

#[test]
fn no_quirk_names_a_missing_builtin_or_lost_echoes() {
    let report = run(&suite(&["dxf", "function/version"]), &lacking("dxf_dim"));
    assert_eq!(titles(&report), ["Lacks the built-in function `dxf_dim`"]);
    assert_eq!(named(&report), QuirkSet::default());

    let report = run(&suite(&["assert", "unknown"]), &losing_echoes());
    assert_eq!(titles(&report), ["Loses the echoes of a script that an error stops"]);
    assert_eq!(named(&report), QuirkSet::default());
}

#[test]
fn a_builtin_that_gives_undef_in_one_corner_is_not_called_missing() {
    let subject = behaving(|program| match main_of(program) {
        main if main.contains("9, 9") => right(&Program::new(main.replace("lookup(", "ord("))),
        _ => right(program),
    });
    let report = run(&suite(&["function/lookup-bad-rows"]), &subject);
    let [title] = titles(&report)[..] else { panic!("{:#?}", titles(&report)) };
    assert!(title.contains("lookup(") && title.contains("gives `undef`"), "{title}");
}

#[test]
fn a_quirk_that_fits_only_a_corner_is_not_named() {
    let quirk = Quirk::LET_DUPLICATE_LAST_WINS;
    let nearly = behaving(move |program| match mentions(program, "module") {
        true => right(program),
        false => reference_with(QuirkSet::from_iter([quirk])).observe(program),
    });
    let report = run(&suite(&["let.duplicate"]), &nearly);
    assert_eq!(named(&report), QuirkSet::default());
    assert_eq!(report.faults[0].resembles, Some(quirk));
}

#[test]
fn printing_is_one_fault_and_hides_no_other() {
    let quirk = Quirk::DEFAULT_IN_CALLER_SCOPE;
    let subject = behaving(move |program| {
        let seen = reference_with(QuirkSet::from_iter([quirk])).observe(program);
        let output = String::from_utf8_lossy(&seen.output).replace('"', "'").replace(", ", ",");
        Observation::new(output, seen.transcript.outcome)
    });
    let report = run(&suite(&["parameter", "argument"]), &subject);
    let [printing, scoping] = &report.faults[..] else { panic!("{:#?}", titles(&report)) };
    assert!(printing.is_in_printing, "{:#?}", titles(&report));
    assert!(printing.title.starts_with("Prints values in its own way: "), "{}", printing.title);
    assert_eq!((scoping.is_in_printing, scoping.quirk), (false, Some(quirk)));
}

#[test]
fn failures_that_do_not_repeat_are_one_fault_and_say_so() {
    let runs = AtomicUsize::new(1);
    let flaky = behaving(move |program| match runs.fetch_add(1, Ordering::Relaxed) % 7 {
        0 => Observation::new("", Outcome::Crashed),
        _ => right(program),
    });
    let mut suite = suite(&["assignment"]);
    suite.jobs = 1;
    let report = run(&suite, &flaky);
    let [fault] = &report.faults[..] else { panic!("{:#?}", titles(&report)) };
    assert!(!fault.is_repeatable && fault.cases.len() > 1, "{fault:?}");
}

#[test]
fn a_hang_is_reduced_once_for_all_its_cases() {
    let hangs = Arc::new(AtomicUsize::new(0));
    let count = hangs.clone();
    let subject = behaving(move |program| match mentions(program, "each") {
        true => {
            Observation::new(count.fetch_add(1, Ordering::Relaxed).to_string(), Outcome::TimedOut)
        }
        false => right(program),
    });
    let report = run(&suite(&["comprehension"]), &subject);
    assert_eq!(titles(&report), ["Hangs on `each`"]);
    assert!(hangs.load(Ordering::Relaxed) < report.failed() + 20, "{hangs:?}");
}

#[test]
fn without_time_nothing_more_is_run_and_every_failure_is_still_in_a_fault() {
    let runs = Arc::new(AtomicUsize::new(0));
    let count = runs.clone();
    let subject = behaving(move |program| {
        count.fetch_add(1, Ordering::Relaxed);
        without("children", program)
    });
    let mut suite = suite(&["children"]);
    suite.fault_time = Some(Duration::ZERO);
    let report = run(&suite, &subject);
    assert!(report.failed() > report.faults.len() && report.faults.iter().all(|it| !it.is_reduced));
    assert!(runs.load(Ordering::Relaxed) <= report.cases.len() + 2, "{runs:?}");
}

#[test]
fn the_faults_do_not_depend_on_the_number_of_jobs() {
    let faults = |jobs| {
        let mut suite = suite(&["special", "closure"]);
        (suite.jobs, suite.diagnoses) = (jobs, false);
        let report = run(&suite, &held_to(DIALECT, reference_with(Dialect::V2021_01.quirks())));
        report.faults.into_iter().map(|it| (it.title, it.program, it.cases)).collect::<Vec<_>>()
    };
    assert_eq!(faults(1), faults(3));
}

#[test]
fn a_quirk_of_a_built_in_is_no_name_for_lacking_it() {
    let suite = suite(&["function/dxf-positional", "function/dxf-beside-library"]);
    let report = run(&suite, &targets::lacking("dxf_cross"));
    assert_eq!(titles(&report), ["Lacks the built-in function `dxf_cross`"]);
    assert_eq!(named(&report), QuirkSet::default());
}
