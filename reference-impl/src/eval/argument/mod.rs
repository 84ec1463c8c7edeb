//! Arguments: evaluating them, and binding what they are matched to.

mod hash_order;
pub(super) mod matching;

use super::Evaluator;
use crate::Quirk;
use crate::message::Flow;
use crate::runtime::env::Env;
use crate::runtime::{drain_if_any, push_value};
use crate::syntax::{Argument, Name, Parameter, Span};
use crate::value::Value;
use matching::{Step, Target, When};

/// One call of a user function or module.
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
    /// Rule `argument.order`: the arguments from left to right, and then the missing defaults.
    #[inline(always)]
    pub(super) fn pass_arguments<'c>(
        &mut self,
        call: &Invocation<'c>,
        callee: &Env,
        pending: &mut Pending<'c>,
    ) -> Flow<()> {
        let matching = self.match_user(call.arguments, call.parameters);
        let defaults_first = self.quirks.has(Quirk::DEFAULT_ALWAYS_EVALUATED);
        if defaults_first {
            self.default_always_evaluated(call, &matching, callee, pending)?;
        }
        self.warn_of_mistakes(When::Before, &matching, call.arguments, call.span)?;
        for &step in &matching.steps {
            let value = self.eval(&call.arguments[step.argument].value, call.caller)?;
            if let Some(name) = self.variable_of(step, call) {
                self.pass(name, value, callee, pending);
            }
        }
        self.warn_of_mistakes(When::After, &matching, call.arguments, call.span)?;
        if !defaults_first {
            self.pass_missing(call, &matching, callee, pending)?;
        }
        Ok(())
    }

    /// The variable of the body that an argument becomes.
    pub(super) fn variable_of<'c>(&self, step: Step, call: &Invocation<'c>) -> Option<&'c Name> {
        match step.target {
            Target::Parameter(position) => Some(&call.parameters[position].name),
            // Rule `argument.undeclared`: in `function f() = x; f(x = 1)` the body sees an `x`.
            Target::Undeclared => {
                let name = call.arguments[step.argument].name.as_ref();
                name.filter(|name| name.has_dollar || !self.undeclared_argument_dropped(call))
            }
            Target::Unused => None,
        }
    }

    /// Rule `argument.scope`: no argument sees another. A plain one goes into the callee's scope,
    /// which is out of their sight, and a `$` one waits in `pending`.
    ///
    /// In 2021.01 it takes effect at once, so in `m(x = $a, $a = 1)` the value of `x` depends on
    /// the order of evaluation.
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

        match self.quirks.has(Quirk::ARGUMENTS_SEE_CALLEE_SPECIALS) {
            true => self.specials.set(name, value),
            false => push_value(pending, name, value),
        }
    }

    /// Rule `special.argument`: the `$` arguments are bound at the level of the call.
    #[inline(always)]
    pub(super) fn bind_pending(&mut self, pending: Pending<'_>, callee: &Env) {
        drain_if_any(pending, |(name, value)| self.bind(name, value, callee));
    }
}

/// The quirks.
impl Evaluator<'_> {
    fn undeclared_argument_dropped(&self, call: &Invocation<'_>) -> bool {
        self.quirks.has(Quirk::UNDECLARED_ARGUMENT_DROPPED)
            || call.is_function && self.quirks.has(Quirk::FUNCTIONS_DROP_UNDECLARED_ARGUMENTS)
    }
}
