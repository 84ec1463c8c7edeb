//! What `$fn`, `$fa` and `$fs` amount to on a node, and where the releases cut the same node into
//! different facets. The latter was learnt by comparing their meshes.

use std::borrow::Cow;

use scad_reference::tree::{Node, Setting, fragment_count};

use super::meaning::{Values, are_close};
use super::outline;

fn number(node: Node<'_>, name: &str) -> Option<f64> {
    node.get(name)?.number()
}

fn resolution(node: Node<'_>) -> [f64; 3] {
    ["$fn", "$fa", "$fs"].map(|name| number(node, name).unwrap_or_default())
}

/// Adds to `values` what the resolution changes, and takes out what the other values make void.
pub(super) fn settle(node: Node<'_>, values: &mut Values<'_>) {
    let mut set = |name: &'static str, number: Option<f64>| {
        values.retain(|(other, _)| *other != name);
        values.extend(number.map(|number| (name, Cow::Owned(Setting::Number(number)))));
    };
    let has_own_resolution = match (node.module(), node.fragments()) {
        ("text", Some(fragments)) => {
            set("fragments a curve", Some(((fragments / 8.0).floor() + 1.0).max(2.0)));
            false
        }
        (_, Some(fragments)) => {
            set("fragments", Some(fragments));
            false
        }
        ("rotate_extrude", _) => {
            let (sides, start) = (sides_of_turn(node), number(node, "start").unwrap_or_default());
            // A full turn that starts a whole number of sides further on is the same solid.
            let is_full = number(node, "angle") == Some(360.0);
            let period = 360.0 / sides.filter(|_| is_full).unwrap_or(1.0);
            let is_whole = are_close(start / period, (start / period).round(), 1.0);
            set("start", Some(if is_whole { 0.0 } else { start.rem_euclid(360.0) }));
            set("fragments", sides);
            sides.is_none()
        }
        ("linear_extrude", _) => {
            let [slices, segments] =
                ["slices", "segments"].map(|name| number(node, name).filter(|_| is_warped(node)));
            set("slices", slices);
            set("segments", segments.filter(|&segments| segments > 0.0));
            is_warped(node) && slices.is_none()
        }
        ("import", _) => matches!(node.get("file"), Some(Setting::Text(file))
            if [".dxf", ".svg"].iter().any(|ending| file.to_lowercase().ends_with(ending))),
        _ => false,
    };
    if has_own_resolution {
        let [count, angle, size] = resolution(node);
        let is_counted = count > 0.0;
        set("$fn", Some(if is_counted { count } else { 0.0 }));
        set("$fa", (!is_counted).then_some(angle));
        set("$fs", (!is_counted).then_some(size));
    }
}

/// Whether the sides of a `linear_extrude` are not flat, so that their facets change the solid.
fn is_warped(node: Node<'_>) -> bool {
    let [x, y] = top_scale(node);
    number(node, "twist").is_some_and(|twist| twist != 0.0) || x != y
}

fn top_scale(node: Node<'_>) -> [f64; 2] {
    node.get("scale").and_then(outline::point).unwrap_or([1.0; 2])
}

/// The sides that a full turn of a `rotate_extrude` would have, if that can be known.
fn sides_of_turn(node: Node<'_>) -> Option<f64> {
    let resolution = resolution(node);
    let radius = if resolution[0] > 0.0 { 1.0 } else { outline::reach_below(node)? };
    Some(fragment_count(radius, resolution))
}

/// How 2021.01 and the later releases cut up one node differently.
pub(super) struct Cutting {
    /// Of its advice.
    pub id: &'static str,
    /// False if it depends on geometry whether they do.
    pub is_certain: bool,
    pub old: String,
    pub new: String,
}

/// `node` is that of the later release.
pub(super) fn cutting(node: Node<'_>) -> Option<Cutting> {
    let steps = |what: &str, counts: [f64; 2]| {
        (counts[0] != counts[1]).then(|| counts.map(|count| format!("steps {what}: {count}")))
    };
    // `None` if it is not known, and otherwise what each release does, if that differs.
    let (id, known) = match node.module() {
        "linear_extrude" if is_warped(node) && number(node, "segments").is_none() => {
            let sides = ["the outline's edges stay whole", "the outline's edges are split"];
            let known =
                splits_edges(node).map(|is_split| is_split.then(|| sides.map(String::from)));
            ("extrusion-splits-edges", known)
        }
        "rotate_extrude" => {
            let share =
                Some(number(node, "angle")?.abs() / 360.0).filter(|it| it.fract() != 0.0)?;
            let exact = sides_of_turn(node).map(|sides| sides * share);
            let rounded = exact.map(|exact| [exact.floor(), exact.ceil()].map(|it| it.max(1.0)));
            ("sweep-steps-rounded", rounded.map(|counts| steps("of the sweep", counts)))
        }
        "offset" => {
            let (radius, sides) = (number(node, "r").filter(|it| *it != 0.0)?, node.fragments()?);
            let known = outline::rounded_turns(node, radius > 0.0).map(|turns| {
                // Rounding error takes a half down in 2021.01.
                let rounded = |exact: f64| {
                    [(exact - 1e-6).round(), (exact - 1e-6).ceil()].map(|it| it.max(1.0))
                };
                turns.iter().find_map(|turn| steps("around a corner", rounded(turn * sides)))
            });
            ("corner-steps-rounded", known)
        }
        _ => return None,
    };
    let is_certain = known.is_some();
    let [old, new] = known.unwrap_or(Some(Default::default()))?;
    Some(Cutting { id, is_certain, old, new })
}

/// `None` if the outline is not known.
fn splits_edges(node: Node<'_>) -> Option<bool> {
    let ([count, angle, size], scale) = (resolution(node), top_scale(node));
    let is_twisted = number(node, "twist").is_some_and(|twist| twist != 0.0);
    // A twist turns each edge into the direction of the larger factor.
    let scale = if is_twisted { [scale[0].max(scale[1]); 2] } else { scale };
    let is_split = |corners: &Vec<[f64; 2]>| {
        let edges = corners.iter().zip(corners.iter().cycle().skip(1)).map(|(from, to)| {
            let [x, y] = [to[0] - from[0], to[1] - from[1]];
            x.hypot(y).max((x * scale[0]).hypot(y * scale[1]))
        });
        let longest = edges.clone().fold(0.0, f64::max);
        // Edges of one length are split all at once or not at all.
        let after = corners.len() + edges.filter(|edge| *edge > 0.999 * longest).count();
        match count > 0.0 {
            true => after as f64 <= count,
            false => longest > size && after as f64 <= (360.0 / angle).ceil(),
        }
    };
    Some(outline::outlines_below(node)?.iter().any(is_split))
}
