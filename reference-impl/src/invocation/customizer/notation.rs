//! The Customizer's notation for values, in sets and in comments such as `// [S:Small, L:Large]`.

use std::fmt::{self, Write};

/// A value. It displays as source text.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Given {
    Bool(bool),
    Number(f64),
    Text(String),
    /// An element with a label is a list of the two.
    List(Vec<Given>),
    /// Two or three numbers.
    Range(Vec<f64>),
}

impl Given {
    /// `None` unless all of `text` is one value. A bare word is a string, even `true`.
    pub fn parse(text: &str) -> Option<Self> {
        const DEEPEST: usize = 32;
        let mut reader = Reader(text);
        reader.value(DEEPEST).filter(|_| reader.0.trim().is_empty())
    }

    pub fn number(&self) -> Option<f64> {
        if let Self::Number(number) = self { Some(*number) } else { None }
    }
}

pub(super) fn number(text: &str) -> Option<f64> {
    text.trim().parse().ok().filter(|number: &f64| number.is_finite())
}

pub(super) fn truth(text: &str) -> Option<bool> {
    match text.trim() {
        "true" | "1" => Some(true),
        "false" | "0" => Some(false),
        _ => None,
    }
}

/// What is left to read.
struct Reader<'t>(&'t str);

impl Reader<'_> {
    fn eat(&mut self, symbol: char) -> bool {
        self.0.trim_start().strip_prefix(symbol).inspect(|rest| self.0 = rest).is_some()
    }

    fn value(&mut self, depth_left: usize) -> Option<Given> {
        if self.eat('[') {
            return self.list_or_range(depth_left.checked_sub(1)?);
        }
        if self.eat('"') {
            let (text, rest) = self.0.split_once('"')?;
            self.0 = rest;
            return Some(Given::Text(text.to_owned()));
        }
        let (word, rest) =
            self.0.split_at(self.0.find(['[', ']', ',', ':', '"']).unwrap_or(self.0.len()));
        self.0 = rest;
        let word = Some(word.trim()).filter(|word| !word.is_empty())?;
        Some(number(word).map_or_else(|| Given::Text(word.to_owned()), Given::Number))
    }

    fn list_or_range(&mut self, depth_left: usize) -> Option<Given> {
        let mut elements = Vec::new();
        loop {
            let mut parts = vec![self.value(depth_left)?];
            while self.eat(':') {
                parts.push(self.value(depth_left)?);
            }
            let is_last = self.eat(']');
            if let Some(numbers) = parts.iter().map(Given::number).collect::<Option<Vec<_>>>()
                && is_last
                && elements.is_empty()
                && matches!(numbers.len(), 2 | 3)
            {
                return Some(Given::Range(numbers));
            }
            elements.push(match parts.len() {
                1 => parts.pop()?,
                2 => Given::List(parts),
                _ => return None,
            });
            if is_last {
                return Some(Given::List(elements));
            }
            self.eat(',').then_some(())?;
        }
    }
}

impl fmt::Display for Given {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fn joined(parts: &[impl ToString], between: &str) -> String {
            parts.iter().map(ToString::to_string).collect::<Vec<_>>().join(between)
        }
        match self {
            Self::Bool(truth) => write!(f, "{truth}"),
            Self::Number(number) if number.abs() < 1e15 => write!(f, "{number}"),
            Self::Number(number) => write!(f, "{number:e}"),
            Self::List(elements) => write!(f, "[{}]", joined(elements, ", ")),
            Self::Range(numbers) => write!(f, "[{}]", joined(numbers, " : ")),
            Self::Text(text) => {
                f.write_char('"')?;
                text.chars().try_for_each(|character| match character {
                    '"' | '\\' => write!(f, "\\{character}"),
                    '\0'..' ' => write!(f, "\\x{:02x}", u32::from(character)),
                    _ => f.write_char(character),
                })?;
                f.write_char('"')
            }
        }
    }
}
