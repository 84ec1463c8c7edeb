//! Finding what a call names. Variables, functions and modules have a namespace each.

use std::rc::Rc;

use super::Evaluator;
use crate::builtins::BuiltinFunction;
use crate::builtins::modules::BuiltinModule;
use crate::message::{Flow, Warning};
use crate::program::{Block, CallOrder, Module, Namespace, Script};
use crate::runtime::closure::Closure;
use crate::runtime::env::{Binding, Env, OwnerKind};
use crate::syntax::{Expr, ExprKind, Function, Name, Site};
use crate::{Quirk, Rule};

pub(super) enum Callee {
    /// With the scope that it was declared or made in.
    User(Rc<Function>, Env),
    Builtin(BuiltinFunction),
    /// There is none, and the warning has been given.
    Missing,
}

pub(super) enum ModuleCallee {
    User(Rc<Module>, Env),
    Builtin(BuiltinModule),
    Missing,
}

/// The built-ins by symbol, each looked up by its text when it is first needed.
pub(super) struct Builtins {
    functions: Vec<Option<BuiltinFunction>>,
    modules: Vec<Option<BuiltinModule>>,
}

impl Builtins {
    pub fn new(symbol_count: usize) -> Self {
        Self { functions: vec![None; symbol_count], modules: vec![None; symbol_count] }
    }
}

