//! Upper bounds on the base-2 logarithms of integers, and of the absolute values of a polynomial's
//! roots. They are fixed-point numbers with [`FRACTION`] bits after the point, and serve to
//! estimate how fast a recurrence grows.

use crate::engine::Limbs;
use crate::int::{Binary, BinaryInt, Radix};
use alloc::vec::Vec;
use num_integer::Roots;
use num_traits::{One, Signed, Zero};

/// The number of bits after the point in this module's fixed-point logarithms. The logarithms are
/// to base 2, and are rounded up.
pub const FRACTION: u32 = 32;
/// The number 1, which is log₂ 2, in fixed point with [`FRACTION`] bits after the point.
pub const ONE: u128 = 1 << FRACTION;

/// Returns an upper bound on log₂ r, where r is the larger absolute value of the two roots of x² +
/// ax + b. It returns 0 if r is below 1. The result has [`FRACTION`] bits after the point.
pub fn log2_of_larger_root(a: &BinaryInt, b: &BinaryInt) -> u128 {
    const POINT: u64 = 20;
    let root = |x: BinaryInt| match x.is_zero() {
        true => x,
        false => (x.shl_digits(2 * POINT) - BinaryInt::one()).sqrt() + BinaryInt::one(),
    };
    let discriminant = a.square() - b.shl_digits(2);
    let twice = match discriminant.is_negative() {
        true => root(b.shl_digits(2)),
        false => a.abs().shl_digits(POINT) + root(discriminant),
    };
    log2(&twice).saturating_sub(u128::from(POINT + 1) * ONE)
}

/// Returns log₂ R, with [`FRACTION`] bits after the point, for an upper bound R ≥ 1 on the absolute
/// values of the roots of xᵏ + q₁·xᵏ⁻¹ + … + qₖ. Each qᵢ is `q[i]`, and `q[0]` is ignored.
///
/// By Cauchy's bound, any R with |q₁|/R + … + |qₖ|/Rᵏ ≤ 1 will do. Bisection finds one close to the
/// smallest.
pub fn log2_of_cauchy_radius(q: &[BinaryInt]) -> u128 {
    let places = (1..).zip(&q[1..]).filter(|(_, q)| !q.is_zero());
    let logs: Vec<(u128, u128)> = places.map(|(i, q)| (i, log2(q))).collect();
    let suffices = |rate: u128| {
        let terms = logs.iter().map(|&(i, log)| power_of_half(i * rate - log));
        terms.sum::<u128>() <= 1 << 64
    };
    // If log₂ R is below `low`, one term alone exceeds 1. At twice that radius, term i is at most
    // 2^−i, so the sum is at most 1.
    let mut low = logs
        .iter()
        .map(|&(i, log)| log.div_ceil(i))
        .max()
        .unwrap_or(0);
    let mut high = if suffices(low) { low } else { low + ONE };
    while high - low > 1 + low / 1024 {
        let middle = low.midpoint(high);
        (low, high) = if suffices(middle) {
            (low, middle)
        } else {
            (middle, high)
        };
    }
    high
}

/// Returns an upper bound on (1/2)^e, as a fixed-point number with 64 bits after the point. Here e
/// is `exponent`, read as a fixed-point number with [`FRACTION`] bits after the point. It
/// interpolates linearly between whole values of e, which gives an upper bound because (1/2)^e is
/// convex.
fn power_of_half(exponent: u128) -> u128 {
    let chord = (1 << 64) - ((exponent % ONE) << (63 - FRACTION));
    ((chord - 1) >> (exponent / ONE).min(64)) + 1
}

/// Returns an upper bound on log₂ |x|, with [`FRACTION`] bits after the point, or 0 if `x` is 0.
///
/// The result is exact for a power of two. In particular it is 0 for ±1, which lets a caller
/// recognise a recurrence whose terms do not grow.
pub fn log2(x: &BinaryInt) -> u128 {
    const POINT: u32 = Binary::DIGITS;
    let Some((&top, rest)) = x.limbs().split_last() else {
        return 0;
    };
    let mut log = u128::from(x.digit_count() - 1);
    if top.is_power_of_two() && rest.iter().all(|&limb| limb == 0) {
        return log << FRACTION;
    }
    // The mantissa is from 1 to 2. Squaring it doubles its logarithm, so the next bit of the
    // logarithm is 1 if the square is at least 2.
    let leading = u128::from(top) << POINT | u128::from(rest.last().copied().unwrap_or(0));
    let mut mantissa = (leading >> top.ilog2()) + 1;
    for _ in 0..FRACTION {
        mantissa = (mantissa * mantissa).div_ceil(1 << POINT);
        let bit = mantissa >= 2 << POINT;
        log = 2 * log + u128::from(bit);
        mantissa = (mantissa + u128::from(bit)) >> u32::from(bit);
    }
    log + 1
}
