//! Adds the faults to a report, and the quirks that are confirmed as their names.

use std::cmp::Reverse;
use std::sync::Arc;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;
use scad_reference::Options;

use crate::diagnose::{Diagnosis, Sample, attribute, diagnose};
use crate::faults::{self, Effort, Fault, Faults, Suspicion};
use crate::judge::{Judge, with_flips};
use crate::report::{CaseResult, FoundQuirk, Report};
use crate::{Compared, Quirk, QuirkSet, Reference, TargetError, Transcript, Verdict};

pub(super) struct Settings {
    pub names_quirks: bool,
    /// For experiments. After it, cases are grouped by what is known by then.
    pub budget: Duration,
    pub shows_progress: bool,
}

/// A failure is known if the target does just what its declared quirks say.
pub(super) fn excuse(report: &mut Report, declared: QuirkSet) {
    if declared == QuirkSet::default() {
        return;
    }
    let mut options = Options::new(report.dialect);
    options.quirks = with_flips(options.quirks, declared);
    let (reference, compared) = (Reference::new(options), report.compared);
    let compare =
        if report.is_lenient { crate::compare::compare_leniently } else { crate::compare };
    report.cases.par_iter_mut().filter(|case| case.verdict.is_wrong_answer()).for_each(|case| {
        let predicted = reference.observe(&case.program).transcript;
        let agrees = |actual| compare(&predicted, actual, compared) == Verdict::Pass;
        case.is_known = actual(case).is_some_and(agrees);
    });
}

/// Fills in the report's quirks. Returns its faults, the most harmful first, and their evidence.
pub(super) fn find_faults(
    report: &mut Report,
    judge: &Judge,
    settings: &Settings,
) -> Result<(Vec<Fault>, Arc<Faults>), TargetError> {
    let names_quirks = settings.names_quirks && judge.has_model();
    let faults = Faults::new(faults::Settings { names_quirks, ..Default::default() });
    // No clock goes further.
    let (started, budget) = (Instant::now(), settings.budget.min(Duration::from_secs(1 << 30)));
    let progress = progress(settings);
    let effort = Effort { deadline: Some(started + budget), tick: &|| progress.inc(1) };
    let searches = names_quirks && !budget.is_zero();

    let cases: Vec<_> = report.cases.iter().filter_map(|it| Some((it, as_evidence(it)?))).collect();
    let (results, cases): (Vec<_>, Vec<_>) = cases.into_iter().unzip();
    // A few values that print otherwise may be a quirk's. Many would hide every quirk.
    let mut searching = judge.clone();
    searching.is_lenient |= 20 * report.count(|case| case.is_misprinted) > results.len();
    let samples = samples(&results);
    let mut diagnosis = Diagnosis::default();
    if searches && results.iter().any(|case| case.verdict.is_wrong_answer()) {
        diagnosis = diagnose(&searching, &samples, started + budget / 4);
    }
    let suspicion = suspicion(&results, &diagnosis, searching.is_lenient);
    faults.examine_cases(judge, &cases, &suspicion, &effort)?;

    if faults.quirks() != diagnosis.flipped {
        diagnosis = attribute(&searching, &samples, faults.quirks());
    }
    let mut all = faults.all();
    all.sort_by_key(|fault| (Reverse(fault.cases.len()), fault.verdict != Verdict::Crash));
    let causes = failures_causes(&results, &diagnosis);
    report.quirks = found_quirks(&judge.options, &results, &diagnosis, &all);
    let cases = report.cases.iter_mut().filter(|case| as_evidence(case).is_some());
    cases.zip(causes).for_each(|(case, causes)| case.causes = causes);
    if searches
        && report.compared == Compared::Echoes
        && has_upstreams_warnings_but_for_a_few(report)
    {
        explain_warnings(report, &searching, &faults, &effort)?;
    }
    report.quirks.sort_by_key(|one| (one.is_in_warnings_only, Reverse(one.explains.len())));
    progress.finish_and_clear();
    Ok((all, Arc::new(faults)))
}

fn progress(settings: &Settings) -> ProgressBar {
    if !settings.shows_progress {
        return ProgressBar::hidden();
    }
    let style = ProgressStyle::with_template("looking for faults: {pos} runs in {elapsed}{msg}");
    ProgressBar::no_length()
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_spinner()))
        .with_message(format!(" of {}s at most", settings.budget.as_secs()))
        .with_finish(indicatif::ProgressFinish::AndClear)
}

