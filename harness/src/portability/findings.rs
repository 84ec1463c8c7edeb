//! Gathering differences under the places that cause them.

use std::collections::HashMap;

use scad_reference::Quirk;
use scad_reference::syntax::Span;

use super::advice::Words;
use super::assessment::{Effect, Finding, Setting};
use super::difference::{Aspect, Difference, Key};
use super::sources::Sources;

/// A difference, with one place that causes it.
#[derive(Clone)]
pub(super) struct Blamed {
    pub words: Words,
    pub place: Option<Span>,
    pub difference: Difference,
}

pub(super) struct Findings<'s> {
    sources: &'s Sources,
    all: Vec<Finding>,
    by_cause: HashMap<(&'static str, Option<Span>), usize>,
    /// By the finding, where it shows, the call in the main file and the aspect.
    by_effect: HashMap<(usize, [Option<Span>; 2], Aspect), usize>,
    /// The finding and the effect that each difference has been filed under.
    filed: HashMap<Key, Vec<[usize; 2]>>,
}

impl<'s> Findings<'s> {
    pub fn new(sources: &'s Sources) -> Self {
        let (all, by_cause, by_effect, filed) = Default::default();
        Self { sources, all, by_cause, by_effect, filed }
    }

    pub fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    /// Adds a place that has no effect but to be refused.
    pub fn add_place(&mut self, words: Words, place: Option<Span>) -> usize {
        let Words { id, cause, rewrite } = words;
        *self.by_cause.entry((id, place)).or_insert_with(|| {
            self.all.push(Finding {
                id: id.to_owned(),
                between_builds: id.parse().is_ok_and(Quirk::is_accident),
                place: place.and_then(|place| self.sources.place(place)),
                cause,
                rewrite,
                effects: Vec::new(),
            });
            self.all.len() - 1
        })
    }

    pub fn add(&mut self, Blamed { words, place, difference }: Blamed, setting: &Setting) {
        let Difference { key, chain, sides: [from, to], count } = difference;
        let (finding, shows) = (self.add_place(words, place), chain.place());
        let shown_at = shows.and_then(|span| self.sources.place(span));
        let call = chain.call;
        let effects = &mut self.all[finding].effects;
        let effect =
            *self.by_effect.entry((finding, [shows, call], key.aspect)).or_insert_with(|| {
                let (called_from, settings) =
                    (call.and_then(|it| self.sources.place(it)), vec![setting.clone()]);
                let kind = match key.aspect {
                    Aspect::Ending => "ending",
                    Aspect::Echo | Aspect::Order => "echo",
                    Aspect::Presence(_) | Aspect::Parameter(_) | Aspect::Facets { .. } => "shape",
                };
                effects.push(Effect {
                    kind,
                    place: shown_at,
                    called_from,
                    from,
                    to,
                    count: 0,
                    settings,
                });
                effects.len() - 1
            });
        match effects[effect].settings[0] == *setting {
            true => effects[effect].count += count,
            false => effects[effect].note(setting),
        }
        self.filed.entry(key).or_default().push([finding, effect]);
    }

    /// Whether the same has been explained under another setting. If so, `setting` joins that.
    pub fn repeats(&mut self, difference: &Difference, setting: &Setting) -> bool {
        let Some(filed) = self.filed.get(&difference.key) else { return false };
        let is_alike = |[finding, effect]: &[usize; 2]| {
            let Effect { from, to, .. } = &self.all[*finding].effects[*effect];
            [from, to] == difference.sides.each_ref()
        };
        // Another set gives other values, and may bring a cause of its own.
        let is_other_set = |[finding, effect]: &[usize; 2]| {
            self.all[*finding].effects[*effect].settings[0].set != setting.set
        };
        let may_be_new = difference.key.aspect == Aspect::Ending || filed.iter().any(is_other_set);
        if may_be_new && !filed.iter().any(is_alike) {
            return false;
        }
        filed.iter().for_each(|&[finding, effect]| self.all[finding].effects[effect].note(setting));
        true
    }

    /// What stops a release comes first, and the rest in the order of the source.
    pub fn into_sorted(self) -> Vec<Finding> {
        let main = self.sources.place(Span::default()).map(|place| place.file);
        let stopping = self.by_effect.keys().filter(|(.., aspect)| *aspect == Aspect::Ending);
        let stopping: Vec<_> = stopping.map(|(finding, ..)| *finding).collect();
        let mut all: Vec<_> = self.all.into_iter().enumerate().collect();
        all.sort_by_cached_key(|(index, Finding { place, effects, .. })| {
            let is_elsewhere = place.as_ref().map(|place| &place.file) != main.as_ref();
            (!effects.is_empty(), !stopping.contains(index), is_elsewhere, place.clone())
        });
        all.into_iter().map(|(_, finding)| finding).collect()
    }
}

impl Effect {
    fn note(&mut self, setting: &Setting) {
        if !self.settings.contains(setting) {
            self.settings.push(setting.clone());
        }
    }
}
