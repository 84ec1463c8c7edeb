//! What makes a run fast and bounded. Nothing here decides what a script means.

pub(crate) mod budget;
pub(crate) mod cache;
pub(crate) mod closure;
pub(crate) mod coverage;
pub(crate) mod env;
pub(crate) mod list_builder;
pub(crate) mod machine;
pub(crate) mod observer;
pub(crate) mod shortcut;
mod simple_loop;
pub(crate) mod specials;
mod variables;

/// Unlike `push`, this builds the item where it is to lie. Moving a value whole that was just
/// written in halves stalls the processor.
#[inline(always)]
pub(crate) fn push_in_place<T>(items: &mut Vec<T>, make: impl FnMut() -> T) {
    items.resize_with(items.len() + 1, make);
}
