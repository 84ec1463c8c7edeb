//! Calls of built-in functions, and the arguments of built-in modules. `builtins/` has what each
//! one does with them.

use smallvec::SmallVec;

use super::Evaluator;
use super::argument::Pending;
use super::argument::matching::Target;
pub(super) use super::argument::matching::When;
use super::call::CallSite;
use super::services::{At, Given};
use crate::builtins::BuiltinFunction;
use crate::builtins::modules::signatures::Signature;
use crate::message::{Flow, Warning};
use crate::program::ModuleCall;
use crate::runtime::coverage;
use crate::runtime::env::Env;
use crate::syntax::{Argument, ExprKind, Span};
use crate::value::Value;
use crate::{Quirk, Rule};

/// The values of the parameters that were given, each with its position in the signature.
pub(super) type Parameters = Vec<(usize, Value)>;

impl Evaluator<'_> {
    /// Rule `builtin.function-arguments`: all are evaluated first, and a `$` name sets nothing.
    pub(super) fn call_builtin(
        &mut self,
        builtin: BuiltinFunction,
        site: CallSite<'_>,
        env: &Env,
    ) -> Flow<Value> {
        let CallSite { arguments: written, span, .. } = site;
        let BuiltinFunction::Plain(function) = builtin else {
            return self.is_undef(written, span, env);
        };
        coverage::of_builtin_call(&mut self.rules, written);
        let mut values = SmallVec::<[Value; 4]>::new();
        if !self.quirks.has(Quirk::BUILTIN_ARGUMENTS_ON_DEMAND) {
            for argument in written {
                values.push(self.eval(&argument.value, env)?);
            }
        }
        let arguments = Given { written, env, values: &values };
        function(&mut At { evaluator: self, span, arguments })
    }

    /// The one built-in that looks at its argument's text: a bare unknown name draws no warning.
    fn is_undef(&mut self, arguments: &[Argument], span: Span, env: &Env) -> Flow<Value> {
        let [Argument { value: argument, .. }] = arguments else {
            self.warn(Warning::IsUndefArgumentCount(arguments.len()), span)?;
            return Ok(Value::Undef);
        };
        let value = match &argument.kind {
            ExprKind::Variable(name) => self.read_if_known(name, env)?.unwrap_or_default(),
            _ => self.eval(argument, env)?,
        };
        Ok(matches!(value, Value::Undef).into())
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
                    self.reach_if(Rule::SpecialOnBuiltin, |_| !call.children.statements.is_empty());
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
}
