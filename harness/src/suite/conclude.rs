//! Turns what a target did into a report.

use std::collections::BTreeSet;
use std::time::{Duration, Instant};

use scad_corpus::Case;
use scad_reference::Options;

use super::execute::Runs;
use super::recorded::{Choice, choose_dialect, hold_to_snapshot};
use super::{Suite, SuiteError, explain};
use crate::judge::Judge;
use crate::report::fault::Judged;
use crate::report::{CaseResult, Report, counted};
use crate::{Fault, Observation, Outcome, Verdict, builds};

/// With the corpus itself, a target that starts quickly is done within a minute.
const LEAST_FAULT_TIME: Duration = Duration::from_secs(45);

pub(super) fn report(
    suite: &Suite,
    judge: &Judge,
    cases: &[&Case],
    runs: Runs,
) -> Result<Report, SuiteError> {
    let subject = judge.subject;
    let Choice { dialect, is_guess, reason, problem } =
        choose_dialect(suite, judge, cases, &runs.results)?;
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
        is_dialect_guessed: is_guess,
        kind: subject.kind,
        against: subject.against.as_ref().map(|other| other.name.clone()),
        notes: Vec::from_iter(reason),
        is_lenient: subject.is_lenient,
        is_exact: subject.is_exact,
        compares_tree: subject.compares_tree,
        compared: suite.compared,
        faults: Vec::new(),
        judged: Vec::new(),
        evidence: Default::default(),
        quirks: Vec::new(),
        is_diagnosed: suite.diagnoses && runs.problem.is_none() && judge.has_model(),
        problem: runs.problem.or(problem).or_else(|| too_little_compared(&results)),
        cases: results,
    };
    let caveat = dialect.build().and_then(|build| build.caveat).filter(|_| judge.has_model());
    report.notes.extend(caveat.map(String::from));
    report.notes.extend(other_builds(&report));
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
    let mut judge = judge.clone();
    judge.options = Options::new(report.dialect);
    // Where every case passes, a campaign that follows asks for itself.
    if judge.has_model() && !judge.subject.is_exact && !budget.is_zero() && report.failed() > 0 {
        builds::adopt(judge.subject, &mut judge.options)?;
    }
    let judge = &judge;
    let settings = explain::Settings {
        names_quirks: report.is_diagnosed,
        budget,
        shows_progress: suite.shows_progress,
    };
    let started = Instant::now();
    (report.faults, report.evidence) = explain::find_faults(report, judge, &settings)?;
    let judged = |fault: &Fault| {
        let entry = fault.rule.and_then(|rule| suite.catalogue.entry(rule));
        Judged::new(judge, fault, entry.map(|entry| entry.statement.clone()))
    };
    report.judged = report.faults.iter().map(judged).collect();
    let unreduced = report.faults.iter().filter(|it| it.is_repeatable && !it.is_reduced).count();
    if unreduced > 0 && !budget.is_zero() {
        let faults = counted(unreduced, "fault") + if unreduced == 1 { " was" } else { " were" };
        report.notes.push(match started.elapsed() >= budget {
            true => format!("Time ran out before {faults} reduced; --fault-seconds gives more."),
            false => {
                format!("{faults} not fully reduced, since the runs were slow or did not repeat.")
            }
        });
    }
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

fn other_builds(report: &Report) -> Option<String> {
    let builds: BTreeSet<_> =
        report.cases.iter().filter_map(|case| case.build?.build()).map(|it| it.name).collect();
    let cases = counted(report.count(|case| case.build.is_some()), "case");
    (!builds.is_empty()).then(|| {
        let builds = Vec::from_iter(builds).join(" and ");
        format!(
            "In {cases} about accidents of a build it answered as {builds}. --exact fails that."
        )
    })
}