fn as_evidence(case: &CaseResult) -> Option<faults::Case<'_>> {
    let CaseResult { id, rules, program, verdict, .. } = case;
    let (expected, actual) = case.expected.as_ref().zip(case.observation.as_ref())?;
    (*verdict == Verdict::Pass || case.has_run_and_failed()).then_some(faults::Case {
        id,
        rules,
        program,
        expected,
        actual,
        verdict: *verdict,
    })
}

fn suspicion(cases: &[&CaseResult], diagnosis: &Diagnosis, is_lenient: bool) -> Suspicion {
    let contradicted = diagnosis.contradictions.iter().flatten().copied().collect();
    let causes = failures_causes(cases, diagnosis);
    Suspicion { flips: diagnosis.flipped, contradicted, causes, is_lenient }
}

/// The snapshots decide what has failed, and not the reference.
fn failures_causes(cases: &[&CaseResult], diagnosis: &Diagnosis) -> Vec<Vec<Quirk>> {
    let causes = |(case, causes): (&&CaseResult, &Vec<Quirk>)| {
        if case.verdict.is_wrong_answer() { causes.clone() } else { Vec::new() }
    };
    cases.iter().zip(&diagnosis.causes).map(causes).collect()
}

/// Warnings that were not compared still show a quirk, if the target words them as upstream does.
fn has_upstreams_warnings_but_for_a_few(report: &Report) -> bool {
    let passed = report.cases.iter().filter(|case| case.verdict == Verdict::Pass);
    let pairs = passed.filter_map(|case| Some((case.expected.as_ref()?, actual(case)?)));
    let warned =
        pairs.filter(|(expected, actual)| expected.warnings.len() + actual.warnings.len() > 0);
    let (same, other): (Vec<_>, Vec<_>) = warned.partition(|(e, a)| e.warnings == a.warnings);
    !other.is_empty() && same.len() > other.len()
}

fn explain_warnings(
    report: &mut Report,
    judge: &Judge,
    faults: &Faults,
    effort: &Effort,
) -> Result<(), TargetError> {
    let mut judge = judge.clone();
    (judge.options, judge.compared) =
        (judge.options_flipping(faults.quirks()), Compared::EchoesAndWarnings);
    let is_evidence = |case: &&CaseResult| case.verdict == Verdict::Pass || !case.causes.is_empty();
    let cases: Vec<_> = report.cases.iter().filter(is_evidence).collect();
    let diagnosis = diagnose(&judge, &samples(&cases), Instant::now());
    let with = judge.options_flipping(diagnosis.flipped);
    let mut more = Vec::new();
    for found in found_quirks(&judge.options, &cases, &diagnosis, &[]) {
        if let Some(case) = report.case(&found.smallest_case)
            && found.contradicted_by.is_empty()
            && !faults.quirks().has(found.quirk)
            && faults::confirms(&judge, found.quirk, &with, &case.program, effort)?
        {
            more.push(FoundQuirk { is_in_warnings_only: true, ..found });
        }
    }
    report.quirks.extend(more);
    Ok(())
}

fn actual(case: &CaseResult) -> Option<&Transcript> {
    case.observation.as_ref().map(|observation| &observation.transcript)
}

/// One for each case, since every case with an answer has been run.
fn samples<'a>(cases: &[&'a CaseResult]) -> Vec<Sample<'a>> {
    let sample = |case: &&'a CaseResult| {
        Some(Sample { program: &case.program, observed: actual(case)?, rules: &case.rules })
    };
    cases.iter().filter_map(sample).collect()
}

fn found_quirks(
    options: &Options,
    cases: &[&CaseResult],
    diagnosis: &Diagnosis,
    faults: &[Fault],
) -> Vec<FoundQuirk> {
    let found = |quirk: Quirk| {
        let explained = cases.iter().zip(&diagnosis.causes).filter(|one| one.1.contains(&quirk));
        let against = cases.iter().zip(&diagnosis.contradictions).filter(|o| o.1.contains(&quirk));
        // The clearest example needs no other quirk, and is about the quirk's own rule.
        let smallest = explained.clone().min_by_key(|(case, causes)| {
            (causes.len(), !case.rules.contains(&quirk.rule()), case.code().len())
        });
        // Each of its cases may have another fault too.
        let any = || faults.iter().find(|fault| fault.quirk == Some(quirk))?.cases.first();
        Some(FoundQuirk {
            quirk,
            is_on: !options.quirks.has(quirk),
            is_in_warnings_only: false,
            explains: explained.map(|(case, _)| case.id.clone()).collect(),
            smallest_case: smallest.map(|(case, _)| &case.id).or_else(any)?.clone(),
            contradicted_by: against.map(|(case, _)| case.id.clone()).collect(),
        })
    };
    diagnosis.flipped.iter().filter_map(found).collect()
}
