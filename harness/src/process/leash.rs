//! Tighter bounds on the runs that one thread makes, whichever target it makes them on.

use std::cell::RefCell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

thread_local! {
    static CURRENT: RefCell<Leash> = RefCell::default();
}

#[derive(Clone, Default)]
pub(crate) struct Leash {
    /// Once it is set, a run is killed and counts as interrupted.
    pub cut_off: Arc<AtomicBool>,
    /// It counts where it is shorter than the target's own.
    pub timeout: Option<Duration>,
}

impl Leash {
    pub fn current() -> Self {
        CURRENT.with_borrow(Self::clone)
    }

    pub fn around<T>(self, run: impl FnOnce() -> T) -> T {
        let outer = CURRENT.replace(self);
        let result = run();
        CURRENT.set(outer);
        result
    }

    pub fn is_cut_off(&self) -> bool {
        self.cut_off.load(Ordering::Relaxed)
    }
}
