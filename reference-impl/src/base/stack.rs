//! Room on the native stack, so that no input overflows it.

/// More than any one level of recursion takes, in an unoptimised build too.
const RED_ZONE: usize = 128 << 10;
const SEGMENT: usize = 8 << 20;

/// Runs one level of a recursion whose depth the input decides.
#[inline]
pub fn with_room<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(RED_ZONE, SEGMENT, level)
}
