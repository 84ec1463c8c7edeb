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
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.id())
    }
}

/// All that is particular to a kind of tool. Its answers are the records of a transcript.
pub(crate) trait Question: Send + Sync {
    /// The right answers under `options`. The outcome is not conclusive if there is nothing to ask.
    fn expected(&self, program: &Program, options: &Options) -> Observation;

    /// The tool's answers under `options`, where what it printed means something only in a dialect.
    fn interpret(&self, _program: &Program, _options: &Options, raw: Observation) -> Observation {
        raw
    }

    /// Holds answers to the right ones. Both outcomes are conclusive.
    fn compare(&self, expected: &Transcript, actual: &Transcript) -> Verdict;

    /// What the tool did instead, in a sentence.
    fn title(
        &self,
        _program: &Program,
        _expected: &Observation,
        _actual: &Observation,
    ) -> Option<String> {
        None
    }

    /// What the tool has to do, to be said if it fails the smoke case.
    fn contract(&self) -> &'static str;

    /// Printable lines that show the difference better than a diff would.
    fn show(
        &self,
        _program: &Program,
        _expected: &Observation,
        _actual: &Observation,
    ) -> Option<String> {
        None
    }
}
