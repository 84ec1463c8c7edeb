//! The findings of a campaign: one for each fault, on disk as soon as it is known.

mod earlier;
mod survey;

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use scad_corpus::Case;
use scad_reference::Rule;

use super::clock::Clock;
use super::course::Course;
use super::finding::{Finding, Occurs};
use super::store::{self, AGAIN, Store};
use super::suspect::Suspect;
use super::{Campaign, FuzzError, Summary};
use crate::faults::{Fault, FaultId, Faults, Settings, Steering};
use crate::judge::{Expected, Judge, Trial};
use crate::{Outcome, Program, Quirk, QuirkSet, Verdict};

/// How many more of a kind that cannot be reduced are saved with the first.
const MOST_AGAIN: usize = 20;

/// What became of a suspect.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fate {
    New,
    Duplicate,
    /// It did not repeat, like one before it.
    Unconfirmed,
    Unexamined,
}

/// A suspect as it is on disk while it is being reduced, so that a kill loses nothing.
pub(super) struct Held {
    pub finding: Finding,
    is_ours: bool,
}

pub(super) struct Ledger<'a> {
    pub campaign: &'a Campaign,
    pub judge: &'a Judge<'a>,
    pub clock: &'a Clock,
    pub faults: Arc<Faults>,
    pub summary: Summary,
    store: Store,
    watch: &'a mut dyn FnMut(&Summary),
    /// Each reported fault's place among the findings.
    reported: HashMap<FaultId, usize>,
    /// Faults of the corpus that are steered around without a finding.
    passed_over: HashSet<FaultId>,
    has_surveyed: bool,
    /// The cases that the target fails, each with the verdict of its fault.
    failing_cases: Vec<(Case, Expected, Verdict)>,
    /// The corpus was run, and given up.
    has_asked: bool,
    /// The folders of findings that have been written or looked at.
    seen: HashSet<PathBuf>,
    /// Those of other runs that cannot be reduced, with how the target ended in each.
    irreducible: Vec<(Occurs, String, PathBuf)>,
}

impl<'a> Ledger<'a> {
    pub fn new(
        campaign: &'a Campaign,
        judge: &'a Judge<'a>,
        clock: &'a Clock,
        watch: &'a mut dyn FnMut(&Summary),
    ) -> Self {
        let (summary, reported, passed_over, has_surveyed, has_asked, seen, irreducible) =
            Default::default();
        let (faults, store) = (Arc::new(Faults::new(settings(campaign))), campaign.store());
        Self {
            campaign,
            judge,
            clock,
            faults,
            summary,
            store,
            watch,
            reported,
            passed_over,
            has_surveyed,
            has_asked,
            failing_cases: Vec::new(),
            seen,
            irreducible,
        }
    }

    /// How many faults are known, reported or not.
    pub fn known(&self) -> usize {
        self.faults.count()
    }

    /// How many more findings the campaign may have.
    pub fn room(&self) -> usize {
        let own = self.summary.findings.iter().filter(|finding| !finding.is_earlier);
        self.campaign.most_findings.saturating_sub(own.count())
    }

    /// However late it is, the first suspect is looked at.
    pub fn may_go_on(&self) -> bool {
        let has_result = !self.summary.findings.is_empty() || self.summary.duplicates > 0;
        self.room() > 0 && !self.clock.is_over() && !(self.clock.is_late() && has_result)
    }

    pub fn steering(&self) -> Steering {
        let is_known = |id| self.reported.contains_key(&id) || self.passed_over.contains(&id);
        self.faults.steering().of_faults(is_known)
    }

