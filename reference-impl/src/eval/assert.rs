//! `assert`, as a statement and as an expression.

use super::Evaluator;
use super::argument::matching::{Step, Target, When};
use crate::builtins::modules::signatures::ASSERT;
use crate::message::{Flow, Halt, Warning};
use crate::runtime::env::Env;
use crate::syntax::{Argument, EchoForm, Expr, Name, Span};
use crate::value::Value;
use crate::{Quirk, Rule};

const CONDITION: Target = Target::Parameter(0);
const MESSAGE: Target = Target::Parameter(1);

/// What the arguments have given.
#[derive(Default)]
struct Assertion<'c> {
    /// As it is written, and whether it holds.
    condition: Option<(&'c Expr, bool)>,
    message: Option<Value>,
    /// A message that has not been evaluated yet.
    put_off: Option<&'c Expr>,
}

impl Evaluator<'_> {
    /// Rule `assert.passes`: all arguments are evaluated, and set no variables, not even `$` ones.
    pub(super) fn assert(&mut self, arguments: &[Argument], span: Span, env: &Env) -> Flow<()> {
        let matching = self.match_builtin(arguments, &ASSERT);
        self.warn_of_mistakes(When::Before, &matching, arguments, span)?;
        let steps = matching.steps.iter();
        let Assertion { condition, mut message, put_off } =
            match self.quirks.has(Quirk::ASSERT_EVALUATES_BY_PARAMETER) {
                true => {
                    self.assertion(assert_evaluates_by_parameter(&matching.steps), arguments, env)?
                }
                false => self.assertion(steps, arguments, env)?,
            };
        self.warn_of_mistakes(When::After, &matching, arguments, span)?;
        let holds = match condition {
            Some((_, holds)) => holds,
            None => self.quirks.has(Quirk::ASSERT_WITHOUT_CONDITION_PASSES),
        };
        if holds {
            self.reach(Rule::AssertPasses);
            return Ok(());
        }
        if let Some(expr) = put_off {
            message = Some(self.eval(expr, env)?);
        }
        self.reach(Rule::AssertStops);
        let condition = condition.map(|(written, _)| written);
        match self.quirks.has(Quirk::ASSERT_READS_VARIABLES) {
            true => self.assert_reads_variables(condition, message, span, env),
            false => Err(self.failed_assertion(condition, message, span)?),
        }
    }

    fn assertion<'s, 'c>(
        &mut self,
        steps: impl Iterator<Item = &'s Step>,
        arguments: &'c [Argument],
        env: &Env,
    ) -> Flow<Assertion<'c>> {
        let mut given = Assertion::default();
        for step in steps {
            let expr = &arguments[step.argument].value;
            match step.target {
                CONDITION => given.condition = Some((expr, self.eval(expr, env)?.is_true())),
                MESSAGE if self.quirks.has(Quirk::ASSERT_MESSAGE_ON_FAILURE) => {
                    given.put_off = Some(expr)
                }
                MESSAGE => given.message = Some(self.eval(expr, env)?),
                _ => drop(self.eval(expr, env)?),
            }
        }
        Ok(given)
    }

    /// Rule `assert.stops`: an error that quotes the condition and the message.
    fn failed_assertion(
        &mut self,
        condition: Option<&Expr>,
        message: Option<Value>,
        span: Span,
    ) -> Flow<Halt> {
        let mut text = match condition {
            Some(expr) => format!("Assertion '{}' failed", EchoForm::of_expr(expr, self.quirks)),
            None => "Assertion failed".to_owned(),
        };
        if let Some(message) = message {
            text = format!("{text}: {}", self.printed(&message, span)?);
        }
        Ok(self.error(text, span))
    }
}

/// The quirks.
impl Evaluator<'_> {
    /// What was not given comes from a variable of its name, so `condition = true; assert();` holds.
    fn assert_reads_variables(
        &mut self,
        condition: Option<&Expr>,
        message: Option<Value>,
        span: Span,
        env: &Env,
    ) -> Flow<()> {
        let variable = |name: &Name| env.nearest(name.symbol).map(|binding| binding.value.clone());
        if condition.is_none() {
            match variable(&self.known.condition) {
                Some(value) if value.is_true() => return Ok(()),
                Some(_) => {}
                None => self.warn(Warning::UnknownVariable(&self.known.condition), span)?,
            }
        }
        let message = message.or_else(|| variable(&self.known.message));
        let message = message.filter(|value| !matches!(value, Value::Undef));
        Err(self.failed_assertion(condition, message, span)?)
    }
}

/// The condition, then the message, and no other argument.
fn assert_evaluates_by_parameter(steps: &[Step]) -> impl Iterator<Item = &Step> {
    let step_for = |target| steps.iter().find(|step| step.target == target);
    step_for(CONDITION).into_iter().chain(step_for(MESSAGE))
}
