//! Runs the cases in parallel, and gives up on a target that is not going to answer.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;
use scad_corpus::Case;

use super::{Suite, SuiteError, select, smoke};
use crate::judge::Judge;
use crate::report::CaseResult;
use crate::{Dialect, Outcome, Subject, Verdict, printable};

/// More than the corpus has cases about endless computations side by side.
const MOST_TIMEOUTS_IN_A_ROW: usize = 12;

pub(super) struct Runs {
    /// One for each case. Those that are held to a snapshot have an observation, and no verdict yet.
    pub results: Vec<CaseResult>,
    pub failed_smoke: Option<CaseResult>,
    pub problem: Option<String>,
    pub elapsed: Duration,
}

pub(super) fn run_cases(
    suite: &Suite,
    judge: &Judge,
    cases: &[&Case],
    dialects: &[Dialect],
) -> Result<Runs, SuiteError> {
    let subject = judge.subject;
    for feature in &subject.unsupported {
        select::check_feature(feature).map_err(SuiteError::Selection)?;
    }
    let skips = cases.iter().map(|case| skip(suite, judge, case, dialects));
    let skips = skips.collect::<Result<Vec<_>, _>>()?;
    if skips.iter().all(Option::is_some) {
        return Err(SuiteError::Selection(format!(
            "nothing to compare for {}: every chosen case is of another dialect, unsupported or \
             unconfirmed",
            subject.name
        )));
    }
    let (failed_smoke, problem) = smoke::check(subject)?.unzip();

    let started = Instant::now();
    let has_given_up = AtomicBool::new(problem.is_some());
    let timeouts_in_a_row = AtomicUsize::new(0);
    let progress = progress_bar(suite, subject, cases.len());
    let run = |(case, skip): (&&Case, Option<Verdict>)| {
        progress.inc(1);
        let mut result = CaseResult::new(&case.id, &case.summary, case.program.clone());
        result.rules.clone_from(&case.rules);
        result.statement =
            suite.catalogue.entry(case.rules[0]).map(|entry| entry.statement.clone());
        let is_late = suite.deadline.is_some_and(|deadline| Instant::now() > deadline);
        if skip.is_some() || has_given_up.load(SeqCst) || is_late {
            result.verdict = skip.unwrap_or(Verdict::NotRun);
            return Ok(result);
        }
        if judge.has_model() {
            result.observation = Some(subject.run(&case.program)?.abridged());
        } else {
            hold_to_live_standard(judge, &mut result)?;
        }
        let sides = result.observation.iter().map(|seen| &seen.transcript).chain(&result.expected);
        if !sides.into_iter().any(|it| matches!(it.outcome, Outcome::TimedOut | Outcome::Exhausted))
        {
            timeouts_in_a_row.store(0, SeqCst);
        } else if timeouts_in_a_row.fetch_add(1, SeqCst) + 1 >= MOST_TIMEOUTS_IN_A_ROW {
            has_given_up.store(true, SeqCst);
        }
        Ok(result)
    };
    let results: Result<Vec<_>, SuiteError> = cases.par_iter().zip(skips).map(run).collect();
    progress.finish_and_clear();

    let gave_up = || {
        format!(
            "The run was given up after {MOST_TIMEOUTS_IN_A_ROW} time-outs or limits in a row. If \
             the target is only slow, raise --timeout."
        )
    };
    let problem = problem.or_else(|| has_given_up.load(SeqCst).then(gave_up));
    Ok(Runs { results: results?, failed_smoke, problem, elapsed: started.elapsed() })
}

/// For a tool, or against another target, no snapshot says what is right.
fn hold_to_live_standard(judge: &Judge, result: &mut CaseResult) -> Result<(), SuiteError> {
    let expected = judge.expect(&result.program);
    if judge.subject.question.is_some() && !expected.outcome().is_conclusive() {
        result.verdict = Verdict::Unconfirmed;
        return Ok(());
    }
    let trial = judge.hold_to(expected, result.program.clone())?;
    let has_standard = trial.expected.outcome().is_conclusive();
    let is_own_limit = has_standard && trial.actual.transcript.outcome == Outcome::Exhausted;
    result.verdict = match trial.verdict {
        Verdict::Limit if !is_own_limit => Verdict::Unconfirmed,
        verdict => verdict,
    };
    if result.verdict.is_failure() {
        (result.difference, result.sides) = (judge.difference(&trial), judge.sides(&trial));
    }
    result.expected = Some(trial.expected.observation.abridged().transcript);
    result.observation = Some(trial.actual.abridged());
    Ok(())
}

fn skip(
    suite: &Suite,
    judge: &Judge,
    case: &Case,
    dialects: &[Dialect],
) -> Result<Option<Verdict>, SuiteError> {
    let mut is_confirmed = !judge.has_model();
    for &dialect in dialects.iter().filter(|&&dialect| case.applies_to(dialect)) {
        let expectation = suite.snapshots.get(case, dialect).map_err(SuiteError::corpus)?;
        is_confirmed |= expectation.transcript.is_some();
    }
    Ok(if judge.subject.unsupported.iter().any(|feature| select::needs(case, feature)) {
        Some(Verdict::Unsupported)
    } else {
        (!is_confirmed).then_some(Verdict::Unconfirmed)
    })
}

fn progress_bar(suite: &Suite, subject: &Subject, length: usize) -> ProgressBar {
    if !suite.shows_progress {
        return ProgressBar::hidden();
    }
    let style = ProgressStyle::with_template("{bar:30} {pos}/{len} {wide_msg}");
    ProgressBar::new(length as u64)
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        .with_message(printable(&subject.name))
}
