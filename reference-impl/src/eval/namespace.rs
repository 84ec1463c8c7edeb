//! Namespaces and calls: finding what a call names.
//!
//! Rule `namespace.separate`: variables are a scope's bindings, and functions and modules two
//! tables of its block.

use std::rc::Rc;

use super::Evaluator;
use crate::builtins::modules::BuiltinModule;
use crate::builtins::{self, BuiltinFunction};
use crate::message::{Flow, Warning};
use crate::program::{Block, CallOrder, Module, Namespace};
use crate::runtime::closure::Closure;
use crate::runtime::coverage;
use crate::runtime::env::{Binding, Env};
use crate::syntax::{Argument, Expr, ExprKind, Function, Name, Site};
use crate::value::Value;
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

/// Whether a search for a function also takes variables that hold one.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Variables {
    Seen,
    Ignored,
}

impl Evaluator<'_> {
    #[inline(always)]
    pub(super) fn find_function(&mut self, callee: &Expr, env: &Env) -> Flow<Callee> {
        let ExprKind::Variable(name) = &callee.kind else {
            return self.computed_function(callee, env);
        };
        if self.has_put_off_files() {
            self.wake_file_of(name, env)?;
        }
        let found = match CallOrder::of(self.quirks) {
            CallOrder::ScopeByScope => self.search_for_function(name, env, Variables::Seen)?,
            CallOrder::VariableFirst => self.nearest_variable_called(name, env)?,
            CallOrder::VariableLast => self.declared_functions_first(name, env)?,
        };
        match found {
            Some(callee) => Ok(callee),
            None => self.unknown_function(name),
        }
    }

    #[inline(always)]
    fn search_for_function(
        &mut self,
        name: &Name,
        env: &Env,
        variables: Variables,
    ) -> Flow<Option<Callee>> {
        let found = match self.is_special(name) {
            true => self.find_special_function(name, env, variables)?,
            false => self.find_lexical_function(name, env, variables)?,
        };
        if found.is_none()
            && let Some(builtin) = self.builtin_function(name)
        {
            self.observe_read(name, Namespace::Function, Some(Site::BUILT_IN), None);
            return Ok(Some(Callee::Builtin(builtin)));
        }
        Ok(found)
    }

    /// Rule `namespace.call-resolution`: scope by scope, the declared function first and then the
    /// variable. A variable that holds no function is passed over.
    #[inline(always)]
    fn find_lexical_function(
        &mut self,
        name: &Name,
        env: &Env,
        variables: Variables,
    ) -> Flow<Option<Callee>> {
        let declared = |block: &Block| block.function(name);
        for scope in env.chain_for_call(name.symbol) {
            if let Some(function) = self.declared_here(scope, declared) {
                return Ok(Some(self.declared_callee(name, function, scope.clone())));
            }
            if variables == Variables::Seen
                && let Some(binding) = scope.local(name.symbol)
                && let Some(found) = self.held_function(name, &binding)?
            {
                return Ok(Some(found));
            }
            if let Some((function, file)) = self.imported(scope, name, declared)? {
                return Ok(Some(self.declared_callee(name, function, file)));
            }
        }
        Ok(None)
    }

    pub(super) fn declared_callee(
        &mut self,
        name: &Name,
        (site, function): (Site, Rc<Function>),
        env: Env,
    ) -> Callee {
        self.reach_if(Rule::DeclarationHoisted, |_| {
            coverage::is_ahead(name, site, function.body.span)
        });
        self.reach_if(Rule::NamespaceSeparate, |_| env.local(name.symbol).is_some());
        self.observe_read(name, Namespace::Function, Some(site), None);
        Callee::User(function, env)
    }

    /// What a call of the variable `name` reaches, if it holds a function.
    pub(super) fn held_function(&mut self, name: &Name, binding: &Binding) -> Flow<Option<Callee>> {
        let Some(closure) = binding.value.downcast::<Closure>() else {
            self.reach(Rule::NamespaceSeparate);
            return Ok(None);
        };
        self.reach(Rule::NamespaceCallResolution);
        self.observe_read(name, Namespace::Function, Some(binding.site), Some(&binding.value));
        if name.has_dollar {
            self.reach(Rule::SpecialFunctionValue);
            if self.quirks.has(Quirk::SPECIAL_FUNCTION_REFUSED) {
                self.warn(Warning::SpecialNotCallable, name.span)?;
                return Ok(Some(Callee::Missing));
            }
        }
        Ok(Some(self.closure_callee(closure)))
    }

    /// Rule `namespace.call-expression`: the callee is evaluated before the arguments.
    fn computed_function(&mut self, callee: &Expr, env: &Env) -> Flow<Callee> {
        self.reach(Rule::NamespaceCallExpression);
        let value = self.eval(callee, env)?;
        if let Some(closure) = value.downcast::<Closure>() {
            return Ok(self.closure_callee(closure));
        }
        self.warn(Warning::NotCallable(value.type_name()), callee.span)?;
        Ok(Callee::Missing)
    }

    fn unknown_function(&mut self, name: &Name) -> Flow<Callee> {
        self.observe_read(name, Namespace::Function, None, None);
        self.reach(Rule::NamespaceUnknownFunction);
        if self.quirks.has(Quirk::UNKNOWN_FUNCTION_IS_ERROR) {
            return Err(self.error(format!("Unknown function '{name}'"), name.span));
        }
        builtins::warn_if_experimental(name, &mut self.at(name.span))?;
        self.warn(Warning::UnknownFunction(name), name.span)?;
        Ok(Callee::Missing)
    }

    /// Rule `namespace.unknown-function`: not even the arguments are evaluated.
    pub(super) fn call_missing_function(
        &mut self,
        arguments: &[Argument],
        env: &Env,
    ) -> Flow<Value> {
        if self.quirks.has(Quirk::UNKNOWN_FUNCTION_ARGUMENTS_EVALUATED) {
            self.evaluate_and_drop(arguments, env)?;
        }
        Ok(Value::Undef)
    }

    pub(super) fn find_module(&mut self, name: &Name, env: &Env) -> Flow<ModuleCallee> {
        let found = match self.is_special(name) {
            true => self.find_special_module(name, env)?,
            false => self.module_among(env.chain_for_call(name.symbol), name)?,
        };
        if let Some((module, env)) = found {
            let site = module.name.site;
            self.reach_if(Rule::DeclarationHoisted, |_| {
                coverage::is_ahead(name, site, module.span)
            });
            self.reach_if(Rule::NamespaceSeparate, |_| env.local(name.symbol).is_some());
            self.observe_read(name, Namespace::Module, Some(site), None);
            return Ok(ModuleCallee::User(module, env));
        }
        let builtin = self.builtin_module(name);
        self.observe_read(name, Namespace::Module, builtin.map(|_| Site::BUILT_IN), None);
        match builtin {
            Some(builtin) => Ok(ModuleCallee::Builtin(builtin)),
            None => self.unknown_module(name),
        }
    }

    pub(super) fn module_among<'e>(
        &mut self,
        scopes: impl Iterator<Item = &'e Env>,
        name: &Name,
    ) -> Flow<Option<(Rc<Module>, Env)>> {
        let declared = |block: &Block| block.modules.get(&name.symbol).cloned();
        for scope in scopes {
            if let Some(module) = self.declared_here(scope, declared) {
                return Ok(Some((module, scope.clone())));
            }
            if let Some(found) = self.imported(scope, name, declared)? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    fn unknown_module(&mut self, name: &Name) -> Flow<ModuleCallee> {
        self.reach(Rule::NamespaceUnknownModule);
        if self.quirks.has(Quirk::UNKNOWN_MODULE_IS_ERROR) {
            return Err(self.error(format!("Unknown module '{name}'"), name.span));
        }
        self.warn_of_experimental_module(name)?;
        self.warn(Warning::UnknownModule(name), name.span)?;
        Ok(ModuleCallee::Missing)
    }

    /// Rule `namespace.unknown-module`: neither the arguments nor the block are evaluated.
    pub(super) fn call_missing_module(&mut self, arguments: &[Argument], env: &Env) -> Flow<()> {
        if self.quirks.has(Quirk::UNKNOWN_MODULE_ARGUMENTS_EVALUATED) {
            self.evaluate_and_drop(arguments, env)?;
        }
        Ok(())
    }
}

/// The quirks.
impl Evaluator<'_> {
    /// In `f = function() 1; function f() = 2;` a call reaches the variable, and an inner `f = 0`
    /// hides it.
    #[inline(always)]
    fn nearest_variable_called(&mut self, name: &Name, env: &Env) -> Flow<Option<Callee>> {
        match self.function_in_nearest_variable(name, env)? {
            None => self.search_for_function(name, env, Variables::Ignored),
            found => Ok(found),
        }
    }

    /// In `let (len = function(v) 0) len([1])` the call reaches the built-in.
    fn declared_functions_first(&mut self, name: &Name, env: &Env) -> Flow<Option<Callee>> {
        match self.search_for_function(name, env, Variables::Ignored)? {
            None => self.function_in_nearest_variable(name, env),
            found => Ok(found),
        }
    }

    #[inline(always)]
    fn function_in_nearest_variable(&mut self, name: &Name, env: &Env) -> Flow<Option<Callee>> {
        match self.find_variable(name, env) {
            Some(binding) => self.held_function(name, &binding),
            None => Ok(None),
        }
    }

    fn evaluate_and_drop(&mut self, arguments: &[Argument], env: &Env) -> Flow<()> {
        arguments.iter().try_for_each(|argument| self.eval(&argument.value, env).map(drop))
    }
}
