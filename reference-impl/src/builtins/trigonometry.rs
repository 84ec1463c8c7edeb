//! Trigonometry in degrees, exact at the multiples of 30 and 45.

use std::f64::consts::FRAC_1_SQRT_2;

use super::maths::{of_one, of_two};
use crate::builtins::Call;
use crate::message::Flow;
use crate::value::{Overflow, Value};
use crate::{Quirk, QuirkSet};

/// From this many degrees on, neighbouring numbers are a turn apart, and the result is `nan`.
const MEANINGLESS: f64 = 360.0 * (1_u64 << 52) as f64;

/// The C library's functions, in radians. Libraries differ in the last bit of some results.
struct Radians {
    sin: fn(f64) -> f64,
    cos: fn(f64) -> f64,
    tan: fn(f64) -> f64,
    asin: fn(f64) -> f64,
    acos: fn(f64) -> f64,
    atan: fn(f64) -> f64,
    atan2: fn(f64, f64) -> f64,
}

/// musl's, which the WebAssembly build has.
const MUSL: Radians = {
    use libm::{acos, asin, atan, atan2, cos, sin, tan};
    Radians { sin, cos, tan, asin, acos, atan, atan2 }
};

const SYSTEM: Radians = Radians {
    sin: f64::sin,
    cos: f64::cos,
    tan: f64::tan,
    asin: f64::asin,
    acos: f64::acos,
    atan: f64::atan,
    atan2: f64::atan2,
};

/// The language's functions, in degrees.
#[derive(Clone, Copy)]
pub(super) struct Degrees {
    radians: &'static Radians,
    overflow: Overflow,
}

#[inline]
pub(super) fn of_one_number(
    call: &mut dyn Call,
    name: &str,
    rule: impl Fn(Degrees, f64) -> f64,
) -> Flow<Value> {
    let degrees = Degrees::of(call.quirks());
    of_one(call, name, |number| rule(degrees, number))
}

pub(super) fn atan2(call: &mut dyn Call) -> Flow<Value> {
    let degrees = Degrees::of(call.quirks());
    of_two(call, "atan2", |y, x| degrees.atan2(y, x))
}

impl Degrees {
    pub fn of(quirks: QuirkSet) -> Self {
        let radians = if quirks.has(Quirk::SYSTEM_TRIGONOMETRY) { &SYSTEM } else { &MUSL };
        Self { radians, overflow: Overflow::of(quirks) }
    }

    pub fn sin(self, angle: f64) -> f64 {
        let (sign, angle) = within_half_turn(angle);
        let angle = if angle > 90.0 { 180.0 - angle } else { angle };
        sign * self.quadrant_sine(angle, 90.0 - angle)
    }

    pub fn cos(self, angle: f64) -> f64 {
        let (sign, angle) = within_half_turn(angle);
        let (sign, angle) = if angle > 90.0 { (-sign, 180.0 - angle) } else { (sign, angle) };
        sign * self.quadrant_sine(90.0 - angle, angle)
    }

    /// The sine of an angle of the first quadrant, given with its complement.
    fn quadrant_sine(self, angle: f64, complement: f64) -> f64 {
        if angle == 45.0 {
            FRAC_1_SQRT_2
        } else if angle < complement {
            if angle == 30.0 { 0.5 } else { (self.radians.sin)(angle.to_radians()) }
        } else if complement == 30.0 {
            0.75_f64.sqrt()
        } else {
            (self.radians.cos)(complement.to_radians())
        }
    }

    pub fn tan(self, angle: f64) -> f64 {
        if angle.is_nan() || angle.abs() >= MEANINGLESS {
            return f64::NAN;
        }
        let half_turns = self.overflow.signed((angle / 180.0).floor());
        let angle = angle - 180.0 * f64::from(half_turns);
        let (sign, angle) = if angle > 90.0 { (-1.0, 180.0 - angle) } else { (1.0, angle) };
        // Zeros and poles take their signs from the sine and cosine: `tan(270)` is `-inf`.
        let parity = if half_turns % 2 == 0 { 1.0 } else { -1.0 };
        sign * match angle {
            0.0 => 0.0 * parity,
            30.0 => 3.0_f64.sqrt() / 3.0,
            45.0 => 1.0,
            60.0 => 3.0_f64.sqrt(),
            90.0 => f64::INFINITY * parity,
            _ => (self.radians.tan)(angle.to_radians()),
        }
    }

    pub fn asin(self, ratio: f64) -> f64 {
        self.snapped((self.radians.asin)(ratio), ratio, Self::sin)
    }

    pub fn acos(self, ratio: f64) -> f64 {
        self.snapped((self.radians.acos)(ratio), ratio, Self::cos)
    }

    pub fn atan(self, ratio: f64) -> f64 {
        self.snapped((self.radians.atan)(ratio), ratio, Self::tan)
    }

    /// The nearest whole number of degrees if `forward` takes that back to `ratio` exactly.
    fn snapped(self, radians: f64, ratio: f64, forward: fn(Self, f64) -> f64) -> f64 {
        let degrees = radians.to_degrees();
        if forward(self, degrees.round()) == ratio { degrees.round() } else { degrees }
    }

    pub fn atan2(self, y: f64, x: f64) -> f64 {
        const ROUNDING_ERROR: f64 = 3e-14;
        let degrees = (self.radians.atan2)(y, x).to_degrees();
        if (degrees - degrees.round()).abs() < ROUNDING_ERROR { degrees.round() } else { degrees }
    }
}

/// The angle less whole half turns, after the sign that those give its sine and cosine.
fn within_half_turn(angle: f64) -> (f64, f64) {
    let angle = if (0.0..360.0).contains(&angle) {
        angle
    } else if angle.abs() < MEANINGLESS {
        angle - 360.0 * (angle / 360.0).floor()
    } else {
        f64::NAN
    };
    if angle >= 180.0 { (-1.0, angle - 180.0) } else { (1.0, angle) }
}
