//! How strongly two runs point to a suspect.

use std::collections::{BTreeSet, HashMap, HashSet};

use scad_reference::Behaviour;
use scad_reference::syntax::Span;

use super::difference::{Aspect, Difference};
use super::sources::Sources;
use super::suspects::Suspect;

pub(super) struct Evidence {
    /// The names that either run looked up.
    read: BTreeSet<Span>,
    /// Those that both did, and found other values in.
    changed: BTreeSet<Span>,
    changed_specials: HashSet<String>,
    /// The lines of which the releases complain.
    complained_of: BTreeSet<Span>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Strength {
    NeverRan,
    Ran,
    /// It acts, but in a statement that the shape does not come from.
    ActsElsewhere,
    /// It is among the statements that led to the difference.
    OnTheWay,
    /// A value there differs, or a release complains of it.
    Acts,
    ActsOnTheWay,
}

impl Strength {
    pub fn likelihood(self) -> f64 {
        [0.02, 2.0, 10.0, 30.0, 100.0, 1000.0][self as usize]
    }
}

impl Evidence {
    pub fn of(runs: [&Behaviour; 2], sources: &Sources) -> Self {
        let first: HashMap<_, _> = runs[0].reads.iter().copied().collect();
        let differing = runs[1]
            .reads
            .iter()
            .filter(|(span, digest)| first.get(span).is_some_and(|it| it != digest));
        let changed: BTreeSet<_> = differing.map(|(span, _)| *span).collect();
        let complaints = runs.iter().flat_map(|run| &run.complaints);
        Self {
            read: runs.iter().flat_map(|run| &run.reads).map(|(span, _)| *span).collect(),
            changed_specials: changed
                .iter()
                .map(|&span| sources.text(span))
                .filter(|it| it.starts_with('$'))
                .collect(),
            changed,
            complained_of: complaints
                .filter_map(|it| sources.line(it.location.as_ref()?))
                .collect(),
        }
    }

    /// How it stands with `suspect`, whichever difference is to be explained.
    pub fn alone(&self, suspect: &Suspect) -> Strength {
        let Suspect { place, extent, special, .. } = suspect;
        let starts = |from: u32, to: u32| {
            Span { start: from, end: 0, ..*place }..Span { start: to.max(from), end: 0, ..*place }
        };
        let line = self.complained_of.range(starts(0, place.start + 1)).next_back();
        if line.is_some_and(|line| line.end > place.start)
            || self.changed.range(starts(extent.start, extent.end)).next().is_some()
            || special.as_ref().is_some_and(|name| self.changed_specials.contains(name))
        {
            return Strength::Acts;
        }
        let from = suspect.statement.unwrap_or(extent.start);
        // An assignment of a constant reads nothing.
        match special.is_some() || self.read.range(starts(from, extent.end)).next().is_some() {
            true => Strength::Ran,
            false => Strength::NeverRan,
        }
    }
}

/// How it stands with `suspect` as the cause of `difference`, given how it stands `alone`.
pub(super) fn strength(suspect: &Suspect, alone: Strength, difference: &Difference) -> Strength {
    let Suspect { place, statement, special, .. } = suspect;
    // A built-in module reads these without a name in the source.
    let sets_facets = matches!(special.as_deref(), Some("$fn" | "$fa" | "$fs"))
        && matches!(difference.key.aspect, Aspect::Parameter(name) if name.starts_with(['$', 'f']));
    let acts = alone == Strength::Acts || sets_facets;
    let mut in_file = difference.chain.links.iter().filter(|link| link.file == place.file);
    let is_on_the_way = in_file.any(|link| {
        let has = |offset: u32| (link.start..link.end).contains(&offset);
        // A `$` variable at the top of a file bears on all of the file, if on anything.
        has(place.start) || statement.map_or(special.is_some() && acts, has)
    });
    match (is_on_the_way, acts) {
        (true, true) => Strength::ActsOnTheWay,
        (true, false) => Strength::OnTheWay,
        // The chain of an echo or an error leaves out the built-in modules.
        (false, true) if statement.is_some() && difference.key.aspect.is_of_shape() => {
            alone.min(Strength::ActsElsewhere)
        }
        (false, _) => alone,
    }
}