impl Evaluator<'_> {
    #[inline]
    pub(super) fn find_function(&mut self, callee: &Expr, env: &Env) -> Flow<Callee> {
        let ExprKind::Variable(name) = &callee.kind else {
            return self.computed_function(callee, env);
        };
        self.wake_used_file(name, env)?;
        let order = CallOrder::of(self.quirks);
        if order == CallOrder::VariableFirst
            && let Some(found) = self.nearest_variable_function(name, env)?
        {
            return Ok(found);
        }
        let sees_variables = order == CallOrder::ScopeByScope;

        let found = match self.is_special(name) {
            true => self.find_special_function(name, env, sees_variables)?,
            false => self.find_lexical_function(name, env, sees_variables)?,
        };
        if let Some(found) = found.or_else(|| self.builtin_function(name)) {
            return Ok(found);
        }
        if order == CallOrder::VariableLast
            && let Some(found) = self.nearest_variable_function(name, env)?
        {
            return Ok(found);
        }
        self.unknown_function(name)
    }

    #[inline(always)]
    fn nearest_variable_function(&mut self, name: &Name, env: &Env) -> Flow<Option<Callee>> {
        match self.find_variable(name, env) {
            Some(binding) => self.held_function(name, &binding),
            None => Ok(None),
        }
    }

    #[inline(never)]
    fn computed_function(&mut self, callee: &Expr, env: &Env) -> Flow<Callee> {
        self.reach(Rule::NamespaceCallExpression);
        let value = self.eval(callee, env)?;
        match value.downcast::<Closure>() {
            Some(closure) => Ok(self.closure_callee(closure)),
            None => self
                .warn(Warning::NotCallable(value.type_name()), callee.span)
                .map(|()| Callee::Missing),
        }
    }

    fn closure_callee(&mut self, closure: &Closure) -> Callee {
        self.rules.extend([Rule::ClosureCapturesScope, Rule::ClosureNoSpecials]);
        Callee::User(closure.function.clone(), closure.env.clone())
    }

    #[inline]
    fn declared_callee(
        &mut self,
        name: &Name,
        (site, function): (Site, Rc<Function>),
        env: Env,
    ) -> Callee {
        self.observe_read(name, Namespace::Function, Some(site), None);
        Callee::User(function, env)
    }

    /// What a call of the variable `name` reaches, if it holds a function.
    fn held_function(&mut self, name: &Name, binding: &Binding) -> Flow<Option<Callee>> {
        self.reach(Rule::NamespaceSeparate);
        let Some(closure) = binding.value.downcast::<Closure>() else { return Ok(None) };
        self.observe_read(name, Namespace::Function, Some(binding.site), Some(&binding.value));
        if name.has_dollar {
            self.reach(Rule::SpecialFunctionValue);
            if self.quirks.has(Quirk::SPECIAL_FUNCTION_REFUSED) {
                return self
                    .warn(Warning::SpecialNotCallable, name.span)
                    .map(|()| Some(Callee::Missing));
            }
        }
        Ok(Some(self.closure_callee(closure)))
    }

    /// Rule `namespace.call-resolution`: scope by scope, the declared function first and then the
    /// variable. A variable that holds no function is passed over.
    #[inline]
    fn find_lexical_function(
        &mut self,
        name: &Name,
        env: &Env,
        sees_variables: bool,
    ) -> Flow<Option<Callee>> {
        self.reach(Rule::NamespaceCallResolution);
        for scope in env.chain() {
            if (scope.owner.is_some() || sees_variables && scope.local(name.symbol).is_some())
                && let Some(found) = self.function_in(scope, name, sees_variables)?
            {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    #[inline]
    fn function_in(
        &mut self,
        scope: &Env,
        name: &Name,
        sees_variables: bool,
    ) -> Flow<Option<Callee>> {
        let declared = |block: &Block| block.function(name);
        if let Some(function) = self.declared_here(scope, declared) {
            return Ok(Some(self.declared_callee(name, function, scope.clone())));
        }
        if sees_variables
            && let Some(binding) = scope.local(name.symbol)
            && let Some(found) = self.held_function(name, &binding)?
        {
            return Ok(Some(found));
        }
        Ok(self
            .imported(scope, name, declared)?
            .map(|(function, env)| self.declared_callee(name, function, env)))
    }

    /// Rule `special.function-value`: the same search, along the calls under way.
    #[inline(never)]
    fn find_special_function(
        &mut self,
        name: &Name,
        env: &Env,
        sees_variables: bool,
    ) -> Flow<Option<Callee>> {
        let variable = self
            .specials
            .all(name.symbol)
            .find(|entry| sees_variables && entry.binding.value.downcast::<Closure>().is_some());
        let (level, binding) =
            variable.map_or((0, None), |entry| (entry.level, Some(entry.binding.clone())));
        for (declared_at, scope) in self.scopes_of_special_declarations(env) {
            let declared = |block: &Block| block.function(name);
            if declared_at >= level
                && let Some(function) = self.declared_here(&scope, declared)
            {
                return Ok(Some(self.declared_callee(name, function, scope)));
            }
            if declared_at > level
                && let Some((function, env)) = self.imported(&scope, name, declared)?
            {
                return Ok(Some(self.declared_callee(name, function, env)));
            }
        }
        binding.map_or(Ok(None), |binding| self.held_function(name, &binding))
    }

    /// Where to look for a declaration whose name starts with `$`, each scope with its level.
    fn scopes_of_special_declarations(&self, env: &Env) -> Vec<(u32, Env)> {
        match self.quirks.has(Quirk::SPECIAL_DECLARATIONS_LEXICAL) {
            true => env.chain().map(|scope| (u32::MAX, scope.clone())).collect(),
            false => self.specials.declaring().cloned().collect(),
        }
    }

    #[inline]
    fn builtin_function(&mut self, name: &Name) -> Option<Callee> {
        let builtin = &mut self.builtins.functions[name.symbol.0 as usize];
        *builtin = builtin.or_else(|| BuiltinFunction::named(name.as_str(), self.quirks));
        let builtin = (*builtin)?;
        self.observe_read(name, Namespace::Function, Some(Site::BUILT_IN), None);
        Some(Callee::Builtin(builtin))
    }

    #[cold]
    fn unknown_function(&mut self, name: &Name) -> Flow<Callee> {
        self.observe_read(name, Namespace::Function, None, None);

        self.reach(Rule::NamespaceUnknownFunction);
        if self.quirks.has(Quirk::UNKNOWN_FUNCTION_IS_ERROR) {
            return Err(self.error(format!("Unknown function '{name}'"), name.span));
        }
        crate::builtins::warn_if_experimental(name.as_str(), &mut self.at(name.span))?;
        self.warn(Warning::UnknownFunction(name), name.span).map(|()| Callee::Missing)
    }

    pub(super) fn find_module(&mut self, name: &Name, env: &Env) -> Flow<ModuleCallee> {
        let found = if self.is_special(name) {
            let scopes = self.scopes_of_special_declarations(env);
            self.module_among(scopes.iter().map(|(_, scope)| scope), name)?
        } else {
            self.module_among(env.chain(), name)?
        };
        if let Some((module, env)) = found {
            self.observe_read(name, Namespace::Module, Some(module.name.site), None);
            return Ok(ModuleCallee::User(module, env));
        }
        let builtin = &mut self.builtins.modules[name.symbol.0 as usize];
        *builtin = builtin.or_else(|| BuiltinModule::named(name.as_str(), self.quirks));
        let builtin = *builtin;
        self.observe_read(name, Namespace::Module, builtin.map(|_| Site::BUILT_IN), None);
        if let Some(builtin) = builtin {
            return Ok(ModuleCallee::Builtin(builtin));
        }
        self.reach(Rule::NamespaceUnknownModule);
        if self.quirks.has(Quirk::UNKNOWN_MODULE_IS_ERROR) {
            return Err(self.error(format!("Unknown module '{name}'"), name.span));
        }
        self.warn_of_experimental_module(name)?;
        self.warn(Warning::UnknownModule(name), name.span).map(|()| ModuleCallee::Missing)
    }

    fn module_among<'e>(
        &mut self,
        scopes: impl Iterator<Item = &'e Env>,
        name: &Name,
    ) -> Flow<Option<(Rc<Module>, Env)>> {
        let declared = |block: &Block| block.modules.get(&name.symbol).cloned();
        for scope in scopes.filter(|scope| scope.owner.is_some()) {
            if let Some(module) = self.declared_here(scope, declared) {
                return Ok(Some((module, scope.clone())));
            }
            if let Some(found) = self.imported(scope, name, declared)? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// Rule `declaration.hoisted`: a scope has all of its declarations from the start.
    #[inline]
    fn declared_here<T>(
        &mut self,
        scope: &Env,
        declared: impl Fn(&Block) -> Option<T> + Copy,
    ) -> Option<T> {
        let owner = scope.owner.as_ref()?;
        let declaration = declared(&owner.block)?;
        let OwnerKind::File(unit) = owner.kind else {
            self.reach(Rule::DeclarationNested);
            return Some(declaration);
        };
        self.reach(Rule::DeclarationHoisted);
        self.script
            .overriding_unit(unit, self.quirks, |block| declared(block).is_some())
            .is_none()
            .then_some(declaration)
    }

    /// A declaration that `scope`, if it is a file's, gets from another file.
    #[inline]
    fn imported<T>(
        &mut self,
        scope: &Env,
        name: &Name,
        declared: impl Fn(&Block) -> Option<T> + Copy,
    ) -> Flow<Option<(T, Env)>> {
        let Some(OwnerKind::File(unit)) = scope.owner.as_ref().map(|owner| &owner.kind) else {
            return Ok(None);
        };
        match self.script.overriding_unit(*unit, self.quirks, |block| declared(block).is_some()) {
            None => self.find_in_used_files(*unit, name, declared),
            Some(Script::MAIN) => {
                Ok(declared(&self.script.units[Script::MAIN].block).zip(self.main.clone()))
            }
            Some(_) => self.find_in_used_files(Script::MAIN, name, declared),
        }
    }
}
