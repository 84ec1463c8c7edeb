//! Blocks: assignments first, then statements.

use std::rc::Rc;

use super::Evaluator;
use crate::Rule;
use crate::message::Flow;
use crate::program::{Assignment, Block, Statement};
use crate::runtime::env::{Env, OwnerKind};
use crate::runtime::specials::Level;

impl Evaluator<'_> {
    /// Runs the block of a statement in a scope of its own.
    pub(super) fn run_block(&mut self, block: &Rc<Block>, env: &Env) -> Flow<()> {
        if !block.binds_names() {
            return self.run_statements(block, env);
        }
        let level = self.specials.open();
        let inner = self.enter_block(block, env)?;
        self.run_statements(block, &inner)?;
        self.specials.close(level);
        Ok(())
    }

    /// Makes the scope of `block` and evaluates its assignments, at the top level of `$` variables.
    pub(super) fn enter_block(&mut self, block: &Rc<Block>, env: &Env) -> Flow<Env> {
        if !block.binds_names() {
            return Ok(env.clone());
        }
        let inner = self.scope_of(block, env);
        self.assign_all(block, &inner)?;
        Ok(inner)
    }

    /// As [`Self::enter_block`], but a `$` variable that is bound at `level` or above stays as it is.
    pub(super) fn enter_block_beneath(
        &mut self,
        level: Level,
        block: &Rc<Block>,
        env: &Env,
    ) -> Flow<Env> {
        if !block.binds_names() {
            return Ok(env.clone());
        }
        let inner = self.scope_of(block, env);
        let is_hidden =
            |assignment: &Assignment| self.specials.is_bound_from(level, assignment.name.symbol);
        let hidden: Vec<bool> = block.assignments.iter().map(is_hidden).collect();
        for (assignment, is_hidden) in block.assignments.iter().zip(hidden) {
            let value = self.eval(&assignment.value, &inner)?;
            if !is_hidden {
                self.bind(&assignment.name, value, &inner);
            }
        }
        Ok(inner)
    }

    /// The scope of `block`, with its declarations and no variables yet.
    pub(super) fn scope_of(&mut self, block: &Rc<Block>, env: &Env) -> Env {
        if !block.has_declarations() {
            return env.inner();
        }
        let inner = env.inner_for(block, OwnerKind::Statement);
        if block.declares_specials {
            self.specials.declare(&inner);
        }
        inner
    }

    /// Rule `assignment.sequential`: a name that is not bound yet is looked up further out, so
    /// `x = x + 1` reads the outer `x`.
    pub(super) fn assign_all(&mut self, block: &Block, inner: &Env) -> Flow<()> {
        for assignment in &block.assignments {
            self.reach(Rule::AssignmentSequential);
            let value = self.eval(&assignment.value, inner)?;
            if inner.nearest(assignment.name.symbol).is_some() {
                self.reach(Rule::ScopeShadowing);
            }
            self.bind(&assignment.name, value, inner);
        }
        Ok(())
    }

    pub(super) fn run_statements(&mut self, block: &Block, env: &Env) -> Flow<()> {
        block.statements.iter().try_for_each(|statement| self.run_statement(statement, env))
    }

    pub(super) fn run_statement(&mut self, statement: &Statement, env: &Env) -> Flow<()> {
        self.budget.tick()?;
        let mark = self.open_node_mark();
        self.descend(|this| match statement {
            Statement::Call(call) => {
                let level = this.specials.open();
                let called = this.call_module(call, level, env);
                this.specials.close(level);
                called.map_err(|halt| this.trace(halt, || call.name.to_string(), call.span))
            }
            Statement::If { condition, then, otherwise, span } => {
                this.reach(Rule::ScopeIfBranch);
                let ran = this.test(condition, env).and_then(|holds| {
                    let branch = if holds { Some(then) } else { otherwise.as_ref() };
                    let Some(branch) = branch else { return Ok(()) };
                    this.open_group(None, false, *span);
                    this.run_block(branch, env)
                });
                ran.map_err(|halt| this.trace(halt, || "if".to_owned(), *span))
            }
            Statement::Gap => Ok(()),
            Statement::CFor { header, body, span } => {
                this.open_c_for(*span);
                this.c_style_loop(header, *span, env, &mut |this, turn| this.run_block(body, turn))
            }
            marked => this.run_marked(marked, env),
        })?;
        self.close_nodes(mark);
        Ok(())
    }
}
