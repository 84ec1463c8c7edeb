//! The tree of shapes that a CSG export describes.

mod batch;
mod compare;
mod read;
pub mod recording;
mod simplify;
#[cfg(test)]
mod tests;

use std::fmt;

pub use batch::{marker, share};
pub use compare::differ;
pub use read::TreeError;
pub use recording::recorded;

use crate::text;

/// A CSG export without its spacing, the spelling of its numbers and the order of its parameters.
///
/// Equal trees agree. Whether unequal ones do, to the export's six digits, [`differ`] tells.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Tree {
    /// Each is followed by its descendants, so nothing here recurses.
    nodes: Vec<Node>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Node {
    depth: usize,
    is_background: bool,
    is_highlighted: bool,
    module: String,
    /// Sorted by name. One that has none is named by its position.
    parameters: Vec<(String, Vec<Token>)>,
}

/// A piece of a parameter's value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Token {
    /// The bits of an `f64`, with one zero and one `nan`.
    Number(u64),
    Word(String),
    Text(String),
    Mark(char),
}

impl Tree {
    /// Whether it has no node at all.
    pub fn is_empty(&self) -> bool {
        self.nodes.is_empty()
    }

    /// The number of its nodes.
    pub fn len(&self) -> usize {
        self.nodes.len()
    }
}

impl Token {
    fn number(number: f64) -> Self {
        Self::Number(if number.is_nan() { f64::NAN } else { number + 0.0 }.to_bits())
    }
}

/// One printable line for each node, indented by its depth.
impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.nodes.iter().try_for_each(|node| writeln!(f, "{node}"))
    }
}

impl fmt::Display for Node {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        /// Deeper nodes give their depth as a number.
        const MOST_INDENTED: usize = 24;
        write!(f, "{:1$}", "", 2 * self.depth.min(MOST_INDENTED))?;
        if self.depth > MOST_INDENTED {
            write!(f, "[{}] ", self.depth)?;
        }
        let background = if self.is_background { "%" } else { "" };
        let highlight = if self.is_highlighted { "#" } else { "" };
        write!(f, "{background}{highlight}{}(", self.module)?;
        for (position, (name, value)) in self.parameters.iter().enumerate() {
            write!(f, "{}{name} = ", if position == 0 { "" } else { ", " })?;
            value.iter().try_for_each(|token| token.fmt(f))?;
        }
        f.write_str(")")
    }
}

impl fmt::Display for Token {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let printable = |raw: &str| text::printable(text::encode(raw)).replace('\n', "\\n");
        match self {
            Self::Number(bits) => match f64::from_bits(*bits) {
                number if number.is_nan() => f.write_str("nan"),
                number if number == 0.0 || (1e-5..1e15).contains(&number.abs()) => number.fmt(f),
                number => write!(f, "{number:e}"),
            },
            Self::Word(word) => f.write_str(word),
            Self::Text(raw) => write!(f, "\"{}\"", printable(raw)),
            Self::Mark(',') => f.write_str(", "),
            Self::Mark(mark) => f.write_str(&printable(mark.encode_utf8(&mut [0; 4]))),
        }
    }
}
