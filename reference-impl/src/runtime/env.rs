//! Lexical scopes at run time.

use std::cell::{Cell, Ref, RefCell};
use std::ops::Deref;
use std::rc::Rc;

use super::closure::Closure;
use super::push_in_place;
use super::specials::Level;
pub(crate) use super::variables::Binding;
use super::variables::{Hints, Variables};
use crate::FastPath;
use crate::base::stack::with_room;
use crate::program::Block;
use crate::syntax::{Name, Site, Symbol};
use crate::value::Value;

/// A scope, shared with the closures that were made in it.
#[derive(Clone)]
pub(crate) struct Env(pub Rc<Scope>);

thread_local! {
    /// Empty scopes. Nearly every call makes one, and allocating it would be a third of the work.
    static SPARE: RefCell<Vec<Rc<Scope>>> = const { RefCell::new(Vec::new()) };
}
const MOST_SPARE: usize = 1024;

#[derive(Default)]
pub(crate) struct Scope {
    pub parent: Option<Env>,
    pub owner: Option<Box<Owner>>,
    /// Whether a closure may refer to it.
    pub is_captured: Cell<bool>,
    /// How many of the variables hold a closure made in this very scope.
    own_closures: Cell<u32>,
    variables: RefCell<Variables>,
    hints: Hints,
}

/// The statements that a scope belongs to, where it has more than variables to offer.
pub(crate) struct Owner {
    pub block: Rc<Block>,
    pub kind: OwnerKind,
}

pub(crate) enum OwnerKind {
    /// Holds the index of the unit.
    File(usize),
    Module(Children),
    Statement,
}

/// The block of a call of a user module.
#[derive(Clone)]
pub(crate) struct Children {
    pub block: Rc<Block>,
    /// Where the block is written, or the block's own scope if it `is_assigned`.
    pub env: Env,
    pub is_assigned: bool,
    /// The `$children` that the block is to see, where that does not follow from `env`.
    pub count_at_call: Option<Value>,
    /// The level of `$` variables at which the call began.
    pub level: Level,
}

impl Env {
    pub fn root() -> Self {
        Self::new(None, None)
    }

    /// An empty scope inside this one.
    #[inline]
    pub fn inner(&self) -> Self {
        Self::new(Some(self.clone()), None)
    }

    /// A scope inside this one, with the declarations of `block`.
    #[inline(always)]
    pub fn inner_for(&self, block: &Rc<Block>, kind: OwnerKind) -> Self {
        let owner = Box::write(Box::new_uninit(), Owner { block: block.clone(), kind });
        Self::new(Some(self.clone()), Some(owner))
    }

    #[inline(always)]
    fn new(parent: Option<Env>, owner: Option<Box<Owner>>) -> Self {
        let mut shared = SPARE.with_borrow_mut(Vec::pop).unwrap_or_default();
        if let Some(scope) = Rc::get_mut(&mut shared) {
            (scope.parent, scope.owner) = (parent, owner);
            scope.hints = Hints::default();
        }
        Self(shared)
    }

    /// Empties a scope that nothing else refers to, and keeps it for [`Self::new`].
    #[inline(never)]
    fn recycle(&mut self) {
        let Some(scope) = Rc::get_mut(&mut self.0) else { return };
        let variables = scope.variables.get_mut();
        if variables.charge.is_some() || !FastPath::ScopePool.is_on() {
            return;
        }
        while let Some(Binding { value, .. }) = variables.bindings.pop() {
            // Dropping any value is a call, and most are numbers, which own nothing.
            if matches!(value, Value::Number(_)) {
                std::mem::forget(value);
            }
        }
        (scope.owner, scope.parent) = (None, None);
        // This fails only while the thread ends, when there is no use in keeping it.
        let _ = SPARE.try_with(|spare| {
            let mut spare = spare.borrow_mut();
            if spare.len() < MOST_SPARE {
                spare.push(self.0.clone());
            }
        });
    }

    /// This scope and those around it, from the inside out.
    #[inline]
    pub fn chain(&self) -> impl Iterator<Item = &Env> {
        std::iter::successors(Some(self), |env| env.parent.as_ref())
    }

    /// [`Self::chain`], but for scopes that have neither declarations nor a variable `symbol`.
    #[inline]
    pub fn chain_for_call(&self, symbol: Symbol) -> impl Iterator<Item = &Env> {
        self.chain()
            .filter(move |env| env.owner.is_some() || env.hints.of(symbol).get() != Hints::NONE)
    }

    /// Whether this is `outer`, or inside it and with no variable of its own on the way.
    pub fn is_as(&self, outer: &Env) -> bool {
        self.chain()
            .find(|env| env.is(outer) || !env.variables.borrow().bindings.is_empty())
            .is_some_and(|env| env.is(outer))
    }

    pub fn is(&self, other: &Env) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    /// Binds `name` in this scope, in place of any earlier binding here.
    #[inline(always)]
    pub fn set(&self, name: &Name, value: Value) {
        let Name { symbol, site, .. } = *name;
        // A number that was just written in two halves is slow to move whole.
        if let Value::Number(number) = value
            && self.set_number(symbol, site, number)
        {
            return std::mem::forget(value);
        }
        self.bind(Binding { symbol, site, value });
    }

