//! A tree as what it builds: without groups, empty nodes, or parameters that change nothing.

use std::borrow::Cow;
use std::hash::{DefaultHasher, Hash, Hasher};

use scad_reference::Behaviour;
use scad_reference::tree::{Node, Setting};

use super::facets;

/// The shapes of one run. They refer to each other by position, so any depth is safe to drop.
pub(super) struct Meaning<'r> {
    pub run: &'r Behaviour,
    pub shapes: Vec<Shape<'r>>,
    pub top: Vec<usize>,
}

pub(super) type Values<'r> = Vec<(&'static str, Cow<'r, Setting>)>;

pub(super) struct Shape<'r> {
    pub node: Node<'r>,
    /// `None` for an operand of a boolean operation, which unites its children.
    pub module: Option<&'static str>,
    pub values: Values<'r>,
    pub children: Vec<usize>,
    /// A hash of the statements that were under way.
    pub origin: u64,
    /// A hash of it and all below it, which rounding seldom changes.
    pub content: u64,
}

pub(super) fn hash_of(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

pub(super) fn with_room<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 4 << 20, work)
}

fn is_leaf(node: Node<'_>) -> bool {
    const LEAVES: [&str; 8] =
        ["cube", "sphere", "cylinder", "polyhedron", "square", "circle", "polygon", "text"];
    LEAVES.contains(&node.module()) || node.get("file").is_some()
}

impl<'r> Meaning<'r> {
    pub fn of(run: &'r Behaviour) -> Self {
        let (mut meaning, mut top) =
            (Self { run, shapes: Vec::new(), top: Vec::new() }, Vec::new());
        run.tree
            .iter()
            .flat_map(|tree| tree.roots())
            .for_each(|root| meaning.add(root, 0, &mut top));
        Self { top, ..meaning }
    }

    /// The shapes at the ends of the branches from `positions`.
    pub fn leaves(&self, positions: &[usize]) -> impl Iterator<Item = &Shape<'r>> {
        let mut waiting: Vec<_> = positions.iter().rev().copied().collect();
        std::iter::from_fn(move || {
            let shape = &self.shapes[waiting.pop()?];
            waiting.extend(shape.children.iter().rev());
            Some(shape)
        })
        .filter(|shape| shape.module.is_some() && shape.children.is_empty())
    }

    /// Adds what `node` builds to `united`.
    fn add(&mut self, node: Node<'r>, outer: u64, united: &mut Vec<usize>) {
        // Only some releases make a node for `children(0)`.
        let is_passive = matches!(node.written(), "children" | "child") && !node.is_user_module();
        let origin = if is_passive { outer } else { hash_of((outer, self.run.span_of(node))) };
        let modifiers = node.modifiers();
        let is_group = matches!(node.module(), "group" | "union" | "render");
        let children = with_room(|| match node.module() {
            "difference" | "intersection" | "minkowski" => self.operands(node, origin),
            _ => {
                let mut children = Vec::new();
                node.children().for_each(|child| self.add(child, origin, &mut children));
                children
            }
        });
        if children.is_empty() && !is_leaf(node) {
            return;
        }
        // A modifier is a shape of its own, so that it is the same whichever group bears it.
        let mut made = match is_group {
            true => children,
            false => vec![self.push(node, Some(node.module()), values(node), children, origin)],
        };
        for (is_on, symbol) in [(modifiers.highlight, "#"), (modifiers.background, "%")] {
            if is_on {
                made = vec![self.push(node, Some(symbol), Vec::new(), made, origin)];
            }
        }
        united.append(&mut made);
    }

    /// An operand that is empty still counts: it leaves nothing of an intersection, or of a
    /// difference that it comes first in. One marked `%` is no operand.
    fn operands(&mut self, node: Node<'r>, origin: u64) -> Vec<usize> {
        let (mut operands, mut rest) = (Vec::new(), Vec::new());
        for child in node.children() {
            if child.modifiers().background || node.module() == "difference" && !operands.is_empty()
            {
                self.add(child, origin, &mut rest);
                continue;
            }
            let mut united = Vec::new();
            self.add(child, origin, &mut united);
            if !united.is_empty() {
                operands.push(self.push(child, None, Vec::new(), united, origin));
            } else if node.module() != "minkowski" {
                return Vec::new();
            }
        }
        operands.append(&mut rest);
        operands
    }

    fn push(
        &mut self,
        node: Node<'r>,
        module: Option<&'static str>,
        values: Values<'r>,
        children: Vec<usize>,
        origin: u64,
    ) -> usize {
        // Neither the order of the children nor that of the parameters counts.
        let own = values.iter().map(|(name, value)| {
            let mut hasher = DefaultHasher::new();
            hash_roughly(value, &mut hasher);
            hash_of((name, hasher.finish()))
        });
        let below = children.iter().map(|&child| self.shapes[child].content);
        let content = hash_of((module, own.chain(below).fold(0, u64::wrapping_add)));
        self.shapes.push(Shape { node, module, values, children, origin, content });
        self.shapes.len() - 1
    }
}

fn values(node: Node<'_>) -> Values<'_> {
    let counts = |name: &str| !matches!(name, "convexity" | "timestamp" | "$fn" | "$fa" | "$fs");
    let parameters = node.parameters().iter().filter(|parameter| counts(parameter.name));
    let mut values: Values<'_> =
        parameters.map(|parameter| (parameter.name, Cow::Borrowed(&parameter.value))).collect();
    facets::settle(node, &mut values);
    values
}

/// Below this, times the largest number beside it if that is above 1, a difference is residue.
pub(super) const RESIDUE: f64 = 1e-12;

fn hash_roughly(value: &Setting, hasher: &mut DefaultHasher) {
    match value {
        Setting::Undef => {}
        Setting::Bool(truth) => truth.hash(hasher),
        Setting::Number(number) if number.is_nan() || number.abs() < 1e3 * RESIDUE => {
            0.hash(hasher)
        }
        Setting::Number(number) => (*number as f32).to_bits().hash(hasher),
        Setting::Text(text) => text.hash(hasher),
        Setting::List(items) => with_room(|| items.iter().for_each(|it| hash_roughly(it, hasher))),
    }
}

/// Whether two numbers agree to 1e-9 of their size, or differ by rounding residue among numbers
/// of the size `scale`.
pub(super) fn are_close(one: f64, other: f64, scale: f64) -> bool {
    let tolerance = (1e-9 * one.abs().max(other.abs())).max(RESIDUE * scale.max(1.0));
    one == other
        || one.is_nan() && other.is_nan()
        || tolerance.is_finite() && (one - other).abs() <= tolerance
}

pub(super) fn agree(one: &Setting, other: &Setting) -> bool {
    fn largest(value: &Setting) -> f64 {
        match value {
            Setting::Number(number) if number.is_finite() => number.abs(),
            Setting::List(items) => with_room(|| items.iter().map(largest).fold(0.0, f64::max)),
            _ => 0.0,
        }
    }
    fn within(one: &Setting, other: &Setting, scale: f64) -> bool {
        match (one, other) {
            (Setting::Number(one), Setting::Number(other)) => are_close(*one, *other, scale),
            (Setting::List(one), Setting::List(other)) => {
                let mut pairs = one.iter().zip(other);
                one.len() == other.len() && with_room(|| pairs.all(|(a, b)| within(a, b, scale)))
            }
            _ => one == other,
        }
    }
    one == other || within(one, other, largest(one))
}
