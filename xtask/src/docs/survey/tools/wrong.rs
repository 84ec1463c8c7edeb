//! A parser's or resolver's wrong answers, read from the records of a report.

use scad_conformance::Transcript;

use super::code;

/// A place in a program. Lines and columns count from 1, columns in bytes.
#[derive(Clone, Copy, PartialEq)]
pub struct Spot<'a> {
    pub file: &'a str,
    pub line: usize,
    pub column: usize,
}

pub struct Wrong<'a> {
    /// `file main.scad`, or `variable x at main.scad:1:6`.
    pub topic: &'a str,
    pub right: Vec<&'a str>,
    pub given: &'a str,
}

impl<'a> Wrong<'a> {
    /// A report lines the two sides up, so that they differ only where the tool is wrong.
    pub fn all(expected: &'a Transcript, actual: &'a Transcript) -> Vec<Self> {
        let wrong = |(right, given): (&'a String, &'a String)| {
            let ((topic, right), (_, given)) =
                (right.split_once(" -> ")?, given.split_once(" -> ")?);
            let right: Vec<_> = right.split(" | ").collect();
            Some(Self { topic, given: given.split(" | ").find(|it| !right.contains(it))?, right })
        };
        let mut all: Vec<_> =
            expected.echoes.iter().zip(&actual.echoes).filter_map(wrong).collect();
        all.sort_by_key(|it| matches!(it.given, "no answer" | "defined"));
        all
    }

    /// The file, if it is about syntax.
    pub fn file(&self) -> Option<&'a str> {
        self.topic.strip_prefix("file ")
    }

    pub fn name(&self) -> &'a str {
        self.topic.split(' ').nth(1).unwrap_or_default()
    }

    /// Whether it is about the same sort of name, and has the same sort of answer.
    pub fn is_like(&self, other: &Self) -> bool {
        let sort = |text: &'a str| text.split(' ').next();
        let sorts = |it: &Self| [it.topic, it.given].map(sort);
        sorts(self) == sorts(other)
    }

    /// What was expected and what was given, as cells of a table.
    pub fn described(&self) -> [String; 2] {
        let short = |text: &str| text.replace("main.scad:", "");
        let right: Vec<_> = self.right.iter().copied().filter(|&it| it != "no answer").collect();
        let right = short(&right.join(", or "));
        let subject = match (self.file(), self.topic.rsplit_once(" at ")) {
            (None, Some((_, spot))) => format!("{} at {}", code(self.name()), short(spot)),
            (file, _) => file.unwrap_or_default().to_owned(),
        };
        [format!("{subject}: {right}"), short(self.given)]
    }
}

/// The place at the end of a topic or an answer, if it has one.
pub fn spot(text: &str) -> Option<Spot<'_>> {
    let mut parts = text.rsplit_once(" at ")?.1.rsplitn(3, ':');
    let (column, line) = (parts.next()?.parse().ok()?, parts.next()?.parse().ok()?);
    Some(Spot { file: parts.next()?, line, column })
}
