//! Which findings only repeat the corpus, and which of its faults need none.

use std::sync::Arc;

use super::{Ledger, settings};
use crate::faults::{FaultId, Faults};
use crate::fuzz::corpus::{self, CorpusUse};
use crate::fuzz::{Finding, FuzzError, Occurs};
use crate::{SuiteError, TargetError, Verdict};

/// With more faults than this in the corpus, to report them again would bury the new ones.
const MOST_REPEATED: usize = 10;
/// Up to so many findings that quirks name are checked one by one, which is far quicker.
const MOST_CHECKED_SINGLY: usize = 3;

impl Ledger<'_> {
    /// Takes over what the corpus showed before the campaign.
    pub fn take_survey(&mut self) -> Result<(), FuzzError> {
        match &self.campaign.corpus {
            CorpusUse::Surveyed(faults) => self.adopt(faults.clone()),
            CorpusUse::Ignored | CorpusUse::OnDemand => Ok(()),
        }
    }

    /// Asks the corpus about the findings so far, if it has not been run.
    pub fn consult_corpus(&mut self) -> Result<(), FuzzError> {
        if self.has_surveyed
            || self.has_asked
            || !matches!(self.campaign.corpus, CorpusUse::OnDemand)
        {
            return Ok(());
        }
        for at in 0..self.summary.findings.len() {
            let finding = &mut self.summary.findings[at];
            if let (&[quirk], None) = (&finding.quirks[..], &finding.corpus_cases)
                && let Some(case) = corpus::case_showing(self.judge, quirk)?
            {
                finding.corpus_cases = Some(vec![case]);
                self.store.amend(finding)?;
            }
        }
        let findings = &self.summary.findings;
        // Each case that hangs would cost a time-out.
        let is_open = |it: &Finding| it.occurs == Occurs::Always && it.verdict != Verdict::Timeout;
        let is_due = findings.iter().filter(|it| is_open(it)).count() > MOST_CHECKED_SINGLY
            || findings.iter().any(|it| is_open(it) && it.quirks.is_empty());
        if !is_due || self.room() == 0 || self.clock.is_late() {
            return Ok(());
        }
        self.announce(Some("running the corpus"));
        let deadline = corpus::deadline(self.campaign.duration);
        let deadline = self.clock.deadline().map_or(deadline, |end| end.min(deadline));
        let (subject, jobs) = (self.judge.subject, self.campaign.jobs);
        match corpus::survey(subject, self.campaign.compared, jobs, deadline) {
            Ok(report) if report.problem.is_some() => {
                self.has_asked = true;
                Ok(())
            }
            Ok(report) => self.adopt(report.evidence),
            Err(SuiteError::Target(error)) => Err(error.into()),
            Err(error) => Err(TargetError::new(error.to_string()).into()),
        }
    }

    /// Goes on with the corpus's collection, in which the findings so far are filed anew.
    fn adopt(&mut self, faults: Arc<Faults>) -> Result<(), FuzzError> {
        faults.set_settings(settings(self.campaign));
        let of_corpus = faults.all();
        self.summary.is_corpus_cut_short =
            of_corpus.iter().any(|it| it.is_repeatable && !it.is_reduced);
        for case in scad_corpus::cases().unwrap_or_default() {
            let mut faults = of_corpus.iter().filter(|fault| fault.cases.contains(&case.id));
            if let Some(fault) = faults.find(|fault| fault.quirk.is_none()) {
                let expected = self.judge.expect(&case.program);
                self.failing_cases.push((case, expected, fault.verdict));
            }
        }
        let mut places: Vec<_> = self.reported.drain().map(|(_, at)| at).collect();
        places.sort_unstable();
        (self.faults, self.has_surveyed) = (faults, true);
        for at in places {
            let finding = &mut self.summary.findings[at];
            let (program, effort) = (finding.program.clone(), self.clock.effort());
            let Some(id) = self.faults.restore(self.judge, program, &effort)? else { continue };
            self.reported.entry(id).or_insert(at);
            finding.corpus_cases =
                Some(of_corpus.get(id).map(|it| it.cases.clone()).unwrap_or_default());
            self.store.amend(finding)?;
        }
        let model = self.faults.model(self.judge).options.quirks;
        let is_often_wrong = of_corpus.len() > MOST_REPEATED;
        for (id, fault) in of_corpus.into_iter().enumerate() {
            let is_expected = |quirk| self.judge.options.quirks.has(quirk) == model.has(quirk);
            if self.reported.contains_key(&id) {
            } else if fault.quirk.is_some_and(is_expected) || is_often_wrong && fault.is_repeatable
            {
                self.summary.corpus_faults += usize::from(!fault.quirk.is_some_and(is_expected));
                self.passed_over.insert(id);
            } else if (fault.quirk.is_some() || !fault.is_repeatable || fault.is_in_printing)
                && self.room() > 0
            {
                // No program will show these again.
                self.report(id, fault, 0)?;
            }
        }
        Ok(())
    }

    /// The failing cases that have what triggers a fault which the corpus run did not single out.
    ///
    /// No case that passes has that, but another fault or the clock was in the way.
    pub(super) fn cases_with_trigger(&self, id: FaultId, verdict: Verdict) -> Vec<String> {
        let steering = self.faults.steering().of_faults(|other| other == id);
        let cases = self.failing_cases.iter().filter(|(case, expected, seen)| {
            *seen == verdict && !steering.triggered(&case.program, expected).is_empty()
        });
        cases.map(|(case, ..)| case.id.clone()).collect()
    }

    /// Steering must not turn a target that is wrong into one that has no finding.
    pub fn add_hidden(&mut self) -> Result<(), FuzzError> {
        if !self.summary.findings.is_empty() || self.summary.corpus_faults == 0 {
            return Ok(());
        }
        let hidden = self.passed_over.iter().filter_map(|&id| Some((id, self.faults.get(id)?)));
        let worst = hidden.max_by_key(|(id, it)| (it.quirk.is_none(), it.cases.len(), *id));
        worst.map_or(Ok(()), |(id, fault)| self.report(id, fault, 0))
    }
}
