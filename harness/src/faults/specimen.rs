//! A reduced failure with all that can be said of it, and whether two are one fault.

use scad_reference::{Rule, RuleSet};

use super::construct::Construct;
use super::inquiry::State;
use super::lab::Lab;
use super::outline::Outline;
use super::spectrum::{Spectrum, Standing};
use super::symptom::Symptom;
use super::title::{self, Title};
use super::traits::{Profile, Sort, Trait, Traits};
use crate::judge::Trial;

/// A rule with more cases is about many things.
const MOST_CASES_OF_A_SUBJECT: usize = 25;

/// Of the case that a specimen comes from: the rules that it states, and those that it reaches.
pub(super) type Origin<'a> = Option<(&'a [Rule], &'a RuleSet)>;

pub(super) struct Specimen {
    pub trial: Trial,
    pub state: State,
    pub symptom: Symptom,
    pub traits: Traits,
    /// Empty unless no program that passed has all of it.
    pub trigger: Vec<Trait>,
    /// The constructs that come nearest to a trigger, whatever passed with them.
    pub near_trigger: Vec<Trait>,
    pub rule: Option<Rule>,
    pub title: Title,
    /// The rules that its case states, but for those that reduction has left behind.
    subjects: Vec<Rule>,
}

/// Why two specimens are taken for one fault, the weakest reason first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kinship {
    /// Nearly every program failed that has what they share.
    LittleSuchPasses,
    /// The target passed no program that has what they share.
    NothingSuchPasses,
    /// It did the same thing instead, in the same kind of place.
    SameDeviation,
    /// They differ only in names and values.
    SameProgram,
}

impl Specimen {
    /// `None` unless the trial failed.
    pub fn new(
        lab: Lab,
        spectrum: &Spectrum,
        (trial, state): (Trial, State),
        origin: Origin,
    ) -> Option<Self> {
        let symptom = Symptom::of(lab.judge, &trial)?;
        let profile = lab.profile(&trial.program, &trial.expected);
        let mut trigger = Vec::new();
        if state.is_studied() && symptom != Symptom::Printing {
            trigger = spectrum.trigger_among(&profile.traits);
        }
        let place = place(&profile, symptom, &trigger, spectrum);
        let title = title::of(lab, &trial, (symptom, state), &profile.outline, place, spectrum);
        let written = trigger.iter().copied().filter(|each| !each.is(Sort::Behaviour));
        let near_trigger = written.collect();
        if spectrum.tally(trigger.iter().copied()).passed() > 0 {
            trigger.clear();
        } else if trigger.iter().all(|each| each.is(Sort::Behaviour)) && !trigger.is_empty() {
            // Steering needs something to cut.
            trigger.extend(place.map(|(each, _)| each));
        }
        let subjects = origin.into_iter().flat_map(|(stated, reached)| {
            stated
                .iter()
                .copied()
                .filter(|&rule| trial.expected.rules.has(rule) || !reached.has(rule))
        });
        let subjects: Vec<_> = subjects.collect();
        let rule = rule(&trial, &profile.outline, symptom, &subjects, spectrum);
        let traits = profile.traits;
        Some(Self { trial, state, symptom, traits, trigger, near_trigger, rule, title, subjects })
    }

    pub fn size(&self) -> usize {
        self.trial.program.files.values().map(Vec::len).sum()
    }

    pub fn kinship(&self, other: &Self, spectrum: &Spectrum) -> Option<Kinship> {
        if !self.may_be_one_with(other) {
            return None;
        } else if self.traits == other.traits {
            return Some(Kinship::SameProgram);
        } else if self.title.shares_gist_with(&other.title) {
            return Some(Kinship::SameDeviation);
        }
        let shared = spectrum.tally(self.traits.shared_with(&other.traits).iter());
        // Any two programs share so much that, by chance, no third may have it all.
        let is_no_chance = self.foretells(other)
            || other.foretells(self)
            || self.rule == other.rule
            || self.subjects.iter().any(|rule| other.subjects.contains(rule));
        if shared.passed() == 0 && is_no_chance {
            return Some(Kinship::NothingSuchPasses);
        }
        // On a target that fails most things, most things fail together.
        let (usual, failed) =
            (spectrum.tally([]).share_of_failed_cases(), shared.failed_cases() as f64);
        let usual_odds = (usual / (1.0 - usual)).max(1.0);
        // A step of a reduction may pass because it shows nothing, but a case is written to show.
        let fails_every_case =
            shared.of(Standing::PassedCase) == 0 && failed >= 4.0 && usual.powf(failed) < 0.01;
        (fails_every_case || failed >= 5.0 * usual_odds * shared.passed().max(1) as f64)
            .then_some(Kinship::LittleSuchPasses)
    }

