//! Finds the float that is nearest to x = (a + b√5)/d, where d > 0, by integer arithmetic alone.
//!
//! The method computes the integer ⌊|x|·2^k⌋ exactly, with k large enough that it has more bits
//! than the float's mantissa, or that its last bit lies below the smallest float. Those bits, and
//! whether the floor dropped anything, determine the correctly rounded result.

use core::cmp::Ordering;

use super::{real, square_and_multiply};
use crate::arithmetic::Arithmetic;

/// Describes a binary floating-point format, `f32` or `f64`, to which a number is rounded. Every
/// value of the format must also be a value of `f64`.
#[derive(Clone, Copy)]
pub(crate) struct Format {
    /// The number of bits in the mantissa of the floating-point format, including the implicit
    /// leading bit.
    precision: i32,
    /// The exponent of the smallest positive value of the floating-point format, which is
    /// 2^`least_exponent`. Every finite value is a multiple of that one.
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

/// The precisions, in bits after the binary point, to which (a + b√5)/d is evaluated when it is
/// converted to a float. They are tried in order, until the result has more significant bits than
/// the float's mantissa.
///
/// 64 bits are enough for a number that is not close to zero. 320 bits are enough for any non-zero
/// `Surd<i128>`, whose absolute value exceeds 2^−256. 1088 bits reach below the smallest positive
/// `f64`, 2^−1074.
const PLACES: [u16; 3] = [64, 320, 1088];

/// Rounds (a + b√5)/d, where d > 0, to the nearest value of `format`, with ties to even. Returns
/// `None` if an intermediate integer overflows.
///
/// The result is an `f64` that already has the precision of `format`. Casting it to that format is
/// therefore exact or overflows to infinity, and never rounds a second time.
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
    // Drop low bits, 56 at a time, until `bits` fits an `i128`.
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

/// Rounds a non-negative number to the precision of `format`, with ties to even. If `exact` is
/// `true`, the number is `bits`·2^`exponent`. Otherwise it is larger than that, by less than
/// 2^`exponent`.
///
/// The lowest bit of `bits` must lie below the last place of the result, so that at least one bit
/// is rounded away.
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

/// Returns 2^`exponent`, or infinity if that is too large for an `f64`. `exponent` must be at least
/// −1074, the exponent of the smallest positive `f64`.
fn power_of_two(exponent: i32) -> f64 {
    let field = exponent + f64::MAX_EXP - 1;
    f64::from_bits(match exponent {
        f64::MAX_EXP.. => return f64::INFINITY,
        _ if field > 0 => u64::from(field.unsigned_abs()) << (DOUBLE.precision - 1),
        _ => 1 << (exponent - DOUBLE.least_exponent),
    })
}
