//! What a built-in function may ask of the evaluator that calls it.

use crate::message::Flow;
use crate::value::Value;
use crate::value::host::Host;

/// The source file from whose folder a data file is looked for.
#[derive(Clone, Copy)]
pub(crate) enum Beside {
    Caller,
    MainFile,
}

/// One call of a built-in function.
pub(crate) trait Call: Host {
    fn argument_count(&self) -> usize;

    fn argument_name(&self, index: usize) -> Option<&str>;

    /// `undef` past the last. Under `builtin-arguments-on-demand` each request evaluates the
    /// argument anew, so a built-in must ask exactly when 2021.01 does.
    fn argument(&mut self, index: usize) -> Flow<Value>;

    /// The name of the user module `levels` above the innermost.
    fn module_name(&self, levels: usize) -> Option<&str>;

    /// Reads a data file.
    fn read_file(&mut self, beside: Beside, path: &str) -> Option<Vec<u8>>;

    /// Prints a deprecation, with no place.
    fn deprecate(&mut self, message: String) -> Flow<()>;

    /// A seed for a draw that the script has given none, if whoever watches the run has one.
    fn lent_seed(&mut self) -> Option<u32> {
        None
    }

    /// What built-in functions keep from one call to the next.
    fn state(&mut self) -> &mut crate::builtins::State;
}
