//! `assert`, as a statement and as an expression.

use super::Evaluator;
use super::matching::{Target, When};
use crate::builtins::modules::signatures::ASSERT;
use crate::message::{Flow, Warning};
use crate::runtime::env::Env;
use crate::syntax::{Argument, EchoForm, Expr, Name, Span};
use crate::value::Value;
use crate::{Quirk, Rule};

const CONDITION: usize = 0;
const MESSAGE: usize = 1;

impl Evaluator<'_> {
    /// Rule `assert.passes`: its arguments set no variables, not even `$` ones.
    #[inline(never)]
    pub(super) fn assert(&mut self, arguments: &[Argument], span: Span, env: &Env) -> Flow<()> {
        let matching = self.match_builtin(arguments, &ASSERT);
        let step_of = |position| {
            matching.steps.iter().find(|step| step.target == Target::Parameter(position))
        };
        let by_parameter = self.quirks.has(Quirk::ASSERT_EVALUATES_BY_PARAMETER);
        let two =
            [step_of(CONDITION), step_of(MESSAGE)].into_iter().flatten().filter(|_| by_parameter);
        let all = matching.steps.iter().filter(|_| !by_parameter);
        let put_off =
            step_of(MESSAGE).filter(|_| self.quirks.has(Quirk::ASSERT_MESSAGE_ON_FAILURE));
        let mut given: [Option<(&Expr, Value)>; 2] = [None, None];
        self.warn_of_mistakes(When::Before, &matching, arguments, span)?;
        for step in
            two.chain(all).filter(|step| put_off.is_none_or(|late| late.argument != step.argument))
        {
            let expr = &arguments[step.argument].value;
            let value = self.eval(expr, env)?;
            if let Target::Parameter(position) = step.target {
                given[position] = Some((expr, value));
            }
        }
        self.warn_of_mistakes(When::After, &matching, arguments, span)?;
        let holds = match &given[CONDITION] {
            Some((_, condition)) => condition.is_true(),
            None => self.quirks.has(Quirk::ASSERT_WITHOUT_CONDITION_PASSES),
        };
        if holds {
            self.reach(Rule::AssertPasses);
            return Ok(());
        }
        if let Some(expr) = put_off.map(|step| &arguments[step.argument].value) {
            given[MESSAGE] = Some((expr, self.eval(expr, env)?));
        }
        self.fail_assertion(given, span, env)
    }

    #[cold]
    fn fail_assertion(
        &mut self,
        [condition, message]: [Option<(&Expr, Value)>; 2],
        span: Span,
        env: &Env,
    ) -> Flow<()> {
        self.reach(Rule::AssertStops);
        let mut message = message.map(|(_, value)| value);
        if self.quirks.has(Quirk::ASSERT_READS_VARIABLES) {
            let variable =
                |name: &Name| env.nearest(name.symbol).map(|binding| binding.value.clone());
            match variable(&self.known.condition) {
                _ if condition.is_some() => {}
                Some(value) if value.is_true() => return Ok(()),
                Some(_) => {}
                None => self.warn(Warning::UnknownVariable(&self.known.condition), span)?,
            }
            message = message
                .or_else(|| variable(&self.known.message))
                .filter(|value| !matches!(value, Value::Undef));
        }
        let mut text = match condition {
            Some((expr, _)) => {
                format!("Assertion '{}' failed", EchoForm::of_expr(expr, self.quirks))
            }
            None => "Assertion failed".to_owned(),
        };
        if let Some(message) = message {
            text = format!("{text}: {}", self.printed(&message, span)?);
        }
        Err(self.error(text, span))
    }
}
