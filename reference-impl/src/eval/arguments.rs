//! Evaluating the arguments and defaults of a call, and binding the parameters.

use super::Evaluator;
use super::matching::{Matching, Step, Target, When};
use crate::message::Flow;
use crate::runtime::env::Env;
use crate::syntax::{Argument, Name, Parameter, Span};
use crate::value::Value;
use crate::{Quirk, Rule};

/// One call of a user function or module.
#[derive(Clone, Copy)]
pub(super) struct Invocation<'c> {
    pub arguments: &'c [Argument],
    pub parameters: &'c [Parameter],
    pub is_function: bool,
    pub span: Span,
    pub caller: &'c Env,
    /// Where the defaults are evaluated.
    pub defaults_scope: &'c Env,
}

/// Values that are bound only once all arguments have been evaluated.
pub(super) type Pending<'c> = Vec<(&'c Name, Value)>;

impl Evaluator<'_> {
    /// Rule `parameter.default-scope`: a default is evaluated where the callee was declared, so in
    /// `w = 100; module m(w, d = w)` the default of `d` is 100.
    #[inline]
    pub(super) fn defaults_scope<'e>(&self, caller: &'e Env, declared_in: &'e Env) -> &'e Env {
        if self.quirks.has(Quirk::DEFAULT_IN_CALLER_SCOPE) { caller } else { declared_in }
    }

    /// Binds the plain parameters in the new scope `callee`, and the `$` ones at the top level or
    /// in `pending`.
    #[inline(always)]
    pub(super) fn pass_arguments<'c>(
        &mut self,
        call: Invocation<'c>,
        callee: &Env,
        pending: &mut Pending<'c>,
    ) -> Flow<()> {
        let matching = self.match_user(call.arguments, call.parameters);
        // Rule `parameter.default-when-given`: 2021.01 first binds every default, then the arguments.
        let defaults_first = self.quirks.has(Quirk::DEFAULT_ALWAYS_EVALUATED);
        if defaults_first {
            for (position, parameter) in call.parameters.iter().enumerate() {
                if parameter.default.is_some()
                    || parameter.name.has_dollar
                    || matching.missing.contains(&position)
                {
                    let value = self.default(parameter, call.defaults_scope)?;
                    self.pass(&parameter.name, value, callee, pending);
                }
            }
        }
        self.warn_of_mistakes(When::Before, &matching, call.arguments, call.span)?;
        for &step in &matching.steps {
            let value = self.eval(&call.arguments[step.argument].value, call.caller)?;
            if let Some(name) = self.name_of(step, call) {
                self.pass(name, value, callee, pending);
            }
        }
        self.warn_of_mistakes(When::After, &matching, call.arguments, call.span)?;
        if !defaults_first {
            self.pass_missing(call, &matching, callee, pending)?;
        }
        Ok(())
    }

    #[inline]
    fn pass_missing<'c>(
        &mut self,
        call: Invocation<'c>,
        matching: &Matching,
        callee: &Env,
        pending: &mut Pending<'c>,
    ) -> Flow<()> {
        for (index, &position) in matching.missing.iter().enumerate() {
            let parameter = &call.parameters[position];
            // Rule `parameter.duplicate`: the first of the name gives the default.
            let is_same =
                |&earlier: &usize| call.parameters[earlier].name.symbol == parameter.name.symbol;
            let is_repeat =
                matching.has_duplicate_parameters && matching.missing[..index].iter().any(is_same);
            if !is_repeat || self.quirks.has(Quirk::DUPLICATE_PARAMETER_LAST_DEFAULT) {
                if self.quirks.has(Quirk::DEFAULTS_SEE_SPECIAL_ARGUMENTS) {
                    self.bind_pending(std::mem::take(pending), callee);
                }
                let value = self.default(parameter, call.defaults_scope)?;
                self.pass(&parameter.name, value, callee, pending);
            }
        }
        Ok(())
    }

    pub(super) fn keeps_tail_call_defaults(&self) -> bool {
        self.quirks.has(Quirk::TAIL_CALL_DEFAULTS_CACHED)
    }

    /// The values of a self tail call as 2021.01 makes it: the missing defaults, then the arguments.
    pub(super) fn replacement_values<'c>(
        &mut self,
        call: Invocation<'c>,
        pending: &mut Pending<'c>,
    ) -> Flow<()> {
        let matching = self.match_user(call.arguments, call.parameters);
        let missing = matching.missing.iter().map(|&position| &call.parameters[position]);
        let keeps = self.keeps_tail_call_defaults() && !matching.steps.is_empty();
        if !(keeps && matching.is_kept.replace(true)) {
            self.warn_of_mistakes(When::Before, &matching, call.arguments, call.span)?;
            self.warn_of_mistakes(When::After, &matching, call.arguments, call.span)?;
            for parameter in missing.clone() {
                let value = self.default(parameter, call.defaults_scope)?;
                match keeps {
                    true => matching.kept_defaults.borrow_mut().push(value),
                    false => pending.push((&parameter.name, value)),
                }
            }
        }
        let kept = missing.map(|parameter| &parameter.name);
        pending.extend(kept.zip(matching.kept_defaults.borrow().iter().cloned()));
        for &step in &matching.steps {
            let value = self.eval(&call.arguments[step.argument].value, call.caller)?;
            pending.extend(self.name_of(step, call).map(|name| (name, value)));
        }
        Ok(())
    }

    #[inline]
    fn name_of<'c>(&mut self, step: Step, call: Invocation<'c>) -> Option<&'c Name> {
        match step.target {
            Target::Parameter(position) => {
                let parameter = &call.parameters[position];
                if parameter.default.is_some() {
                    self.reach(Rule::ParameterDefaultWhenGiven);
                }
                Some(&parameter.name)
            }
            Target::Undeclared => {
                let is_dropped = self.quirks.has(Quirk::UNDECLARED_ARGUMENT_DROPPED)
                    || call.is_function
                        && self.quirks.has(Quirk::FUNCTIONS_DROP_UNDECLARED_ARGUMENTS);
                call.arguments[step.argument]
                    .name
                    .as_ref()
                    .filter(|name| name.has_dollar || !is_dropped)
            }
            Target::Unused => None,
        }
    }

    pub(super) fn evaluate_and_drop(&mut self, arguments: &[Argument], env: &Env) -> Flow<()> {
        arguments.iter().try_for_each(|argument| self.eval(&argument.value, env).map(drop))
    }

    /// Rule `parameter.missing`: with no default it is `undef`, and still hides any outer variable.
    fn default(&mut self, parameter: &Parameter, scope: &Env) -> Flow<Value> {
        self.reach(if parameter.default.is_some() {
            Rule::ParameterDefaultScope
        } else {
            Rule::ParameterMissing
        });
        if parameter.name.has_dollar {
            self.reach(Rule::SpecialParameter);
        }
        self.eval_optional(parameter.default.as_ref(), scope)
    }

    /// Rule `argument.scope`: no argument sees another. In 2021.01 the `$` ones take effect at
    /// once, so in `m(x = $a, $a = 1)` the value of `x` depends on the order of evaluation.
    #[inline(always)]
    pub(super) fn pass<'c>(
        &mut self,
        name: &'c Name,
        value: Value,
        callee: &Env,
        pending: &mut Pending<'c>,
    ) {
        if !self.is_special(name) {
            return callee.set(name, value);
        }
        self.pass_special(name, value, pending);
    }

    #[inline(never)]
    fn pass_special<'c>(&mut self, name: &'c Name, value: Value, pending: &mut Pending<'c>) {
        self.rules.extend([Rule::ArgumentScope, Rule::SpecialArgument]);
        match self.quirks.has(Quirk::ARGUMENTS_SEE_CALLEE_SPECIALS) {
            true => self.specials.set(name, value),
            false => pending.push((name, value)),
        }
    }

    #[inline(always)]
    pub(super) fn bind_pending(&mut self, pending: Pending<'_>, callee: &Env) {
        if !pending.is_empty() {
            pending.into_iter().for_each(|(name, value)| self.bind(name, value, callee));
        }
    }
}
