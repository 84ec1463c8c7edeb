//! Going through a value.

use super::{Range, Value, characters};

/// The numbers of a range.
pub(crate) struct Numbers {
    pub(super) range: Range,
    pub(super) turns: std::ops::Range<u32>,
}

impl Iterator for Numbers {
    type Item = f64;

    #[inline]
    fn next(&mut self) -> Option<f64> {
        let Range { begin, step, .. } = self.range;
        // An infinite step times 0 would be `nan`.
        self.turns.next().map(|turn| if turn == 0 { begin } else { begin + step * f64::from(turn) })
    }
}

/// The values that a loop takes.
pub(crate) enum Turns<'v> {
    Numbers(Numbers),
    Elements(std::slice::Iter<'v, Value>),
    /// Holds those that are left.
    Characters(&'v str),
}

impl<'v> Turns<'v> {
    pub fn elements(elements: &'v [Value]) -> Self {
        Self::Elements(elements.iter())
    }
}

impl Iterator for Turns<'_> {
    type Item = Value;

    #[inline(always)]
    fn next(&mut self) -> Option<Value> {
        match self {
            Self::Numbers(numbers) => numbers.next().map(Value::Number),
            Self::Elements(elements) => elements.next().cloned(),
            Self::Characters(rest) => next_character(rest),
        }
    }
}

#[inline(never)]
fn next_character(rest: &mut &str) -> Option<Value> {
    let character = characters(rest).next()?;
    *rest = &rest[character.len()..];
    Some(character.into())
}
