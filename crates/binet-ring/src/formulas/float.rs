//! The `f64` nearest to (a + b√5)/d with d > 0, by integer arithmetic alone.

use core::cmp::Ordering;

use super::{real, square_and_multiply};
use crate::arithmetic::Arithmetic;

/// An `f64` is a multiple of 2^LEAST_EXPONENT.
const LEAST_EXPONENT: i32 = f64::MIN_EXP - PRECISION;
const PRECISION: i32 = f64::MANTISSA_DIGITS.cast_signed();

/// The binary places to try, until they hold more bits of x than an `f64` does. The second is
/// enough for `i128` parts, where |x| > 2^−256, and the last reaches below every `f64`.
const PLACES: [u16; 3] = [64, 320, 1088];

pub(crate) fn nearest<I: Arithmetic>([a, b, d]: [&I; 3]) -> Option<f64> {
    match real::sign([a, b])? {
        Ordering::Less => Some(-nearest_to_positive([&a.negated()?, &b.negated()?, d])?),
        Ordering::Equal => Some(0.0),
        Ordering::Greater => nearest_to_positive([a, b, d]),
    }
}

fn nearest_to_positive<I: Arithmetic>([a, b, d]: [&I; 3]) -> Option<f64> {
    let enough = I::from_machine(1 << PRECISION)?;
    let (mut bits, mut exact, mut exponent) = (I::small(0), false, 0);
    for places in PLACES {
        let scale = square_and_multiply(I::small(2), places.into(), I::squared, |x| x.scaled(2))?;
        (bits, exact) = real::floor_and_exactness([&a.times(&scale)?, &b.times(&scale)?, d])?;
        exponent = -i32::from(places);
        if bits >= enough {
            break;
        }
    }
    let word = I::from_machine(1 << 56)?;
    while exponent < f64::MAX_EXP {
        if let Some(bits) = bits.to_machine() {
            return Some(rounded(bits.unsigned_abs(), exponent, exact));
        }
        let (high, low) = bits.divided(&word)?;
        (bits, exact, exponent) = (high, exact && low.sign() == 0, exponent + 56);
    }
    Some(f64::INFINITY)
}

/// Rounds bits·2^exponent, or if not `exact` a little more than that, with ties to even.
/// At least one of the bits must lie below the result's last place.
fn rounded(bits: u128, exponent: i32, exact: bool) -> f64 {
    let length = (u128::BITS - bits.leading_zeros()).cast_signed();
    let last_place = (exponent + length - PRECISION).max(LEAST_EXPONENT);
    let dropped = last_place - exponent;
    let (kept, rest, half) = (bits >> dropped, bits % (1 << dropped), 1 << (dropped - 1));
    let up = rest > half || rest == half && (!exact || kept % 2 == 1);
    // The leading bit, and any carry out of the mantissa, add to the exponent field.
    let field = u128::from(last_place.abs_diff(LEAST_EXPONENT)) << (PRECISION - 1);
    let encoding = u64::try_from(field + kept + u128::from(up)).unwrap_or(u64::MAX);
    f64::from_bits(encoding.min(f64::INFINITY.to_bits()))
}
