//! From two runs that differ to the places in the source that make them differ.

use std::cell::OnceCell;
use std::sync::Arc;

use scad_reference::{Behaviour, Dialect, Outcome, Quirk};

use super::advice::{ADVICE, Words};
use super::blame::{self, Search};
use super::difference::{Aspect, Difference, Differences};
use super::evidence::{self, Evidence, Strength};
use super::findings::Blamed;
use super::runner::Runner;
use super::sources::Sources;
use super::suspects::{self, Suspect};
use super::switch::{Pair, Releases, Switch};

pub(super) struct Inquiry<'i> {
    pub runner: &'i Runner<'i>,
    pub releases: Releases,
    /// Found only once something differs.
    pub suspects: OnceCell<Vec<Suspect>>,
}

impl Inquiry<'_> {
    pub fn differences(&self, runs: [&Behaviour; 2]) -> Vec<Difference> {
        Differences::between(runs, self.runner.sources, self.releases.side_of(Dialect::V2021_01))
            .all
    }

    /// Explains the differences that are `wanted`. Where one release stops, it goes on as if that
    /// had been mended.
    pub fn explain(
        &self,
        pair: &Pair,
        mut runs: [Arc<Behaviour>; 2],
        wanted: &mut dyn FnMut(&Difference) -> bool,
    ) -> anyhow::Result<Vec<Blamed>> {
        let (mut blamed, mut settled, mut open) = (Vec::new(), Vec::new(), pair.switches());
        let mut weighed: Option<Vec<_>> = None;
        loop {
            let mut differences = self.differences([&runs[0], &runs[1]]);
            differences.retain(&mut *wanted);
            let (facets, differences): (Vec<_>, Vec<_>) = differences
                .into_iter()
                .partition(|it| matches!(it.key.aspect, Aspect::Facets { .. }));
            blamed.extend(facets.into_iter().filter_map(|difference| {
                let Aspect::Facets { id, .. } = difference.key.aspect else { return None };
                Some(self.at_effect(id, difference))
            }));
            let Some(first) = differences.first() else { return Ok(blamed) };
            let suspects = match &mut weighed {
                Some(known) => known,
                None => weighed.insert(self.weighed(pair, [&runs[0], &runs[1]])?),
            };
            let ranked = rank(&open, suspects, &differences);
            let search = Search {
                runner: self.runner,
                pair,
                settled: &settled,
                open: &ranked,
                wanted: &differences,
            };
            let steps = search.steps(runs.clone())?;
            if first.key.aspect != Aspect::Ending {
                for difference in &differences {
                    for switch in blame::causes(difference, &steps) {
                        blamed.extend(self.at_causes(switch, difference, suspects));
                    }
                }
                return Ok(blamed);
            }
            // Of the switches that change how it ends, the nearest to the side that stops is mended.
            let side = usize::from(runs[0].outcome == Outcome::Completed);
            let nearest = if side == 0 { steps.last() } else { steps.first() };
            let switch = nearest.map_or(Switch::Rest, |step| step.switch);
            blamed.extend(self.at_causes(switch, first, suspects));
            if nearest.is_none() {
                return Ok(blamed);
            }
            open.retain(|other| *other != switch);
            settled.extend((side == 1).then_some(switch));
            let old = if side == 0 { [&settled[..], &open].concat() } else { settled.clone() };
            runs[side] = Arc::new(self.runner.run_mixed(pair, &old)?);
            if matches!(runs[side].outcome, Outcome::Exhausted(_)) {
                return Ok(blamed);
            }
        }
    }

    fn weighed(
        &self,
        pair: &Pair,
        runs: [&Behaviour; 2],
    ) -> anyhow::Result<Vec<(&Suspect, Strength)>> {
        let sources = self.runner.sources;
        let suspects = self
            .suspects
            .get_or_init(|| suspects::suspects(sources, &runs[0].used_specials, self.releases));
        let lacks_reads = runs.iter().all(|run| run.reads.is_empty());
        let watched = lacks_reads.then(|| self.runner.run_both(pair, true)).transpose()?;
        let evidence = Evidence::of(watched.as_ref().map_or(runs, |it| it.each_ref()), sources);
        Ok(suspects.iter().map(|suspect| (suspect, evidence.alone(suspect))).collect())
    }

    /// The strongest suspects of `switch`, or else the place where the difference shows.
    fn at_causes(
        &self,
        switch: Switch,
        difference: &Difference,
        suspects: &[(&Suspect, Strength)],
    ) -> Vec<Blamed> {
        const MOST_GUESSES: usize = 3;
        let of_switch = suspects.iter().filter(|(suspect, _)| suspect.switch == switch);
        let mut weighed: Vec<_> =
            of_switch.map(|&(it, alone)| (it, evidence::strength(it, alone, difference))).collect();
        let strongest =
            weighed.iter().map(|(_, strength)| *strength).max().unwrap_or(Strength::NeverRan);
        weighed.retain(|(_, strength)| *strength == strongest);
        // Values change all along a computation that has magnified a last bit.
        let is_guess = strongest <= Strength::Ran && weighed.len() > MOST_GUESSES
            || switch == Switch::Quirk(Quirk::SYSTEM_TRIGONOMETRY) && weighed.len() > 1;
        if weighed.is_empty() || is_guess {
            return vec![self.at_effect(switch.id(), difference.clone())];
        }
        let blamed = weighed.into_iter().map(|(Suspect { words, place, .. }, _)| Blamed {
            words: words.clone(),
            place: Some(*place),
            difference: difference.clone(),
        });
        blamed.collect()
    }

    pub fn at_effect(&self, id: &'static str, difference: Difference) -> Blamed {
        Blamed {
            words: Words::general(id, self.releases),
            place: difference.chain.place(),
            difference,
        }
    }
}

/// The switches with their likelihood of being a cause, the likeliest first.
fn rank(
    open: &[Switch],
    suspects: &[(&Suspect, Strength)],
    differences: &[Difference],
) -> Vec<(Switch, f64)> {
    const SAMPLE: usize = 50;
    let sample = || differences.iter().step_by(differences.len().div_ceil(SAMPLE));
    let likelihood = |switch: Switch| {
        let of_switch = suspects.iter().filter(|(suspect, _)| suspect.switch == switch);
        let likelihoods = of_switch.flat_map(|&(it, alone)| {
            sample().map(move |each| share(it) * evidence::strength(it, alone, each).likelihood())
        });
        let needs_call = ADVICE.iter().any(|row| row.id == switch.id() && !row.calls.is_empty());
        match (likelihoods.reduce(f64::max), switch) {
            (Some(greatest), _) => greatest,
            (None, Switch::Set) => Strength::ActsOnTheWay.likelihood(),
            (None, _) if needs_call => Strength::NeverRan.likelihood(),
            (None, _) => 1.0,
        }
    };
    let mut ranked: Vec<_> = open.iter().map(|&switch| (switch, likelihood(switch))).collect();
    ranked.sort_by(|one, other| other.1.total_cmp(&one.1));
    ranked
}

/// How far the evidence against `suspect` is to be believed.
fn share(suspect: &Suspect) -> f64 {
    match suspect.switch {
        // Most complaints on the line of a `for` are about something else.
        Switch::Quirk(Quirk::FOR_STATEMENT_LIMIT_10000) => 0.05,
        Switch::Quirk(Quirk::SYSTEM_TRIGONOMETRY) => 1.0,
        // A library is likelier than a model to have been tried in both releases.
        _ if suspect.place.file != Sources::MAIN => 0.05,
        _ => 1.0,
    }
}
