//! Scopes: binding and reading variables.

use std::rc::Rc;

use super::Evaluator;
use crate::message::{Flow, Warning};
use crate::program::{Block, Namespace};
use crate::runtime::env::{Binding, Env, OwnerKind};
use crate::syntax::{Expr, Name, Span};
use crate::value::Value;
use crate::{Quirk, Rule};

impl Evaluator<'_> {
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

    /// Binds a plain name in `env`, and a `$` name at the top level of the calls under way.
    #[inline(always)]
    pub(super) fn bind(&mut self, name: &Name, value: Value, env: &Env) {
        if self.is_special(name) { self.specials.set(name, value) } else { env.set(name, value) }
    }

    /// Rule `scope.shadowing`: a name means its nearest binding.
    #[inline(always)]
    pub(super) fn find_variable(&mut self, name: &Name, env: &Env) -> Option<Binding> {
        match name.has_dollar {
            true => self.find_dollar_variable(name, env),
            false => env.nearest(name.symbol).as_deref().cloned(),
        }
    }

    /// Rule `scope.unknown-variable`: `undef` and a warning.
    pub(super) fn read(&mut self, name: &Name, env: &Env) -> Flow<Value> {
        if let Some(value) = self.read_if_known(name, env)? {
            return Ok(value);
        }
        self.reach(Rule::ScopeUnknownVariable);
        if self.quirks.has(Quirk::UNKNOWN_VARIABLE_IS_ERROR) {
            return Err(self.error(format!("Unknown variable '{name}'"), name.span));
        }
        self.warn(Warning::UnknownVariable(name), name.span)?;
        Ok(Value::Undef)
    }

    #[inline(always)]
    pub(super) fn read_if_known(&mut self, name: &Name, env: &Env) -> Flow<Option<Value>> {
        if self.has_put_off_files() {
            self.wake_file_for_variable(name, env)?;
        }
        let (site, value) =
            self.find_variable(name, env).map(|found| (found.site, found.value)).unzip();
        self.observe_read(name, Namespace::Variable, site, value.as_ref());
        Ok(value)
    }

    /// Rule `scope.if-branch`: a branch is a block like any other.
    pub(super) fn if_statement(
        &mut self,
        condition: &Expr,
        then: &Rc<Block>,
        otherwise: Option<&Rc<Block>>,
        span: Span,
        env: &Env,
    ) -> Flow<()> {
        self.reach(Rule::ScopeIfBranch);
        let branch = if self.test(condition, env)? { Some(then) } else { otherwise };
        let Some(branch) = branch else { return Ok(()) };
        self.open_group(None, false, span);
        self.run_block(branch, env)
    }
}
