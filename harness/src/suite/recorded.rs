//! Holds an evaluator to the snapshots of one dialect.

use scad_corpus::Case;

use super::{Suite, SuiteError};
use crate::compare::diff;
use crate::judge::Judge;
use crate::report::CaseResult;
use crate::tree::{self, Tree};
use crate::{Dialect, Transcript, Verdict, builds};

/// The dialect that a target is held to, and why.
pub(super) struct Choice {
    pub dialect: Dialect,
    pub is_guess: bool,
    pub reason: Option<String>,
    /// What is wrong with a target that cannot even tell its version.
    pub problem: Option<String>,
}

/// The target's own dialect, or the one that covers its version, or else the closest.
pub(super) fn choose_dialect(
    suite: &Suite,
    judge: &Judge,
    cases: &[&Case],
    results: &[CaseResult],
) -> Result<Choice, SuiteError> {
    if let Some(dialect) = judge.subject.dialect {
        return Ok(Choice { dialect, is_guess: false, reason: None, problem: None });
    }
    let has_run = results.iter().any(|result| result.observation.is_some());
    if !judge.has_model() || !has_run {
        return Ok(Choice {
            dialect: Dialect::default(),
            is_guess: true,
            reason: None,
            problem: None,
        });
    }
    let mut unsteady = Vec::new();
    let (dialect, is_guess, reason) = match builds::claimed(judge.subject, &mut unsteady)? {
        Some(claim) => (claim.dialect, claim.is_guess, claim.to_string()),
        None => (
            closest_release(suite, judge, cases, results),
            true,
            "That is the release that it is closest to.".to_owned(),
        ),
    };
    let problem = unsteady.first().map(|builds::Unsteady { answers, .. }| {
        let [first, second] = answers.each_ref().map(|answer| {
            let shown = answer.cause.clone().unwrap_or_else(|| answer.transcript.to_string());
            shown.lines().take(3).collect::<Vec<_>>().join(", ")
        });
        format!("The target answered `echo(version());` in two ways: {first}; and then {second}.")
    });
    Ok(Choice {
        dialect,
        is_guess,
        reason: Some(format!("{reason} --dialect chooses another.")),
        problem,
    })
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
            case.accidents.is_empty()
                && Dialect::RELEASES.iter().all(|&other| expected(case, other).is_some())
                && (expected(case, release).zip(actual))
                    .is_some_and(|(e, a)| judge.compare_leniently(e, a) != Verdict::Pass)
        };
        cases.iter().zip(results).filter(fails).count()
    };
    Dialect::RELEASES.iter().copied().min_by_key(|&release| failures(release)).unwrap_or_default()
}

pub(super) fn hold_to_snapshot(
    suite: &Suite,
    judge: &Judge,
    case: &Case,
    dialect: Dialect,
    result: &mut CaseResult,
) -> Result<(), SuiteError> {
    let (skip, subject) = (result.verdict, judge.subject);
    let needs_tree = subject.compares_tree && case.id.starts_with(tree::recording::TOPIC);
    let export = tree::recorded(&case.id, dialect).filter(|_| needs_tree);
    let tree = export.map(Tree::read).transpose().map_err(SuiteError::corpus)?;
    let with_tree =
        |transcript: &Transcript| Transcript { tree: tree.clone().map(Ok), ..transcript.clone() };
    let compare = |expected: &_| match &result.observation {
        Some(_) if needs_tree && tree.is_none() => Verdict::Unconfirmed,
        Some(actual) => judge.compare(&with_tree(expected), &actual.transcript),
        None => skip,
    };
    let hold = |is_exact| {
        builds::hold(&suite.snapshots, case, dialect, is_exact, suite.compared, compare)
            .map_err(SuiteError::corpus)
    };
    let mut held = hold(subject.is_exact)?;
    // An accident of a build happens every time.
    if let (Some(_), Some(first)) = (held.build, &result.observation)
        && subject.run(&case.program)?.transcript != first.transcript
    {
        held = hold(true)?;
    }
    result.verdict = held.verdict;
    result.expected = held.expectation.transcript.as_ref().map(with_tree);
    if let (Some(expected), Some(actual)) = (&result.expected, &result.observation)
        && result.verdict.is_failure()
    {
        result.difference = diff(expected, &actual.transcript, suite.compared);
    }
    (result.source, result.build, result.note) =
        (Some(held.expectation.source), held.build, held.note);
    if needs_tree && tree.is_none() {
        result.note = Some(format!("no build of {dialect} that we have can export this tree"));
    }
    Ok(())
}
