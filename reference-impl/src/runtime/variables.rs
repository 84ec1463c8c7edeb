//! The variables of one scope, and the ways to find one quickly.

use std::cell::Cell;

use crate::FastPath;
use crate::syntax::{Site, Symbol};
use crate::value::{Charge, Value};

#[derive(Clone)]
pub(crate) struct Binding {
    pub symbol: Symbol,
    /// The name that bound it.
    pub site: Site,
    pub value: Value,
}

/// By symbol, modulo their number: where the last variable of that remainder is. Most lookups so
/// pass a scope, or find their place in it, without a search.
pub(super) struct Hints([Cell<u8>; 64]);

impl Hints {
    pub const NONE: u8 = u8::MAX;
    /// It may be anywhere.
    pub const UNKNOWN: u8 = u8::MAX - 1;

    #[inline(always)]
    pub fn of(&self, symbol: Symbol) -> &Cell<u8> {
        &self.0[symbol.0 as usize % self.0.len()]
    }
}

impl Default for Hints {
    #[inline]
    fn default() -> Self {
        match FastPath::ScopeIndex.is_on() {
            true => Self([const { Cell::new(Self::NONE) }; 64]),
            false => Self([const { Cell::new(Self::UNKNOWN) }; 64]),
        }
    }
}

#[derive(Default)]
pub(super) struct Variables {
    pub bindings: Vec<Binding>,
    /// By symbol, the position of its binding or [`Self::ABSENT`]. Empty but in a large scope.
    index: Vec<u32>,
    /// Recursion through a large scope is bounded by the limit on values.
    pub charge: Option<Charge>,
}

impl Variables {
    pub const MOST_WITHOUT_INDEX: usize = 32;
    const ABSENT: u32 = u32::MAX;

    #[inline(always)]
    pub fn get(&self, symbol: Symbol, hint: u8) -> Option<&Binding> {
        match self.bindings.get(usize::from(hint)) {
            Some(binding) if binding.symbol == symbol => Some(binding),
            _ => self.bindings.get(self.position(symbol)?),
        }
    }

    #[inline(never)]
    pub fn position(&self, symbol: Symbol) -> Option<usize> {
        if self.index.is_empty() {
            return self.bindings.iter().position(|binding| binding.symbol == symbol);
        }
        let position = *self.index.get(symbol.0 as usize)?;
        (position != Self::ABSENT).then_some(position as usize)
    }

    #[inline]
    pub fn push(&mut self, binding: Binding) {
        self.bindings.push(binding);
        if self.bindings.len() > Self::MOST_WITHOUT_INDEX && FastPath::ScopeIndex.is_on() {
            self.extend_index();
        }
    }

    #[cold]
    fn extend_index(&mut self) {
        let first = if self.index.is_empty() { 0 } else { self.bindings.len() - 1 };
        for (position, binding) in self.bindings.iter().enumerate().skip(first) {
            let symbol = binding.symbol.0 as usize;
            self.index.resize(self.index.len().max(symbol + 1), Self::ABSENT);
            self.index[symbol] = position as u32;
        }
        self.charge =
            Some(Charge::new(size_of_val(&self.index[..]) + size_of_val(&self.bindings[..])));
    }
}
