//! A list that is being built. It counts towards the limit on values as it grows.

use super::budget::Budget;
use crate::message::Flow;
use crate::value::host::Host;
use crate::value::{Charge, List, Value};

#[derive(Default)]
pub(crate) struct ListBuilder {
    /// What comes before `items`, if a long list has been spliced in.
    parts: Vec<List>,
    items: Vec<Value>,
    charge: Option<Charge>,
}

impl ListBuilder {
    #[inline]
    pub fn with_capacity(length: usize) -> Self {
        Self { items: Vec::with_capacity(length), ..Self::default() }
    }

    #[inline(always)]
    pub fn push(&mut self, value: Value, budget: &Budget) -> Flow<()> {
        if self.items.len() == self.items.capacity() {
            self.grow(1, budget)?;
        }
        self.items.push(value);
        Ok(())
    }

    pub fn splice(&mut self, list: &List, budget: &mut Budget) -> Flow<()> {
        if list.is_worth_sharing() {
            self.charge = None;
            self.parts.extend([std::mem::take(&mut self.items).into(), list.clone()]);
            return Ok(());
        }
        budget.spend(list.len())?;
        if self.items.capacity() - self.items.len() < list.len() {
            self.grow(list.len(), budget)?;
        }
        self.items.extend_from_slice(list);
        Ok(())
    }

    #[inline(always)]
    pub fn finish(self, host: &mut dyn Host) -> Flow<List> {
        let Self { mut parts, items, .. } = self;
        if parts.is_empty() {
            return Ok(items.into());
        }
        parts.push(items.into());
        List::join(parts, host)
    }

    #[inline(never)]
    fn grow(&mut self, more: usize, budget: &Budget) -> Flow<()> {
        let (length, capacity) = (self.items.len(), self.items.capacity());
        let wanted = (length + more).max(2 * capacity).max(4);
        budget.make_room(wanted * size_of::<Value>())?;
        self.items.reserve_exact(wanted - length);
        self.charge = Some(Charge::new(wanted * size_of::<Value>()));
        Ok(())
    }
}
