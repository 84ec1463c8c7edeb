//! What a command line adds to a run: the user's files, library folders and Customizer sets.
//!
//! The commands share it. [`evaluate`](crate::evaluate) looks only where its options say.

mod customizer;
mod input;
mod libraries;

pub use customizer::{Applied, BadParameterFile, Ignored, ParameterFile, ParameterSet};
pub use input::Input;
pub use libraries::library_folders;
