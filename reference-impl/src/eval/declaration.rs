//! Declarations: the functions and modules that a scope offers, and the built-ins around them all.

use super::Evaluator;
use crate::Rule;
use crate::builtins::BuiltinFunction;
use crate::builtins::modules::BuiltinModule;
use crate::program::Block;
use crate::runtime::env::{Env, OwnerKind};
use crate::syntax::Name;

impl Evaluator<'_> {
    /// Rule `declaration.hoisted`: a scope has all of its declarations from the start.
    ///
    /// Rule `declaration.nested`: they belong to `scope`, and so to one call of a module.
    #[inline(always)]
    pub(super) fn declared_here<T>(
        &mut self,
        scope: &Env,
        declared: impl Fn(&Block) -> Option<T>,
    ) -> Option<T> {
        let owner = scope.owner.as_ref()?;
        let declaration = declared(&owner.block)?;
        let OwnerKind::File(unit) = owner.kind else {
            self.reach(Rule::DeclarationNested);
            return Some(declaration);
        };

        self.overriding_file(unit, declared).is_none().then_some(declaration)
    }

    /// Rule `declaration.overrides-builtin`: the built-ins are asked last.
    pub(super) fn builtin_function(&mut self, name: &Name) -> Option<BuiltinFunction> {
        self.builtin_functions.get_or(name.symbol, || BuiltinFunction::named(name, self.quirks))
    }

    pub(super) fn builtin_module(&mut self, name: &Name) -> Option<BuiltinModule> {
        self.builtin_modules.get_or(name.symbol, || BuiltinModule::named(name, self.quirks))
    }
}