    /// Does nothing, and says so, unless it is the plainest of cases.
    #[inline(always)]
    fn set_number(&self, symbol: Symbol, site: Site, number: f64) -> bool {
        let (hint, bindings) = (self.hints.of(symbol), &mut self.variables.borrow_mut().bindings);
        if let Some(Binding { symbol: bound, site: bound_at, value: Value::Number(old) }) =
            bindings.get_mut(usize::from(hint.get()))
            && *bound == symbol
        {
            (*bound_at, *old) = (site, number);
            return true;
        }
        let length = bindings.len();
        let is_plain = hint.get() == Hints::NONE
            && length < bindings.capacity()
            && length < Variables::MOST_WITHOUT_INDEX;
        if is_plain {
            push_in_place(bindings, || Binding { symbol, site, value: number.into() });
            hint.set(length as u8);
        }
        is_plain
    }

    #[inline]
    pub fn bind(&self, binding: Binding) {
        if self.own_closure(&binding.value).is_some() {
            self.own_closures.set(self.own_closures.get() + 1);
        }
        let (hint, mut variables) = (self.hints.of(binding.symbol), self.variables.borrow_mut());
        match (hint.get() != Hints::NONE).then(|| variables.position(binding.symbol)).flatten() {
            None => {
                hint.set(variables.bindings.len().min(Hints::UNKNOWN.into()) as u8);
                variables.push(binding);
            }
            Some(position) => {
                let replaced = std::mem::replace(&mut variables.bindings[position], binding);
                // Dropping a closure looks at its scope, which may be this one.
                drop(variables);
                drop(replaced);
            }
        }
    }

    /// Makes this, the scope of a loop's variable inside `outer`, as good as a new one.
    #[inline(always)]
    pub fn renew(&mut self, outer: &Env) {
        if self.is_captured.get() || !FastPath::SharedScopes.is_on() {
            *self = outer.inner();
        }
    }

    /// Gives the only variable of this scope, a loop's, its next value.
    #[inline(always)]
    pub fn advance(&self, name: &Name, value: Value) {
        if let Value::Number(new) = value
            && let [Binding { value: Value::Number(old), .. }] =
                &mut *self.variables.borrow_mut().bindings
        {
            *old = new;
            return std::mem::forget(value);
        }
        self.replace(name, value);
    }

    #[inline(never)]
    fn replace(&self, name: &Name, value: Value) {
        self.set(name, value);
    }

    pub fn bindings(&self) -> Vec<Binding> {
        self.variables.borrow().bindings.clone()
    }

    /// The binding of `symbol` in this very scope. It must be let go before the scope changes.
    #[inline(always)]
    pub fn local(&self, symbol: Symbol) -> Option<Ref<'_, Binding>> {
        let hint = self.hints.of(symbol).get();
        if hint == Hints::NONE {
            return None;
        }
        Ref::filter_map(self.variables.borrow(), |variables| variables.get(symbol, hint)).ok()
    }

    /// The nearest binding of `symbol`.
    #[inline(always)]
    pub fn nearest(&self, symbol: Symbol) -> Option<Ref<'_, Binding>> {
        let mut env = self;
        loop {
            match env.local(symbol) {
                None => env = env.parent.as_ref()?,
                found => return found,
            }
        }
    }

    /// How many references to `value` there are, if it is a closure made in this scope.
    #[inline(always)]
    fn own_closure(&self, value: &Value) -> Option<usize> {
        let Value::Opaque(shared) = value else { return None };
        value.downcast::<Closure>()?.env.is(self).then(|| Rc::strong_count(shared))
    }

    /// Frees `let (f = function() 1) ...` as soon as only `f` still refers to its scope.
    #[cold]
    fn break_own_cycles(&self) {
        let Ok(variables) = self.variables.try_borrow() else { return };
        let holders = variables.bindings.iter().filter(|b| self.own_closure(&b.value) == Some(1));
        if holders.count() + 1 == Rc::strong_count(&self.0) {
            drop(variables);
            self.clear();
        }
    }
}

impl Scope {
    /// Whether dropping this could drop another.
    fn may_hold_scopes(&mut self) -> bool {
        let is_number = |binding: &Binding| matches!(binding.value, Value::Number(_));
        self.owner.is_some()
            || self.parent.as_ref().is_some_and(|parent| {
                Rc::strong_count(&parent.0) <= parent.own_closures.get() as usize + 1
            })
            || !self.variables.get_mut().bindings.iter().all(is_number)
    }

    /// Drops the variables, and with them any cycle through this scope.
    pub fn clear(&self) {
        self.own_closures.set(0);
        drop(self.variables.take());
    }
}

impl Deref for Env {
    type Target = Scope;

    #[inline]
    fn deref(&self) -> &Scope {
        &self.0
    }
}

impl Drop for Env {
    #[inline]
    fn drop(&mut self) {
        if Rc::strong_count(&self.0) <= self.own_closures.get() as usize + 1 {
            match self.is_captured.get() {
                false => self.recycle(),
                true if self.own_closures.get() > 0 => self.break_own_cycles(),
                true => {}
            }
        }
    }
}

impl Drop for Scope {
    #[inline]
    fn drop(&mut self) {
        // Only closures keep a long chain of scopes alive past the calls that made it.
        if self.is_captured.get() && self.may_hold_scopes() {
            with_room(|| {
                self.clear();
                (self.owner, self.parent) = (None, None);
            });
        }
    }
}

/// Whether anything could tell the scope of `block` from the one around it.
#[inline]
pub(crate) fn needs_scope(block: &Block) -> bool {
    block.binds_names() || !FastPath::SharedScopes.is_on()
}
