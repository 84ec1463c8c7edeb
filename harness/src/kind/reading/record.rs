//! A question and its answers as one record of a transcript, such as
//! `variable x at main.scad:2:6 -> parameter at main.scad:1:10`.

use std::fmt;

use crate::Transcript;

/// A place in a program. Lines and columns count from 1, columns in bytes.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Spot {
    pub file: String,
    pub line: usize,
    pub column: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Topic {
    /// Whether this file is in the language.
    Syntax(String),
    /// What the name at a place means. `namespace` is `variable`, `function` or `module`.
    Name { spot: Spot, namespace: String, name: String },
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Meaning {
    Accepted,
    Refused,
    /// What stands at a place: a kind of binding, or [`NO_BINDING`].
    At(Spot, String),
    BuiltIn,
    Undefined,
    /// All that a tool which only reports undefined names says of the others.
    Defined,
    Silence,
}

pub(super) const NO_BINDING: &str = "no binding";

const WORDS: [(Meaning, &str); 6] = [
    (Meaning::Accepted, "accepted"),
    (Meaning::Refused, "refused"),
    (Meaning::BuiltIn, "built-in"),
    (Meaning::Undefined, "undefined"),
    (Meaning::Defined, "defined"),
    (Meaning::Silence, "no answer"),
];

/// In an expectation, any of `meanings` is right. In a tool's answer, all of them have to be.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Record {
    pub topic: Topic,
    pub meanings: Vec<Meaning>,
}

impl Record {
    pub fn all_of(transcript: &Transcript) -> Vec<Self> {
        transcript.echoes.iter().filter_map(|echo| Self::read(echo)).collect()
    }

    fn read(echo: &str) -> Option<Self> {
        let (topic, meanings) = echo.split_once(" -> ")?;
        let topic = match topic.strip_prefix("file ") {
            Some(file) => Topic::Syntax(file.to_owned()),
            None => {
                let (spot, what) = Spot::read(topic)?;
                let (namespace, name) = what.split_once(' ')?;
                Topic::Name { spot, namespace: namespace.to_owned(), name: name.to_owned() }
            }
        };
        let meaning = |text: &str| {
            let word = WORDS.into_iter().find(|&(_, word)| word == text).map(|(it, _)| it);
            word.or_else(|| Spot::read(text).map(|(spot, what)| Meaning::At(spot, what.to_owned())))
        };
        Some(Self { topic, meanings: meanings.split(" | ").map(meaning).collect::<Option<_>>()? })
    }

    pub fn has(&self, meaning: &Meaning) -> bool {
        self.meanings.contains(meaning)
    }
}

impl Spot {
    /// Reads `what at file:line:column`.
    fn read(text: &str) -> Option<(Self, &str)> {
        let (what, spot) = text.split_once(" at ").filter(|(what, _)| !what.is_empty())?;
        // A name may itself be `at`.
        let (what, spot) = match spot.strip_prefix("at ") {
            Some(spot) => (&text[..what.len() + " at".len()], spot),
            None => (what, spot),
        };
        let mut parts = spot.rsplitn(3, ':');
        let (column, line) = (parts.next()?.parse().ok()?, parts.next()?.parse().ok()?);
        Some((Self { file: parts.next()?.to_owned(), line, column }, what))
    }
}

impl fmt::Display for Spot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.file, self.line, self.column)
    }
}

impl fmt::Display for Meaning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::At(spot, what) => write!(f, "{what} at {spot}"),
            _ => WORDS.iter().filter(|(it, _)| it == self).try_for_each(|it| f.write_str(it.1)),
        }
    }
}

impl fmt::Display for Record {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.topic {
            Topic::Syntax(file) => write!(f, "file {file}")?,
            Topic::Name { spot, namespace, name } => write!(f, "{namespace} {name} at {spot}")?,
        }
        let meanings: Vec<_> = self.meanings.iter().map(Meaning::to_string).collect();
        write!(f, " -> {}", meanings.join(" | "))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn records_read_back() {
        for text in [
            "file my parts/a.scad -> accepted | refused",
            "variable at at look at me.scad:1:2 -> loop-variable at a:b.scad:3:4 | undefined",
            "module file at main.scad:1:1 -> no binding at main.scad:9:9 | no answer",
        ] {
            assert_eq!(Record::read(text).unwrap().to_string(), text);
        }
        let Topic::Name { name, .. } = Record::read("module at at a:1:1 -> defined").unwrap().topic
        else {
            panic!()
        };
        assert_eq!(name, "at");
    }
}
