//! Parameters and their defaults.

use super::Evaluator;
use super::argument::matching::Matching;
use super::argument::{Invocation, Pending};
use crate::Quirk;
use crate::message::Flow;
use crate::runtime::env::Env;
use crate::syntax::Parameter;
use crate::value::Value;

impl Evaluator<'_> {
    /// Rule `parameter.default-scope`: a default is evaluated where the callee was declared, so in
    /// `w = 100; module m(w, d = w)` the default of `d` is 100.
    pub(super) fn defaults_scope<'e>(&self, caller: &'e Env, declared_in: &'e Env) -> &'e Env {
        if self.quirks.has(Quirk::DEFAULT_IN_CALLER_SCOPE) { caller } else { declared_in }
    }

    /// Rule `parameter.default-when-given`: only a parameter that got no argument takes its default.
    pub(super) fn pass_missing<'c>(
        &mut self,
        call: &Invocation<'c>,
        matching: &Matching,
        callee: &Env,
        pending: &mut Pending<'c>,
    ) -> Flow<()> {
        for missing in &matching.missing {
            // Rule `parameter.duplicate`: the first of the name gives the default.
            if missing.is_repeat && !self.quirks.has(Quirk::DUPLICATE_PARAMETER_LAST_DEFAULT) {
                continue;
            }
            if self.quirks.has(Quirk::DEFAULTS_SEE_SPECIAL_ARGUMENTS) {
                self.bind_pending(std::mem::take(pending), callee);
            }
            let parameter = &call.parameters[missing.position];
            let value = self.default(parameter, call.defaults_scope)?;
            self.pass(&parameter.name, value, callee, pending);
        }
        Ok(())
    }

    /// Rule `parameter.missing`: with no default it is `undef`, and still hides any outer variable.
    ///
    /// Rule `special.parameter`: so does a `$` one.
    pub(super) fn default(&mut self, parameter: &Parameter, scope: &Env) -> Flow<Value> {
        self.eval_optional(parameter.default.as_ref(), scope)
    }
}

/// The quirks.
impl Evaluator<'_> {
    /// The defaults come first and the arguments replace them, so `function f(a = echo(1)) = a;`
    /// echoes in `f(2)`.
    #[inline(always)]
    pub(super) fn default_always_evaluated<'c>(
        &mut self,
        call: &Invocation<'c>,
        matching: &Matching,
        callee: &Env,
        pending: &mut Pending<'c>,
    ) -> Flow<()> {
        let mut missing = matching.missing.iter().peekable();
        for (position, parameter) in call.parameters.iter().enumerate() {
            let is_missing = missing.next_if(|missing| missing.position == position).is_some();
            // Nothing can see a plain `undef` that an argument is about to replace.
            if is_missing || parameter.default.is_some() || parameter.name.has_dollar {
                let value = self.default(parameter, call.defaults_scope)?;
                self.pass(&parameter.name, value, callee, pending);
            }
        }
        Ok(())
    }
}
