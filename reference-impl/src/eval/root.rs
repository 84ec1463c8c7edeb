//! The modifier `!`. It changes nothing that is evaluated, but a second one draws a warning.

use super::Evaluator;
use crate::message::{Flow, Warning};
use crate::program::Statement;
use crate::runtime::env::Env;
use crate::syntax::Span;

#[derive(Default)]
pub(super) struct Roots {
    /// How many statements have added to what would be the geometry tree. A bare `echo` does not.
    pub nodes: u64,
    /// The marked statements that have, each once, in the order in which they began.
    marked: Vec<Span>,
}

impl Evaluator<'_> {
    pub(super) fn run_root(&mut self, statement: &Statement, span: Span, env: &Env) -> Flow<()> {
        let (nodes, count) = (self.roots.nodes, self.roots.marked.len());
        if count < 2 && !self.roots.marked.contains(&span) {
            self.roots.marked.push(span);
        }
        self.run_statement(statement, env)?;
        if self.roots.nodes == nodes {
            self.roots.marked.truncate(count);
        }
        Ok(())
    }

    pub(super) fn warn_of_second_root(&mut self) -> Flow<()> {
        self.roots
            .marked
            .get(1)
            .copied()
            .map_or(Ok(()), |span| self.warn(Warning::SecondRoot, span))
    }
}
