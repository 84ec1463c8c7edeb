//! Shared lists.
//!
//! Joining long lists copies nothing until the result is looked into. Without that, the usual way
//! to build a list, `f(n - 1, concat(so_far, [x]))`, would take quadratic time.

use std::cell::{Cell, OnceCell};
use std::ops::Deref;
use std::rc::Rc;

use super::{Charge, Value};
use crate::FastPath;
use crate::base::stack::with_room;
use crate::message::Flow;
use crate::value::host::Host;

thread_local! {
    /// Elements that were copied where no budget was at hand. The next join pays for them.
    static UNPAID_STEPS: Cell<usize> = const { Cell::new(0) };
}

/// An immutable list.
#[derive(Clone)]
pub(crate) struct List(Rc<ListData>);

/// It has either `items` or `parts`.
struct ListData {
    length: usize,
    items: OnceCell<Items>,
    parts: Cell<Option<Box<Parts>>>,
}

struct Items {
    values: Vec<Value>,
    _charge: Charge,
}

/// At least two lists, none of them empty.
struct Parts {
    lists: Vec<List>,
    _charge: Charge,
}

impl List {
    /// A shorter list is cheaper to copy than to refer to.
    const WORTH_SHARING: usize = 128;

    /// Whether to [`join`](Self::join) it to others, rather than copy it.
    #[inline]
    pub fn is_worth_sharing(&self) -> bool {
        self.len() >= Self::WORTH_SHARING && FastPath::SharedLists.is_on()
    }

    /// The elements of all of `lists`, in order.
    pub fn join(mut lists: Vec<List>, host: &mut dyn Host) -> Flow<Self> {
        lists.retain(|list| !list.is_empty());
        let length = lists.iter().map(List::len).fold(0, usize::saturating_add);
        host.make_room(length.saturating_mul(size_of::<Value>()))?;
        host.spend(lists.len().saturating_add(UNPAID_STEPS.take()))?;
        if lists.len() < 2 {
            return Ok(lists.pop().unwrap_or_else(|| Vec::new().into()));
        }
        let _charge = Charge::new(size_of::<Parts>() + lists.capacity() * size_of::<List>());
        let parts = Cell::new(Some(Box::new(Parts { lists, _charge })));
        Ok(Self(Rc::new(ListData { length, items: OnceCell::new(), parts })))
    }

    /// The element at `position`. A list that grows at its front is not gathered to read that.
    #[inline]
    pub fn element(&self, position: usize) -> Option<Value> {
        match self.gathered() {
            Some(elements) => elements.get(position).cloned(),
            None => self.0.in_short_first_part(position).or_else(|| self.get(position).cloned()),
        }
    }

    /// The elements, unless they are still in parts.
    #[inline(always)]
    pub fn gathered(&self) -> Option<&[Value]> {
        self.0.items.get().map(|items| &*items.values)
    }

    /// Forgets work of an earlier run on this thread.
    pub fn forgive_unpaid_steps() {
        UNPAID_STEPS.set(0);
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.0.length
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.length == 0
    }
}

impl ListData {
    #[cold]
    fn in_short_first_part(&self, position: usize) -> Option<Value> {
        let parts = self.parts.take()?;
        let first = parts.lists.first().filter(|first| first.len() < List::WORTH_SHARING);
        let element = first.and_then(|first| first.get(position).cloned());
        self.parts.set(Some(parts));
        element
    }

    #[cold]
    fn gather(&self) -> Items {
        let mut unvisited = self.parts.take().map(|parts| parts.lists).unwrap_or_default();
        unvisited.reverse();
        let mut values = Vec::new();
        while let Some(mut list) = unvisited.pop() {
            if let Some(parts) = list.0.parts.take() {
                unvisited.extend(parts.lists.iter().rev().cloned());
                list.0.parts.set(Some(parts));
            } else if values.is_empty()
                && let Some(first) = Rc::get_mut(&mut list.0).and_then(|data| data.items.take())
            {
                // Nothing else refers to the first part, so it is extended in place.
                values = first.values;
            } else {
                values.reserve(self.length - values.len());
                values.extend_from_slice(&list);
                UNPAID_STEPS.set(UNPAID_STEPS.get().saturating_add(list.len()));
            }
        }
        values.into()
    }
}

impl From<Vec<Value>> for Items {
    #[inline]
    fn from(values: Vec<Value>) -> Self {
        Self { _charge: Charge::new(values.capacity() * size_of::<Value>()), values }
    }
}

impl From<Vec<Value>> for List {
    #[inline]
    fn from(values: Vec<Value>) -> Self {
        let (length, items) = (values.len(), Items::from(values).into());
        Self(Rc::new(ListData { length, items, parts: Cell::new(None) }))
    }
}

impl Deref for List {
    type Target = [Value];

    #[inline(always)]
    fn deref(&self) -> &[Value] {
        &self.0.items.get_or_init(|| self.0.gather()).values
    }
}

impl Drop for ListData {
    fn drop(&mut self) {
        with_room(|| match self.parts.take() {
            Some(parts) => drop(parts),
            None => drop(self.items.take()),
        });
    }
}
