//! Finds where the first two free-standing lines of a drawing cross.

use rustc_hash::FxHashMap;

use super::Query;
use super::drawing::{Drawing, Entity, Point};
use crate::builtins::Call;
use crate::builtins::trigonometry::Degrees;
use crate::message::Flow;

type Line = [Point; 2];
type Cell = [i64; 2];

/// Ends are moved to a grid this fine, and ends in neighbouring cells are one.
const CELLS_PER_UNIT: f64 = 1024.0;
/// An arc of up to this many degrees is drawn as one line.
const DEGREES_PER_LINE: f64 = 10.0;
const STEPS_PER_LINE: usize = 256;

pub(super) fn find(drawing: &Drawing, query: &Query, call: &mut dyn Call) -> Flow<Option<Point>> {
    let lines = drawn_lines(drawing, query, call)?;
    let mut network = Network::default();
    lines
        .into_iter()
        .filter(|line| line.as_flattened().iter().all(|n| n.is_finite()))
        .for_each(|line| network.add(line));
    let (Some(first), Some(second)) =
        (network.take_lone_line(call)?, network.take_lone_line(call)?)
    else {
        return Ok(None);
    };
    let ([[x1, y1], [x2, y2]], [[x3, y3], [x4, y4]]) = (first, second);
    let denominator = (y4 - y3) * (x2 - x1) - (x4 - x3) * (y2 - y1);
    let along = ((x4 - x3) * (y1 - y3) - (y4 - y3) * (x1 - x3)) / denominator;
    Ok((denominator != 0.0).then_some([x1 + along * (x2 - x1), y1 + along * (y2 - y1)]))
}

/// Every line on the layer, with blocks inserted, in the script's coordinates.
fn drawn_lines(drawing: &Drawing, query: &Query, call: &mut dyn Call) -> Flow<Vec<Line>> {
    let (mut drawn, mut blocks) = (Vec::new(), FxHashMap::<&str, Vec<Line>>::default());
    let (mut total, degrees) = (0_usize, Degrees::of(call.quirks()));
    for entity in &drawing.entities {
        let lines = match blocks.get(entity.text(2)) {
            Some(block) if entity.kind == "INSERT" => inserted(block, entity, degrees),
            _ => outline(entity, degrees).windows(2).map(|ends| [ends[0], ends[1]]).collect(),
        };
        // A block can be inserted into the next twice, and so on.
        total += lines.len();
        call.make_room(total.saturating_mul(8 * size_of::<Line>()))?;
        call.spend(lines.len() * STEPS_PER_LINE)?;
        if let Some(block) = entity.block {
            blocks.entry(block).or_default().extend(lines);
        } else if entity.is_drawn && query.covers(entity) {
            drawn.extend(lines.into_iter().map(|line| line.map(|end| query.place(end))));
        }
    }
    Ok(drawn)
}

fn inserted(block: &[Line], insert: &Entity, degrees: Degrees) -> Vec<Line> {
    let [left, bottom] = insert.point(10);
    let [wide, high] = [41, 42].map(|code| insert.number(code).unwrap_or(1.0));
    let angle = insert.number(50).unwrap_or(0.0);
    let (cos, sin) = (degrees.cos(angle), degrees.sin(angle));
    let place = |[x, y]: Point| {
        let (x, y) = (x * wide, y * high);
        [cos * x - sin * y + left, sin * x + cos * y + bottom]
    };
    block.iter().map(|line| line.map(place)).collect()
}

/// The corners of an entity. A curve matters only for which lines it joins, so a coarse one does.
fn outline(entity: &Entity, degrees: Degrees) -> Vec<Point> {
    match entity.kind {
        "LINE" => vec![entity.point(10), entity.point(11)],
        "LWPOLYLINE" => {
            let mut corners: Vec<Point> =
                entity.numbers(10).zip(entity.numbers(20)).map(Point::from).collect();
            if entity.number(70).is_some_and(|flags| flags as i32 & 1 == 1) {
                corners.extend(corners.first().copied());
            }
            corners
        }
        "ARC" => {
            let [x, y] = entity.point(10);
            let [radius, start, stop] = [40, 50, 51].map(|code| entity.number(code).unwrap_or(0.0));
            let at = |angle| [x + radius * degrees.cos(angle), y + radius * degrees.sin(angle)];
            match (stop - start).rem_euclid(360.0) {
                ..=DEGREES_PER_LINE => vec![at(start), at(stop)],
                sweep => vec![at(start), at(start + sweep / 2.0), at(stop)],
            }
        }
        _ => Vec::new(),
    }
}

/// Lines, and which of them meet.
#[derive(Default)]
struct Network {
    /// `None` once a line has been taken.
    lines: Vec<Option<[Cell; 2]>>,
    meeting_at: FxHashMap<Cell, Vec<usize>>,
}

impl Network {
    fn add(&mut self, line: Line) {
        let number = self.lines.len();
        let ends = line.map(|end| {
            let [x, y] = end.map(|n| (n * CELLS_PER_UNIT).round() as i64);
            let near = [0, -1, 1].into_iter().flat_map(|dx| [0, -1, 1].map(|dy| (dx, dy)));
            let mut near = near.map(|(dx, dy)| [x.saturating_add(dx), y.saturating_add(dy)]);
            let cell = near.find(|cell| self.meeting_at.contains_key(cell)).unwrap_or([x, y]);
            self.meeting_at.entry(cell).or_default().push(number);
            cell
        });
        self.lines.push(Some(ends));
    }

    fn other_line_at(&self, cell: Cell, line: usize) -> Option<usize> {
        let mut meeting = self.meeting_at.get(&cell)?.iter().copied();
        meeting.find(|&other| other != line && self.lines[other].is_some())
    }

    /// Takes away open paths, in the file's order, up to the first that is a single line.
    fn take_lone_line(&mut self, call: &mut dyn Call) -> Flow<Option<Line>> {
        loop {
            call.spend(self.lines.len() * 8)?;
            let start = self.lines.iter().enumerate().find_map(|(line, ends)| {
                let loose =
                    ends.iter().flatten().find(|&&end| self.other_line_at(end, line).is_none());
                Some((line, *loose?))
            });
            let Some((mut line, first)) = start else {
                return Ok(None);
            };
            let (mut last, mut length) = (first, 0);
            while let Some([a, b]) = self.lines[line].take() {
                (last, length) = (if a == last { b } else { a }, length + 1);
                line = self.other_line_at(last, line).unwrap_or(line);
            }
            if length == 1 {
                return Ok(Some([first, last].map(|end| end.map(|n| n as f64 / CELLS_PER_UNIT))));
            }
        }
    }
}
