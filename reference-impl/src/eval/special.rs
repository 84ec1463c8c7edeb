//! Special variables. `self.specials` is a stack with a level for each call, `let` and block under
//! way, and `$` names are bound there in place of a scope.

use std::rc::Rc;

use super::Evaluator;
use super::namespace::{Callee, Variables};
use crate::builtins::variables::predefined;
use crate::message::Flow;
use crate::program::{Block, Module};
use crate::runtime::closure::Closure;
use crate::runtime::env::{Binding, Env};
use crate::syntax::{Name, Site};
use crate::value::Value;
use crate::{Quirk, Rule};

impl Evaluator<'_> {
    /// Whether `name` is scoped dynamically: any with a `$` but `$children`.
    pub(super) fn is_special(&self, name: &Name) -> bool {
        name.has_dollar && self.known.is_special(name, self.quirks)
    }

    /// Rule `special.defaults`: the built-in variables lie beneath everything.
    pub(super) fn bind_predefined(&mut self) {
        let (globals, known) = (self.globals.clone(), self.known);
        let values = predefined(self.quirks.has(Quirk::OLD_VIEWPORT_DEFAULTS));
        for (name, value) in known.predefined.iter().zip(values) {
            match name.as_str() {
                "$vpr" | "$vpt" | "$vpd" | "$vpf"
                    if self.quirks.has(Quirk::NO_VIEWPORT_VARIABLES) => {}
                "$preview" if self.quirks.has(Quirk::PREVIEW_IS_FALSE) => {
                    self.bind(name, false.into(), &globals)
                }
                _ => self.bind(name, value, &globals),
            }
        }
        if self.quirks.has(Quirk::PARENT_MODULES_ZERO_AT_TOP) {
            self.bind(&known.parent_modules, 0.0.into(), &globals);
        }
        if self.quirks.has(Quirk::CHILDREN_COUNT_DEFAULTS_TO_ZERO) {
            self.bind(&known.children, 0.0.into(), &globals);
        }
    }

    /// Rule `special.dynamic`: the topmost binding, wherever it stands in the text.
    pub(super) fn find_dollar_variable(&mut self, name: &Name, env: &Env) -> Option<Binding> {
        let in_scope = || env.nearest(name.symbol).as_deref().cloned();
        let topmost = || self.specials.get(name.symbol).cloned();
        let binding = match self.is_special(name) {
            true if self.loop_specials_are_lexical() => in_scope().or_else(topmost),
            true => topmost(),
            false => in_scope(),
        };
        self.reach(match &binding {
            _ if name.symbol == self.known.children.symbol => Rule::ChildrenCount,
            _ if name.symbol == self.known.parent_modules.symbol => Rule::SpecialParentModules,
            Some(Binding { site: Site::BUILT_IN, .. }) => Rule::SpecialDefaults,
            _ => Rule::SpecialDynamic,
        });
        binding
    }

    /// Rule `special.parent-modules`: the number of user modules under way.
    pub(super) fn parent_modules(&mut self) -> Flow<Value> {
        match self.quirks.has(Quirk::PARENT_MODULES_IS_LIST) {
            true => self.parent_modules_is_list(),
            false => Ok((self.modules_under_way.len() as f64).into()),
        }
    }

    /// Rule `special.function-value`: the search of `namespace.call-resolution`, level by level
    /// in place of scope by scope.
    pub(super) fn find_special_function(
        &mut self,
        name: &Name,
        env: &Env,
        variables: Variables,
    ) -> Flow<Option<Callee>> {
        let is_function = |value: &Value| value.downcast::<Closure>().is_some();
        let variable = self
            .specials
            .all(name.symbol)
            .find(|entry| variables == Variables::Seen && is_function(&entry.binding.value));
        let (bound_at, binding) =
            variable.map_or((0, None), |entry| (entry.level, Some(entry.binding.clone())));
        let declared = |block: &Block| block.function(name);
        for (level, scope) in self.scopes_under_way(env) {
            if level >= bound_at
                && let Some(function) = self.declared_here(&scope, declared)
            {
                return Ok(Some(self.declared_callee(name, function, scope)));
            }
            if level > bound_at
                && let Some((function, file)) = self.imported(&scope, name, declared)?
            {
                return Ok(Some(self.declared_callee(name, function, file)));
            }
        }
        binding.map_or(Ok(None), |binding| self.held_function(name, &binding))
    }

    pub(super) fn find_special_module(
        &mut self,
        name: &Name,
        env: &Env,
    ) -> Flow<Option<(Rc<Module>, Env)>> {
        let scopes = self.scopes_under_way(env);
        self.module_among(scopes.iter().map(|(_, scope)| scope), name)
    }

    /// Where to look for a declaration whose name starts with `$`, each scope with its level.
    fn scopes_under_way(&self, env: &Env) -> Vec<(u32, Env)> {
        match self.quirks.has(Quirk::SPECIAL_DECLARATIONS_LEXICAL) {
            true => env.chain().map(|scope| (u32::MAX, scope.clone())).collect(),
            false => self.specials.declaring().cloned().collect(),
        }
    }
}

/// The quirks.
impl Evaluator<'_> {
    fn parent_modules_is_list(&mut self) -> Flow<Value> {
        self.budget.spend(self.modules_under_way.len())?;
        let names = self.modules_under_way.iter().rev().map(|name| Value::from(name.as_str()));
        Ok(names.collect::<Vec<_>>().into())
    }

    /// Whether a loop binds even its `$` variable in its scope, where callees do not see it.
    pub(super) fn loop_specials_are_lexical(&self) -> bool {
        self.quirks.has(Quirk::LOOP_SPECIALS_LEXICAL)
    }

    /// Makes those variables dynamic after all, for `children()`.
    pub(super) fn pass_on_loop_specials(&mut self, env: &Env) {
        // The plain variables come along, but nothing looks for them there.
        let scopes: Vec<_> = env.chain().take_while(|scope| scope.owner.is_none()).collect();
        for binding in scopes.iter().rev().flat_map(|scope| scope.bindings()) {
            self.specials.bind(binding);
        }
    }
}
