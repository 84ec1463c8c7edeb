//! Watching a run: what `explain`, `portability` and the check of the resolver are built on.

use crate::program::Namespace;
use crate::syntax::{Name, Site, Span};
use crate::value::Value;

pub(crate) trait Observer {
    fn read(&mut self, _read: Read<'_>) {}

    /// A run is quicker if it need not tell of every read. It may still tell of some.
    fn wants_reads(&self) -> bool {
        true
    }

    /// Describing effects takes time, so it is done only on request.
    fn wants_effects(&self) -> bool {
        false
    }

    /// `rands` is about to draw, and no call has given a seed yet. With `Some(seed)` the stream
    /// starts again from it, and still counts as unseeded.
    fn unseeded_draw(&mut self, _call: Span) -> Option<u32> {
        None
    }

    /// An `echo`, or a call of a built-in module that makes geometry.
    /// `callers` are the calls of user modules under way, the innermost last.
    fn effect(&mut self, _text: String, _span: Span, _callers: &[Name]) {}
}

/// One lookup of a name.
pub(crate) struct Read<'r> {
    pub name: &'r Name,
    pub namespace: Namespace,
    /// The name that bound it, or `None` if it is unknown.
    pub bound_at: Option<Site>,
    /// `None` for a declared or built-in function or module, too.
    pub value: Option<&'r Value>,
}
