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

/// How large the lists that one operation has been through would be if they shared nothing. That
/// is held to the limit on values, which a walk reaches long before it has spent all steps.
#[derive(Default)]
pub(crate) struct Unfolded(usize);

impl Unfolded {
    const BYTES_PER_LIST: usize = 80;

    /// Pays for a walk through one more list of `length` elements, that has written `output` bytes.
    #[inline]
    pub fn walk(&mut self, length: usize, output: usize, host: &mut dyn Host) -> Flow<()> {
        self.0 = self.0.saturating_add(length * size_of::<Value>() + Self::BYTES_PER_LIST);
        host.make_room(self.0.saturating_add(output))?;
        walk(length, host)
    }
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