    /// Whether their cases are about one rule, whose cases fail far more often than the others do.
    pub fn shares_subject(&self, other: &Self, spectrum: &Spectrum) -> bool {
        // Where little fails, two failures about one rule are hardly chance. Where much does, they are.
        let stands_out = |&rule: &Rule| {
            let least = (5.0 * spectrum.tally([]).share_of_failed_cases()).min(0.67);
            let tally = spectrum.tally([Trait::of_subject(rule)]);
            tally.cases() <= MOST_CASES_OF_A_SUBJECT && tally.share_of_failed_cases() >= least
        };
        let mut shared = self.subjects.iter().filter(|rule| other.subjects.contains(rule));
        self.may_be_one_with(other) && shared.any(stands_out)
    }

    fn may_be_one_with(&self, other: &Self) -> bool {
        let [own, others] = [self, other].map(|it| it.title.gist.as_ref());
        self.symptom == other.symptom
            && !own.is_some_and(|it| it.excludes(others))
            && !others.is_some_and(|it| it.excludes(own))
    }

    /// Whether `other` has its trigger.
    pub fn foretells(&self, other: &Self) -> bool {
        !self.trigger.is_empty() && self.trigger.iter().all(|&each| other.traits.has(each))
    }

    /// In thousandths, how many of the traits of either are of both.
    pub fn likeness(&self, other: &Self) -> usize {
        let shared = self.traits.shared_with(&other.traits).count();
        1000 * shared / (self.traits.count() + other.traits.count() - shared).max(1)
    }
}

/// The trait that says most about where it goes wrong, and a node that has it.
fn place(
    profile: &Profile,
    symptom: Symptom,
    trigger: &[Trait],
    spectrum: &Spectrum,
) -> Option<(Trait, usize)> {
    let placed = |each: Trait| Some((each, *profile.nodes_with(each).last()?));
    // Reduction leaves an odd spelling only where it is needed.
    let nodes = &profile.outline.nodes;
    let spelling = nodes.iter().rfind(|node| node.construct == Construct::Spelling);
    let spelling = spelling.filter(|_| symptom == Symptom::Refusal).map(Trait::of_word);
    spelling.into_iter().chain(trigger.iter().copied()).find_map(placed).or_else(|| {
        let plain = profile.traits.iter().filter(|it| it.is(Sort::Construct) || it.is(Sort::Word));
        plain.min_by_key(|&each| spectrum.tally([each]).passed()).and_then(placed)
    })
}

/// The subject whose cases fail most surely, or else the rarest rule that it reaches.
fn rule(
    trial: &Trial,
    outline: &Outline,
    symptom: Symptom,
    subjects: &[Rule],
    spectrum: &Spectrum,
) -> Option<Rule> {
    let suspicion = |rule: Rule| {
        let tally = spectrum.tally([Trait::of_subject(rule)]);
        let weight =
            subjects.iter().position(|&it| it == rule).map_or(1, |at| if at == 0 { 3 } else { 2 });
        1000 * weight * tally.failed_cases() / (tally.cases() + 1)
    };
    let rarity = |rule: Rule| usize::MAX - spectrum.tally([Trait::of_rule(rule)]).passed();
    // A case can be the victim of a rule that it is not about.
    let is_broken = |&rule: &Rule| {
        subjects.is_empty()
            || spectrum.tally([Trait::of_subject(rule)]).share_of_failed_cases() > 0.8
    };
    let is_syntax = matches!(symptom, Symptom::Refusal | Symptom::Acceptance);
    let is_of_syntax = |rule: Rule| rule.id().starts_with("syntax.");
    let has_spelling = outline.nodes.iter().any(|node| node.construct == Construct::Spelling);
    // What a script would have gone on to do says nothing of why it was refused.
    let is_open = |&rule: &Rule| match rule {
        Rule::EchoStatement => false,
        _ => !is_syntax || is_of_syntax(rule),
    };
    let reached = trial.expected.rules.iter().filter(is_open).filter(is_broken);
    let rank = |&rule: &Rule| (if subjects.is_empty() { 0 } else { suspicion(rule) }, rarity(rule));
    // A case is about its rules, but the reduced program may be about something else that it had.
    let may_apply = |&rule: &Rule| {
        trial.expected.rules.has(rule)
            || if is_of_syntax(rule) {
                is_syntax || has_spelling
            } else {
                symptom != Symptom::Refusal
            }
    };
    let likeliest = subjects.iter().copied().filter(may_apply).chain(reached).max_by_key(rank);
    likeliest.or(is_syntax.then_some(Rule::SyntaxGrammar))
}
