//! Keeping a run within its limits and off the end of the native stack.

use crate::message::{Flow, Halt};
use crate::value::{List, live_bytes};
use crate::{Limit, Limits};

/// What a call or a turn of a loop counts for, beside copying one list element.
pub(crate) const STEPS_PER_CALL: usize = 20;

pub(crate) struct Budget {
    pub limits: Limits,
    steps_left: u64,
    /// [`live_bytes`] may rise to this. The thread may hold values of other runs.
    bytes_ceiling: usize,
    pub depth: usize,
    pub echoes: u64,
}

/// Tail calls in a row that nothing has steered, and during which nothing was echoed.
#[derive(Default)]
pub(crate) struct Rut {
    calls: u32,
    steps_left_before: u64,
    echoes_before: u64,
}

impl Budget {
    pub fn new(limits: Limits) -> Self {
        List::forgive_unpaid_steps();
        let bytes_ceiling = live_bytes().saturating_add(limits.value_bytes);
        Self { limits, steps_left: limits.steps, bytes_ceiling, depth: 0, echoes: 0 }
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) -> Flow<()> {
        let left = self.steps_left.checked_sub(steps as u64);
        self.steps_left = left.ok_or(Halt::Limit(Limit::Steps))?;
        Ok(())
    }

    #[inline]
    pub fn make_room(&self, bytes: usize) -> Flow<()> {
        let fits = live_bytes().saturating_add(bytes) <= self.bytes_ceiling;
        if fits { Ok(()) } else { Err(Halt::Limit(Limit::ValueBytes)) }
    }

    /// Accounts for work that may have allocated, as even looking into a joined list does.
    #[inline]
    pub fn spend_on_values(&mut self, steps: usize) -> Flow<()> {
        self.spend(steps)?;
        self.make_room(0)
    }

    /// Accounts for one call or turn of a loop.
    #[inline]
    pub fn tick(&mut self) -> Flow<()> {
        self.spend_on_values(STEPS_PER_CALL)
    }

    /// Adds a call to `rut`, and says whether it is endless and has been given long enough.
    pub fn is_stuck(&self, rut: &mut Rut) -> bool {
        /// More than a program has functions, so they have come round in a circle.
        const CALLS: u32 = 1000;
        /// More than a million plain calls take.
        const STEPS: u64 = 100_000_000;
        if rut.calls == 0 || rut.echoes_before != self.echoes {
            *rut = Rut { calls: 0, steps_left_before: self.steps_left, echoes_before: self.echoes };
        }
        rut.calls += 1;
        rut.calls > CALLS && rut.steps_left_before - self.steps_left > STEPS
    }

    /// Whether one more call is one too many.
    #[inline]
    pub fn is_too_deep(&self) -> bool {
        self.depth > self.limits.call_depth
    }
}
