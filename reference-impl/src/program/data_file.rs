//! Reading the data files that built-ins name.

use super::{Files, Loader};
use crate::Limits;
use crate::builtins::Beside;
use crate::syntax::Span;
use crate::syntax::sources::Sources;

impl Beside {
    /// The data file at `path`, for a call at `call`. `None` if it is missing or too large.
    pub fn read(
        self,
        path: &str,
        call: Span,
        sources: &Sources,
        loader: &dyn Loader,
        limits: Limits,
    ) -> Option<Vec<u8>> {
        let file = match self {
            Self::Caller => call.file,
            Self::MainFile => Files::MAIN,
        };
        let path = loader.locate(&sources.file(file).folder().join(path)).ok()?;
        let bytes = loader.read(&path, limits.source_bytes).ok()?;
        (bytes.len() <= limits.source_bytes).then_some(bytes)
    }
}
