//! The faults so far, and which of them a specimen belongs to.

use std::cmp::Reverse;

use super::fault::Fault;
use super::inquiry::State;
use super::specimen::{Kinship, Specimen};
use super::spectrum::{Spectrum, Standing};
use super::steering::{Steering, Trigger};
use super::symptom::Symptom;
use super::title::Gist;
use super::{FaultId, Settings};
use crate::{Quirk, QuirkSet, Verdict};

/// After this many reductions have ended in a fault, its triggers are believed.
const PROOF: usize = 3;
/// After this many, it is steered around even at the cost of programs that would pass.
const NUISANCE: usize = 10;
const SHARE_PER_REDUCTION: f64 = 0.004;
const MOST_SPECIMENS: usize = 24;

/// The specimens and cases of one fault.
#[derive(Default)]
pub(super) struct Group {
    pub specimens: Vec<Specimen>,
    pub cases: Vec<String>,
    pub quirk: Option<Quirk>,
    pub resembles: Option<Quirk>,
    reductions: usize,
}

#[derive(Default)]
pub(super) struct Ledger {
    pub settings: Settings,
    pub groups: Vec<Group>,
    pub spectrum: Spectrum,
    /// Generated programs that passed. They show less than cases do, so they only narrow triggers.
    pub generated: Spectrum,
    /// The quirks of the dialect that the target is held to, as the first judge had them.
    pub base: Option<QuirkSet>,
    /// Each is to be flipped from `base`.
    pub confirmed: QuirkSet,
    pub refuted: QuirkSet,
}

impl Ledger {
    /// The fault without a name that `specimen` is of, if it is known.
    pub fn home_of(&self, specimen: &Specimen) -> Option<FaultId> {
        let nameless = self.groups.iter().enumerate().filter(|(_, group)| group.quirk.is_none());
        let members =
            nameless.flat_map(|(id, group)| group.specimens.iter().map(move |it| (id, it)));
        let mut members = members.filter(|(_, member)| {
            member.symptom == specimen.symptom
                && (member.state == State::Unrepeatable) == (specimen.state == State::Unrepeatable)
        });
        if specimen.symptom == Symptom::Printing || specimen.state == State::Unrepeatable {
            return members.next().map(|(id, _)| id);
        } else if specimen.state == State::Unreduced {
            // All that can be done without experiments: a trigger, or else the rule.
            let ranked = members.filter_map(|(id, member)| {
                let is_victim = member.foretells(specimen);
                let is_alike = member.state == State::Unreduced && member.rule == specimen.rule;
                (is_victim || is_alike).then(|| (is_victim, member.likeness(specimen), id))
            });
            return ranked.max().map(|(.., id)| id);
        }
        let (studied, unreduced): (Vec<_>, Vec<_>) =
            members.partition(|it| it.1.state.is_studied());
        let ranked = studied.into_iter().filter_map(|(id, member)| {
            Some((self.kinship(member, specimen)?, member.likeness(specimen), id))
        });
        // It may be what a case would have come to, had there been time.
        let is_waiting =
            |id: FaultId| self.groups[id].reductions == 0 && self.settings.groups_similar;
        let waiting =
            || unreduced.iter().find(|(id, it)| is_waiting(*id) && specimen.foretells(it));
        ranked.max().map(|(.., id)| id).or_else(|| waiting().map(|(id, _)| *id))
    }

    fn kinship(&self, one: &Specimen, other: &Specimen) -> Option<Kinship> {
        let is_enough = |it: &Kinship| self.settings.groups_similar || *it == Kinship::SameProgram;
        one.kinship(other, &self.spectrum).filter(is_enough)
    }

    /// Joins faults that a later specimen proved to be one, or whose cases are about one rule.
    /// It changes their ids.
    pub fn join_bridged(&mut self) {
        let mut joined: Vec<Group> = Vec::new();
        for mut group in std::mem::take(&mut self.groups) {
            while let Some(at) = joined.iter().position(|other| self.are_one(other, &group)) {
                let Group { specimens, cases, reductions, resembles, .. } = joined.remove(at);
                group.specimens.splice(..0, specimens);
                group.cases.extend(cases);
                group.reductions += reductions;
                group.resembles = resembles.or(group.resembles);
            }
            joined.push(group);
        }
        self.groups = joined;
    }

    fn are_one(&self, one: &Group, other: &Group) -> bool {
        let [ones, others] = [one, other].map(|group| {
            group.specimens.iter().filter(|it| group.quirk.is_none() && it.state.is_studied())
        });
        let pairs: Vec<_> =
            ones.flat_map(|one| others.clone().map(move |other| (one, other))).collect();
        // One case about two rules must not join the faults of both.
        let alike = pairs.iter().filter(|(one, other)| one.shares_subject(other, &self.spectrum));
        pairs.iter().any(|(one, other)| self.kinship(one, other).is_some())
            || self.settings.groups_similar && 2 * alike.count() > pairs.len()
    }

