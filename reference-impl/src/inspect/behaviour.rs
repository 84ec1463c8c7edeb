//! All that one run does that a user can see, with where in the source it comes from.

use std::hash::{Hash, Hasher};
use std::path::Path;

use rustc_hash::{FxHashMap, FxHashSet, FxHasher};

use crate::builtins::modules::nodes::Nodes;
use crate::message::Reporter;
use crate::program::Script;
use crate::runtime::observer::{Observer, Read};
use crate::scopes::{self, Unresolved};
use crate::syntax::sources::Gap;
use crate::syntax::{Name, Span};
use crate::tree::{Node, Tree};
use crate::value::Value;
use crate::{Event, Loader, Options, Outcome, RuleSet, Severity, Sink, eval};

/// How closely to watch a run.
#[derive(Clone, Copy)]
pub struct Watch<'w> {
    /// Numbers a source file, given its name and text, so that the spans of several runs compare.
    pub number: &'w (dyn Fn(&str, &str) -> u32 + Sync),
    /// Whether to fill [`Behaviour::reads`], which takes time.
    pub keeps_reads: bool,
    /// Makes each unseeded `rands` give the same numbers every time, so that it does not matter
    /// how often or in which order they are evaluated.
    pub steadies_rands: bool,
}

/// What a run did. Its spans have the file numbers of [`Watch::number`].
pub struct Behaviour {
    /// How it ended.
    pub outcome: Outcome,
    /// What loading left out.
    pub gaps: Vec<Gap>,
    /// What it built.
    pub tree: Option<Tree>,
    /// In order.
    pub echoes: Vec<Echo>,
    /// Its distinct warnings, deprecations and errors, in order.
    pub complaints: Vec<Event>,
    /// The error that stopped it, and then the calls that were under way.
    pub ending: Vec<Event>,
    /// Each name that was looked up, with a rough digest of the set of values that it had.
    pub reads: Vec<(Span, u64)>,
    /// Whether it asked for `$preview`.
    pub reads_preview: bool,
    /// The calls of `rands` that drew before any seed was given.
    pub unseeded: Vec<Span>,
    /// The names of the `$` variables that are assigned at the top of used files.
    pub used_specials: Vec<Span>,
    numbers: Vec<u32>,
}

/// One ECHO record.
pub struct Echo {
    /// Without the label.
    pub text: String,
    /// The `echo`, and then the calls of user modules around it.
    pub chain: Vec<Span>,
}

impl Behaviour {
    /// Loads `main` and runs it.
    pub fn of(
        main: &Path,
        loader: &dyn Loader,
        options: &Options,
        watch: Watch<'_>,
    ) -> Result<Self, Unresolved> {
        let mut heard = Heard::default();
        let loaded =
            scopes::load_for_analysis(main, loader, &mut Reporter::new(&mut heard, options));
        let script = match loaded {
            Ok(script) => script,
            Err(Unresolved::NotLoaded(outcome)) => {
                return Ok(Recorder::new(watch, Vec::new()).finish(outcome, None, heard));
            }
            Err(other) => return Err(other),
        };
        let numbers = script.sources.files().map(|file| (watch.number)(&file.name, &file.text));
        let mut recorder = Recorder::new(watch, numbers.collect());
        let (reporter, rules) = (Reporter::new(&mut heard, options), RuleSet::default());
        let (run, nodes) =
            eval::run_with(&script, loader, reporter, rules, Some(&mut recorder), Nodes::kept());
        let tree = Tree::of(nodes, &run.outcome);
        let mut behaviour = recorder.finish(run.outcome, tree, heard);
        let assignments =
            script.units[Script::MAIN + 1..].iter().flat_map(|unit| &unit.block.assignments);
        let specials = assignments.filter(|assignment| assignment.name.has_dollar);
        behaviour.used_specials =
            specials.map(|special| renumbered(special.name.span, &behaviour.numbers)).collect();
        behaviour.gaps = script.gaps;
        Ok(behaviour)
    }

    /// The statement that made `node`.
    pub fn span_of(&self, node: Node<'_>) -> Span {
        renumbered(node.span(), &self.numbers)
    }
}

fn renumbered(span: Span, numbers: &[u32]) -> Span {
    Span { file: numbers.get(span.file as usize).copied().unwrap_or_default(), ..span }
}

#[derive(Default)]
struct Heard {
    complaints: Vec<Event>,
    seen: FxHashSet<(String, Option<crate::Location>)>,
    ending: Vec<Event>,
}

