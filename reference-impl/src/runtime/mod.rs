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
