//! [`FastPath::Caches`]: what depends on the text alone is worked out once.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::FastPath;
use crate::syntax::{Argument, Symbol};

/// A call with one of its callees, by their addresses, which last as long as the run.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Pairing(usize, usize);

impl Pairing {
    #[inline]
    pub fn of<Callee: ?Sized>(arguments: &[Argument], callee: &Callee) -> Self {
        Self(arguments.as_ptr().addr(), std::ptr::from_ref(callee).addr())
    }
}

pub(crate) struct ByPairing<T>(FxHashMap<Pairing, Rc<T>>);

impl<T> ByPairing<T> {
    pub fn new() -> Self {
        Self(FxHashMap::default())
    }

    /// The entry in the cache that `owner` holds, made by `work_out` if there is none.
    #[inline(always)]
    pub fn get_or<Owner>(
        owner: &mut Owner,
        cache: fn(&mut Owner) -> &mut Self,
        key: Pairing,
        work_out: impl FnOnce(&mut Owner) -> T,
    ) -> Rc<T> {
        match cache(owner).0.get(&key) {
            Some(found) => found.clone(),
            None => Self::add(owner, cache, key, work_out),
        }
    }

    #[cold]
    #[inline(never)]
    fn add<Owner>(
        owner: &mut Owner,
        cache: fn(&mut Owner) -> &mut Self,
        key: Pairing,
        work_out: impl FnOnce(&mut Owner) -> T,
    ) -> Rc<T> {
        let made = Rc::new(work_out(owner));
        if FastPath::Caches.is_on() {
            cache(owner).0.insert(key, made.clone());
        }
        made
    }
}

pub(crate) struct BySymbol<T>(Vec<Option<T>>);

impl<T: Copy> BySymbol<T> {
    pub fn new(symbol_count: usize) -> Self {
        Self(vec![None; symbol_count])
    }

    #[inline]
    pub fn get_or(&mut self, symbol: Symbol, look_up: impl FnOnce() -> Option<T>) -> Option<T> {
        let entry = &mut self.0[symbol.0 as usize];
        entry.or_else(|| Self::add(entry, look_up))
    }

    #[cold]
    #[inline(never)]
    fn add(entry: &mut Option<T>, look_up: impl FnOnce() -> Option<T>) -> Option<T> {
        let found = look_up();
        *entry = found.filter(|_| FastPath::Caches.is_on());
        found
    }
}
