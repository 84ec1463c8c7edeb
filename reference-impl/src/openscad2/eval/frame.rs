//! Scopes at run time, and the `$` variables.
//!
//! Frames, `$` variables and values can hold each other to any depth, so each makes room on the
//! stack as it is dropped.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use rustc_hash::FxHashMap;

use crate::base::stack::with_room;
use crate::openscad2::tree::ScopeId;
use crate::syntax::Symbol;
use crate::value::{Charge, Value};

/// Where an expression is evaluated.
#[derive(Clone)]
pub(super) struct Env {
    pub frame: Rc<Frame>,
    pub specials: Specials,
}

/// One instance of a scope, with a slot for each entry.
pub(super) struct Frame {
    pub scope: ScopeId,
    pub outer: Option<Rc<Frame>>,
    /// The `$` variables around it, without its own.
    pub specials: Specials,
    pub slots: RefCell<Vec<Slot>>,
    is_knot: Cell<bool>,
    _charge: Charge,
}

#[derive(Clone)]
pub(super) enum Slot {
    Waiting,
    UnderWay,
    Done(Value),
    /// By an argument, a customisation or a composition.
    Replaced(Binding),
}

#[derive(Clone)]
pub(super) enum Binding {
    Value(Value),
    /// A slot, which may not have been evaluated yet.
    Slot(Rc<Frame>, usize),
}

impl Frame {
    pub fn new(scope: ScopeId, size: usize, outer: Option<Rc<Self>>, specials: Specials) -> Self {
        let _charge = Charge::new(size_of::<Self>() + size * size_of::<Slot>());
        let slots = RefCell::new(vec![Slot::Waiting; size]);
        Self { scope, outer, specials, slots, is_knot: Cell::new(false), _charge }
    }

    pub fn slot(&self, entry: usize) -> Slot {
        self.slots.borrow()[entry].clone()
    }

    pub fn set(&self, entry: usize, slot: Slot) {
        self.slots.borrow_mut()[entry] = slot;
    }

    pub fn give(&self, entry: usize, value: Value) {
        self.set(entry, Slot::Replaced(Binding::Value(value)));
    }
}

impl Drop for Frame {
    fn drop(&mut self) {
        with_room(|| drop((self.outer.take(), self.slots.take(), self.specials.0.take())));
    }
}

/// Rule `openscad2.dynamic`: a table that never changes, so that a definition which is evaluated
/// late still sees the `$` variables of its own place.
#[derive(Clone, Default)]
pub(super) struct Specials(Option<Rc<Table>>);

struct Table {
    bindings: FxHashMap<Symbol, Binding>,
    _charge: Charge,
}

impl Specials {
    pub fn get(&self, symbol: Symbol) -> Option<&Binding> {
        self.0.as_ref()?.bindings.get(&symbol)
    }

    pub fn count(&self) -> usize {
        self.0.as_ref().map_or(0, |table| table.bindings.len())
    }

    pub fn with(&self, more: impl IntoIterator<Item = (Symbol, Binding)>) -> Self {
        let mut bindings = self.0.as_ref().map(|table| table.bindings.clone()).unwrap_or_default();
        bindings.extend(more);
        let _charge = Charge::new(bindings.capacity() * size_of::<(Symbol, Binding)>());
        Self(Some(Rc::new(Table { bindings, _charge })))
    }
}

impl Drop for Table {
    fn drop(&mut self) {
        with_room(|| self.bindings.clear());
    }
}

/// The frames that were given a value after they were made. Only such a frame can hold itself,
/// which reference counts never free, so all that are left are emptied when the run ends.
#[derive(Default)]
pub(super) struct Knots(Vec<Weak<Frame>>);

impl Knots {
    pub fn add(&mut self, frame: &Rc<Frame>) {
        if frame.is_knot.replace(true) {
            return;
        }
        if self.0.len() == self.0.capacity() {
            self.0.retain(|frame| frame.strong_count() > 0);
            self.0.reserve(self.0.len());
        }
        self.0.push(Rc::downgrade(frame));
    }
}

impl Drop for Knots {
    fn drop(&mut self) {
        self.0.iter().filter_map(Weak::upgrade).for_each(|frame| drop(frame.slots.take()));
    }
}
