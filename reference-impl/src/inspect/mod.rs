//! Running a script under observation. These serve the commands, and are not part of the stable API.

mod audit;
mod effects;
mod explain;
mod reason;

use std::path::Path;

use crate::message::Reporter;
use crate::program::Script;
use crate::runtime::observer::Observer;
use crate::scopes::{self, ScopeTable, Unresolved, Use};
use crate::syntax::Site;
use crate::{Event, Loader, Options, Outcome, RuleSet, Sink, eval};
pub use audit::{Audit, audit};
pub use effects::{Effect, effects};
pub use explain::{Explained, Explanation, Reading, explain};

struct Discard;

impl Sink for Discard {
    fn emit(&mut self, _event: Event) {}
}

/// Loads `main`, and runs it under the observer that `make` gives for it.
fn observe<O: Observer>(
    main: &Path,
    loader: &dyn Loader,
    options: &Options,
    sink: &mut dyn Sink,
    make: impl FnOnce(&Script) -> O,
) -> Result<(Script, O, Outcome), Unresolved> {
    let script = scopes::load_for_analysis(main, loader, &mut Reporter::new(sink, options))?;
    let mut observer = make(&script);
    let run = eval::run(
        &script,
        loader,
        Reporter::new(sink, options),
        RuleSet::default(),
        Some(&mut observer),
    );
    Ok((script, observer, run.outcome))
}

impl ScopeTable {
    /// Keywords such as `echo` are looked up as modules, but are no uses.
    fn use_at(&self, site: Site) -> Option<&Use> {
        self.uses.binary_search_by_key(&site, |each| each.site).ok().map(|index| &self.uses[index])
    }
}
