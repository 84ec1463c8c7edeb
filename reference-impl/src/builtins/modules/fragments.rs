//! Rule `tree.fragments`: `$fn`, `$fa` and `$fs` as a module takes them.

use super::conversion::Conversion;
use crate::Quirk;
use crate::message::Flow;

const SMALLEST: f64 = 0.01;

/// `$fn`, `$fa` and `$fs`.
#[derive(Clone, Copy)]
pub(super) struct Resolution(pub [f64; 3]);

/// What a module does about a `$fa` or `$fs` that is too small.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum TooSmall {
    /// It warns and takes the smallest, as a round shape does.
    Clamped,
    /// It takes them as they are. Under `fragments-always-clamped` it does as a round shape.
    Kept,
    /// The same, but with no warning even then.
    KeptSilently,
}

impl Conversion<'_> {
    pub(super) fn resolution(&mut self, too_small: TooSmall) -> Flow<Resolution> {
        let [mut count, mut angle, mut size] = self.site.resolution();
        let is_always_clamped = self.has(Quirk::FRAGMENTS_ALWAYS_CLAMPED);
        let warns = too_small != TooSmall::KeptSilently;
        if is_always_clamped && count < 0.0 {
            count = 0.0;
            if warns {
                self.warn("$fn negative - setting to 0".to_owned())?;
            }
        }
        for (name, value) in [("$fs", &mut size), ("$fa", &mut angle)] {
            if *value < SMALLEST && (is_always_clamped || too_small == TooSmall::Clamped) {
                *value = SMALLEST;
                if warns {
                    self.warn(format!("{name} too small - clamping to {SMALLEST:.6}"))?;
                }
            }
        }
        Ok(Resolution([count, angle, size]))
    }

    pub(super) fn set_resolution(&mut self, shows: bool, Resolution(values): Resolution) {
        for (name, value) in ["$fn", "$fa", "$fs"].into_iter().zip(values) {
            self.set_if(shows, name, value);
        }
    }
}

/// How many sides a circle gets, as the manual gives it.
pub fn fragment_count(radius: f64, [count, angle, size]: [f64; 3]) -> f64 {
    /// A circle below this radius is a triangle.
    const TINY: f64 = 1.0 / (1 << 20) as f64;
    if radius < TINY || !count.is_finite() {
        3.0
    } else if count > 0.0 {
        count.max(3.0).trunc()
    } else {
        (360.0 / angle).min(radius * std::f64::consts::TAU / size).max(5.0).ceil()
    }
}