    /// Adds `specimen` to the fault `home`, or as a new one.
    pub fn add(&mut self, home: Option<FaultId>, specimen: Specimen) -> FaultId {
        let id = home.unwrap_or(self.groups.len());
        self.groups.resize_with(self.groups.len().max(id + 1), Group::default);
        let group = &mut self.groups[id];
        let is_reduced = specimen.state.is_studied();
        group.reductions += usize::from(is_reduced);
        let is_new = |known: &Specimen| known.traits != specimen.traits;
        let has_room = is_reduced && group.specimens.len() < MOST_SPECIMENS;
        if group.specimens.is_empty() || has_room && group.specimens.iter().all(is_new) {
            if is_reduced {
                self.spectrum.add(&specimen.traits, Standing::Specimen);
            }
            group.specimens.push(specimen);
        }
        id
    }

    pub fn named(&self, quirk: Quirk) -> Option<FaultId> {
        self.groups.iter().position(|group| group.quirk == Some(quirk))
    }

    pub fn steering(&self) -> Steering {
        let mut triggers: Vec<Trigger> = Vec::new();
        for (fault, group) in self.groups.iter().enumerate().filter(|it| it.1.quirk.is_none()) {
            // The more time a fault has cost, the more passing programs it is worth to avoid it.
            let share = SHARE_PER_REDUCTION * group.reductions as f64;
            for Specimen { trigger, near_trigger, traits, symptom, .. } in &group.specimens {
                // A later experiment may have passed with it.
                let holds = !trigger.is_empty()
                    && self.spectrum.tally(trigger.iter().copied()).passed() == 0;
                // To reduce a hang takes too long to do it three times.
                let is_proven =
                    holds && (group.reductions >= PROOF || *symptom == Symptom::Timeout);
                let exact = holds.then_some((trigger, is_proven));
                let near = (group.reductions >= NUISANCE).then_some((near_trigger, false));
                for (start, is_proven) in
                    exact.into_iter().chain(near).filter(|it| !it.0.is_empty())
                {
                    let traits = self.generated.sharpened(start, traits, share);
                    if triggers.iter().all(|it| it.traits != traits) {
                        triggers.push(Trigger { fault, symptom: *symptom, traits, is_proven });
                    }
                }
            }
        }
        let loses = |it: &Specimen| it.title.gist == Some(Gist::LosesEchoes);
        let lost_echoes = self.groups.iter().position(|group| group.specimens.iter().any(loses));
        Steering { triggers: triggers.into(), lost_echoes, quirks: self.base.unwrap_or_default() }
    }
}

impl Group {
    /// The specimen to show.
    fn clearest(&self) -> Option<&Specimen> {
        const MANY: usize = 4;
        // The first is the one by which a quirk was confirmed. Its later ones may show only printing.
        let is_printing = |it: &Specimen| it.symptom == Symptom::Printing;
        let first = self.specimens.first()?;
        let alike = self.specimens.iter().filter(|it| is_printing(it) == is_printing(first));
        let is_many = self.specimens.len() >= MANY && self.quirk.is_none();
        alike.min_by_key(|it| {
            // The smallest of many is often a corner, such as a file that includes itself.
            let others = self.specimens.iter().filter(|_| is_many);
            let typicality: usize = others.map(|other| it.likeness(other)).sum();
            // A run that ends otherwise shows less of what the target did.
            let ends_otherwise = it.trial.verdict == Verdict::WrongOutcome;
            (it.state, it.title.gist.is_none(), ends_otherwise, Reverse(typicality), it.size())
        })
    }

    pub fn fault(&self) -> Option<Fault> {
        let shown = self.clearest()?;
        let others = self.specimens.iter().filter(|it| it.trial.program != shown.trial.program);
        let mut cases = self.cases.clone();
        cases.sort();
        cases.dedup();
        Some(Fault {
            title: crate::printable(&shown.title.text).replace('\n', "\\n"),
            program: shown.trial.program.clone(),
            expected: shown.trial.expected.observation.clone(),
            actual: shown.trial.actual.clone(),
            verdict: shown.trial.verdict,
            rule: self.quirk.map(Quirk::rule).or(shown.rule),
            cases,
            quirk: self.quirk,
            resembles: self.resembles,
            variants: others.map(|it| it.trial.program.clone()).collect(),
            is_reduced: shown.state == State::Reduced,
            is_repeatable: shown.state != State::Unrepeatable,
            is_in_printing: shown.symptom == Symptom::Printing,
        })
    }
}
