//! Modifiers, and the nodes of the tree that they mark. They change nothing that is evaluated.

use super::Evaluator;
use crate::message::{Flow, Warning};
use crate::program::{ModuleCall, Statement};
use crate::runtime::env::Env;
use crate::syntax::{Name, Span};

#[derive(Default)]
pub(crate) struct Nodes {
    /// How many statements have added to the tree. A bare `echo` does not.
    pub count: u64,
    /// The statements marked `!` that have, each once, in the order in which they began.
    marked: Vec<Span>,
}

impl Evaluator<'_> {
    /// `written` is `None` for an `if`.
    pub(super) fn open_group(
        &mut self,
        _written: Option<&Name>,
        _is_user_module: bool,
        _span: Span,
    ) {
        self.nodes.count += 1;
    }

    pub(super) fn open_c_for(&mut self, _span: Span) {
        self.nodes.count += 1;
    }

    pub(super) fn open_node_mark(&self) -> u32 {
        0
    }

    pub(super) fn close_nodes(&mut self, _mark: u32) {}

    pub(super) fn run_single_child(
        &mut self,
        _call: &ModuleCall,
        run: impl FnOnce(&mut Self) -> Flow<()>,
    ) -> Flow<()> {
        self.nodes.count += 1;
        run(self)
    }

    /// Rule `modifier.display`: the statement runs as any other, but a second `!` draws a warning.
    pub(super) fn run_marked(&mut self, marked: &Statement, env: &Env) -> Flow<()> {
        let Statement::Root(statement, span) = marked else { return Ok(()) };
        let (nodes, count) = (self.nodes.count, self.nodes.marked.len());
        if count < 2 && !self.nodes.marked.contains(span) {
            self.nodes.marked.push(*span);
        }
        self.run_statement(statement, env)?;
        if self.nodes.count == nodes {
            self.nodes.marked.truncate(count);
        }
        Ok(())
    }

    /// Comes last in a run, unless a limit has ended it.
    pub(super) fn warn_of_second_root(&mut self, was_stopped: bool) -> Flow<()> {
        let second = self.nodes.marked.get(1).copied().filter(|_| !was_stopped);
        second.map_or(Ok(()), |span| self.warn(Warning::SecondRoot, span))
    }
}
