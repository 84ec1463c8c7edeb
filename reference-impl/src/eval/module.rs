//! Calls of user modules.

use super::Evaluator;
use super::arguments::{Invocation, Pending};
use super::namespace::ModuleCallee;
use crate::message::{Flow, Warning};
use crate::program::{Module, ModuleCall};
use crate::runtime::env::{Children, Env, OwnerKind};
use crate::runtime::specials::Level;
use crate::value::Value;
use crate::{Quirk, Rule};

impl Evaluator<'_> {
    /// The caller has opened `level` for this call, and closes it.
    pub(super) fn call_module(&mut self, call: &ModuleCall, level: Level, env: &Env) -> Flow<()> {
        match self.find_module(&call.name, env)? {
            ModuleCallee::User(module, declared_in) => {
                self.call_user_module(call, &module, &declared_in, level, env)
            }
            ModuleCallee::Builtin(builtin) => self.call_builtin_module(call, builtin, level, env),
            ModuleCallee::Missing if self.quirks.has(Quirk::UNKNOWN_MODULE_ARGUMENTS_EVALUATED) => {
                self.evaluate_and_drop(&call.arguments, env)
            }
            // Nothing of the call is evaluated: not its arguments, and not its block.
            ModuleCallee::Missing => Ok(()),
        }
    }

    fn call_user_module(
        &mut self,
        call: &ModuleCall,
        module: &Module,
        declared_in: &Env,
        call_level: Level,
        env: &Env,
    ) -> Flow<()> {
        self.check_depth("module", || call.name.to_string(), module.span)?;
        self.reach(Rule::ScopeLexical);
        self.open_group(Some(&call.name), true, call.span);
        // Rule `children.block-assignments`: they wait for `children()`. 2021.01 evaluates them
        // now, so in `x = 1; m(x) { x = 2; }` the argument is 2.
        let is_assigned = self.quirks.has(Quirk::CHILD_BLOCK_ASSIGNMENTS_FIRST);
        let caller = if is_assigned {
            self.specials.open();
            self.enter_block_beneath(call_level, &call.children, env)?
        } else {
            env.clone()
        };
        let count_at_call = self.quirks.has(Quirk::CHILDREN_COUNT_FOLLOWS_CALLS).then(|| {
            self.specials
                .get(self.known.children.symbol)
                .map(|count| count.value.clone())
                .unwrap_or_default()
        });
        let children = Children {
            block: call.children.clone(),
            env: caller.clone(),
            is_assigned,
            count_at_call,
        };
        let body = declared_in.inner_for(&module.body, OwnerKind::Module(children));
        self.modules_under_way.push(call.name.clone());
        let level = self.specials.open();
        self.bind_module_parameters(call, module, &caller, declared_in, &body)?;
        if module.body.declares_specials {
            self.specials.declare(&body);
        }
        self.assign_in_body(module, level, &body)?;
        self.run_statements(&module.body, &body)?;
        self.modules_under_way.pop();
        Ok(())
    }

    fn bind_module_parameters(
        &mut self,
        call: &ModuleCall,
        module: &Module,
        caller: &Env,
        declared_in: &Env,
        body: &Env,
    ) -> Flow<()> {
        let (known, mut pending) = (self.known, Pending::new());
        let parent_modules = self.parent_modules()?;
        self.pass(
            &known.children,
            (call.children.statements.len() as f64).into(),
            body,
            &mut pending,
        );
        self.pass(&known.parent_modules, parent_modules, body, &mut pending);
        let (arguments, parameters, span) = (&call.arguments, &module.parameters, call.span);
        let defaults_scope = self.defaults_scope(caller, declared_in);
        self.pass_arguments(
            Invocation { arguments, parameters, is_function: false, span, caller, defaults_scope },
            body,
            &mut pending,
        )?;
        self.bind_pending(pending, body);
        Ok(())
    }

    fn parent_modules(&mut self) -> Flow<Value> {
        let names = &self.modules_under_way;
        if !self.quirks.has(Quirk::PARENT_MODULES_IS_LIST) {
            return Ok((names.len() as f64).into());
        }
        self.budget.spend(names.len())?;
        Ok(names.iter().rev().map(|name| Value::from(name.as_str())).collect::<Vec<_>>().into())
    }

    /// Rule `assignment.overrides-parameter`: the body's assignments share the parameters' scope.
    fn assign_in_body(&mut self, module: &Module, level: Level, body: &Env) -> Flow<()> {
        for assignment in &module.body.assignments {
            let name = &assignment.name;
            let is_parameter = match self.is_special(name) {
                true => self.specials.is_bound_from(level, name.symbol),
                false => body.local(name.symbol).is_some(),
            };
            if is_parameter {
                self.reach(Rule::AssignmentOverridesParameter);
                if assignment.value.is_literal() {
                    self.warn(
                        Warning::ParameterOverwritten { module: &module.name, name },
                        name.span,
                    )?;
                }
            }
            let value = self.eval(&assignment.value, body)?;
            self.bind(name, value, body);
        }
        Ok(())
    }
}
