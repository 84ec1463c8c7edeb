//! The faults of a whole run of the corpus, in the order that makes the best of little time.
//!
//! First come the quirks under suspicion, since each can account for many cases at once. Then every
//! other failed case gets a fault, the smallest case first. Last they are searched for second faults.

use rayon::prelude::*;
use scad_reference::Rule;

use super::inquiry::{Inquiry, Lead, State};
use super::lab::{Effort, Halt, Lab};
use super::naming::{self, Claim};
use super::shrink::{Keep, QUICK_STEPS, limited};
use super::spectrum::Standing;
use super::steering::Steering;
use super::symptom::Symptom;
use super::traits::Trait;
use super::{FaultId, Faults};
use crate::judge::{Judge, Trial, with_flips};
use crate::{Observation, Program, Quirk, QuirkSet, TargetError, Transcript, Verdict};

/// At least so many cases are examined at once, however many threads there are.
const WAVE: usize = 8;
/// So many of the cases that differ only in printing are reduced.
const MOST_PRINTED: usize = 8;
/// So many faults are looked for behind a case's first.
const MOST_HIDDEN: usize = 2;

/// A case that was run and compared.
pub(crate) struct Case<'a> {
    pub id: &'a str,
    pub rules: &'a [Rule],
    pub program: &'a Program,
    pub expected: &'a Transcript,
    pub actual: &'a Observation,
    pub verdict: Verdict,
}

/// What a search of the quirks made of the cases.
#[derive(Default)]
pub(crate) struct Suspicion {
    pub flips: QuirkSet,
    /// Those of them by which a case that passed should have failed.
    pub contradicted: QuirkSet,
    /// For each case, the flips that account for it.
    pub causes: Vec<Vec<Quirk>>,
    /// Whether the search had to overlook how values are printed.
    pub is_lenient: bool,
}

struct Failure<'a> {
    case: &'a Case<'a>,
    trial: Trial,
    symptom: Symptom,
    causes: &'a [Quirk],
    faults: Vec<FaultId>,
    /// Its runs were too slow for a whole reduction.
    is_slow: bool,
}

impl Failure<'_> {
    /// Whether each experiment may run to a time-out or to the end of the stack.
    fn is_dear(&self) -> bool {
        self.symptom == Symptom::Timeout || self.trial.expected.rules.has(Rule::RecursionRunaway)
    }
}

struct Run<'a> {
    faults: &'a Faults,
    lab: Lab<'a>,
    failures: Vec<Failure<'a>>,
}

impl Faults {
    /// Puts every case that failed in a fault. When time is up, that goes on without experiments.
    pub fn examine_cases(
        &self,
        judge: &Judge,
        cases: &[Case],
        suspicion: &Suspicion,
        effort: &Effort,
    ) -> Result<(), TargetError> {
        let mut run = Run { faults: self, lab: self.lab(judge, effort), failures: Vec::new() };
        run.take_in(cases, suspicion);
        run.name_quirks(suspicion)?;
        run.find_first_faults()?;
        (0..MOST_HIDDEN).try_for_each(|round| run.find_hidden_faults(round + 1))?;
        let mut ledger = self.ledger();
        for Failure { case, faults, .. } in &run.failures {
            faults.iter().for_each(|&id| ledger.groups[id].cases.push(case.id.to_owned()));
        }
        ledger.join_bridged();
        Ok(())
    }
}

