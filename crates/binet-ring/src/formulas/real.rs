//! Compares the numbers (a + b√5)/d, and rounds them to integers, with no error. A number is passed
//! as the triple `[a, b, d]`, with d > 0. Every kind of rounding is derived from the floor, and
//! from whether the number is an integer: [`floor_and_exactness`] finds both.

use core::cmp::Ordering;

use super::field::cross_sum;
use crate::arithmetic::Arithmetic;

/// Returns how a + b√5 compares with zero, or `None` on overflow.
pub(crate) fn sign<I: Arithmetic>([a, b]: [&I; 2]) -> Option<Ordering> {
    let sign = if a.sign() * b.sign() >= 0 {
        a.sign() + b.sign()
    } else if a.squared()? > b.squared()?.scaled(5)? {
        a.sign()
    } else {
        b.sign()
    };
    Some(sign.cmp(&0))
}

pub(crate) fn compare<I: Arithmetic>(operands: [&I; 6]) -> Option<Ordering> {
    sign(cross_sum(operands, -1)?.each_ref())
}

/// Returns ⌊b√5⌋, or `None` on overflow. It takes one division and no square root.
///
/// The result is computed as ⌊bp/q⌋, for positive integers p and q with p² − 5q² = 1 and q > |b|.
/// For b ≠ 0, the two floors are equal for these reasons:
///
/// 1. As p² − 5q² = 1, the fraction p/q is in lowest terms and within 1/q² of √5.
/// 2. As q > |b|, no fraction k/b with an integer k equals p/q. So each is at least 1/(|b|·q) away
///    from p/q, which is more than 1/q².
/// 3. So no k/b lies between √5 and p/q, and no integer k lies between b√5 and bp/q.
fn floor_times_sqrt5<I: Arithmetic>(b: &I) -> Option<I> {
    let bound = b.magnitude()?;
    let (mut p, mut q) = (I::small(9), I::small(4));
    while q <= bound {
        // Squaring p + q√5 gives a larger solution of p² − 5q² = 1.
        let twice_p = p.scaled(2)?;
        (p, q) = (twice_p.times(&p)?.minus(&I::small(1))?, twice_p.times(&q)?);
    }
    b.times(&p)?.over(&q)
}

/// Returns the floor of (a + b√5)/d, where d > 0, and a flag that is `true` if the number is an
/// integer and so equals its floor. Returns `None` on overflow.
pub(crate) fn floor_and_exactness<I: Arithmetic>([a, b, d]: [&I; 3]) -> Option<(I, bool)> {
    let (floor, rest) = a.plus(&floor_times_sqrt5(b)?)?.divided(d)?;
    Some((floor, b.sign() == 0 && rest.sign() == 0))
}

pub(crate) fn floor<I: Arithmetic>(x: [&I; 3]) -> Option<[I; 1]> {
    Some([floor_and_exactness(x)?.0])
}

pub(crate) fn ceil<I: Arithmetic>(x: [&I; 3]) -> Option<[I; 1]> {
    let (floor, exact) = floor_and_exactness(x)?;
    Some([floor.plus(&I::small((!exact).into()))?])
}

/// Rounds (a + b√5)/d, where d > 0, to the nearest integer, with ties away from zero. Returns
/// `None` on overflow.
pub(crate) fn round<I: Arithmetic>([a, b, d]: [&I; 3]) -> Option<[I; 1]> {
    let plus_half = [a.scaled(2)?.plus(d)?, b.scaled(2)?, d.scaled(2)?];
    let (nearest, tie) = floor_and_exactness(plus_half.each_ref())?;
    Some([nearest.minus(&I::small((tie && a.sign() < 0).into()))?])
}

/// Rounds (a + b√5)/d toward zero, where `x` is `[a, b, d]` and d > 0. Returns the integer
/// high·2^64 + low as `[high, low]`, with 0 ≤ low < 2^64, or `None` on overflow.
///
/// The result is split in two so that both halves fit `i128` even if the whole fits only `u128`.
pub(crate) fn truncated_words<I: Arithmetic>(x: [&I; 3]) -> Option<[I; 2]> {
    let (floor, exact) = floor_and_exactness(x)?;
    let truncated = floor.plus(&I::small((!exact && floor.sign() < 0).into()))?;
    Some(truncated.divided(&I::from_machine(1 << 64)?)?.into())
}
