//! The little that can be known of a 2D shape without doing geometry.

use scad_reference::tree::{Node, Setting};

use super::meaning::with_room;

type Outlines = Vec<Vec<[f64; 2]>>;

/// The corners of each shape below `node`, if only transformations lie between.
pub(super) fn outlines_below(node: Node<'_>) -> Option<Outlines> {
    below(node, false)
}

/// How far from the Y axis the shapes below `node` reach. A cut is taken to leave that alone.
pub(super) fn reach_below(node: Node<'_>) -> Option<f64> {
    Some(below(node, true)?.iter().flatten().map(|[x, _]| x.abs()).fold(0.0, f64::max))
}

/// The share of a full turn of each corner that an offset `node` rounds, if it has a single outline.
pub(super) fn rounded_turns(node: Node<'_>, grows: bool) -> Option<Vec<f64>> {
    let [mut corners] = <[_; 1]>::try_from(outlines_below(node)?).ok()?;
    corners.dedup();
    let turns = (0..corners.len()).map(|at| {
        let [a, b, c] = [0, 1, 2].map(|step| corners[(at + step) % corners.len()]);
        let ([x, y], [u, v]) = ([b[0] - a[0], b[1] - a[1]], [c[0] - b[0], c[1] - b[1]]);
        (x * v - y * u).atan2(x * u + y * v) / std::f64::consts::TAU
    });
    let outwards = turns.clone().sum::<f64>().signum() * if grows { 1.0 } else { -1.0 };
    Some(turns.map(|turn| turn * outwards).filter(|turn| *turn > 0.0).collect())
}

pub(super) fn point(value: &Setting) -> Option<[f64; 2]> {
    let Setting::List(parts) = value else { return None };
    Some([parts.first()?.number()?, parts.get(1)?.number()?])
}

fn below(node: Node<'_>, is_rough: bool) -> Option<Outlines> {
    let children = node.children().filter(|child| !child.modifiers().background);
    let most = if node.module() == "difference" { 1 } else { usize::MAX };
    let each = children.take(most).map(|child| with_room(|| outlines(child, is_rough)));
    Some(each.collect::<Option<Vec<_>>>()?.concat())
}

/// If `is_rough`, a boolean operation gives the corners of what it starts from.
fn outlines(node: Node<'_>, is_rough: bool) -> Option<Outlines> {
    const MOST_CORNERS: f64 = 1e4;
    let list =
        |name| if let Some(Setting::List(items)) = node.get(name) { Some(items) } else { None };
    Some(match node.module() {
        "group" | "union" | "color" | "render" => below(node, is_rough)?,
        "hull" | "difference" if is_rough => below(node, is_rough)?,
        "square" => {
            let [width, depth] = point(node.get("size")?)?;
            let shift = if node.get("center") == Some(&Setting::Bool(true)) { 0.5 } else { 0.0 };
            let corners = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];
            vec![corners.map(|[x, y]| [(x - shift) * width, (y - shift) * depth]).to_vec()]
        }
        "circle" => {
            let (radius, sides) = (node.get("r")?.number()?, node.fragments()?.min(MOST_CORNERS));
            let turns =
                (0..sides as u32).map(|side| std::f64::consts::TAU * f64::from(side) / sides);
            vec![turns.map(|turn| [radius * turn.cos(), radius * turn.sin()]).collect()]
        }
        "polygon" => {
            let points: Vec<_> = list("points")?.iter().map(point).collect::<Option<_>>()?;
            let Some(paths) = list("paths").filter(|paths| !paths.is_empty()) else {
                return Some(vec![points]);
            };
            let path = |path: &Setting| {
                let Setting::List(indices) = path else { return None };
                indices.iter().map(|index| points.get(index.number()? as usize).copied()).collect()
            };
            paths.iter().map(path).collect::<Option<_>>()?
        }
        "multmatrix" => {
            let row = |index: usize| {
                let Setting::List(row) = list("m")?.get(index)? else { return None };
                Some([row.first()?.number()?, row.get(1)?.number()?, row.get(3)?.number()?])
            };
            let (rows, mut outlines) = ([row(0)?, row(1)?], below(node, is_rough)?);
            for corner in outlines.iter_mut().flatten() {
                *corner = rows.map(|[x, y, shift]| x * corner[0] + y * corner[1] + shift);
            }
            outlines
        }
        _ => return None,
    })
}
