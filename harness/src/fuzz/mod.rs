//! The differential fuzzer: generated programs, run by a target and by the reference.
//!
//! ```
//! use scad_conformance::fuzz::Campaign;
//! use scad_conformance::{Dialect, Subject};
//!
//! // Any `Target` can be the subject: `Subject::new("mine", my_target)`.
//! let subject = Subject::reference(Dialect::V2025_07);
//! let mut campaign = Campaign::new(Dialect::V2025_07);
//! campaign.programs = 0..100;
//! let summary = campaign.run(&subject)?;
//! assert!(summary.findings.is_empty());
//! # Ok::<(), scad_conformance::fuzz::FuzzError>(())
//! ```

mod batch;
mod campaign;
mod clock;
pub(crate) mod corpus;
mod course;
pub(crate) mod finding;
mod ledger;
mod narrow;
#[doc(hidden)]
pub mod oracles;
#[cfg(test)]
mod properties;
mod rounds;
pub(crate) mod saved;
mod screen;
pub(crate) mod store;
mod summary;
mod suspect;
#[cfg(test)]
mod tests;
mod triage;

use std::io;
use std::path::PathBuf;

pub use campaign::Campaign;
pub use finding::{Finding, Occurs};
pub use summary::Summary;

use crate::TargetError;

/// Why a campaign could not go on.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum FuzzError {
    /// The target could not be run.
    #[error(transparent)]
    Target(#[from] TargetError),
    /// A finding could not be saved.
    #[error("cannot write {}", path.display())]
    Write {
        /// The finding's folder.
        path: PathBuf,
        /// The cause.
        source: io::Error,
    },
}
