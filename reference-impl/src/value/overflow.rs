//! Numbers where upstream needs an integer.

use crate::{Quirk, QuirkSet};

/// What happens to a number that does not fit. C++ leaves it to the processor.
#[derive(Clone, Copy)]
pub(crate) enum Overflow {
    /// As in WebAssembly: the nearest integer that fits.
    Saturates,
    /// As on x86-64: the low bits if unsigned, and the least integer if signed.
    Wraps,
}

impl Overflow {
    pub fn of(quirks: QuirkSet) -> Self {
        let wraps = quirks.has(Quirk::OVERSIZED_INTEGERS_WRAP);
        if wraps { Self::Wraps } else { Self::Saturates }
    }

    /// For the bitwise operators, which came after the quirk about 32 bits was named.
    pub fn of_bits(quirks: QuirkSet) -> Self {
        if quirks.has(Quirk::OVERSIZED_BITS_ARE_LEAST) { Self::Wraps } else { Self::Saturates }
    }

    pub fn signed_64(self, number: f64) -> i64 {
        match self {
            Self::Wraps if number.is_nan() || number >= -(i64::MIN as f64) => i64::MIN,
            _ => number as i64,
        }
    }

    pub fn unsigned(self, number: f64) -> u32 {
        match self {
            Self::Saturates => number as u32,
            Self::Wraps if number.abs() < i64::MAX as f64 => number as i64 as u32,
            Self::Wraps => 0,
        }
    }

    pub fn signed(self, number: f64) -> i32 {
        match self {
            Self::Wraps if number.is_nan() || number >= -f64::from(i32::MIN) => i32::MIN,
            _ => number as i32,
        }
    }
}
