//! What a target is asked.

use std::fmt;

use scad_reference::Options;

use crate::{Observation, Program, Transcript, Verdict};

/// What a target does with a program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, clap::ValueEnum, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Kind {
    /// It runs the program and prints its ECHO records.
    #[default]
    Evaluator,
    /// It accepts or refuses a file.
    Parser,
    /// It says which declaration a name means, over JSON lines.
    Resolver,
    /// It is a language server on standard input and output.
    Lsp,
    /// It bundles, formats or minifies, and must keep the meaning.
    Transformer,
}

impl Kind {
    /// The stable id, as `--kind` takes it.
    pub fn id(self) -> &'static str {
        match self {
            Self::Evaluator => "evaluator",
            Self::Parser => "parser",
            Self::Resolver => "resolver",
            Self::Lsp => "lsp",
            Self::Transformer => "transformer",
        }
    }

    /// What a sentence calls such a target.
    pub fn noun(self) -> &'static str {
        if self == Self::Lsp { "language server" } else { self.id() }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.id())
    }
}

/// How a tool works, and what it leaves undone on purpose.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::Args)]
#[non_exhaustive]
pub struct Manner {
    /// A transformer rewrites its files where they are
    #[arg(long)]
    pub in_place: bool,

    /// A transformer's result has to run without its libraries
    #[arg(long)]
    pub stands_alone: bool,

    /// A resolver or language server reads one file only
    #[arg(long)]
    pub one_file: bool,

    /// A resolver only reports undefined names
    #[arg(long)]
    pub only_undefined: bool,

    /// A language server has no go-to-definition
    #[arg(long)]
    pub only_syntax: bool,
}

impl Manner {
    pub(crate) fn or(self, other: Self) -> Self {
        Self {
            in_place: self.in_place || other.in_place,
            stands_alone: self.stands_alone || other.stands_alone,
            one_file: self.one_file || other.one_file,
            only_undefined: self.only_undefined || other.only_undefined,
            only_syntax: self.only_syntax || other.only_syntax,
        }
    }

    /// The flags that give it.
    pub(crate) fn flags(self) -> impl Iterator<Item = &'static str> {
        let all = [
            (self.in_place, "--in-place"),
            (self.stands_alone, "--stands-alone"),
            (self.one_file, "--one-file"),
            (self.only_undefined, "--only-undefined"),
            (self.only_syntax, "--only-syntax"),
        ];
        all.into_iter().filter_map(|(is_on, flag)| is_on.then_some(flag))
    }
}

/// All that is particular to a kind of tool. Its answers are the records of a transcript.
///
/// `readings` are the options of the tool's dialect, or of each release if it claims none.
pub(crate) trait Question: Send + Sync {
    /// The right answers. The outcome is not conclusive if there is nothing to ask.
    fn expected(&self, program: &Program, readings: &[Options]) -> Observation;

    /// The expected answers and the tool's, given what it printed.
    fn interpret(
        &self,
        program: &Program,
        readings: &[Options],
        raw: Observation,
    ) -> [Observation; 2];

    /// Holds answers to the right ones. Both outcomes are conclusive.
    fn compare(&self, expected: &Transcript, actual: &Transcript) -> Verdict;

    /// What the tool did instead, in a sentence.
    fn title(
        &self,
        program: &Program,
        expected: &Observation,
        actual: &Observation,
    ) -> Option<String>;

    /// Printable lines that show the difference better than a diff would.
    fn show(
        &self,
        program: &Program,
        expected: &Observation,
        actual: &Observation,
    ) -> Option<String>;

    /// A program that any such tool passes, and what to say of the wiring if it does not.
    fn smoke(&self) -> (Program, &'static str);
}
