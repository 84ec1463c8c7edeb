//! A loaded program: its files found and spliced, and its statements hoisted.

mod block;
mod data_file;
mod files;
mod hoist;
mod load;
mod loader;
mod names;
mod tokens;

pub(crate) use block::{Assignment, Block, Inert, Module, ModuleCall, Statement};
pub(crate) use files::Files;
pub(crate) use load::{Script, load};
pub use loader::{FileLoader, Loader, MemoryLoader};
pub use names::Namespace;
pub(crate) use names::{CallOrder, KnownNames, Sequence};
