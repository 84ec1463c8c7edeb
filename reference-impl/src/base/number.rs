//! Numbers as upstream prints them.

use std::fmt::Write;

use super::FastPath;

/// Printing a number takes about as long as this many other steps.
const STEPS_PER_NUMBER: usize = 64;
const STEPS_PER_HARD_NUMBER: usize = 1000;

/// Appends `number` with six significant digits.
pub(crate) fn write_number(out: &mut String, number: f64) {
    write_priced(out, number);
}

/// Returns the steps that it took.
pub(crate) fn write_priced(out: &mut String, number: f64) -> usize {
    if number < 0.0 {
        out.push('-');
    }
    let size = number.abs();
    let is_quick = FastPath::QuickRounding.is_on();
    if (is_quick || size == 0.0) && size < 1e6 && f64::from(size as u32) == size {
        // Writing to a `String` cannot fail.
        let _ = write!(out, "{}", size as u32);
    } else if !size.is_finite() {
        out.push_str(if size.is_nan() { "nan" } else { "inf" });
    } else if let Some(rounded) = Rounded::quickly(size).filter(|_| is_quick) {
        rounded.write(out);
    } else {
        Rounded::exactly(size).write(out);
        return STEPS_PER_HARD_NUMBER;
    }
    STEPS_PER_NUMBER
}

/// A positive number as `d.ddddd` times a power of ten.
#[derive(Debug, PartialEq)]
struct Rounded {
    digits: u32,
    exponent: i32,
}

impl Rounded {
    /// `None` where the rounding errors of scaling could change a digit.
    fn quickly(size: f64) -> Option<Self> {
        let exponent = size.log10().floor() as i32;
        let scaled = size * 10_f64.powi(5 - exponent);
        let is_clear = (1e5..999_999.0).contains(&scaled) && (scaled.fract() - 0.5).abs() > 1e-6;
        is_clear.then_some(Self { digits: (scaled + 0.5) as u32, exponent })
    }

    fn exactly(size: f64) -> Self {
        // Rust rounds a tie to even, and upstream away from zero.
        let size = if is_tie(size) { size.next_up() } else { size };
        let text = format!("{size:.5e}").replace('.', "");
        let (digits, exponent) = text.split_once('e').unwrap_or_default();
        Self { digits: digits.parse().unwrap_or(0), exponent: exponent.parse().unwrap_or(0) }
    }

    /// Rule `value.number`: plain from 0.00001 to 999999, and with an exponent beyond.
    fn write(&self, out: &mut String) {
        let is_plain = (-5..6).contains(&self.exponent);
        let mut places = if is_plain { 5 - self.exponent } else { 5 }.unsigned_abs();
        let mut digits = u64::from(self.digits);
        while places > 0 && digits % 10 == 0 {
            (digits, places) = (digits / 10, places - 1);
        }
        let (unit, width) = (10_u64.pow(places), places as usize);
        let _ = match places {
            0 => write!(out, "{digits}"),
            _ => write!(out, "{}.{:0width$}", digits / unit, digits % unit),
        };
        if !is_plain {
            let _ = write!(out, "e{:+}", self.exponent);
        }
    }
}

/// Whether `size` has exactly seven significant digits, of which the last is 5.
fn is_tie(size: f64) -> bool {
    // A binary fraction that short has at most ten places, and an integer is below 1e23.
    let could_be = size < 1e23 && (size * 1024.0).fract() == 0.0;
    could_be && format!("{size:.6e}").contains("5e") && {
        let exact = format!("{size:.30e}");
        exact.bytes().skip("1.234565".len()).take(24).all(|digit| digit == b'0')
    }
}

#[cfg(test)]
mod tests {
    use super::{Rounded, write_number};

    #[test]
    fn the_quick_rounding_is_the_exact_one_wherever_it_answers() {
        // Multiples of this odd number visit all exponents and mantissas evenly.
        let scattered =
            (1..20_000_u64).map(|n| f64::from_bits(n.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 1));
        let near_ties = (0..20_000).map(|n| f64::from(1_000_005 + 430 * n) / 10_f64.powi(n % 12));
        let sizes = scattered.chain(near_ties).filter(|size| size.is_finite());
        let answers = sizes.filter_map(|size| Some((size, Rounded::quickly(size)?)));
        let checked =
            answers.map(|(size, quick)| assert_eq!(quick, Rounded::exactly(size), "{size}"));
        assert!(checked.count() > 15_000);
    }

    #[test]
    fn numbers_print_as_both_releases_print_them() {
        let recorded = [
            (-0.0, "0"),
            (999_999.0, "999999"),
            (999_999.5, "1e+6"),
            (100_000.5, "100001"),
            (1_234_565.0, "1.23457e+6"),
            (1.015_625, "1.01563"),
            (0.000_012_345_65, "0.0000123456"),
            (9.999_995e-6, "0.00001"),
            (-1.5e-6, "-1.5e-6"),
            (0.1 + 0.2, "0.3"),
            (1e100, "1e+100"),
            (f64::NEG_INFINITY, "-inf"),
            (-f64::NAN, "nan"),
        ];
        for (number, expected) in recorded {
            let mut printed = String::new();
            write_number(&mut printed, number);
            assert_eq!(printed, expected);
        }
    }
}
