//! Reads a DXF file: lines in pairs, a group code and then its value.

use rustc_hash::FxHashMap;

use super::Query;
use crate::builtins::Call;
use crate::message::Flow;

pub(super) type Point = [f64; 2];

/// What upstream draws or measures. It warns of any other entity.
const SUPPORTED: [&str; 10] = [
    "LINE",
    "LWPOLYLINE",
    "CIRCLE",
    "ARC",
    "ELLIPSE",
    "INSERT",
    "DIMENSION",
    "BLOCK",
    "ENDBLK",
    "ENDSEC",
];

pub(super) struct Entity<'a> {
    pub kind: &'a str,
    /// The name of the block that it is part of.
    pub block: Option<&'a str>,
    /// Whether it is in the `ENTITIES` section.
    pub is_drawn: bool,
    groups: Vec<(i32, &'a str)>,
}

impl<'a> Entity<'a> {
    pub fn numbers(&self, code: i32) -> impl Iterator<Item = f64> {
        let values = self.groups.iter().filter(move |group| group.0 == code);
        values.filter_map(|(_, value)| value.parse().ok())
    }

    pub fn number(&self, code: i32) -> Option<f64> {
        self.numbers(code).last()
    }

    pub fn text(&self, code: i32) -> &'a str {
        self.groups.iter().rfind(|group| group.0 == code).map_or("", |group| group.1)
    }

    /// The point whose x has this code. Its y has the code ten higher.
    pub fn point(&self, code: i32) -> Point {
        [code, code + 10].map(|code| self.number(code).unwrap_or(0.0))
    }
}

pub(super) struct Drawing<'a> {
    pub entities: Vec<Entity<'a>>,
}

impl<'a> Drawing<'a> {
    pub fn read(text: &'a str, query: &Query, call: &mut dyn Call) -> Flow<Self> {
        let mut entities: Vec<Entity> = Vec::new();
        let (mut block, mut is_drawn) = (None, false);
        let mut lines = text.lines().map(str::trim);
        while let (Some(code), Some(value)) = (lines.next(), lines.next()) {
            let Ok(code) = code.parse() else {
                call.warn_without_place(format!("Illegal ID '{code}' in `{}'", query.file))?;
                break;
            };
            if code == 0 {
                match entities.last() {
                    Some(last) if last.kind == "SECTION" => is_drawn = last.text(2) == "ENTITIES",
                    Some(last) if last.kind == "BLOCK" => block = Some(last.text(2)),
                    Some(last) if last.kind == "ENDBLK" => block = None,
                    _ => {}
                }
                entities.push(Entity { kind: value, block, is_drawn, groups: Vec::new() });
            } else if let Some(entity) = entities.last_mut() {
                let is_numeric = matches!(code, 10..=16 | 20..=26 | 40..=42 | 50 | 51 | 70);
                if is_numeric && value.parse::<f64>().is_err() {
                    call.warn_without_place(format!("Illegal value '{value}'in `{}'", query.file))?;
                }
                entity.groups.push((code, value));
            }
        }
        // An entity counts once the next has begun. The last is normally `EOF`.
        entities.pop();
        let drawing = Self { entities };
        drawing.warn_of_unsupported(query, call)?;
        Ok(drawing)
    }

    pub fn dimensions(&self, query: &Query) -> impl Iterator<Item = &Entity<'a>> {
        self.entities.iter().filter(|entity| entity.kind == "DIMENSION" && query.covers(entity))
    }

    fn warn_of_unsupported(&self, query: &Query, call: &mut dyn Call) -> Flow<()> {
        let (mut kinds, mut counts) = (Vec::new(), FxHashMap::default());
        for entity in &self.entities {
            let is_in_scope = entity.block.is_some() || (entity.is_drawn && query.covers(entity));
            let is_supported = match entity.kind {
                "DIMENSION" => query.covers(entity),
                kind => kind == "SECTION" || SUPPORTED.contains(&kind),
            };
            if is_in_scope && !is_supported {
                *counts.entry(entity.kind).or_insert_with(|| {
                    kinds.push(entity.kind);
                    0_usize
                }) += 1;
            }
        }
        let place = match &*query.layer {
            "" => format!("\"{}\".", query.file),
            layer => format!("layer '{layer}' of {}", query.file),
        };
        kinds.iter().rev().try_for_each(|kind| {
            let count = counts[kind];
            call.warn_without_place(format!("Unsupported DXF Entity '{kind}' ({count}) in {place}"))
        })
    }
}
