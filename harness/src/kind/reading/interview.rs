//! The questions about one program, and a tool's answers as they come in.

use std::ops::Range;

use scad_reference::scopes::Namespace;

use super::Reach;
use super::record::{Meaning, NO_BINDING, Record, Spot, Topic};
use super::truth::Truth;
use crate::kind::source::{self, Encoding};
use crate::{Observation, Outcome, Program};

/// A use of a name that a resolver is asked about.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Query {
    /// A key of [`Program::files`].
    pub file: String,
    /// Where the name begins, in bytes from the start of the file.
    pub offset: usize,
    /// Its line, counted from 1.
    pub line: usize,
    /// Its column, counted from 1 and in bytes.
    pub column: usize,
    /// The name.
    pub name: String,
    /// Whether it is read, called in an expression or called as a statement.
    pub namespace: Namespace,
}

/// What a resolver says that a name means.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Answer {
    /// It cannot say. That is right only where the name cannot reach a binding.
    #[default]
    None,
    /// Nothing binds it.
    Undefined,
    /// The language binds it.
    BuiltIn,
    /// The program binds it.
    Binding {
        /// A key of [`Program::files`].
        file: String,
        /// The name that is bound, or the whole declaration, or an empty range at the start of either.
        bytes: Range<usize>,
    },
}

pub(in crate::kind) struct Interview<'p> {
    pub program: &'p Program,
    reach: Reach,
    truth: Truth<'p>,
    records: Vec<Record>,
    /// The tool's reason for the first file that it refused.
    reason: Option<String>,
}

impl<'p> Interview<'p> {
    /// The questions are those of every release, so that they do not depend on the tool's claims.
    pub fn new(program: &'p Program, reach: Reach) -> Self {
        let releases = if reach.asks_names { super::releases() } else { Vec::new() };
        let truth = Truth::of(program, &releases, reach);
        Self { program, reach, truth, records: Vec::new(), reason: None }
    }

    /// The files whose syntax is asked about, the main file first.
    pub fn files(&self) -> Vec<&'p str> {
        self.reach.roots(self.program).collect()
    }

    pub fn queries(&self) -> Vec<Query> {
        let query = |(spot, read): (&Spot, &super::truth::Use)| Query {
            file: spot.file.clone(),
            offset: read.offset,
            line: spot.line,
            column: spot.column,
            name: read.name.clone(),
            namespace: read.namespace,
        };
        self.truth.uses.iter().map(query).collect()
    }

    /// Notes whether the tool accepts `file`, if it says, and else why not.
    pub fn tell_syntax(&mut self, file: &str, said: Option<Result<(), String>>) {
        let meaning = match said {
            Some(Ok(())) => Meaning::Accepted,
            Some(Err(reason)) => {
                self.reason.get_or_insert(reason);
                Meaning::Refused
            }
            None => Meaning::Silence,
        };
        self.records
            .push(Record { topic: Topic::Syntax(file.to_owned()), meanings: vec![meaning] });
    }

    pub fn tell_name(&mut self, query: &Query, answers: &[Answer]) {
        let spot = Spot { file: query.file.clone(), line: query.line, column: query.column };
        let Some(read) = self.truth.uses.get(&spot) else { return };
        let meaning = |answer: &Answer| match answer {
            Answer::None => None,
            Answer::Undefined => Some(Meaning::Undefined),
            Answer::BuiltIn => Some(Meaning::BuiltIn),
            Answer::Binding { file, bytes } => Some(self.pointed_at(&query.name, file, bytes)),
        };
        let mut meanings: Vec<_> = answers.iter().filter_map(meaning).collect();
        if meanings.is_empty() {
            meanings.push(Meaning::Silence);
        }
        meanings = meanings.into_iter().map(|meaning| self.reach.as_told(meaning)).collect();
        meanings.sort();
        meanings.dedup();
        self.records.push(Record { topic: read.topic(&spot), meanings });
    }

    /// `printed` is what the tool printed, for a failure to show.
    pub fn finish(mut self, printed: Vec<u8>) -> Observation {
        self.records.sort_by(|a, b| a.topic.cmp(&b.topic));
        let mut observation = super::observation(&self.records, Outcome::Completed);
        observation.log = printed;
        observation.cause = self.reason.filter(|reason| !reason.is_empty());
        observation
    }

    /// The binding of `name` that a tool means by `bytes`. Tools point at the name, at the keyword
    /// before it, or at the whole construct.
    fn pointed_at(&self, name: &str, file: &str, bytes: &Range<usize>) -> Meaning {
        let text = source::text(self.program, file).unwrap_or_default();
        let bindings = self.truth.bindings.get(&(name.to_owned(), file.to_owned()));
        let next = bindings.into_iter().flatten().find(|&(at, _)| at + name.len() > bytes.start);
        if let Some((&at, binding)) = next {
            let covers_name = bytes.end >= at + name.len();
            let gap = text.get(bytes.start..at);
            let leads_to_name = gap.is_some_and(is_only_keyword);
            let is_keyword = gap.is_some_and(|gap| gap.starts_with(char::is_alphabetic));
            if at <= bytes.start
                || (leads_to_name && (covers_name || is_keyword))
                || (covers_name && binding.construct.is_some_and(|start| start <= bytes.start))
            {
                return binding.meaning.clone();
            }
        }
        let lines = self.truth.lines.get(file);
        let (line, column) =
            lines.map_or((0, 0), |it| it.position(bytes.start.min(text.len()), Encoding::Utf8));
        let spot = Spot { file: file.replace(" | ", "|"), line: line + 1, column: column + 1 };
        Meaning::At(spot, NO_BINDING.to_owned())
    }
}

/// Whether `gap` holds nothing but white space, comments and the keyword of a declaration.
fn is_only_keyword(mut gap: &str) -> bool {
    loop {
        gap = gap.trim_start();
        let after = |start, end| Some(gap.strip_prefix(start)?.split_once(end)?.1);
        let keyword = gap.strip_prefix("module").or_else(|| gap.strip_prefix("function"));
        match after("//", "\n").or_else(|| after("/*", "*/")).or(keyword) {
            Some(rest) => gap = rest,
            None => return gap.is_empty(),
        }
    }
}
