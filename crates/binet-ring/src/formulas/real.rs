//! Order and rounding of triples `[a, b, d]`, which stand for (a + b√5)/d with d > 0.

use core::cmp::Ordering;

use super::field::cross_sum;
use crate::arithmetic::Arithmetic;

/// The sign of a + b√5.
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

/// ⌊b√5⌋, with one division and no square root.
///
/// If p² − 5q² = 1, then p/q is in lowest terms and within 1/q² of √5. If also q > |b| > 0, every
/// fraction k/b is further than that from p/q, so none separates it from √5: ⌊b√5⌋ = ⌊bp/q⌋.
fn floor_times_sqrt5<I: Arithmetic>(b: &I) -> Option<I> {
    let bound = b.magnitude()?;
    let (mut p, mut q) = (I::small(9), I::small(4));
    while q <= bound {
        // The square of p + q√5.
        let twice_p = p.scaled(2)?;
        (p, q) = (twice_p.times(&p)?.minus(&I::small(1))?, twice_p.times(&q)?);
    }
    b.times(&p)?.over(&q)
}

/// ⌊x⌋, and whether that is x itself.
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

/// The nearest integer, halves away from zero.
pub(crate) fn round<I: Arithmetic>([a, b, d]: [&I; 3]) -> Option<[I; 1]> {
    let plus_half = [a.scaled(2)?.plus(d)?, b.scaled(2)?, d.scaled(2)?];
    let (nearest, tie) = floor_and_exactness(plus_half.each_ref())?;
    Some([nearest.minus(&I::small((tie && a.sign() < 0).into()))?])
}

/// x rounded toward zero, as high·2^64 + low with 0 ≤ low < 2^64, so that a `u128` has room too.
pub(crate) fn truncated_words<I: Arithmetic>(x: [&I; 3]) -> Option<[I; 2]> {
    let (floor, exact) = floor_and_exactness(x)?;
    let truncated = floor.plus(&I::small((!exact && floor.sign() < 0).into()))?;
    Some(truncated.divided(&I::from_machine(1 << 64)?)?.into())
}
