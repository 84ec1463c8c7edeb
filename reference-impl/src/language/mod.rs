//! The vocabulary: rules, quirks, dialects, and the settings of a run.

mod dialect;
mod id;
mod limits;
mod options;
mod quirk;
mod rule;
mod version;
mod wording;

pub use dialect::{Build, Dialect};
pub use id::UnknownId;
pub use limits::{Limit, Limits};
pub use options::Options;
pub use quirk::{Origin, Quirk, QuirkSet};
pub use rule::{Rule, RuleSet};
pub use version::Version;
pub(crate) use wording::Wording;
