//! The evaluator as operators and built-in functions see it.

use smallvec::SmallVec;

use super::Evaluator;
use super::arguments::Pending;
use super::matching::Target;
pub(super) use super::matching::When;
use crate::builtins::modules::signatures::Signature;
use crate::builtins::{Beside, Builtin, Call, State};
use crate::language::Wording;
use crate::message::{Flow, Warning};
use crate::program::ModuleCall;
use crate::runtime::env::Env;
use crate::syntax::{Argument, ExprKind, Name, Span};
use crate::value::Value;
use crate::value::host::Host;
use crate::{Quirk, QuirkSet, Rule, Severity};

/// The values of the parameters that were given, each with its position in the signature.
pub(super) type Parameters = Vec<(usize, Value)>;

/// The evaluator at one place in the source, with the arguments if the place is a call.
pub(super) struct At<'e, 'a, Arguments> {
    evaluator: &'e mut Evaluator<'a>,
    span: Span,
    arguments: Arguments,
}

struct Given<'c> {
    written: &'c [Argument],
    env: &'c Env,
    /// Empty if they are evaluated on demand.
    values: &'c [Value],
}

impl<'a> Evaluator<'a> {
    #[inline]
    pub(super) fn at(&mut self, span: Span) -> At<'_, 'a, ()> {
        At { evaluator: self, span, arguments: () }
    }

    /// Rule `special.on-builtin`: `$` arguments are bound at the top level, for the block to see.
    /// Other arguments are visible to nobody.
    pub(super) fn builtin_arguments(
        &mut self,
        call: &ModuleCall,
        signature: &'static Signature,
        env: &Env,
    ) -> Flow<Parameters> {
        let ModuleCall { arguments, span, .. } = call;
        let (mut parameters, mut pending) = (Parameters::new(), Pending::new());
        let matching = self.match_builtin(arguments, signature);
        self.warn_of_children(When::Before, call, signature)?;
        self.warn_of_mistakes(When::Before, &matching, arguments, *span)?;
        for step in &matching.steps {
            let value = self.eval(&arguments[step.argument].value, env)?;
            match (step.target, &arguments[step.argument].name) {
                (Target::Parameter(position), _) => parameters.push((position, value)),
                (Target::Undeclared, Some(name)) if self.is_special(name) => {
                    self.reach(Rule::SpecialOnBuiltin);
                    self.pass(name, value, env, &mut pending);
                }
                _ => {}
            }
        }
        self.warn_of_children(When::After, call, signature)?;
        self.warn_of_mistakes(When::After, &matching, arguments, *span)?;
        self.bind_pending(pending, env);
        Ok(parameters)
    }

    /// Rule `builtin.function-arguments`: all are evaluated first, and a `$` name sets nothing.
    #[inline(never)]
    pub(super) fn call_builtin(
        &mut self,
        builtin: Builtin,
        written: &[Argument],
        span: Span,
        env: &Env,
    ) -> Flow<Value> {
        self.rules.extend([Rule::BuiltinFunctions, Rule::BuiltinFunctionArguments]);
        let mut values = SmallVec::<[Value; 4]>::new();
        if !self.quirks.has(Quirk::BUILTIN_ARGUMENTS_ON_DEMAND) {
            for argument in written {
                values.push(self.eval(&argument.value, env)?);
            }
        }
        builtin(&mut At {
            evaluator: self,
            span,
            arguments: Given { written, env, values: &values },
        })
    }

    /// The one built-in that looks at its argument's text: a bare unknown name draws no warning.
    #[inline(never)]
    pub(super) fn is_undef(
        &mut self,
        arguments: &[Argument],
        span: Span,
        env: &Env,
    ) -> Flow<Value> {
        let [Argument { value: argument, .. }] = arguments else {
            return self
                .warn(Warning::IsUndefArgumentCount(arguments.len()), span)
                .map(|()| Value::Undef);
        };
        let value = match &argument.kind {
            ExprKind::Variable(name) => self.read_silently(name, env)?.unwrap_or_default(),
            _ => self.eval(argument, env)?,
        };
        Ok(matches!(value, Value::Undef).into())
    }
}

impl<Arguments> Host for At<'_, '_, Arguments> {
    fn quirks(&self) -> QuirkSet {
        self.evaluator.quirks
    }

    fn wording(&self) -> Wording {
        self.evaluator.reporter.wording()
    }

    fn warn(&mut self, message: String) -> Flow<()> {
        let location = self.evaluator.sources.location(self.span);
        self.evaluator.reporter.emit(Severity::Warning, message, Some(location))
    }

    fn warn_without_place(&mut self, message: String) -> Flow<()> {
        self.evaluator.reporter.emit(Severity::Warning, message, None)
    }

    fn spend(&mut self, steps: usize) -> Flow<()> {
        self.evaluator.budget.spend_on_values(steps)
    }

    fn make_room(&mut self, bytes: usize) -> Flow<()> {
        self.evaluator.budget.make_room(bytes)
    }
}

impl Call for At<'_, '_, Given<'_>> {
    fn argument_count(&self) -> usize {
        self.arguments.written.len()
    }

    fn argument_name(&self, index: usize) -> Option<&str> {
        self.arguments.written.get(index)?.name.as_ref().map(Name::as_str)
    }

    fn argument(&mut self, index: usize) -> Flow<Value> {
        let Given { written, env, values } = self.arguments;
        match (values.get(index), written.get(index)) {
            (Some(value), _) => Ok(value.clone()),
            (None, Some(argument)) => self.evaluator.eval(&argument.value, env),
            (None, None) => Ok(Value::Undef),
        }
    }

    fn module_name(&self, levels: usize) -> Option<&str> {
        self.evaluator.modules_under_way.iter().rev().nth(levels).map(Name::as_str)
    }

    fn read_file(&mut self, beside: Beside, path: &str) -> Option<Vec<u8>> {
        let Evaluator { sources, loader, reporter, .. } = &self.evaluator;
        beside.read(path, self.span, sources, *loader, reporter.options.limits)
    }

    fn deprecate(&mut self, message: String) -> Flow<()> {
        self.evaluator.reporter.emit(Severity::Deprecated, message, None)
    }

    fn lent_seed(&mut self) -> Option<u32> {
        self.evaluator.observer.as_mut()?.unseeded_draw(self.span)
    }

    fn state(&mut self) -> &mut State {
        &mut self.evaluator.builtin_state
    }
}
