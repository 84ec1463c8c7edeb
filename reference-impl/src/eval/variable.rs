//! Reading and binding variables, plain and `$`.

use std::cell::Ref;

use super::Evaluator;
use crate::builtins::variables::predefined;
use crate::message::{Flow, Warning};
use crate::program::Namespace;
use crate::runtime::env::{Binding, Env};
use crate::syntax::{Name, Site};
use crate::value::Value;
use crate::{Quirk, Rule};

impl Evaluator<'_> {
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
        if known.is_predefined(&known.children, self.quirks) {
            self.bind(&known.children, 0.0.into(), &globals);
        }
    }

    #[inline]
    pub(super) fn is_special(&self, name: &Name) -> bool {
        self.known.is_special(name, self.quirks)
    }

    /// Binds a plain name in `env`, and a `$` name at the top level of the calls under way.
    #[inline(always)]
    pub(super) fn bind(&mut self, name: &Name, value: Value, env: &Env) {
        if self.is_special(name) { self.specials.set(name, value) } else { env.set(name, value) }
    }

    /// The binding that `name` means in `env`.
    #[inline(always)]
    pub(super) fn find_variable(&mut self, name: &Name, env: &Env) -> Option<Binding> {
        if name.has_dollar {
            self.find_dollar_variable(name, env)
        } else {
            env.nearest(name.symbol).as_deref().cloned()
        }
    }

    fn find_dollar_variable(&mut self, name: &Name, env: &Env) -> Option<Binding> {
        let binding = match self.is_special(name) {
            true => {
                let of_loop =
                    self.loop_specials_are_lexical().then(|| env.nearest(name.symbol)).flatten();
                of_loop.as_deref().or(self.specials.get(name.symbol)).cloned()
            }
            false => env.nearest(name.symbol).as_deref().cloned(),
        };
        self.reach(match &binding {
            _ if name.symbol == self.known.children.symbol => Rule::ChildrenCount,
            _ if name.symbol == self.known.parent_modules.symbol => Rule::SpecialParentModules,
            Some(Binding { site: Site::BUILT_IN, .. }) => Rule::SpecialDefaults,
            _ => Rule::SpecialDynamic,
        });
        binding
    }

    #[inline(never)]
    pub(super) fn read(&mut self, name: &Name, env: &Env) -> Flow<Value> {
        match self.peek(name, env) {
            Some(binding) => Ok(binding.value.clone()),
            None => self.read_in_full(name, env),
        }
    }

    /// The binding of a plain variable, if reading it has no effect: no warning, nobody watching.
    #[inline(always)]
    pub(super) fn peek<'e>(&self, name: &Name, env: &'e Env) -> Option<Ref<'e, Binding>> {
        if name.has_dollar || self.observer.is_some() { None } else { env.nearest(name.symbol) }
    }

    #[inline(never)]
    fn read_in_full(&mut self, name: &Name, env: &Env) -> Flow<Value> {
        match self.read_silently(name, env)? {
            Some(value) => Ok(value),
            None => self.unknown_variable(name),
        }
    }

    #[inline]
    pub(super) fn read_silently(&mut self, name: &Name, env: &Env) -> Flow<Option<Value>> {
        let is_hidden =
            env.nearest(name.symbol).is_some_and(|nearer| nearer.site != Site::BUILT_IN);
        if !is_hidden && !self.is_special(name) {
            self.wake_used_file(name, env)?;
        }
        let (site, value) =
            self.find_variable(name, env).map(|found| (found.site, found.value)).unzip();
        self.observe_read(name, Namespace::Variable, site, value.as_ref());
        Ok(value)
    }

    #[cold]
    fn unknown_variable(&mut self, name: &Name) -> Flow<Value> {
        self.reach(Rule::ScopeUnknownVariable);
        if self.quirks.has(Quirk::UNKNOWN_VARIABLE_IS_ERROR) {
            return Err(self.error(format!("Unknown variable '{name}'"), name.span));
        }
        self.warn(Warning::UnknownVariable(name), name.span)?;
        Ok(Value::Undef)
    }
}