impl Sink for Heard {
    fn emit(&mut self, event: Event) {
        const MOST_COMPLAINTS: usize = 10_000;
        match event.severity {
            Severity::Trace => return self.ending.push(event),
            Severity::Error => self.ending = vec![event.clone()],
            Severity::Warning | Severity::Deprecated => {}
            _ => return,
        }
        if self.seen.len() < MOST_COMPLAINTS
            && self.seen.insert((event.message.clone(), event.location.clone()))
        {
            self.complaints.push(event);
        }
    }
}

struct Recorder<'w> {
    watch: Watch<'w>,
    numbers: Vec<u32>,
    echoes: Vec<Echo>,
    /// By site: the least and the greatest hash of its values, which order and repeats leave alone.
    reads: Vec<Option<(Span, u64, u64)>>,
    reads_preview: bool,
    /// With the order in which they first drew.
    unseeded: FxHashMap<Span, usize>,
}

impl<'w> Recorder<'w> {
    fn new(watch: Watch<'w>, numbers: Vec<u32>) -> Self {
        let (echoes, reads, unseeded) = Default::default();
        Self { watch, numbers, echoes, reads, reads_preview: false, unseeded }
    }

    fn finish(self, outcome: Outcome, tree: Option<Tree>, heard: Heard) -> Behaviour {
        let Self { numbers, echoes, reads_preview, .. } = self;
        let reads = self.reads.into_iter().flatten().map(|(span, least, greatest)| {
            (renumbered(span, &numbers), least ^ greatest.rotate_left(1))
        });
        let mut unseeded: Vec<_> = self.unseeded.into_iter().collect();
        unseeded.sort_by_key(|(_, order)| *order);
        Behaviour {
            gaps: Vec::new(),
            tree,
            echoes,
            complaints: heard.complaints,
            ending: if outcome == Outcome::Stopped { heard.ending } else { Vec::new() },
            outcome,
            reads: reads.collect(),
            reads_preview,
            unseeded: unseeded.iter().map(|(span, _)| renumbered(*span, &numbers)).collect(),
            used_specials: Vec::new(),
            numbers,
        }
    }
}

impl Observer for Recorder<'_> {
    fn read(&mut self, Read { name, value, .. }: Read<'_>) {
        self.reads_preview |= name.has_dollar && name.as_str() == "$preview";
        // What the language itself reads has no place.
        if !self.watch.keeps_reads || name.span.start == name.span.end {
            return;
        }
        let (site, hash) = (name.site.0 as usize, value.map_or(0, digest));
        if self.reads.len() <= site {
            self.reads.resize(site + 1, None);
        }
        let (_, least, greatest) = self.reads[site].get_or_insert((name.span, hash, hash));
        (*least, *greatest) = (hash.min(*least), hash.max(*greatest));
    }

    fn wants_reads(&self) -> bool {
        self.watch.keeps_reads
    }

    fn wants_effects(&self) -> bool {
        true
    }

    fn unseeded_draw(&mut self, call: Span) -> Option<u32> {
        let order = self.unseeded.len();
        self.unseeded.entry(call).or_insert(order);
        self.watch.steadies_rands.then_some(call.start)
    }

    fn effect(&mut self, text: String, span: Span, callers: &[Name]) {
        // Of a deep recursion, the two ends tell enough.
        const ENDS: usize = 8;
        let Some(text) = text.strip_prefix("ECHO: ").map(str::to_owned) else { return };
        let (outer, inner) = callers.split_at(callers.len().min(ENDS));
        let callers = outer.iter().chain(&inner[inner.len().saturating_sub(ENDS)..]);
        let chain = [span].into_iter().chain(callers.rev().map(|caller| caller.span));
        let chain = chain.map(|span| renumbered(span, &self.numbers)).collect();
        self.echoes.push(Echo { text, chain });
    }
}

/// A hash in time that does not depend on the size of `value`.
fn digest(value: &Value) -> u64 {
    const SHORT: usize = 4;
    fn start(value: &Value, hasher: &mut FxHasher) {
        std::mem::discriminant(value).hash(hasher);
        match value {
            Value::Bool(truth) => truth.hash(hasher),
            Value::Number(number) => (*number as f32 + 0.0).to_bits().hash(hasher),
            Value::Text(text) => text.as_bytes()[..text.len().min(4 * SHORT)].hash(hasher),
            Value::List(list) => list.len().hash(hasher),
            Value::Range(range) => [range.begin, range.end].map(f64::to_bits).hash(hasher),
            Value::Undef | Value::Opaque(_) => {}
        }
    }
    let mut hasher = FxHasher::default();
    start(value, &mut hasher);
    if let Value::List(list) = value
        && list.len() <= SHORT
    {
        list.iter().for_each(|element| start(element, &mut hasher));
    }
    hasher.finish()
}
