//! Static scopes, for linters and language servers: what each name in a program can refer to.
//!
//! ```
//! use scad_reference::scopes::{self, Target};
//! use scad_reference::{MemoryLoader, Options};
//!
//! let loader = MemoryLoader::from_iter([("main.scad", "x = 1;\nmodule m() {\n  x = x + 1;\n}")]);
//! let table = scopes::resolve("main.scad".as_ref(), &loader, &Options::default(), &mut Vec::new())?;
//! let read = &table.uses[0];
//! let [Target::Binding(binding)] = read.targets[..] else { panic!("one answer was expected") };
//! assert_eq!((read.place.line, table.bindings[binding].place.line), (3, 1));
//! # Ok::<(), scopes::Unresolved>(())
//! ```

mod calls;
mod focus;
mod lookup;
mod model;
mod table;
mod timing;
mod walk_expr;
mod walk_statement;

use std::path::Path;

use crate::message::Reporter;
pub use crate::program::Namespace;
use crate::program::{self, Script};
use crate::{Loader, Options, Outcome, QuirkSet, RuleSet, Sink};
#[doc(hidden)]
pub use focus::{Focus, OutOfFocus};
use model::Model;
pub use table::{Binding, BindingKind, Place, Scope, ScopeKind, ScopeTable, Target, Use};

/// Why there is no table.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Unresolved {
    /// The program could not be read or parsed. The sink has been told why.
    #[error("the program could not be loaded")]
    NotLoaded(Outcome),
    /// The options are those of `openscad2`.
    #[error("only the dialects of real releases can be analysed, not openscad2")]
    UnsupportedDialect,
}

/// Resolves the program at `main` without running it, under the quirks of `options`.
///
/// `sink` gets the warnings of loading, such as of a missing library.
pub fn resolve(
    main: &Path,
    loader: &dyn Loader,
    options: &Options,
    sink: &mut dyn Sink,
) -> Result<ScopeTable, Unresolved> {
    let script = load_for_analysis(main, loader, &mut Reporter::new(sink, options))?;
    Ok(table_of(&script, options.quirks))
}

pub(crate) fn load_for_analysis(
    main: &Path,
    loader: &dyn Loader,
    reporter: &mut Reporter<'_>,
) -> Result<Script, Unresolved> {
    if reporter.options.accepts_openscad2 {
        return Err(Unresolved::UnsupportedDialect);
    }
    program::load(main, loader, reporter, &mut RuleSet::default()).map_err(Unresolved::NotLoaded)
}

pub(crate) fn table_of(script: &Script, quirks: QuirkSet) -> ScopeTable {
    let mut model = Model::new(script, quirks);
    model.walk_files();
    model.add_undeclared_arguments();
    model.into_table()
}
