//! What a user can see to differ between two runs.

use std::collections::HashMap;

use scad_reference::syntax::Span;
use scad_reference::{Behaviour, Echo, Outcome};

use super::assessment::brief;
use super::meaning::{are_close, hash_of};
use super::pairing::{Item, pair};
use super::shapes;
use super::sources::Sources;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Aspect {
    Ending,
    Echo,
    Order,
    /// A shape that only this side has.
    Presence(usize),
    Parameter(&'static str),
    /// The same node, cut into other facets. It is not certain where that depends on geometry.
    Facets {
        id: &'static str,
        is_certain: bool,
    },
}

impl Aspect {
    pub fn is_of_shape(self) -> bool {
        !matches!(self, Self::Ending | Self::Echo | Self::Order)
    }
}

/// The same in any two runs that differ in the same way at the same place.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Key {
    pub origin: u64,
    pub aspect: Aspect,
}

/// All that differs in one aspect through one chain of statements.
#[derive(Clone)]
pub(super) struct Difference {
    pub key: Key,
    pub chain: Chain,
    /// The first instance, in each run.
    pub sides: [String; 2],
    pub count: usize,
}

/// The way to where a difference shows.
#[derive(Clone)]
pub(super) struct Chain {
    /// Where it shows, and then the statements around that. Each is a start, or a whole line.
    pub links: Vec<Span>,
    /// The innermost call in the main file of a user's module or function.
    pub call: Option<Span>,
}

impl Chain {
    /// From a place and the calls that led to it.
    pub fn of_calls(links: Vec<Span>) -> Self {
        let call =
            links.iter().find(|link| link.file == Sources::MAIN && **link != links[0]).copied();
        Self { links, call }
    }

    pub fn place(&self) -> Option<Span> {
        self.links.first().copied()
    }
}

pub(super) fn start_of(statement: Span) -> Span {
    Span { end: statement.start + 1, ..statement }
}

#[derive(Default)]
pub(super) struct Differences {
    pub all: Vec<Difference>,
    by_key: HashMap<Key, usize>,
}

impl Differences {
    /// If one run stops where the other does not, that is all: the rest cannot be compared.
    ///
    /// `old_cutter` is the side that cuts facets as 2021.01 does, if the other does not.
    pub fn between(runs: [&Behaviour; 2], sources: &Sources, old_cutter: Option<usize>) -> Self {
        let mut found = Self::default();
        let stops = runs.map(|run| stop(run, sources));
        if stops[0] != stops[1] {
            found.add(Key { origin: 0, aspect: Aspect::Ending }, || {
                let events = runs.iter().flat_map(|run| &run.ending);
                let lines = events.filter_map(|event| sources.line(event.location.as_ref()?));
                (Chain::of_calls(lines.collect()), runs.map(ending))
            });
            return found;
        }
        found.add_echoes(runs.map(|run| &run.echoes[..]));
        if runs[0].outcome == Outcome::Completed {
            shapes::compare(runs, old_cutter, &mut found);
        }
        found
    }

    pub fn add(&mut self, key: Key, describe: impl FnOnce() -> (Chain, [String; 2])) {
        let position = *self.by_key.entry(key).or_insert(self.all.len());
        if position == self.all.len() {
            let (chain, sides) = describe();
            self.all.push(Difference { key, chain, sides, count: 0 });
        }
        self.all[position].count += 1;
    }

    pub fn has(&self, key: Key) -> bool {
        self.by_key.contains_key(&key)
    }

