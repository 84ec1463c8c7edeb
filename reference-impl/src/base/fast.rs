//! The fast paths, by name. None may change what a script prints, and a test holds each to that.

use std::cell::Cell;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

/// A quicker way to the same result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FastPath {
    /// Plain variables, and operators on them, are evaluated where the values lie.
    Shortcuts,
    /// A comprehension with one operator in its filter and its element looks its variables up once.
    SimpleLoops,
    /// A scope that has ended is used again.
    ScopePool,
    /// A lookup passes most scopes without a search, and searches a large one by an index.
    ScopeIndex,
    /// A block that binds no name gets no scope, nor does a turn of a loop that no closure can see.
    SharedScopes,
    /// Each `$` name points to its topmost binding.
    TopmostSpecials,
    /// What depends on the text alone is worked out once.
    Caches,
    /// Long lists are joined without a copy.
    SharedLists,
    /// A string with one byte a character is not scanned.
    AsciiText,
    /// Most numbers are rounded for printing without exact arithmetic.
    QuickRounding,
    /// The remainder of small whole numbers is that of integers.
    WholeRemainder,
    /// The first draws from a seed are made without the generator's whole state.
    LazySeeding,
}

thread_local! {
    // Not an option of the run, since values and scopes are dropped where none is at hand.
    static OFF: Cell<u32> = const { Cell::new(0) };
}

/// Quicker to ask than [`OFF`], and false outside tests.
static WAS_EVER_OFF: AtomicBool = AtomicBool::new(false);

impl FastPath {
    /// Every fast path.
    pub const ALL: &[Self] = &[
        Self::Shortcuts,
        Self::SimpleLoops,
        Self::ScopePool,
        Self::ScopeIndex,
        Self::SharedScopes,
        Self::TopmostSpecials,
        Self::Caches,
        Self::SharedLists,
        Self::AsciiText,
        Self::QuickRounding,
        Self::WholeRemainder,
        Self::LazySeeding,
    ];

    /// Does `work` with `paths` switched off on this thread.
    pub fn without<T>(paths: &[Self], work: impl FnOnce() -> T) -> T {
        WAS_EVER_OFF.store(true, Relaxed);
        let before = OFF.replace(paths.iter().fold(OFF.get(), |off, path| off | path.bit()));
        let result = work();
        OFF.set(before);
        result
    }

    #[inline]
    pub(crate) fn is_on(self) -> bool {
        !WAS_EVER_OFF.load(Relaxed) || self.is_on_in_this_thread()
    }

    #[cold]
    #[inline(never)]
    fn is_on_in_this_thread(self) -> bool {
        OFF.get() & self.bit() == 0
    }

    fn bit(self) -> u32 {
        1 << self as u32
    }
}
