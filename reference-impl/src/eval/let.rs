//! `let` and `assign`: lists of bindings.

use std::rc::Rc;

use super::Evaluator;
use crate::message::{Flow, Warning};
use crate::program::{Block, ModuleCall, Sequence};
use crate::runtime::coverage;
use crate::runtime::env::Env;
use crate::syntax::{Argument, Expr, Name, Span};
use crate::value::Value;
use crate::{Quirk, Rule};

impl Evaluator<'_> {
    pub(super) fn let_expression(
        &mut self,
        bindings: &[Argument],
        body: &Expr,
        span: Span,
        env: &Env,
    ) -> Flow<Value> {
        self.with_bindings(Sequence::Let, bindings, span, env, |this, inner| this.eval(body, inner))
    }

    pub(super) fn let_statement(&mut self, call: &ModuleCall, env: &Env) -> Flow<()> {
        self.with_bindings(Sequence::Let, &call.arguments, call.span, env, |this, inner| {
            this.run_let_block(&call.children, inner)
        })
    }

    pub(super) fn with_bindings<T>(
        &mut self,
        kind: Sequence,
        bindings: &[Argument],
        span: Span,
        env: &Env,
        body: impl FnOnce(&mut Self, &Env) -> Flow<T>,
    ) -> Flow<T> {
        let (level, inner) = (self.specials.open(), env.inner());
        self.bind_in_sequence(kind, bindings, span, &inner)?;
        let result = body(self, &inner)?;
        self.specials.close(level);
        Ok(result)
    }

    /// Rule `let.sequential`: each value is evaluated in the new scope, which is filled as it goes.
    pub(super) fn bind_in_sequence(
        &mut self,
        kind: Sequence,
        bindings: &[Argument],
        span: Span,
        inner: &Env,
    ) -> Flow<()> {
        self.reach_if(Rule::LetSequential, |_| kind == Sequence::Let && !bindings.is_empty());
        for (index, binding) in bindings.iter().enumerate() {
            let value = self.eval(&binding.value, inner)?;
            let Some(name) = &binding.name else {
                let printed = self.printed(&value, span)?;
                self.warn(Warning::UnnamedBinding(&printed), span)?;
                continue;
            };
            let is_duplicate = match self.is_special(name) {
                true => binds(&bindings[..index], name),
                false => inner.local(name.symbol).is_some(),
            };
            // Rule `let.duplicate`: unlike among assignments, the first of a name wins.
            if is_duplicate && kind.keeps_first(self.quirks) {
                self.reach(Rule::LetDuplicate);
                let printed = self.printed(&value, span)?;
                self.warn(Warning::DuplicateBinding(name, &printed), span)?;
            } else if kind == Sequence::Loop && self.loop_specials_are_lexical() {
                inner.set(name, value);
            } else {
                self.bind(name, value, inner);
            }
        }
        Ok(())
    }

    /// Rule `let.body`: the block is a scope inside the bindings.
    fn run_let_block(&mut self, block: &Rc<Block>, bindings: &Env) -> Flow<()> {
        self.reach_if(Rule::LetBody, |_| !block.assignments.is_empty());
        match self.quirks.has(Quirk::LET_BLOCK_SHARES_SCOPE) {
            true => self.let_block_shares_scope(block, bindings),
            false => self.run_block(block, bindings),
        }
    }

    /// Rule `let.assign-module`: the values are evaluated outside, and the last duplicate wins.
    pub(super) fn assign_statement(&mut self, call: &ModuleCall, env: &Env) -> Flow<()> {
        self.reach(Rule::LetAssignModule);
        self.warn(Warning::AssignModule, call.span)?;
        let (inner, mut evaluated) = (env.inner(), Vec::new());
        for (index, Argument { name, value }) in call.arguments.iter().enumerate() {
            if name.is_none() && self.skips_unused_arguments() {
                continue;
            }
            let value = self.eval(value, env)?;
            if let Some(name) = name
                && self.quirks.has(Quirk::ASSIGN_SPECIALS_SEQUENTIAL)
            {
                self.bind(name, value.clone(), &inner);
            }
            evaluated.push((index, name, value));
        }
        for (index, name, value) in evaluated {
            let Some(name) = name else {
                let printed = self.printed(&value, call.span)?;
                self.warn(Warning::UnnamedAssignBinding(&printed), call.span)?;
                continue;
            };
            if binds(&call.arguments[..index], name) {
                let printed = self.printed(&value, call.span)?;
                self.warn(Warning::DuplicateAssignBinding(name, &printed), call.span)?;
            }
            self.bind(name, value, &inner);
        }
        self.run_let_block(&call.children, &inner)
    }
}

/// The quirks.
impl Evaluator<'_> {
    /// In `let (f = function() a, a = 1) { a = 2; echo(f()); }` the closure sees the block's `a`.
    fn let_block_shares_scope(&mut self, block: &Rc<Block>, bindings: &Env) -> Flow<()> {
        coverage::of_block(&mut self.rules, block);
        let inner = self.scope_of(block, bindings);
        for assignment in &block.assignments {
            let value = self.eval(&assignment.value, &inner)?;
            self.bind(&assignment.name, value, bindings);
        }
        self.run_statements(block, &inner)
    }
}

fn binds(bindings: &[Argument], name: &Name) -> bool {
    bindings.iter().flat_map(|binding| &binding.name).any(|bound| bound.symbol == name.symbol)
}
