//! Watching a run: what `explain`, `portability` and the check of the resolver are built on.

use std::rc::Rc;

use super::Evaluator;
use crate::program::Namespace;
use crate::runtime::env::Env;
use crate::runtime::observer::Read;
use crate::syntax::{Expr, ExprKind, Function, Name, Site, Span};
use crate::value::Value;

impl Evaluator<'_> {
    #[inline]
    pub(super) fn observe_read(
        &mut self,
        name: &Name,
        namespace: Namespace,
        bound_at: Option<Site>,
        value: Option<&Value>,
    ) {
        if let Some(observer) = &mut self.observer {
            observer.read(Read { name, namespace, bound_at, value });
        }
    }

    /// A tail call that was taken for self-recursion without a lookup.
    #[inline]
    pub(super) fn observe_self_call(
        &mut self,
        callee: &Expr,
        running: &Rc<Function>,
        declared_in: &Env,
    ) {
        if self.observer.is_some()
            && let (ExprKind::Variable(name), Some(owner)) = (&callee.kind, &declared_in.owner)
            && let Some((site, function)) = owner.block.function(name)
            && Rc::ptr_eq(&function, running)
        {
            self.observe_read(name, Namespace::Function, Some(site), None);
        }
    }

    pub(super) fn observe_effect(&mut self, text: impl FnOnce() -> String, span: Span) {
        if let Some(observer) = self.observer.as_mut().filter(|observer| observer.wants_effects()) {
            observer.effect(text(), span, &self.modules_under_way);
        }
    }
}
