//! The scopes of files: the main one, and those that it uses.

use super::Evaluator;
use crate::message::Flow;
use crate::program::{Block, Script};
use crate::runtime::env::{Env, Owner, OwnerKind};
use crate::syntax::Name;
use crate::{Quirk, Rule};

impl Evaluator<'_> {
    pub(super) fn run_main_file(&mut self) -> Flow<()> {
        if let Some((message, span)) = &self.script.failure {
            return Err(self.error(message.clone(), *span));
        }
        self.bind_predefined();
        self.specials.open();
        let (block, env) = (&self.script.units[Script::MAIN].block, self.file_scope(Script::MAIN));
        self.specials.declare(&env);
        self.main = Some(env.clone());
        self.assign_all(block, &env)?;
        self.run_statements(block, &env)
    }

    fn file_scope(&self, unit: usize) -> Env {
        self.globals.inner_for(&self.script.units[unit].block, OwnerKind::File(unit))
    }

    /// Looks for a declaration in the files that `unit` uses, and gives it with its file's scope.
    ///
    /// Rule `use.not-transitive`: only what those files declare themselves counts.
    pub(super) fn find_in_used_files<T>(
        &mut self,
        unit: usize,
        name: &Name,
        declared_in: impl Fn(&Block) -> Option<T>,
    ) -> Flow<Option<(T, Env)>> {
        let units = &self.script.units;
        for &used in &units[unit].uses {
            if !units[used].uses.is_empty() {
                self.reach(Rule::UseNotTransitive);
            }
            if let Some(declaration) = declared_in(&units[used].block) {
                self.rules.extend([Rule::UseDeclarationsOnly, Rule::UseOrder]);
                return Ok(Some((declaration, self.enter_used_file(used, name)?)));
            }
        }
        Ok(None)
    }

    /// Rule `use.reevaluated`: every call into a used file evaluates its assignments anew.
    fn enter_used_file(&mut self, unit: usize, callee: &Name) -> Flow<Env> {
        if self.quirks.has(Quirk::USED_FILE_EVALUATED_ONCE) {
            self.kept_files.resize(self.script.units.len(), None);
            let fresh = (self.file_scope(unit), false);
            return Ok(self.kept_files[unit].get_or_insert(fresh).0.clone());
        }
        let env = self.file_scope(unit);
        self.evaluate_used_file(unit, &env, callee)?;
        Ok(env)
    }

    /// Evaluates a used file whose assignments have been put off, if `name` is one of them.
    #[inline]
    pub(super) fn wake_used_file(&mut self, name: &Name, env: &Env) -> Flow<()> {
        if self.kept_files.is_empty() { Ok(()) } else { self.wake_file_of(name, env) }
    }

    #[cold]
    fn wake_file_of(&mut self, name: &Name, env: &Env) -> Flow<()> {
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

    fn evaluate_used_file(&mut self, unit: usize, env: &Env, needed: &Name) -> Flow<()> {
        let block = &self.script.units[unit].block;
        self.check_depth("function", || needed.to_string(), needed.span)?;
        let level = self.specials.open();
        self.specials.declare(env);
        for assignment in &block.assignments {
            self.reach(if assignment.name.has_dollar {
                Rule::UseSpecialTopLevel
            } else {
                Rule::UseReevaluated
            });
        }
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
