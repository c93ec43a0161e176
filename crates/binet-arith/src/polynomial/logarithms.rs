//! Upper bounds on the logarithms of integers and of polynomials' roots, in fixed point.

use crate::engine::Limbs;
use crate::int::{Binary, BinaryInt, Radix};
use alloc::vec::Vec;
use num_integer::Roots;
use num_traits::{One, Signed, Zero};

/// Logarithms are in units of 2^−FRACTION, and rounded up.
pub const FRACTION: u32 = 32;
/// The logarithm of 2.
pub const ONE: u128 = 1 << FRACTION;

/// The logarithm of the larger size of the roots of x² + ax + b, or 0 if that is below 1.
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

/// The logarithm of some R ≥ 1 with Σ |qᵢ|/Rⁱ ≤ 1 over i ≥ 1, found by bisection.
pub fn log2_of_cauchy_radius(q: &[BinaryInt]) -> u128 {
    let places = (1..).zip(&q[1..]).filter(|(_, q)| !q.is_zero());
    let logs: Vec<(u128, u128)> = places.map(|(i, q)| (i, log2(q))).collect();
    let suffices = |rate: u128| {
        let terms = logs.iter().map(|&(i, log)| power_of_half(i * rate - log));
        terms.sum::<u128>() <= 1 << 64
    };
    // Below `low` one term alone exceeds 1. At twice that radius, term i is at most 2^−i.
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

/// At least 2^−exponent, in units of 2^−64. The curve lies below its chords.
fn power_of_half(exponent: u128) -> u128 {
    let chord = (1 << 64) - ((exponent % ONE) << (63 - FRACTION));
    ((chord - 1) >> (exponent / ONE).min(64)) + 1
}

/// The logarithm of |x|, or 0 for 0. It is exact for a power of two, so that a bounded sequence is
/// known to be bounded.
pub fn log2(x: &BinaryInt) -> u128 {
    const POINT: u32 = Binary::DIGITS;
    let Some((&top, rest)) = x.limbs().split_last() else {
        return 0;
    };
    let mut log = u128::from(x.digit_count() - 1);
    if top.is_power_of_two() && rest.iter().all(|&limb| limb == 0) {
        return log << FRACTION;
    }
    // Squaring a mantissa in 1..=2 brings the next bit of its logarithm before the point.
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
