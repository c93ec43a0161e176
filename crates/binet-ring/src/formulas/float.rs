//! The float nearest to (a + b√5)/d with d > 0, by integer arithmetic alone.

use core::cmp::Ordering;

use super::{real, square_and_multiply};
use crate::arithmetic::Arithmetic;

/// A binary floating-point format whose values are all values of `f64`.
#[derive(Clone, Copy)]
pub(crate) struct Format {
    precision: i32,
    /// Every value is a multiple of 2 to this power.
    least_exponent: i32,
}

pub(crate) const SINGLE: Format = Format::new(f32::MANTISSA_DIGITS, f32::MIN_EXP);
pub(crate) const DOUBLE: Format = Format::new(f64::MANTISSA_DIGITS, f64::MIN_EXP);

impl Format {
    const fn new(mantissa_digits: u32, min_exp: i32) -> Self {
        let precision = mantissa_digits.cast_signed();
        Self {
            precision,
            least_exponent: min_exp - precision,
        }
    }
}

/// The binary places to try, until they hold more bits of x than an `f64` does. The second is
/// enough for `i128` parts, where |x| > 2^−256, and the last reaches below every `f64`.
const PLACES: [u16; 3] = [64, 320, 1088];

/// Rounded once, to the format's precision. The caller's cast to that format is exact or overflows.
pub(crate) fn nearest<I: Arithmetic>([a, b, d]: [&I; 3], format: Format) -> Option<f64> {
    match real::sign([a, b])? {
        Ordering::Less => Some(-nearest_to_positive(
            [&a.negated()?, &b.negated()?, d],
            format,
        )?),
        Ordering::Equal => Some(0.0),
        Ordering::Greater => nearest_to_positive([a, b, d], format),
    }
}

fn nearest_to_positive<I: Arithmetic>([a, b, d]: [&I; 3], format: Format) -> Option<f64> {
    let enough = I::from_machine(1 << format.precision)?;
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
            return Some(rounded(bits.unsigned_abs(), exponent, exact, format));
        }
        let (high, low) = bits.divided(&word)?;
        (bits, exact, exponent) = (high, exact && low.sign() == 0, exponent + 56);
    }
    Some(f64::INFINITY)
}

/// Rounds bits·2^exponent, or if not `exact` a little more than that, with ties to even.
/// At least one of the bits must lie below the result's last place.
fn rounded(bits: u128, exponent: i32, exact: bool, format: Format) -> f64 {
    let length = (u128::BITS - bits.leading_zeros()).cast_signed();
    let last_place = (exponent + length - format.precision).max(format.least_exponent);
    let dropped = last_place - exponent;
    if dropped > length {
        return 0.0;
    }
    let (kept, rest, half) = (bits >> dropped, bits % (1 << dropped), 1 << (dropped - 1));
    let up = rest > half || rest == half && (!exact || kept % 2 == 1);
    // The mantissa is at most 2^53, so the product is exact unless it overflows.
    (kept + u128::from(up)) as f64 * power_of_two(last_place)
}

/// The exponent must not be below that of the least `f64`.
fn power_of_two(exponent: i32) -> f64 {
    let field = exponent + f64::MAX_EXP - 1;
    f64::from_bits(match exponent {
        f64::MAX_EXP.. => return f64::INFINITY,
        _ if field > 0 => u64::from(field.unsigned_abs()) << (DOUBLE.precision - 1),
        _ => 1 << (exponent - DOUBLE.least_exponent),
    })
}
