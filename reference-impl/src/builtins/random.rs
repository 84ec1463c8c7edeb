//! `rands(low, high, count, seed)`

use super::arguments::{is_lax, wrong_count, wrong_type_unless_lax};
use super::twister::Twister;
use crate::builtins::Call;
use crate::message::Flow;
use crate::value::{Value, work};

/// Drawing a number takes about as long as this many other steps.
const STEPS_PER_DRAW: usize = 4;
const STEPS_PER_SEEDING: usize = 400;

/// The one stream of a run: a call without a seed goes on where the last call stopped.
///
/// Upstream starts it from the clock. Ours starts from a constant, so that runs repeat.
#[derive(Default)]
pub(super) struct Stream(Option<Twister>);

impl Stream {
    /// A number from 0 up to 1, made of two 32-bit draws with the low half first.
    fn fraction(&mut self) -> f64 {
        const WORD: f64 = (1_u64 << 32) as f64;
        let twister = self.0.get_or_insert_default();
        let (low, high) = (f64::from(twister.draw()), f64::from(twister.draw()));
        (low + high * WORD) / (WORD * WORD)
    }
}

pub(super) fn rands(call: &mut dyn Call) -> Flow<Value> {
    let given = call.argument_count();
    if !(3..=4).contains(&given) {
        return wrong_count(call, "rands", "3 or 4");
    }
    let mut numbers = [0.0; 4];
    for (index, number) in numbers.iter_mut().enumerate().take(given) {
        *number = match call.argument(index)? {
            // Without the check of all types, each argument is dealt with before the next.
            Value::Number(number) if is_lax(call) => made_finite(call, index, number)?,
            Value::Number(number) => number,
            other => return wrong_type_unless_lax(call, "rands", index, "number", &other),
        };
    }
    for (index, number) in numbers.iter_mut().enumerate() {
        *number = made_finite(call, index, *number)?;
    }
    let [low, high, count, seed] = numbers;
    let (low, high) = if high < low { (high, low) } else { (low, high) };
    if given == 4 {
        call.spend(STEPS_PER_SEEDING)?;
        call.state().random =
            Stream(Some(Twister::new(hashed(seed), &mut call.state().recent_seeds)));
        call.state().is_seeded = true;
    } else if !call.state().is_seeded
        && let Some(seed) = call.lent_seed()
    {
        call.state().random = Stream(Some(Twister::new(seed, &mut call.state().recent_seeds)));
    }
    let count = count.abs() as usize;
    let mut results = work::new_list(count, call)?;
    call.spend(count.saturating_mul(STEPS_PER_DRAW))?;
    let stream = &mut call.state().random;
    results.resize_with(count, || {
        Value::Number(if low == high { low } else { stream.fraction() * (high - low) + low })
    });
    Ok(results.into())
}

fn made_finite(call: &mut dyn Call, index: usize, number: f64) -> Flow<f64> {
    let (fault, substitute) = match index {
        _ if number.is_finite() => return Ok(number),
        0 => ("range min cannot be infinite", f64::MIN / 2.0),
        1 => ("range max cannot be infinite", f64::MAX / 2.0),
        2 => ("cannot create an infinite number of results", 1.0),
        _ => return Ok(number),
    };
    call.warn(format!("rands() {fault}"))?;
    call.warn_without_place(match index {
        2 => format!("resetting number of results to {substitute}"),
        _ => format!("resetting to {substitute:.6}"),
    })?;
    Ok(substitute)
}

/// The seed modulo 2^31 - 1, fractions included, which is how 32-bit Python hashes a float.
fn hashed(seed: f64) -> u32 {
    const MODULUS: u64 = (1 << 31) - 1;
    let size = if seed.is_nan() {
        0
    } else if seed.is_infinite() {
        314_159
    } else {
        let (exponent, fraction) =
            ((seed.abs().to_bits() >> 52) as i32, seed.to_bits() << 12 >> 12);
        let mantissa = if exponent == 0 { fraction << 1 } else { fraction | 1 << 52 };
        // 2^31 is 1 modulo the modulus, so a power of two counts only modulo 31.
        (((mantissa % MODULUS) << (exponent - 1075).rem_euclid(31)) % MODULUS) as u32
    };
    if seed < 0.0 { size.wrapping_neg() } else { size }
}
