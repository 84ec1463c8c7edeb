//! What work on values costs in steps.
//!
//! Lists share their elements, so forty doublings of `[a, a]` make a value that no loop can finish.
//! Each walk therefore pays as it goes, at rates that give all steps about the same time.

use super::Value;
use crate::message::Flow;
use crate::value::host::Host;

/// How many bytes of a string one step compares or scans.
pub(crate) const BYTES_PER_STEP: usize = 4;
/// Entering a list, on top of a step for each element.
const STEPS_PER_LIST: usize = 24;

/// Pays for a walk through a list of `length` elements.
#[inline]
pub(crate) fn walk(length: usize, host: &mut dyn Host) -> Flow<()> {
    host.spend(length.saturating_add(STEPS_PER_LIST))
}

/// Pays for a list of `length` elements, and allocates it.
#[inline]
pub(crate) fn new_list(length: usize, host: &mut dyn Host) -> Flow<Vec<Value>> {
    host.make_room(length.saturating_mul(size_of::<Value>()).min(isize::MAX as usize))?;
    walk(length, host)?;
    Ok(Vec::with_capacity(length))
}

/// Appends `text` to a string that is being built.
#[inline]
pub(crate) fn append(out: &mut String, text: &str, host: &mut dyn Host) -> Flow<()> {
    host.make_room(out.len() + text.len())?;
    // Fresh memory costs more than reading.
    host.spend(text.len())?;
    out.push_str(text);
    Ok(())
}
