//! The `$` variables of the calls under way.
//!
//! They form one stack, divided into levels: one for each call, `let` or block. Each name points
//! to its topmost binding, so a lookup does not walk the stack.

use super::env::{Binding, Env};
use super::push_in_place;
use crate::FastPath;
use crate::syntax::{Name, Site, Symbol};
use crate::value::Value;

pub(crate) struct Specials {
    stack: Vec<Entry>,
    /// By symbol, a position in `stack`.
    topmost: Vec<Option<u32>>,
    level: u32,
    /// The scopes under way that may declare a function or module whose name starts with `$`.
    declaring: Vec<(u32, Env)>,
}

pub(crate) struct Entry {
    pub binding: Binding,
    pub level: u32,
    /// The position of the binding that this one hides.
    hidden: Option<u32>,
}

/// An open level.
#[derive(Clone, Copy)]
pub(crate) struct Level {
    height: u32,
    number: u32,
}

impl Specials {
    pub fn new(symbol_count: usize) -> Self {
        Self {
            stack: Vec::new(),
            topmost: vec![None; symbol_count],
            level: 0,
            declaring: Vec::new(),
        }
    }

    #[inline]
    pub fn open(&mut self) -> Level {
        self.level += 1;
        Level { height: self.stack.len() as u32, number: self.level }
    }

    /// Ends `level` and any above it.
    #[inline]
    pub fn close(&mut self, level: Level) {
        self.level = level.number - 1;
        let declared_at = self.declaring.last().map_or(0, |(number, _)| *number);
        if self.stack.len() > level.height as usize || declared_at >= level.number {
            self.unbind_from(level);
        }
    }

    #[inline(never)]
    fn unbind_from(&mut self, level: Level) {
        while self.stack.len() > level.height as usize {
            // Dropping any value is a call, and most are numbers, which own nothing.
            if let Some(Binding { value: number @ Value::Number(_), .. }) = self.pop() {
                std::mem::forget(number);
            }
        }
        while self.declaring.pop_if(|(number, _)| *number >= level.number).is_some() {}
    }

    /// Merges the levels above `level` into it, so that a chain of tail calls takes no more room.
    #[inline]
    pub fn merge_into(&mut self, level: Level) {
        self.level = level.number;
        if self.stack.last().is_some_and(|entry| entry.level > level.number) {
            self.rebind_from_above();
        }
    }

    fn rebind_from_above(&mut self) {
        let mut above = Vec::new();
        while self.stack.last().is_some_and(|entry| entry.level > self.level) {
            above.extend(self.pop());
        }
        above.into_iter().rev().for_each(|binding| self.bind(binding));
    }

    fn pop(&mut self) -> Option<Binding> {
        let Entry { binding, hidden, .. } = self.stack.pop()?;
        self.topmost[binding.symbol.0 as usize] = hidden;
        Some(binding)
    }

    /// Binds `name` at the top level, in place of any earlier binding there.
    #[inline(always)]
    pub fn set(&mut self, name: &Name, value: Value) {
        self.bind(Binding { symbol: name.symbol, site: name.site, value });
    }

    #[inline(always)]
    pub fn bind(&mut self, binding: Binding) {
        let topmost = &mut self.topmost[binding.symbol.0 as usize];
        match topmost.map(|position| &mut self.stack[position as usize]) {
            Some(entry) if entry.level == self.level => entry.binding = binding,
            _ => {
                let hidden = topmost.replace(self.stack.len() as u32);
                let level = self.level;
                push_in_place(&mut self.stack, || Entry { binding, level, hidden });
            }
        }
    }

    /// The bindings of `symbol`, from the top down.
    #[inline]
    pub fn all(&self, symbol: Symbol) -> impl Iterator<Item = &Entry> {
        let at = |position: Option<u32>| position.map(|position| &self.stack[position as usize]);
        let topmost = match FastPath::TopmostSpecials.is_on() {
            true => at(self.topmost[symbol.0 as usize]),
            false => self.stack.iter().rfind(|entry| entry.binding.symbol == symbol),
        };
        std::iter::successors(topmost, move |entry| at(entry.hidden))
    }

    #[inline]
    pub fn get(&self, symbol: Symbol) -> Option<&Binding> {
        self.all(symbol).next().map(|entry| &entry.binding)
    }

    /// Whether the binding of `symbol` that is in force was made at `level` or above.
    pub fn is_bound_from(&self, level: Level, symbol: Symbol) -> bool {
        self.all(symbol).next().is_some_and(|entry| entry.level >= level.number)
    }

    /// Whether the script has bound any variable at `level` or above.
    pub fn has_any_from(&self, level: Level) -> bool {
        self.stack
            .iter()
            .skip(level.height as usize)
            .any(|entry| entry.binding.site != Site::BUILT_IN)
    }

    /// Makes the declarations of `env` part of the top level.
    pub fn declare(&mut self, env: &Env) {
        self.declaring.push((self.level, env.clone()));
    }

    /// Hides the declarations of the levels from `level` up, and leaves their variables.
    pub fn undeclare(&mut self, level: Level) {
        self.declaring.retain(|(number, _)| *number < level.number);
    }

    /// The declaring scopes with their levels, from the top down.
    pub fn declaring(&self) -> impl Iterator<Item = &(u32, Env)> {
        self.declaring.iter().rev()
    }
}