impl<'a> Run<'a> {
    fn take_in(&mut self, cases: &'a [Case<'a>], suspicion: &'a Suspicion) {
        let (lab, judge) = (self.lab, self.lab.judge);
        let quick = limited(&judge.options, QUICK_STEPS);
        let studied = cases.par_iter().map(|case| {
            let options = if case.verdict == Verdict::Pass { &quick } else { &judge.options };
            let mut expected = judge.expect_under(options, case.program);
            let subjects = case.rules.iter().copied().map(Trait::of_subject);
            let traits =
                lab.profile(case.program, &expected).traits.iter().chain(subjects).collect();
            // The snapshots say what is right, and not the reference.
            if expected.observation.transcript != *case.expected {
                expected.observation = Observation::new("", case.expected.outcome);
                expected.observation.transcript = case.expected.clone();
            }
            let (program, actual) = (case.program.clone(), case.actual.clone());
            (traits, Trial { program, expected, actual, verdict: case.verdict })
        });
        let studied: Vec<_> = studied.collect();
        let mut ledger = self.faults.ledger();
        for (at, (case, (traits, trial))) in cases.iter().zip(studied).enumerate() {
            let causes = suspicion.causes.get(at).map_or(&[][..], Vec::as_slice);
            let symptom = Symptom::of(judge, &trial);
            let standing = match symptom {
                _ if !causes.is_empty() => Standing::ExplainedCase,
                None | Some(Symptom::Printing) => Standing::PassedCase,
                Some(_) => Standing::FailedCase,
            };
            ledger.spectrum.add(&traits, standing);
            let (faults, is_slow) = Default::default();
            let failure = |symptom| Failure { case, trial, symptom, causes, faults, is_slow };
            self.failures.extend(symptom.map(failure));
        }
        let size = |program: &Program| program.files.values().map(Vec::len).sum::<usize>();
        self.failures.sort_by_key(|it| (it.symptom == Symptom::Timeout, size(it.case.program)));
    }

    fn name_quirks(&mut self, suspicion: &Suspicion) -> Result<(), TargetError> {
        let lab = self.lab;
        let mut model = lab.judge.clone();
        model.options.quirks = with_flips(model.options.quirks, suspicion.flips);
        model.is_lenient |= suspicion.is_lenient;
        let quirks: Vec<_> =
            suspicion.flips.iter().filter(|&it| !suspicion.contradicted.has(it)).collect();
        let tested: Vec<_> =
            quirks.par_iter().with_max_len(1).map(|&quirk| self.test(&model, quirk)).collect();
        let mut ledger = self.faults.ledger();
        ledger.refuted = suspicion.flips;
        for (quirk, tested) in quirks.into_iter().zip(tested) {
            let tested = tested.or_else(|halt| halt.into_result().map(|()| None))?;
            let specimen = tested.and_then(|lead| ledger.study(lab, lead, None));
            if let Some(specimen) = specimen.filter(|it| {
                !naming::is_part_of_more(it, &ledger.spectrum)
                    && naming::may_name(it, &model, &model.options)
            }) {
                let id = ledger.add(None, specimen);
                ledger.groups[id].quirk = Some(quirk);
                ledger.confirmed.set(quirk, true);
            }
        }
        for failure in &mut self.failures {
            let faults: Option<Vec<_>> =
                failure.causes.iter().map(|&it| ledger.named(it)).collect();
            failure.faults = faults.unwrap_or_default();
        }
        Ok(())
    }

    /// A specimen of `quirk`, if it survives reduction on the target and then predicts it.
    fn test(&self, model: &Judge<'a>, quirk: Quirk) -> Result<Option<Lead>, Halt> {
        let claim = Claim::new(self.lab, model, &model.options, quirk);
        let mut without = model.clone();
        without.options = naming::flipped(&model.options, quirk);
        let mut examples: Vec<_> =
            self.failures.iter().filter(|it| it.causes.contains(&quirk)).collect();
        examples.sort_by_key(|it| (it.causes.len(), !it.case.rules.contains(&quirk.rule())));
        for example in examples.into_iter().take(2) {
            let essence = claim.essence(example.case.program);
            let expected = self.lab.judge.expect(&essence);
            let small = self.lab.try_out(essence, expected)?;
            // The quirk may there only undo another, or meet another fault.
            let is_fit =
                small.disagrees() && claim.accounts_for(&small.program, &small.actual.transcript);
            let trial = if is_fit { &small } else { &example.trial };
            let inquiry = Inquiry::new(self.lab, Some(&without));
            let mut lead = inquiry.pursue(trial, &Steering::default(), Keep::Cause);
            lead.halt.take().map_or(Ok(()), Err)?;
            if let Some((Trial { program, actual, .. }, state)) = &lead.specimen
                && state.is_studied()
                && claim.accounts_for(program, &actual.transcript)
            {
                return Ok(claim.holds(program)?.then_some(lead));
            }
        }
        Ok(None)
    }

    fn find_first_faults(&mut self) -> Result<(), TargetError> {
        let open = (0..self.failures.len()).filter(|&at| self.failures[at].faults.is_empty());
        let (printed, others): (Vec<_>, Vec<_>) =
            open.partition(|&at| self.failures[at].symptom == Symptom::Printing);
        let (dear, others): (Vec<_>, Vec<_>) =
            others.into_iter().partition(|&at| self.failures[at].is_dear());
        let (reduced, rest) = printed.split_at(printed.len().min(MOST_PRINTED));
        self.find_faults_of(reduced)?;
        let (mut others, mut size) = (&others[..], WAVE);
        while !others.is_empty() {
            let (wave, later) = others.split_at(size.min(others.len()));
            let new = self.find_faults_of(wave)?;
            // Where most cases have a fault of their own, to wait for one saves the next no run.
            (others, size) = (later, WAVE.max(4 * new));
        }
        // The faults so far, or the first of these that is reduced, often explain the others.
        dear.chunks(1).try_for_each(|one| self.find_faults_of(one).map(drop))?;
        for &at in rest {
            let mut ledger = self.faults.ledger();
            let Failure { trial, case, faults, .. } = &mut self.failures[at];
            let lead =
                || Lead { specimen: Some((trial.clone(), State::Unreduced)), ..Lead::default() };
            faults.extend(match ledger.printing() {
                None => ledger.file(self.lab, lead(), Some((case.rules, &trial.expected.rules)))?,
                known => known,
            });
        }
        Ok(())
    }

    /// Says how many of them are new.
    fn find_faults_of(&mut self, wave: &[usize]) -> Result<usize, TargetError> {
        let proven = self.faults.steering().only(|trigger| trigger.is_proven);
        let known = self.faults.count();
        self.examine(wave, |inquiry, failure| {
            let mut lead = inquiry.pursue(&failure.trial, &proven, Keep::Cause);
            if lead.victim_of.is_empty() {
                lead.specimen.get_or_insert_with(|| (failure.trial.clone(), State::Unreduced));
            }
            lead
        })?;
        Ok(self.faults.count() - known)
    }

    /// Rewrites each case that has `count` faults without their triggers.
    fn find_hidden_faults(&mut self, count: usize) -> Result<(), TargetError> {
        let is_open = |it: &Failure| {
            it.faults.len() == count && it.symptom != Symptom::Printing && !it.is_slow
        };
        let open: Vec<_> =
            (0..self.failures.len()).filter(|&at| is_open(&self.failures[at])).collect();
        let known = self.faults.steering();
        self.examine(&open, |inquiry, Failure { trial, faults, .. }| {
            let mut lead = inquiry.look_behind(trial, &known.only(|it| faults.contains(&it.fault)));
            lead.specimen.take_if(|(_, state)| !state.is_studied());
            lead
        })
    }

    fn examine(
        &mut self,
        wave: &[usize],
        inquire: impl Fn(Inquiry, &Failure) -> Lead + Sync,
    ) -> Result<(), TargetError> {
        let model = self.faults.ledger().model(self.lab.judge);
        let lead = |&at: &usize| {
            let failure = &self.failures[at];
            let is_open = |it: &&Judge| !naming::predicts(it, &it.options, &failure.trial);
            inquire(Inquiry::new(self.lab, model.as_ref().filter(is_open)), failure)
        };
        let leads: Vec<_> = wave.par_iter().with_max_len(1).map(lead).collect();
        let mut ledger = self.faults.ledger();
        for (&at, mut lead) in wave.iter().zip(leads) {
            let Failure { case, faults, trial, is_slow, .. } = &mut self.failures[at];
            *is_slow |= matches!(lead.specimen, Some((_, State::PartlyReduced)));
            let origin = Some((case.rules, &trial.expected.rules));
            lead.halt.take().map_or(Ok(()), Halt::into_result)?;
            let victim_of = std::mem::take(&mut lead.victim_of);
            for id in victim_of.into_iter().chain(ledger.file(self.lab, lead, origin)?) {
                if !faults.contains(&id) {
                    faults.push(id);
                }
            }
        }
        Ok(())
    }
}
