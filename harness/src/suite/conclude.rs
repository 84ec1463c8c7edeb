//! Turns what a target did into a report.

use std::time::{Duration, Instant};

use scad_corpus::Case;

use super::execute::Runs;
use super::{Suite, SuiteError, explain};
use crate::compare::diff;
use crate::judge::Judge;
use crate::report::fault::Judged;
use crate::report::{CaseResult, Report};
use crate::{Dialect, Fault, Observation, Outcome, Verdict};

/// With the corpus itself, a target that starts quickly is done within a minute.
const LEAST_FAULT_TIME: Duration = Duration::from_secs(35);

pub(super) fn report(
    suite: &Suite,
    judge: &Judge,
    cases: &[&Case],
    runs: Runs,
) -> Result<Report, SuiteError> {
    let subject = judge.subject;
    let closest = || judge.has_model().then(|| closest_release(suite, judge, cases, &runs.results));
    let dialect = subject.dialect.or_else(closest).unwrap_or_default();
    let mut results: Vec<_> = runs.failed_smoke.into_iter().collect();
    for (case, mut result) in cases.iter().zip(runs.results) {
        if judge.has_model() && !case.applies_to(dialect) {
            continue;
        } else if judge.has_model() {
            hold_to_snapshot(suite, judge, case, dialect, &mut result)?;
        }
        if let (Some(expected), Some(actual)) = (&result.expected, &result.observation) {
            result.is_misprinted = result.verdict == Verdict::WrongEcho
                && judge.compare_leniently(expected, &actual.transcript) == Verdict::Pass;
        }
        results.push(result);
    }
    let mut report = Report {
        name: subject.name.clone(),
        dialect,
        is_dialect_guessed: subject.dialect.is_none(),
        kind: subject.kind,
        against: subject.against.as_ref().map(|other| other.name.clone()),
        notes: Vec::new(),
        is_lenient: subject.is_lenient,
        is_exact: subject.is_exact,
        compares_tree: subject.compares_tree,
        compared: suite.compared,
        faults: Vec::new(),
        judged: Vec::new(),
        evidence: Default::default(),
        quirks: Vec::new(),
        is_diagnosed: suite.diagnoses && runs.problem.is_none() && judge.has_model(),
        problem: runs.problem.or_else(|| too_little_compared(&results)),
        cases: results,
    };
    if report.is_dialect_guessed && judge.has_model() && report.problem.is_none() {
        let note = "That is the release that it is closest to. --dialect chooses another.";
        report.notes.push(note.to_owned());
    }
    report.notes.extend(hidden_refusals(&report));
    if judge.has_model() {
        explain::excuse(&mut report, subject.quirks);
    }
    if suite.finds_faults {
        add_faults(suite, judge, &mut report, runs.elapsed)?;
    }
    Ok(report)
}

fn add_faults(
    suite: &Suite,
    judge: &Judge,
    report: &mut Report,
    corpus_time: Duration,
) -> Result<(), SuiteError> {
    let allowed = suite.fault_time.unwrap_or(LEAST_FAULT_TIME.max(2 * corpus_time));
    let left = suite.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()));
    let budget = if report.problem.is_some() {
        Duration::ZERO
    } else {
        allowed.min(left.unwrap_or(allowed))
    };
    let settings = explain::Settings {
        names_quirks: report.is_diagnosed,
        budget,
        shows_progress: suite.shows_progress,
    };
    (report.faults, report.evidence) = explain::find_faults(report, judge, &settings)?;
    let judged = |fault: &Fault| {
        let entry = fault.rule.and_then(|rule| suite.catalogue.entry(rule));
        Judged::new(judge, fault, entry.map(|entry| entry.statement.clone()))
    };
    report.judged = report.faults.iter().map(judged).collect();
    let unreduced = report.faults.iter().filter(|it| it.is_repeatable && !it.is_reduced).count();
    if unreduced > 0 && !budget.is_zero() {
        report.notes.push(format!(
            "Time ran out before {} reduced; --fault-seconds gives more.",
            if unreduced == 1 {
                "1 fault was".to_owned()
            } else {
                format!("{unreduced} faults were")
            }
        ));
    }
    Ok(())
}

/// The release that the target fails least, on the cases that all confirm. A tie goes to the oldest.
fn closest_release(
    suite: &Suite,
    judge: &Judge,
    cases: &[&Case],
    results: &[CaseResult],
) -> Dialect {
    let expected =
        |case: &Case, release| suite.snapshots.get(case, release).ok()?.transcript.as_ref();
    let failures = |release| {
        let fails = |(case, result): &(&&Case, &CaseResult)| {
            let actual = result.observation.as_ref().map(|observation| &observation.transcript);
            Dialect::RELEASES.iter().all(|&other| expected(case, other).is_some())
                && (expected(case, release).zip(actual))
                    .is_some_and(|(e, a)| judge.compare_leniently(e, a) != Verdict::Pass)
        };
        cases.iter().zip(results).filter(fails).count()
    };
    Dialect::RELEASES.iter().copied().min_by_key(|&release| failures(release)).unwrap_or_default()
}

fn hold_to_snapshot(
    suite: &Suite,
    judge: &Judge,
    case: &Case,
    dialect: Dialect,
    result: &mut CaseResult,
) -> Result<(), SuiteError> {
    let expectation = suite.snapshots.get(case, dialect).map_err(SuiteError::corpus)?;
    match (&expectation.transcript, &result.observation) {
        (None, _) => result.verdict = Verdict::Unconfirmed,
        (_, None) => {}
        (Some(expected), Some(actual)) => {
            result.verdict = judge.compare(expected, &actual.transcript);
            if result.verdict.is_failure() {
                result.difference = diff(expected, &actual.transcript, suite.compared);
            }
        }
    }
    result.expected.clone_from(&expectation.transcript);
    result.source = Some(expectation.source.clone());
    Ok(())
}

/// A few passes beside a heap of skips say nothing good of a target.
fn too_little_compared(results: &[CaseResult]) -> Option<String> {
    let count =
        |is_counted: fn(&CaseResult) -> bool| results.iter().filter(|it| is_counted(it)).count();
    let compared = count(|case| !case.verdict.is_skip());
    let declined = count(|case| case.verdict == Verdict::Unsupported);
    let unanswered = count(|case| {
        let has_crashed = |seen: &Observation| seen.transcript.outcome == Outcome::Crashed;
        case.verdict == Verdict::Unconfirmed && case.observation.as_ref().is_some_and(has_crashed)
    });
    let how = if declined >= unanswered { "the target declined" } else { "neither side ran" };
    (declined + unanswered > 4 * compared).then(|| {
        format!(
            "Too little was compared: {how} {} of {} cases.",
            declined.max(unanswered),
            results.len()
        )
    })
}

fn hidden_refusals(report: &Report) -> Option<String> {
    let count = report.count(|case| {
        case.expected.as_ref().is_some_and(|expected| expected.outcome == Outcome::Refused)
            && case.verdict.is_failure()
            && case.observation.as_ref().is_some_and(Observation::hides_refusal)
    });
    (count > 0).then(|| {
        format!("In {count} of the failures it wrote of a syntax error, but exited with code 0. A refusal needs exit code 1.")
    })
}
