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

use crate::value::Value;

/// Adds `(key, value)`. A number, which has most often just been computed, is built in place.
#[inline(always)]
pub(crate) fn push_value<K>(items: &mut Vec<(K, Value)>, key: K, value: Value) {
    // Growing from nothing takes the long way through the allocator.
    if items.capacity() == 0 {
        std::mem::forget(std::mem::replace(items, Vec::with_capacity(4)));
    }
    match value {
        Value::Number(number) => {
            // It owns nothing, and dropping it would be a call.
            std::mem::forget(value);
            push_in_place(items, || (key, number.into()));
        }
        other => items.push((key, other)),
    }
}

/// Unlike `push`, this builds the item where it is to lie. Moving a value whole that was just
/// written in halves stalls the processor.
#[inline(always)]
pub(crate) fn push_in_place<T>(items: &mut Vec<T>, make: impl FnOnce() -> T) {
    items.extend(std::iter::once_with(make));
}

/// Hands each item to `take`. A list that never had one, as most have not, costs no call to drop.
#[inline(always)]
pub(crate) fn drain_if_any<T>(items: Vec<T>, take: impl FnMut(T)) {
    #[inline(never)]
    fn drain<T>(items: Vec<T>, take: impl FnMut(T)) {
        items.into_iter().for_each(take);
    }
    if items.capacity() == 0 { std::mem::forget(items) } else { drain(items, take) }
}
