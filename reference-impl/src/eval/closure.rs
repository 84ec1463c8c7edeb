//! Function values.

use std::rc::Rc;

use super::Evaluator;
use crate::message::Flow;
use crate::runtime::closure::Closure;
use crate::runtime::env::{Env, Scope};
use crate::syntax::{ExprKind, Function};
use crate::value::{Charge, Value};
use crate::{Quirk, Rule};

impl Evaluator<'_> {
    pub(super) fn closure(&mut self, function: &Rc<Function>, env: &Env) -> Flow<Value> {
        self.reach(Rule::ValueFunction);
        let copies = self
            .quirks
            .has(Quirk::CLOSURE_COPIES_VARIABLES)
            .then(|| self.copy_variables(function, env))
            .transpose()?;
        let env = copies.as_ref().unwrap_or(env);
        let kept_alive = self.captured.add(env).max(1) * size_of::<Scope>();
        let _charge = Charge::new(size_of::<Closure>() + kept_alive);
        Ok(Value::opaque(Closure {
            function: function.clone(),
            env: env.clone(),
            quirks: self.quirks,
            _charge,
        }))
    }

    /// A scope inside `env` with the present values of the variables that `function` reads.
    fn copy_variables(&mut self, function: &Function, env: &Env) -> Flow<Env> {
        let (copies, mut unvisited) = (env.inner(), vec![&function.body]);
        while let Some(expr) = unvisited.pop() {
            self.budget.tick()?;
            // A copy of a function would come ahead of a declaration that a call is to find first.
            if let ExprKind::Variable(name) = &expr.kind
                && let Some(binding) = env.nearest(name.symbol).as_deref().cloned()
                && binding.value.downcast::<Closure>().is_none()
            {
                copies.bind(binding);
            }
            unvisited.extend(expr.parts());
        }
        Ok(copies)
    }
}
