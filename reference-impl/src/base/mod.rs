//! What every layer needs and no rule speaks of: strings, memory and the native stack.

mod characters;
pub(crate) mod encoding;
mod fast;
mod heap;
pub(crate) mod number;
pub(crate) mod stack;

pub(crate) use characters::characters;
pub use fast::FastPath;
pub use heap::Text;
pub(crate) use heap::{Charge, live_bytes};
