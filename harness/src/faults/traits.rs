//! What a program has, as a set: its constructs, where they stand, which share a name, and what
//! the reference did with it. Names and values are left out.

use std::collections::BTreeMap;

use scad_reference::Rule;

use super::construct::{Construct, Role};
use super::outline::{Node, Outline};
use crate::judge::Expected;
use crate::reduce::builtins::any_builtin;

/// A hash of what it stands for. They sort by [`Sort`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Trait(u64);

/// From the general to the particular.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Sort {
    /// It has a construct.
    Construct,
    /// It has this one of them: a built-in, an operator, or one with a `$` name.
    Word,
    /// It has a keyword or a built-in's name, in whatever use.
    Mention,
    /// The reference reached a rule, gave a warning or ended in some way.
    Behaviour,
    /// One construct stands in another.
    Placement,
    /// Two constructs have one name.
    Namesake,
}

impl Trait {
    fn new(sort: Sort, parts: &[u64]) -> Self {
        let mix = |hash: u64, part: &u64| (hash.rotate_left(23) ^ part).wrapping_mul(ODD);
        Self((sort as u64) << 61 | parts.iter().fold(ODD, mix) >> 3)
    }

    pub fn of_rule(rule: Rule) -> Self {
        Self::new(Sort::Behaviour, &[hash(rule.id())])
    }

    /// That a case's header states `rule`. No profile has it.
    pub fn of_subject(rule: Rule) -> Self {
        Self::new(Sort::Behaviour, &[hash("stated"), hash(rule.id())])
    }

    /// That a program has the very built-in, operator or the like that `node` is.
    pub fn of_word(node: &Node) -> Self {
        Self::new(Sort::Word, &[node.construct as u64, hash(node.word)])
    }

    pub fn is(self, sort: Sort) -> bool {
        self.0 >> 61 == sort as u64
    }
}

const ODD: u64 = 0x9e37_79b9_7f4a_7c15;

fn hash(text: &str) -> u64 {
    text.bytes().fold(ODD, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(ODD).rotate_left(29))
}

/// Sorted, and each once.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Traits(Vec<Trait>);

impl Traits {
    pub fn has(&self, wanted: Trait) -> bool {
        self.0.binary_search(&wanted).is_ok()
    }

    pub fn shared_with(&self, other: &Self) -> Self {
        Self(self.iter().filter(|&it| other.has(it)).collect())
    }

    pub fn iter(&self) -> impl Iterator<Item = Trait> + '_ {
        self.0.iter().copied()
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }
}

impl FromIterator<Trait> for Traits {
    fn from_iter<I: IntoIterator<Item = Trait>>(all: I) -> Self {
        let mut all: Vec<_> = all.into_iter().collect();
        all.sort_unstable();
        all.dedup();
        Self(all)
    }
}

/// A program's traits, and where they are.
pub(super) struct Profile {
    pub outline: Outline,
    pub traits: Traits,
    places: Vec<(Trait, usize)>,
}

impl Profile {
    pub fn new(outline: Outline, expected: &Expected) -> Self {
        let labels: Vec<_> = (0..outline.nodes.len()).map(|node| labels(&outline, node)).collect();
        let mut places = Vec::new();
        for (node, own) in labels.iter().enumerate() {
            places.extend(own.iter().map(|&label| (label, node)));
            places.extend(mentions(&outline.nodes[node]).map(|it| (it, node)));
            places.extend(placements(&outline, &labels, node).map(|it| (it, node)));
        }
        places.extend(namesakes(&outline, &labels));
        let transcript = &expected.observation.transcript;
        let warnings = transcript.warnings.iter().map(|warning| warning.kind);
        let behaviour = warnings.chain([transcript.outcome.id()]).chain(outline.refusal.as_deref());
        let behaviour = behaviour.map(|it| Trait::new(Sort::Behaviour, &[hash(it)]));
        let rules = expected.rules.iter().map(Trait::of_rule);
        let traits = places.iter().map(|place| place.0).chain(behaviour).chain(rules).collect();
        Self { outline, traits, places }
    }

    /// The nodes that give the program a trait. There are none for [`Sort::Behaviour`].
    pub fn nodes_with(&self, wanted: Trait) -> Vec<usize> {
        let mut nodes: Vec<_> =
            self.places.iter().filter(|it| it.0 == wanted).map(|it| it.1).collect();
        nodes.sort_unstable();
        nodes.dedup();
        nodes
    }
}

/// Whether it is a value that only shows which binding was read. Cases use strings for that and
/// reduced programs numbers, which must not tell them apart.
fn is_label(outline: &Outline, node: usize) -> bool {
    use Construct::{Argument, BuiltinFunction, Each, List, Literal, Member, Operator, Range};
    let own = &outline.nodes[node];
    let mut around = outline.outwards(node).skip(1).map(|it| outline.nodes[it].construct);
    let user = around.find(|it| !matches!(it, Argument | List));
    own.construct == Literal
        && matches!(own.word, "a number" | "a string")
        && !matches!(user, Some(BuiltinFunction | Each | Member | Operator | Range))
}

