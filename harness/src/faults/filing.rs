//! Enters what an inquiry found in the ledger, under a quirk's name if one proves itself.

use super::inquiry::{Lead, State};
use super::lab::{Halt, Lab};
use super::ledger::Ledger;
use super::naming::{self, Claim};
use super::specimen::{Origin, Specimen};
use super::spectrum::Standing;
use super::symptom::Symptom;
use super::{Examined, FaultId, shrink};
use crate::judge::{Judge, Trial};
use crate::{Quirk, TargetError};

impl Ledger {
    /// The fault of printing that no quirk names.
    pub fn printing(&self) -> Option<FaultId> {
        self.groups.iter().position(|group| {
            group.quirk.is_none()
                && group.specimens.iter().any(|it| it.symptom == Symptom::Printing)
        })
    }

    pub fn is_lenient(&self) -> bool {
        self.printing().is_some()
    }

    /// `judge` with the confirmed quirks, if there are any.
    pub fn model<'a>(&self, judge: &Judge<'a>) -> Option<Judge<'a>> {
        let base = self.base.filter(|_| self.confirmed.iter().next().is_some())?;
        let mut model = judge.clone();
        self.confirmed.iter().for_each(|quirk| model.options.quirks.set(quirk, !base.has(quirk)));
        model.is_lenient |= self.is_lenient();
        Some(model)
    }

    /// Files the lead of a program that is no case.
    pub fn file_found(&mut self, lab: Lab, mut lead: Lead) -> Result<Examined, TargetError> {
        let (halt, victim_of) = (lead.halt.take(), lead.victim_of.first().copied());
        let known = self.groups.len();
        let reduced = lead.specimen.as_ref().filter(|it| it.1.is_studied());
        let reduced = reduced.map(|(trial, _)| Box::new(trial.clone()));
        let home = self.file(lab, lead, None);
        halt.map_or(Ok(()), Halt::into_result)?;
        Ok(match home?.or(victim_of) {
            Some(id) if id >= known => Examined::New(id),
            Some(id) => Examined::Known(id, reduced),
            None => Examined::OutOfTime,
        })
    }

    /// The fault that the lead's specimen is of.
    pub fn file(
        &mut self,
        lab: Lab,
        lead: Lead,
        origin: Origin,
    ) -> Result<Option<FaultId>, TargetError> {
        let Some(specimen) = self.study(lab, lead, origin) else { return Ok(None) };
        let quirk = self.cause(lab.judge, &specimen.trial);
        let quirk = quirk.or_else(|| self.partial_cause(lab.judge, &specimen));
        if let Some(id) = quirk.and_then(|quirk| self.named(quirk)) {
            return Ok(Some(self.add(Some(id), specimen)));
        }
        let home = self.home_of(&specimen);
        let is_open = self.settings.names_quirks && specimen.state.is_studied();
        let is_new =
            |id: FaultId| self.groups[id].specimens.iter().all(|it| it.traits != specimen.traits);
        let (name, resembles, halt) = match is_open && home.is_none_or(is_new) {
            true => self.name(lab, &specimen),
            false => (None, None, None),
        };
        let id = self.add(home.filter(|_| name.is_none()), specimen);
        if id + 1 == self.groups.len() && self.groups[id].specimens.len() == 1 && home != Some(id) {
            (self.groups[id].quirk, self.groups[id].resembles) = (name, resembles);
        }
        self.confirmed.extend(name);
        halt.map_or(Ok(()), Halt::into_result).map(|()| Some(id))
    }

    /// Takes in the near misses, in whose light the specimen is described.
    pub fn study(&mut self, lab: Lab, lead: Lead, origin: Origin) -> Option<Specimen> {
        lead.near_misses.iter().for_each(|traits| self.spectrum.add(traits, Standing::NearMiss));
        Specimen::new(lab, &self.spectrum, lead.specimen?, origin)
    }

    /// A confirmed quirk without which the others do not explain `trial`, if all together do.
    fn cause(&self, judge: &Judge, trial: &Trial) -> Option<Quirk> {
        let model = self.model(judge).filter(|it| naming::predicts(it, &it.options, trial))?;
        let is_needed = |&quirk: &Quirk| {
            !naming::predicts(&model, &naming::flipped(&model.options, quirk), trial)
        };
        let is_enough = |&quirk: &Quirk| {
            naming::predicts(&model, &naming::flipped(&judge.options, quirk), trial)
        };
        self.confirmed.iter().find(is_needed).or_else(|| self.confirmed.iter().find(is_enough))
    }

    /// A confirmed quirk that the target has in one place of the specimen, and not in another.
    fn partial_cause(&self, judge: &Judge, specimen: &Specimen) -> Option<Quirk> {
        let is_fit = specimen.state == State::Reduced && specimen.symptom == Symptom::Misbehaviour;
        let model = self.model(judge).filter(|_| is_fit)?;
        self.confirmed.iter().find(|&quirk| naming::lies_between(&model, quirk, &specimen.trial))
    }

    /// The quirk that proves itself, or else one that the specimen resembles.
    fn name(
        &mut self,
        lab: Lab,
        specimen: &Specimen,
    ) -> (Option<Quirk>, Option<Quirk>, Option<Halt>) {
        let mut model = self.model(lab.judge).unwrap_or_else(|| lab.judge.clone());
        model.is_lenient =
            lab.judge.is_lenient || self.is_lenient() && specimen.symptom != Symptom::Printing;
        let Trial { program, actual, .. } = &specimen.trial;
        let mut fitting = shrink::explanations(&model, program, &actual.transcript);
        fitting.retain(|&quirk| {
            !self.confirmed.has(quirk)
                && naming::may_name(specimen, &model, &naming::flipped(&model.options, quirk))
        });
        if model.reproduces(Default::default(), program, &actual.transcript)
            || naming::is_part_of_more(specimen, &self.spectrum)
        {
            return (None, None, None);
        }
        for &quirk in &fitting {
            if self.refuted.has(quirk) {
                continue;
            }
            let with = naming::flipped(&model.options, quirk);
            match Claim::new(lab, &model, &with, quirk).holds(program) {
                Ok(true) => return (Some(quirk), None, None),
                Ok(false) => self.refuted.set(quirk, true),
                Err(halt) => return (None, Some(quirk), Some(halt)),
            }
        }
        (None, fitting.first().copied(), None)
    }
}
