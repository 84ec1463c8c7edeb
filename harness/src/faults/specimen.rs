//! A reduced failure with all that can be said of it, and whether two are one fault.

use scad_reference::Rule;

use super::inquiry::State;
use super::lab::Lab;
use super::spectrum::{Spectrum, Standing};
use super::symptom::Symptom;
use super::title::{self, Gist, Title};
use super::traits::{Profile, Sort, Trait, Traits};
use crate::judge::Trial;

pub(super) struct Specimen {
    pub trial: Trial,
    pub state: State,
    pub symptom: Symptom,
    pub traits: Traits,
    /// Empty unless no program that passed has all of it.
    pub trigger: Vec<Trait>,
    pub rule: Option<Rule>,
    pub title: Title,
}

/// Why two specimens are taken for one fault, the weakest reason first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kinship {
    /// They are about one rule, and most cases with what they share fail.
    MostSuchCasesFail,
    /// The target passed no program that has what they share.
    NothingSuchPasses,
    /// It did the same thing instead, in the same kind of place.
    SameDeviation,
    /// They differ only in names and values.
    SameProgram,
}

impl Specimen {
    /// `stated` are the rules of the case that it comes from. `None` unless the trial failed.
    pub fn new(
        lab: Lab,
        spectrum: &Spectrum,
        (trial, state): (Trial, State),
        stated: &[Rule],
    ) -> Option<Self> {
        let symptom = Symptom::of(lab.judge, &trial)?;
        let profile = lab.profile(&trial.program, &trial.expected);
        let mut trigger = Vec::new();
        if state == State::Reduced && symptom != Symptom::Printing {
            trigger = spectrum.trigger_among(&profile.traits);
        }
        let place = place(&profile, &trigger, spectrum);
        let title =
            title::of(lab.judge, &trial, (symptom, state), &profile.outline, place, spectrum);
        if spectrum.tally(trigger.iter().copied()).passed() > 0 {
            trigger.clear();
        } else if trigger.iter().all(|each| each.is(Sort::Behaviour)) && !trigger.is_empty() {
            // Steering needs something to cut.
            trigger.extend(place.map(|(each, _)| each));
        }
        let rule = rule(&trial, symptom, stated, spectrum);
        Some(Self { trial, state, symptom, traits: profile.traits, trigger, rule, title })
    }

    pub fn size(&self) -> usize {
        self.trial.program.files.values().map(Vec::len).sum()
    }

    pub fn kinship(&self, other: &Self, spectrum: &Spectrum) -> Option<Kinship> {
        let gists = (&self.title.gist, &other.title.gist);
        if self.symptom != other.symptom {
            return None;
        } else if gists.0 == gists.1 && gists.0.is_some() {
            let is_same = self.traits == other.traits;
            return Some(if is_same { Kinship::SameProgram } else { Kinship::SameDeviation });
        } else if [gists.0, gists.1].into_iter().flatten().any(Gist::is_whole_story) {
            return None;
        } else if self.traits == other.traits {
            return Some(Kinship::SameProgram);
        }
        let shared = spectrum.tally(self.traits.shared_with(&other.traits).iter());
        if shared.passed() == 0 {
            return Some(Kinship::NothingSuchPasses);
        }
        let (failed, passed) = (shared.failed_cases(), shared.of(Standing::PassedCase));
        (self.rule == other.rule && failed >= 2 && failed >= 2 * passed)
            .then_some(Kinship::MostSuchCasesFail)
    }

    /// In thousandths, how many of the traits of either are of both.
    pub fn likeness(&self, other: &Self) -> usize {
        let shared = self.traits.shared_with(&other.traits).count();
        1000 * shared / (self.traits.count() + other.traits.count() - shared).max(1)
    }
}

/// The trait that says most about where it goes wrong, and a node that has it.
fn place(profile: &Profile, trigger: &[Trait], spectrum: &Spectrum) -> Option<(Trait, usize)> {
    let placed = |each: Trait| Some((each, *profile.nodes_with(each).last()?));
    trigger.iter().copied().find_map(placed).or_else(|| {
        let plain = profile.traits.iter().filter(|it| it.is(Sort::Construct) || it.is(Sort::Word));
        plain.min_by_key(|&each| spectrum.tally([each]).passed()).and_then(placed)
    })
}

/// Of the rules that it reaches, the one whose cases fail most surely.
fn rule(trial: &Trial, symptom: Symptom, stated: &[Rule], spectrum: &Spectrum) -> Option<Rule> {
    let suspicion = |rule: &Rule| {
        let tally = spectrum.tally([Trait::of_rule(*rule)]);
        let (failed, passed) = (tally.failed_cases() + 1, tally.of(Standing::PassedCase));
        let weight = match stated.iter().position(|it| it == rule) {
            Some(0) => 4000,
            Some(_) => 2000,
            None => 1000,
        };
        (weight * failed / (failed + passed + 1), usize::MAX - tally.passed())
    };
    let reached = trial.expected.rules.iter().filter(|&rule| rule != Rule::EchoStatement);
    let unreached = match symptom {
        Symptom::Refusal | Symptom::Acceptance => Rule::SyntaxGrammar,
        _ => Rule::EchoStatement,
    };
    reached.max_by_key(suspicion).or(stated.first().copied()).or(Some(unreached))
}
