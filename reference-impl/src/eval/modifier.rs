//! The nodes of the tree, and the modifiers that mark them. Neither changes what is evaluated.

use super::Evaluator;
pub(crate) use crate::builtins::modules::nodes::Nodes;
use crate::builtins::modules::nodes::Opening;
use crate::builtins::modules::parameter::Parameter;
use crate::message::{Flow, Warning};
use crate::program::{ModuleCall, Statement};
use crate::runtime::env::Env;
use crate::syntax::{Name, Span};
use crate::{Quirk, Rule};

impl Evaluator<'_> {
    /// Rule `tree.nodes`: a user module, a loop, a `let`, a branch that is taken and a selection
    /// of children each make a group, even an empty one. `written` is `None` for an `if`.
    pub(super) fn open_group(&mut self, written: Option<&Name>, is_user_module: bool, span: Span) {
        self.open_group_named(written.map_or("if", Name::as_str), is_user_module, span);
    }

    pub(super) fn open_c_for(&mut self, span: Span) {
        self.open_group_named("for", false, span);
    }

    fn open_group_named(&mut self, written: &str, is_user_module: bool, span: Span) {
        if self.nodes.are_kept() {
            self.reach(Rule::TreeNodes);
        }
        let opening =
            || Opening { module: "group", parameters: Vec::new(), written, is_user_module, span };
        self.nodes.open(opening, self.sources);
    }

    pub(super) fn open_node(
        &mut self,
        module: &'static str,
        call: &ModuleCall,
        parameters: Vec<Parameter>,
    ) {
        let (written, span) = (call.name.as_str(), call.span);
        let opening = || Opening { module, parameters, written, is_user_module: false, span };
        self.nodes.open(opening, self.sources);
    }

    pub(super) fn open_node_mark(&self) -> u32 {
        self.nodes.depth
    }

    /// Closes the nodes that have been opened since `mark`.
    pub(super) fn close_nodes(&mut self, mark: u32) {
        self.nodes.depth = mark;
    }

    /// The block of `echo` or `assert`, which is a group only if it makes a node.
    pub(super) fn run_block_if_it_makes_nodes(&mut self, call: &ModuleCall, env: &Env) -> Flow<()> {
        if call.children.statements.is_empty() {
            return self.run_block(&call.children, env);
        }
        let position = self.nodes.count();
        self.open_group(Some(&call.name), false, call.span);
        self.run_block(&call.children, env)?;
        if self.nodes.count() == position + 1 {
            self.nodes.truncate(position);
        }
        Ok(())
    }

    /// `children(0)` is a group, as `children([0])` is. In 2021.01 it is the child itself.
    pub(super) fn run_single_child(
        &mut self,
        call: &ModuleCall,
        run: impl FnOnce(&mut Self) -> Flow<()>,
    ) -> Flow<()> {
        if !self.quirks.has(Quirk::SINGLE_CHILD_UNGROUPED) {
            self.open_group(Some(&call.name), false, call.span);
            return run(self);
        }
        run(self)?;
        self.nodes.passed_on = Some(call.span);
        Ok(())
    }

    /// Rule `modifier.display`: the statement runs as any other.
    ///
    /// Rule `tree.modifiers`: they mark the statement's own node, and are lost if it makes none.
    pub(super) fn run_marked(&mut self, marked: &Statement, env: &Env) -> Flow<()> {
        let Statement::Marked(statement, modifiers, span) = marked else { return Ok(()) };
        let position = self.nodes.count();
        self.run_statement(statement, env)?;
        if self.nodes.passed_on.take() != Some(*span) && self.nodes.count() > position {
            self.nodes.mark(position, *modifiers, *span);
            if self.nodes.are_kept() {
                self.reach(Rule::TreeModifiers);
            }
        }
        Ok(())
    }

    /// Comes last in a run, unless a limit has ended it.
    ///
    /// Rule `tree.export`: after an error, the top-level statements that were complete remain.
    pub(super) fn finish_tree(&mut self, was_stopped: bool) -> Flow<()> {
        if self.nodes.are_kept() {
            self.reach(Rule::TreeExport);
        }
        match was_stopped && self.quirks.has(Quirk::NO_TREE_AFTER_ERROR) {
            true => self.nodes.truncate(0),
            false => self.nodes.drop_unfinished(),
        }
        self.budget.make_room(self.nodes.indentation())?;
        self.check_viewport(was_stopped)?;
        self.nodes.second_root().map_or(Ok(()), |span| self.warn(Warning::SecondRoot, span))
    }
}
