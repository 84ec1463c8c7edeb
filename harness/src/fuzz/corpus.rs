//! What the corpus shows of a target, so that a campaign can spend its time on the rest.

use std::sync::Arc;
use std::time::{Duration, Instant};

use crate::faults::Faults;
use crate::judge::Judge;
use crate::{
    Compared, Dialect, Quirk, QuirkSet, Report, Subject, Suite, SuiteError, TargetError, Verdict,
};

/// The corpus gets at most this part of a campaign's time.
const SHARE_OF_TIME: u32 = 2;
/// And at most this long.
const LONGEST: Duration = Duration::from_secs(120);

#[derive(Clone, Debug)]
pub(crate) enum CorpusUse {
    Ignored,
    /// It is run once the target has proved to be wrong. One that is right pays nothing.
    OnDemand,
    /// It has been run, and these are its faults.
    Surveyed(Arc<Faults>),
}

/// When the corpus has to be done with, in a campaign of `duration`.
pub(crate) fn deadline(duration: Option<Duration>) -> Instant {
    Instant::now() + duration.map_or(LONGEST, |duration| LONGEST.min(duration / SHARE_OF_TIME))
}

/// Runs the corpus, and finds the faults that it shows.
pub(crate) fn survey(
    subject: &Subject,
    compared: Compared,
    jobs: usize,
    deadline: Instant,
) -> Result<Report, SuiteError> {
    let (deadline, fault_time) = (Some(deadline), Some(LONGEST));
    Suite { compared, jobs, deadline, fault_time, ..Suite::new()? }.run(subject)
}

/// Runs only the cases that tell the releases apart, on `subject` by itself.
pub(crate) fn guess_dialect(
    subject: &Subject,
    jobs: usize,
    deadline: Instant,
) -> Result<Report, SuiteError> {
    let deadline = Some(deadline);
    let mut suite =
        Suite { jobs, deadline, diagnoses: false, finds_faults: false, ..Suite::new()? };
    let Suite { cases, snapshots, .. } = &mut suite;
    cases.retain(|case| {
        let answer = |&release| {
            let transcript = snapshots.get(case, release).ok()?.transcript.as_ref()?;
            Some((&transcript.echoes, transcript.outcome))
        };
        let answers: Option<Vec<_>> = Dialect::RELEASES.iter().map(answer).collect();
        answers.is_some_and(|answers| answers.windows(2).any(|pair| pair[0] != pair[1]))
    });
    let mut alone = subject.clone();
    alone.against = None;
    suite.run(&alone)
}

/// A case of the quirk's own rule that the target fails as the quirk says. It costs a run or two.
pub(super) fn case_showing(judge: &Judge, quirk: Quirk) -> Result<Option<String>, TargetError> {
    let flip = QuirkSet::from_iter([quirk]);
    let mut cases = scad_corpus::cases().unwrap_or_default();
    cases.retain(|case| {
        let is_about = case.rules.contains(&quirk.rule());
        is_about && judge.subject.dialect.is_none_or(|dialect| case.applies_to(dialect))
    });
    let changed = cases.into_iter().filter(|case| {
        let [without, with] = [&judge.options, &judge.options_flipping(flip)]
            .map(|options| judge.expect_under(options, &case.program).observation.transcript);
        judge.compare(&without, &with).is_wrong_answer()
    });
    for case in changed.take(2) {
        let trial = judge.run(case.program)?;
        if trial.verdict != Verdict::Pass
            && judge.reproduces(flip, &trial.program, &trial.actual.transcript)
        {
            return Ok(Some(case.id));
        }
    }
    Ok(None)
}
