//! Assignments. `program/hoist.rs` has merged them by name and set them apart from the statements.

use std::rc::Rc;

use super::Evaluator;
use crate::Rule;
use crate::message::{Flow, Warning};
use crate::program::{Assignment, Block, Module};
use crate::runtime::coverage;
use crate::runtime::env::{Env, needs_scope};
use crate::runtime::specials::Level;

impl Evaluator<'_> {
    /// Rule `assignment.hoisted`: all of a block's assignments, and then its statements.
    pub(super) fn run_block(&mut self, block: &Rc<Block>, env: &Env) -> Flow<()> {
        if !needs_scope(block) {
            coverage::of_block(&mut self.rules, block);
            return self.run_statements(block, env);
        }
        let level = self.specials.open();
        let inner = self.enter_block(block, env)?;
        self.run_statements(block, &inner)?;
        self.specials.close(level);
        Ok(())
    }

    /// Rule `assignment.in-block`: the plain ones go into a scope of the block's own, and the `$`
    /// ones into the level that the caller has opened.
    pub(super) fn enter_block(&mut self, block: &Rc<Block>, env: &Env) -> Flow<Env> {
        coverage::of_block(&mut self.rules, block);
        if !needs_scope(block) {
            return Ok(env.clone());
        }
        let inner = self.scope_of(block, env);
        self.assign_all(block, &inner)?;
        Ok(inner)
    }

    /// Rule `assignment.sequential`: a name that is not bound yet is looked up further out, so
    /// `x = x + 1` reads the outer `x`.
    pub(super) fn assign_all(&mut self, block: &Block, inner: &Env) -> Flow<()> {
        for Assignment { name, value } in &block.assignments {
            let value = self.eval(value, inner)?;
            if inner.nearest(name.symbol).is_some() {
                self.reach(Rule::ScopeShadowing);
            }
            self.bind(name, value, inner);
        }
        Ok(())
    }

    /// Rule `assignment.overrides-parameter`: the body's assignments share the parameters' scope.
    pub(super) fn assign_in_body(&mut self, module: &Module, level: Level, body: &Env) -> Flow<()> {
        coverage::of_block(&mut self.rules, &module.body);
        for Assignment { name, value } in &module.body.assignments {
            let is_parameter = match self.is_special(name) {
                true => self.specials.is_bound_from(level, name.symbol),
                false => body.local(name.symbol).is_some(),
            };
            if is_parameter {
                self.reach(Rule::AssignmentOverridesParameter);
                if value.is_literal() {
                    let warning = Warning::ParameterOverwritten { module: &module.name, name };
                    self.warn(warning, name.span)?;
                }
            }
            let value = self.eval(value, body)?;
            self.bind(name, value, body);
        }
        Ok(())
    }
}

/// The quirks.
impl Evaluator<'_> {
    /// For `child-block-assignments-first` and `builtin-argument-specials-win`: as
    /// [`Self::enter_block`], but a `$` variable that is bound at `level` or above stays as it is.
    #[inline(always)]
    pub(super) fn enter_block_beneath(
        &mut self,
        level: Level,
        block: &Rc<Block>,
        env: &Env,
    ) -> Flow<Env> {
        coverage::of_block(&mut self.rules, block);
        if !needs_scope(block) {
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
}
