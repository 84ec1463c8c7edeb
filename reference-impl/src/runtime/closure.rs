//! Function values in memory.

use std::rc::{Rc, Weak};

use super::env::{Env, OwnerKind, Scope};
use crate::QuirkSet;
use crate::syntax::{EchoForm, Function};
use crate::value::{Charge, Opaque};

/// Rule `closure.captures-scope`: it holds the scope itself, not a copy, so it sees later bindings.
pub(crate) struct Closure {
    pub function: Rc<Function>,
    pub env: Env,
    pub quirks: QuirkSet,
    pub _charge: Charge,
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
    /// Returns how many scopes were not yet known.
    pub fn add(&mut self, env: &Env) -> usize {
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
