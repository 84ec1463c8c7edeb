//! Comparing what two runs build.

use scad_reference::Behaviour;
use scad_reference::tree::Setting;

use super::assessment::brief;
use super::difference::{Aspect, Chain, Differences, Key, only_on, start_of};
use super::facets;
use super::meaning::{Meaning, Shape, agree, hash_of};
use super::pairing::{Item, pair};
use super::sources::Sources;

pub(super) fn compare(runs: [&Behaviour; 2], old_cutter: Option<usize>, found: &mut Differences) {
    let meanings = runs.map(Meaning::of);
    let mut waiting = vec![meanings.each_ref().map(|meaning| &meaning.top[..])];
    while let Some(siblings) = waiting.pop() {
        let shape = |side: usize, at: usize| &meanings[side].shapes[siblings[side][at]];
        let items = [0, 1].map(|side| {
            let shapes = (0..siblings[side].len()).map(|at| shape(side, at));
            let item =
                |it: &Shape| Item { origin: hash_of((it.origin, it.module)), content: it.content };
            shapes.map(item).collect::<Vec<_>>()
        });
        let (pairing, before) = (pair([&items[0], &items[1]]), waiting.len());
        for [first, second] in pairing.pairs {
            let both = [shape(0, first), shape(1, second)];
            compare_one(both, &meanings[0], old_cutter, found);
            waiting.push(both.map(|shape| &shape.children[..]));
        }
        waiting[before..].reverse();
        for (side, alone) in pairing.alone.iter().enumerate() {
            for top in alone.iter().map(|&at| siblings[side][at]) {
                add_missing(top, &meanings[side], side, found);
            }
        }
    }
}

/// It is named by its leaves, since what made it come or go can lie anywhere above them.
fn add_missing(top: usize, meaning: &Meaning<'_>, side: usize, found: &mut Differences) {
    let modifier = meaning.shapes[top].module.filter(|module| matches!(*module, "#" | "%"));
    for leaf in meaning.leaves(&[top]) {
        found.add(Key { origin: leaf.origin, aspect: Aspect::Presence(side) }, || {
            let values = leaf.values.iter().map(|(name, value)| format!("{name} = {value}"));
            let (name, values) = (leaf.node.written(), values.collect::<Vec<_>>().join(", "));
            let text = brief(&format!("{}{name}({values})", modifier.unwrap_or_default()));
            (chain(leaf, meaning), only_on(side, text, "no such shape"))
        });
    }
}

fn compare_one(
    both: [&Shape<'_>; 2],
    meaning: &Meaning<'_>,
    old_cutter: Option<usize>,
    found: &mut Differences,
) {
    let key = |aspect| Key { origin: both[0].origin, aspect };
    let mut names: Vec<_> = both.iter().flat_map(|it| &it.values).map(|(name, _)| *name).collect();
    names.sort_unstable();
    names.dedup();
    let mut is_alike = both[0].module.is_some_and(|module| module == both[0].node.module());
    for name in names {
        let values = both.map(|shape| {
            let value = shape.values.iter().find(|(other, _)| *other == name);
            value.map_or(&Setting::Undef, |(_, value)| value)
        });
        if !agree(values[0], values[1]) {
            is_alike &= name != "segments";
            found.add(key(Aspect::Parameter(name)), || {
                let sides = contrast(name.to_owned(), values);
                (
                    chain(both[0], meaning),
                    [0, 1].map(|at| format!("{}: {}", both[at].node.written(), sides[at])),
                )
            });
        }
    }
    if let Some(old) = old_cutter.filter(|_| is_alike)
        && let Some(cutting) = facets::cutting(both[1 - old].node)
    {
        found.add(key(Aspect::Facets { id: cutting.id, is_certain: cutting.is_certain }), || {
            (chain(both[0], meaning), only_on(old, cutting.old, &cutting.new))
        });
    }
}

/// Each value, or of long lists the first elements that differ.
fn contrast(mut name: String, mut values: [&Setting; 2]) -> [String; 2] {
    const SHORT: usize = 60;
    if name == "m"
        && let [Some((one, first)), Some((other, second))] = values.map(split_matrix)
        && agree(&one, &other)
    {
        return contrast("offset".to_owned(), [&first, &second]);
    }
    while let [Setting::List(one), Setting::List(other)] = values
        && values[0].to_string().len() > SHORT
        && name != "m"
    {
        let Some(at) = one
            .iter()
            .zip(other)
            .position(|(a, b)| !agree(a, b))
            .filter(|_| one.len() == other.len())
        else {
            return [one, other].map(|list| format!("len({name}) = {}", list.len()));
        };
        (name, values) = (format!("{name}[{at}]"), [&one[at], &other[at]]);
    }
    let shown = values.map(Setting::to_string);
    let shown = if shown[0] == shown[1] { values.map(in_full) } else { shown };
    shown.map(|value| format!("{name} = {}", brief(&value)))
}

/// With every digit, for values that agree in the six that OpenSCAD prints.
fn in_full(value: &Setting) -> String {
    match value {
        Setting::Number(number) => number.to_string(),
        Setting::List(items) => {
            format!("[{}]", items.iter().map(in_full).collect::<Vec<_>>().join(", "))
        }
        other => other.to_string(),
    }
}

/// A matrix without its last column, and the translation in that column.
fn split_matrix(matrix: &Setting) -> Option<(Setting, Setting)> {
    let Setting::List(rows) = matrix else { return None };
    let parts = rows.iter().take(3).map(|row| {
        let Setting::List(row) = row else { return None };
        row.split_last().map(|(last, rest)| (Setting::List(rest.to_vec()), last.clone()))
    });
    let (linear, shift) = parts.collect::<Option<(Vec<_>, Vec<_>)>>()?;
    Some((Setting::List(linear), Setting::List(shift)))
}

fn chain(shape: &Shape<'_>, meaning: &Meaning<'_>) -> Chain {
    const DEEPEST: usize = 1000;
    let nodes = std::iter::successors(Some(shape.node), |node| node.parent()).take(DEEPEST);
    let start = |node| start_of(meaning.run.span_of(node));
    let mut calls = nodes.clone().skip(1).filter(|node| node.is_user_module()).map(start);
    Chain { call: calls.find(|call| call.file == Sources::MAIN), links: nodes.map(start).collect() }
}
