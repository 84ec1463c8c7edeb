//! `use`: the declarations that a file gets from others, and the scopes of those files.

use super::Evaluator;
use crate::message::Flow;
use crate::program::{Block, Script};
use crate::runtime::coverage;
use crate::runtime::env::{Env, Owner, OwnerKind};
use crate::syntax::{Name, Site};
use crate::{Quirk, Rule};

impl Evaluator<'_> {
    /// Rule `use.declarations-only`: a file's scope has nothing around it but the built-ins.
    pub(super) fn file_scope(&self, unit: usize) -> Env {
        self.globals.inner_for(&self.script.units[unit].block, OwnerKind::File(unit))
    }

    /// A declaration that `scope`, if it is a file's, gets from another, with that file's scope.
    pub(super) fn imported<T>(
        &mut self,
        scope: &Env,
        name: &Name,
        declared: impl Fn(&Block) -> Option<T> + Copy,
    ) -> Flow<Option<(T, Env)>> {
        let Some(&Owner { kind: OwnerKind::File(unit), .. }) = scope.owner.as_deref() else {
            return Ok(None);
        };
        match self.overriding_file(unit, declared) {
            None => self.find_in_used_files(unit, name, declared),
            Some(winner) => self.used_file_sees_user_declarations(winner, name, declared),
        }
    }

    /// Rule `use.order`: `uses` has the last `use` first.
    ///
    /// Rule `use.not-transitive`: only what those files declare themselves counts.
    fn find_in_used_files<T>(
        &mut self,
        unit: usize,
        name: &Name,
        declared: impl Fn(&Block) -> Option<T>,
    ) -> Flow<Option<(T, Env)>> {
        let units = &self.script.units;
        let declaring = |user: usize| {
            units[user].uses.iter().filter(|&&it| declared(&units[it].block).is_some()).count()
        };
        for &used in &units[unit].uses {
            self.reach_if(Rule::UseNotTransitive, |_| declaring(used) > 0);
            if let Some(declaration) = declared(&units[used].block) {
                self.reach(Rule::UseDeclarationsOnly);
                self.reach_if(Rule::UseOrder, |_| declaring(unit) > 1);
                return Ok(Some((declaration, self.enter_used_file(used, name)?)));
            }
        }
        Ok(None)
    }

    /// Rule `use.reevaluated`: every call into a used file evaluates its assignments anew.
    fn enter_used_file(&mut self, unit: usize, callee: &Name) -> Flow<Env> {
        if self.quirks.has(Quirk::USED_FILE_EVALUATED_ONCE) {
            return Ok(self.used_file_evaluated_once(unit));
        }
        let env = self.file_scope(unit);
        self.evaluate_used_file(unit, &env, callee)?;
        Ok(env)
    }

    fn evaluate_used_file(&mut self, unit: usize, env: &Env, needed: &Name) -> Flow<()> {
        let block = &self.script.units[unit].block;
        self.check_depth("function", |_| needed.to_string(), needed.span)?;
        let level = self.specials.open();
        self.specials.declare(env);
        coverage::of_used_file(&mut self.rules, block);
        self.assign_all(block, env)?;
        // Rule `use.special-top-level`: `$fn = 8;` at the top of a used file is gone by the time of
        // the call. In 2021.01 it lasts until the caller closes its own level.
        match self.quirks.has(Quirk::USED_FILE_SPECIALS_WIN) {
            true => self.specials.undeclare(level),
            false => self.specials.close(level),
        }
        Ok(())
    }
}

/// The quirks.
impl Evaluator<'_> {
    /// Under `used-file-sees-user-declarations`, the unit whose declaration replaces what a call
    /// that has come as far as `unit` would find.
    #[inline]
    pub(super) fn overriding_file<T>(
        &self,
        unit: usize,
        declared: impl Fn(&Block) -> Option<T>,
    ) -> Option<usize> {
        self.script.overriding_unit(unit, self.quirks, |block| declared(block).is_some())
    }

    fn used_file_sees_user_declarations<T>(
        &mut self,
        winner: usize,
        name: &Name,
        declared: impl Fn(&Block) -> Option<T>,
    ) -> Flow<Option<(T, Env)>> {
        match winner {
            Script::MAIN => Ok(declared(&self.script.units[winner].block).zip(self.main.clone())),
            _ => self.find_in_used_files(Script::MAIN, name, declared),
        }
    }

    /// The file's one scope. Its assignments are put off until one of them is needed.
    fn used_file_evaluated_once(&mut self, unit: usize) -> Env {
        self.kept_files.resize(self.script.units.len(), None);
        let fresh = (self.file_scope(unit), false);
        self.kept_files[unit].get_or_insert(fresh).0.clone()
    }

    pub(super) fn has_put_off_files(&self) -> bool {
        !self.kept_files.is_empty()
    }

    /// A variable is not needed from the file if a scope inside it binds the name.
    pub(super) fn wake_file_for_variable(&mut self, name: &Name, env: &Env) -> Flow<()> {
        let is_hidden =
            env.nearest(name.symbol).is_some_and(|nearer| nearer.site != Site::BUILT_IN);
        if is_hidden || self.is_special(name) { Ok(()) } else { self.wake_file_of(name, env) }
    }

    /// Evaluates the file around `env` if that has been put off and `name` is one of its variables.
    pub(super) fn wake_file_of(&mut self, name: &Name, env: &Env) -> Flow<()> {
        for scope in env.chain() {
            if let Some(Owner { block, kind: OwnerKind::File(unit) }) = scope.owner.as_deref()
                && let Some((_, is_evaluated @ false)) = &mut self.kept_files[*unit]
                && block.assignments.iter().any(|each| each.name.symbol == name.symbol)
            {
                *is_evaluated = true;
                let level = self.specials.open();
                self.evaluate_used_file(*unit, scope, name)?;
                self.specials.close(level);
            }
        }
        Ok(())
    }
}
