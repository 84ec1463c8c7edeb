//! Running a script under observation. These serve the commands, and are not part of the stable API.

mod audit;
mod behaviour;
mod explain;
mod reason;
mod unknown;

use crate::message::Reporter;
use crate::program::Script;
use crate::runtime::observer::Observer;
use crate::scopes::{ScopeTable, Use};
use crate::syntax::Site;
pub use crate::syntax::sources::Gap;
use crate::{Event, Loader, Options, Outcome, RuleSet, Sink, eval};
pub use audit::{Audit, audit};
pub use behaviour::{Behaviour, Echo, Watch};
pub use explain::{Explained, Explanation, Reading, explain};

struct Discard;

impl Sink for Discard {
    fn emit(&mut self, _event: Event) {}
}

/// Runs a loaded script under `observer`.
fn observe(
    script: &Script,
    loader: &dyn Loader,
    options: &Options,
    sink: &mut dyn Sink,
    observer: &mut dyn Observer,
) -> Outcome {
    let reporter = Reporter::new(sink, options);
    eval::run(script, loader, reporter, RuleSet::default(), Some(observer)).outcome
}

impl ScopeTable {
    /// Keywords such as `echo` are looked up as modules, but are no uses.
    fn use_at(&self, site: Site) -> Option<&Use> {
        self.uses.binary_search_by_key(&site, |each| each.site).ok().map(|index| &self.uses[index])
    }
}
