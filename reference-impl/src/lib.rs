//! A reference evaluator for the OpenSCAD language.
//!
//! It runs a script as a chosen release does, reports what the script echoes, and builds no
//! geometry. Files come through a [`Loader`] and messages go to a [`Sink`].
//!
//! ```
//! use scad_reference::{Dialect, EchoExport, MemoryLoader, Options, Outcome, evaluate};
//!
//! let script = "x = 1; module m(a) echo(a); m(x) { x = 2; }";
//! let loader = MemoryLoader::from_iter([("main.scad", script)]);
//! for (dialect, printed) in [(Dialect::V2021_01, "ECHO: 2\n"), (Dialect::V2025_07, "ECHO: 1\n")] {
//!     let mut export = EchoExport::default();
//!     let run = evaluate("main.scad".as_ref(), &loader, &Options::new(dialect), &mut export);
//!     assert_eq!(run.outcome, Outcome::Completed);
//!     assert_eq!(export.into_bytes(), printed.as_bytes());
//! }
//! ```

mod base;
mod builtins;
mod eval;
mod language;
mod message;
mod openscad2;
mod program;
mod runtime;
pub mod scopes;
mod value;

// Shared with the generator and the reducer. Hidden items are outside the compatibility promise.
#[doc(hidden)]
pub mod syntax;

// Shared with the commands.
#[doc(hidden)]
pub mod inspect;
#[doc(hidden)]
pub mod invocation;
#[doc(hidden)]
pub mod tree;

use std::path::Path;

#[doc(hidden)]
pub use base::FastPath;
#[doc(hidden)]
pub use inspect::*;
pub use language::{
    Build, Dialect, Limit, Limits, Options, Origin, Quirk, QuirkSet, Rule, RuleSet, UnknownId,
    Version,
};
pub use message::{EchoExport, Event, Location, Outcome, Run, Severity, Sink, SyntaxError};
pub use program::{FileLoader, Loader, MemoryLoader};
pub use tree::{Tree, evaluate_tree};

/// Runs the script at `main`, and sends what it prints to `sink`.
pub fn evaluate(main: &Path, loader: &dyn Loader, options: &Options, sink: &mut dyn Sink) -> Run {
    match options.accepts_openscad2 {
        true => openscad2::evaluate(main, loader, options, sink),
        false => eval::evaluate(main, loader, options, sink),
    }
}
