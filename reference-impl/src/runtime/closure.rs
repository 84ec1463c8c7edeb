//! Function values in memory.

use std::rc::{Rc, Weak};

use super::env::{Env, OwnerKind, Scope};
use crate::QuirkSet;
use crate::syntax::{EchoForm, Function};
use crate::value::{Charge, Opaque, Value};

/// A function literal with the scope that it was made in.
pub(crate) struct Closure {
    pub function: Rc<Function>,
    pub env: Env,
    quirks: QuirkSet,
    _charge: Charge,
}

impl Opaque for Closure {
    fn type_name(&self) -> &'static str {
        "function"
    }

    fn printed(&self) -> String {
        EchoForm::of_function(&self.function, self.quirks)
    }
}

/// The scopes that closures refer to. Such a scope can hold its own closure, which reference
/// counts never free, so all that are left are emptied when the run ends.
#[derive(Default)]
pub(crate) struct Captured {
    scopes: Vec<Weak<Scope>>,
}

impl Captured {
    #[inline(always)]
    pub fn closure(&mut self, function: &Rc<Function>, env: Env, quirks: QuirkSet) -> Value {
        let kept_alive = self.add(&env).max(1) * size_of::<Scope>();
        let _charge = Charge::new(size_of::<Closure>() + kept_alive);
        Value::opaque(Closure { function: function.clone(), env, quirks, _charge })
    }

    /// Returns how many scopes were not yet known.
    fn add(&mut self, env: &Env) -> usize {
        // Most closures are short-lived, and their memory is best used again while it is at hand.
        while self.scopes.pop_if(|scope| scope.strong_count() == 0).is_some() {}
        let (mut added, mut chains) = (0, Vec::new());
        let mut next = Some(env);
        while let Some(start) = next {
            for env in start.chain().take_while(|env| !env.is_captured.replace(true)) {
                if self.scopes.len() == self.scopes.capacity() {
                    self.scopes.retain(|scope| scope.strong_count() > 0);
                    self.scopes.reserve(self.scopes.len());
                }
                self.scopes.push(Rc::downgrade(&env.0));
                added += 1;
                if let Some(OwnerKind::Module(children)) =
                    env.owner.as_ref().map(|owner| &owner.kind)
                {
                    chains.push(&children.env);
                }
            }
            next = chains.pop();
        }
        added
    }
}

impl Drop for Captured {
    fn drop(&mut self) {
        self.scopes.iter().filter_map(Weak::upgrade).for_each(|scope| scope.clear());
    }
}