    pub fn course(&self) -> Course<'a> {
        Course::new(self.judge, &self.faults, self.steering(), self.campaign)
    }

    pub fn announce(&mut self, activity: Option<&'static str>) {
        let summary = &mut self.summary;
        (summary.runs, summary.elapsed) = (self.judge.runs(), self.clock.elapsed());
        summary.activity = activity;
        (self.watch)(summary);
    }

    pub fn count(&mut self, fate: Fate) {
        let summary = &mut self.summary;
        summary.unexamined = summary.unexamined.saturating_sub((fate != Fate::Unexamined).into());
        summary.duplicates += u64::from(fate == Fate::Duplicate);
        summary.unconfirmed += u64::from(fate == Fate::Unconfirmed);
    }

    /// Whether a finding, or a fault that is passed over, has this odd ending.
    pub fn knows_ending(&self, ending: Option<Outcome>) -> bool {
        let mut passed_over = self.passed_over.iter().filter_map(|&id| self.faults.get(id));
        self.summary.findings.iter().any(|finding| finding.odd_ending() == ending)
            || passed_over.any(|it| super::suspect::odd_ending(&it.expected, &it.actual) == ending)
    }

    pub fn hold(&mut self, trial: Trial, index: u64) -> Result<Held, FuzzError> {
        let mut finding = Finding::of_trial(self.judge, trial, index, Occurs::Untried);
        let is_ours = self.save(&mut finding)?;
        self.clock.note_finding();
        Ok(Held { finding, is_ours })
    }

    pub fn release(&mut self, held: Held) -> Result<(), FuzzError> {
        let is_kept = self.summary.findings.iter().any(|it| it.path == held.finding.path);
        if held.is_ours && !is_kept { self.store.discard(&held.finding) } else { Ok(()) }
    }

    /// `variant` is another reduced program of the fault.
    pub fn add_fault(
        &mut self,
        id: FaultId,
        fault: Fault,
        variant: Option<Box<Trial>>,
        index: u64,
    ) -> Result<Fate, FuzzError> {
        if self.passed_over.contains(&id) {
            return Ok(Fate::Duplicate);
        }
        // Another shard may have been reducing the same fault.
        let _lock = (!self.reported.contains_key(&id)).then(|| self.store.lock());
        let restored =
            if self.reported.contains_key(&id) { Ok(()) } else { self.restore_earlier() };
        let Some(finding) = self.reported.get(&id).map(|&at| &self.summary.findings[at]) else {
            self.report(id, fault, index)?;
            return Ok(Fate::New);
        };
        let variant = variant.filter(|it| it.program != finding.program && fault.quirk.is_none());
        if let (Some(path), Some(variant)) = (&finding.path, variant) {
            store::append_similar(path, self.judge, &variant)?;
        }
        restored.map(|()| Fate::Duplicate)
    }

    fn report(&mut self, id: FaultId, fault: Fault, index: u64) -> Result<(), FuzzError> {
        self.reported.insert(id, self.summary.findings.len());
        let mut finding = self.finding_of(fault, index);
        if self.has_surveyed && !finding.repeats_corpus() {
            finding.corpus_cases = Some(self.cases_with_trigger(id, finding.verdict));
        }
        self.add(finding)
    }

    fn add(&mut self, mut finding: Finding) -> Result<(), FuzzError> {
        let saved = if finding.is_earlier { Ok(false) } else { self.save(&mut finding) };
        self.summary.findings.push(finding);
        self.clock.note_finding();
        self.announce(None);
        saved.map(drop)
    }

    fn save(&mut self, finding: &mut Finding) -> Result<bool, FuzzError> {
        finding.expected_under = self.fewest_quirks(finding);
        let saved = self.store.save(finding);
        self.seen.extend(finding.path.as_deref().and_then(Path::parent).map(Path::to_owned));
        saved
    }

    pub fn finding_of(&self, fault: Fault, index: u64) -> Finding {
        let corpus_cases = self.has_surveyed.then(|| fault.cases.clone());
        Finding { corpus_cases, ..Finding::of_fault(self.judge, fault, index) }
    }

    /// The quirks for its replay: as few as it needs beyond those of the target's name.
    fn fewest_quirks(&self, finding: &Finding) -> QuirkSet {
        let fits = |quirks| {
            let mut options = self.judge.options.clone();
            options.quirks = quirks;
            let expected = self.judge.expect_under(&options, &finding.program).observation;
            self.judge.compare(&expected.transcript, &finding.expected.transcript) == Verdict::Pass
        };
        let (stated, own) = (self.store.replayed_quirks, finding.expected_under);
        let model = self.faults.model(self.judge).options.quirks;
        if !self.judge.has_model() || own == stated && model == stated || fits(stated) {
            return stated;
        }
        let Some(start) = [own, model].into_iter().find(|&it| fits(it)) else { return own };
        // Each quirk costs a run of the reference, which neither of these is worth.
        if finding.occurs == Occurs::Untried || finding.rules.contains(&Rule::RecursionRunaway) {
            return start;
        }
        let assumed = Quirk::all().filter(|&quirk| start.has(quirk) != stated.has(quirk));
        assumed.fold(start, |kept, it| if fits(kept.flipped(it)) { kept.flipped(it) } else { kept })
    }

    /// For what did not repeat, or needs a large input. Only its ending tells it from another such.
    pub fn add_irreducible(&mut self, mut finding: Finding) -> Result<Fate, FuzzError> {
        let fate = if finding.occurs == Occurs::Once { Fate::Unconfirmed } else { Fate::Duplicate };
        let is_like =
            |it: &&Finding| (it.occurs, it.odd_ending()) == (finding.occurs, finding.odd_ending());
        let first = self.summary.findings.iter().find(is_like).map(|first| first.path.clone());
        let earlier = self.earlier_like(&finding).map(|folder| folder.join(Program::MAIN));
        let Some(main) = first.clone().or(earlier.clone().map(Some)) else {
            return self.add(finding).map(|()| Fate::New);
        };
        let again = main.map(|main| main.with_file_name(AGAIN));
        let has_room = |again: &PathBuf| again.read_dir().map_or(0, Iterator::count) < MOST_AGAIN;
        finding.expected_under = self.fewest_quirks(&finding);
        Store { folder: again.filter(has_room), ..self.store.clone() }.save(&mut finding)?;
        if first.is_none() {
            self.add(Finding { is_earlier: true, path: earlier, ..finding })?;
        }
        Ok(fate)
    }

    pub fn add_slow_batch(&mut self, slow: Suspect) -> Result<(), FuzzError> {
        let mut finding = Finding::of_trial(self.judge, slow.trial, slow.index, Occurs::WhenSlow);
        self.save(&mut finding)?;
        self.summary.slow_batches.push(finding);
        Ok(())
    }

    /// For what there was no time for. It is reported if it is a new breakdown, or all there is.
    pub fn add_left_over(&mut self, finding: Finding) -> Result<(), FuzzError> {
        let ending = finding.odd_ending();
        let is_news = ending.is_some_and(|it| !it.is_conclusive()) && !self.knows_ending(ending);
        let is_all = self.summary.findings.is_empty() && self.summary.corpus_faults == 0;
        if self.room() == 0 || !is_news && !is_all {
            return Ok(());
        }
        self.count(Fate::New);
        self.add(finding)
    }

    pub fn into_summary(mut self) -> Summary {
        let findings = &mut self.summary.findings;
        findings.sort_by_key(|finding| (finding.repeats_corpus(), finding.is_earlier));
        self.announce(None);
        self.summary
    }
}

fn settings(campaign: &Campaign) -> Settings {
    Settings { names_quirks: campaign.uses_quirks, groups_similar: campaign.groups_similar }
}