/// The construct first. A label has none.
fn labels(outline: &Outline, node: usize) -> Vec<Trait> {
    if is_label(outline, node) {
        return Vec::new();
    }
    let node = &outline.nodes[node];
    if node.construct == Construct::Spelling {
        return vec![Trait::of_word(node)];
    }
    let construct = node.construct as u64;
    let mut labels = vec![Trait::new(Sort::Construct, &[construct])];
    if !node.word.is_empty() {
        labels.push(Trait::of_word(node));
    }
    if node.is_special() {
        labels.push(Trait::new(Sort::Word, &[construct, hash("$")]));
        labels.push(Trait::new(Sort::Word, &[hash("$"), node.construct.binds().into()]));
    }
    if let Some(family) = family(node.word).filter(|_| node.construct != Construct::Modifier) {
        labels.push(Trait::new(Sort::Word, &[construct, hash(family)]));
    }
    if node.construct.binds() && node.name.as_deref().and_then(any_builtin).is_some() {
        labels.push(Trait::new(Sort::Word, &[hash("binds the name of a built-in")]));
    }
    labels
}

/// Operators and functions that implementations seldom write apart.
pub(super) fn family(word: &str) -> Option<&'static str> {
    match word {
        "min" | "max" => Some("extremes"),
        "sin" | "cos" | "tan" | "asin" | "acos" | "atan" | "atan2" => Some("angles"),
        "<" | "<=" | ">" | ">=" => Some("order"),
        "==" | "!=" => Some("equality"),
        "+" | "-" => Some("sum"),
        "&" | "|" | "~" | "<<" | ">>" => Some("bits"),
        _ => None,
    }
}

/// A target can stumble over a keyword or a built-in's name however it is used.
fn mentions(node: &Node) -> impl Iterator<Item = Trait> {
    let keyword = match (node.construct, node.word) {
        (Construct::FunctionLiteral, _) => Some("function"),
        (Construct::Declaration | Construct::Library, word) | (_, word @ "intersection_for") => {
            Some(word)
        }
        (Construct::Loop | Construct::CStyleLoop, _) => Some("for"),
        (Construct::Spelling, word) => word.strip_prefix('`').and_then(|it| it.strip_suffix('`')),
        _ => None,
    };
    let words = keyword.into_iter().chain(node.name.as_deref().and_then(any_builtin));
    words.map(|word| Trait::new(Sort::Mention, &[hash(word)]))
}

/// What `node` stands directly in, and the bodies, blocks and defaults that it is anywhere inside.
fn placements(
    outline: &Outline,
    labels: &[Vec<Trait>],
    node: usize,
) -> impl Iterator<Item = Trait> {
    const MOST_LEVELS: usize = 12;
    let mut all = Vec::new();
    let mut add = |how: u64, outer: &[Trait], role: Role| {
        for (outer, inner) in
            outer.iter().flat_map(|it| labels[node].iter().map(move |own| (it, own)))
        {
            all.push(Trait::new(Sort::Placement, &[how, outer.0, role as u64, inner.0]));
        }
    };
    let own = &outline.nodes[node];
    match own.parent {
        Some(parent) => add(0, &labels[parent], own.role),
        None => add(0, &[Trait(0)], own.role),
    }
    // The value of an argument counts as standing in the call.
    if let Some(item) = outline.parent(node).filter(|it| it.role == Role::Header)
        && let Some(call) = item.parent
    {
        add(1, &labels[call], Role::Value);
    }
    if own.file > 0 {
        add(2, &[Trait(0)], Role::Top);
    }
    let is_named = own.name.is_some() || own.construct == Construct::Echo;
    for inner in outline.outwards(node).take(MOST_LEVELS).filter(|_| is_named) {
        if let Some(outer) = outline.nodes[inner].parent {
            add(3, &labels[outer][..1], outline.nodes[inner].role);
        }
    }
    all.into_iter()
}

/// For each two nodes with one name: what they are, and how they stand to each other.
fn namesakes(outline: &Outline, labels: &[Vec<Trait>]) -> Vec<(Trait, usize)> {
    const MOST_OF_ONE_NAME: usize = 40;
    let mut by_name = BTreeMap::<_, Vec<_>>::new();
    for (node, name) in
        outline.nodes.iter().enumerate().filter_map(|(at, it)| Some((at, it.name.as_ref()?)))
    {
        by_name.entry(name).or_default().push(node);
    }
    let mut all = Vec::new();
    for nodes in by_name.values().map(|nodes| &nodes[..nodes.len().min(MOST_OF_ONE_NAME)]) {
        let bindings = nodes.iter().filter(|&&node| outline.nodes[node].construct.binds());
        for (&binding, &other) in bindings.flat_map(|it| nodes.iter().map(move |to| (it, to))) {
            if binding == other {
                continue;
            }
            let scope = outline.nodes[binding].parent;
            let relation = if scope == outline.nodes[other].parent {
                0
            } else if scope.is_none_or(|scope| outline.outwards(other).any(|it| it == scope)) {
                1
            } else {
                2
            };
            let owner = |node| outline.parent(node).map_or(u64::MAX, |it| it.construct as u64);
            let special = outline.nodes[binding].is_special().into();
            let binds = outline.nodes[other].construct.binds().into();
            let exact =
                [relation, special, labels[binding][0].0, owner(binding), labels[other][0].0];
            all.push((Trait::new(Sort::Namesake, &[relation, special, binds]), other));
            all.push((Trait::new(Sort::Namesake, &exact), other));
        }
    }
    all
}
