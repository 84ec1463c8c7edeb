//! Closures: function literals, and calls of them.

use std::rc::Rc;

use super::Evaluator;
use super::namespace::Callee;
use crate::Quirk;
use crate::message::Flow;
use crate::runtime::closure::Closure;
use crate::runtime::coverage;
use crate::runtime::env::Env;
use crate::syntax::{ExprKind, Function};
use crate::value::Value;

impl Evaluator<'_> {
    /// Rule `closure.captures-scope`: it holds the scope itself, not a copy, so in
    /// `f = function() a; a = 1;` a later call sees `a`.
    #[inline(always)]
    pub(super) fn closure(&mut self, function: &Rc<Function>, env: &Env) -> Flow<Value> {
        let env = match self.quirks.has(Quirk::CLOSURE_COPIES_VARIABLES) {
            true => self.closure_copies_variables(function, env)?,
            false => env.clone(),
        };
        Ok(self.captured.closure(function, env, self.quirks))
    }

    /// Rule `closure.no-specials`: the scope is all that it brings, and no `$` variable is in one.
    #[inline(always)]
    pub(super) fn closure_callee(&mut self, closure: &Closure) -> Callee {
        coverage::of_closure(&mut self.rules, &mut self.literals_called, &closure.function);
        Callee::User(closure.function.clone(), closure.env.clone())
    }
}

/// The quirks.
impl Evaluator<'_> {
    /// A scope inside `env` with the present values of the variables that `function` reads.
    fn closure_copies_variables(&mut self, function: &Function, env: &Env) -> Flow<Env> {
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