    fn add_echoes(&mut self, echoes: [&[Echo]; 2]) {
        // Whichever places they come from, the same records in the same order are no difference.
        let parting = echoes[0].iter().zip(echoes[1]).find(|(a, b)| !read_alike(&a.text, &b.text));
        if parting.is_none() && echoes[0].len() == echoes[1].len() {
            return;
        }
        let item =
            |echo: &Echo| Item { origin: hash_of(&echo.chain), content: hash_of(&echo.text) };
        let items = echoes.map(|side| side.iter().map(item).collect::<Vec<_>>());
        let pairing = pair([&items[0], &items[1]]);
        for &[first, second] in &pairing.pairs {
            let texts = [&echoes[0][first].text, &echoes[1][second].text];
            if !read_alike(texts[0], texts[1]) {
                self.add_echo(Aspect::Echo, &echoes[0][first], || from_first_difference(texts));
            }
        }
        for (side, alone) in pairing.alone.iter().enumerate() {
            for echo in alone.iter().map(|&at| &echoes[side][at]) {
                self.add_echo(Aspect::Echo, echo, || {
                    only_on(side, record(&echo.text), "no such ECHO")
                });
            }
        }
        // Where records come or go, which of the others have moved is a guess.
        if pairing.alone.iter().all(Vec::is_empty) {
            let swaps = pairing.pairs.windows(2).filter(|pairs| pairs[0][1] > pairs[1][1]);
            let swaps = swaps.map(|pairs| (&echoes[0][pairs[0][0]], &echoes[0][pairs[1][0]]));
            swaps.filter(|(early, late)| early.text != late.text).for_each(|it| self.add_swap(it));
        }
        if let Some(swap) = parting.filter(|_| self.all.is_empty()) {
            self.add_swap(swap);
        }
    }

    fn add_swap(&mut self, (early, late): (&Echo, &Echo)) {
        let order = |first: &Echo, second: &Echo| {
            format!("{} comes before {}", record(&first.text), record(&second.text))
        };
        self.add_echo(Aspect::Order, late, || [order(early, late), order(late, early)]);
    }

    fn add_echo(&mut self, aspect: Aspect, echo: &Echo, sides: impl FnOnce() -> [String; 2]) {
        let starts = echo.chain.iter().copied().map(start_of);
        let key = Key { origin: hash_of(&echo.chain), aspect };
        self.add(key, || (Chain::of_calls(starts.collect()), sides()));
    }
}

/// `present` on that side, and `absent` on the other.
pub(super) fn only_on(side: usize, present: String, absent: &str) -> [String; 2] {
    let mut sides = [absent.to_owned(), absent.to_owned()];
    sides[side] = present;
    sides
}

/// The releases word an error differently, so only its kind and place count.
fn stop<'r>(run: &'r Behaviour, sources: &Sources) -> Option<(&'r str, Option<Span>)> {
    if run.outcome == Outcome::Completed {
        return None;
    }
    let Some(error) = run.ending.first() else { return Some(("", None)) };
    let kind = error.message.split(' ').next().unwrap_or_default();
    // Where a recursion runs out is an accident.
    let location = error.location.as_ref().filter(|_| kind != "Recursion");
    Some((kind, location.and_then(|location| sources.line(location))))
}

fn ending(run: &Behaviour) -> String {
    match (&run.outcome, run.ending.first()) {
        (Outcome::Completed, _) => "runs on".to_owned(),
        (_, Some(error)) => format!("stops: {}", brief(&error.message)),
        _ => "does not run".to_owned(),
    }
}

pub(super) fn record(text: &str) -> String {
    format!("ECHO: {}", brief(text))
}

/// Both records, without most of a long start that they share.
fn from_first_difference(texts: [&String; 2]) -> [String; 2] {
    const CONTEXT: usize = 60;
    let shared = texts[0].chars().zip(texts[1].chars()).take_while(|(a, b)| a == b).count();
    texts.map(|text| match text.char_indices().nth(shared.saturating_sub(CONTEXT)) {
        Some((start @ 1.., _)) => record(&format!("…{}", &text[start..])),
        _ => record(text),
    })
}

/// Whether two records are the same but for rounding residue.
fn read_alike(one: &str, other: &str) -> bool {
    let [ones, others] = [one, other].map(|text| text.split_inclusive([' ', ',', '[', ']', '"']));
    let number = |word: &str| word.trim_end_matches([' ', ',', ']', '"']).parse::<f64>().ok();
    let is_residue = |a: &str, b: &str| {
        let are_residues =
            number(a).zip(number(b)).is_some_and(|(a, b)| a != b && are_close(a, b, 1.0));
        are_residues && a.ends_with(']') == b.ends_with(']')
    };
    one == other
        || ones.clone().count() == others.clone().count()
            && ones.zip(others).all(|(a, b)| a == b || is_residue(a, b))
}
