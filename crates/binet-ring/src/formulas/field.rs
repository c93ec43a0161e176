//! Field operations on triples `[a, b, d]`, which stand for (a + b√5)/d.

use super::square_and_multiply;
use crate::arithmetic::Arithmetic;

/// By Euclid's algorithm: the binary one of some integer types is quadratic even for a short `y`.
fn gcd<I: Arithmetic>(x: &I, mut y: I) -> Option<I> {
    let mut rest = x.divided(&y)?.1;
    while rest.sign() != 0 {
        (rest, y) = (y.divided(&rest)?.1, rest);
    }
    Some(y)
}

/// The canonical form: d > 0 and gcd(a, b, d) = 1. The given d must not be zero.
pub(crate) fn lowest_terms<I: Arithmetic>([a, b, d]: [&I; 3]) -> Option<[I; 3]> {
    let common = gcd(a, gcd(b, d.magnitude()?)?)?;
    let reduce = |part: &I| part.over(&common)?.scaled(d.sign());
    Some([reduce(a)?, reduce(b)?, reduce(d)?])
}

/// The numerator of x + y, or of x − y if `sign` is −1, over the product of the denominators.
pub(crate) fn cross_sum<I: Arithmetic>([a, b, d, e, f, g]: [&I; 6], sign: i8) -> Option<[I; 2]> {
    let signed_d = d.scaled(sign)?;
    let combine = |left: &I, right: &I| left.times(g)?.plus(&right.times(&signed_d)?);
    Some([combine(a, e)?, combine(b, f)?])
}

/// x + y, or x − y if `sign` is −1.
pub(crate) fn sum<I: Arithmetic>(
    operands @ [_, _, d, _, _, g]: [&I; 6],
    sign: i8,
) -> Option<[I; 3]> {
    let [a, b] = cross_sum(operands, sign)?;
    lowest_terms([&a, &b, &d.times(g)?])
}

pub(crate) fn product<I: Arithmetic>([a, b, d, e, f, g]: [&I; 6]) -> Option<[I; 3]> {
    // Doubled, the first numerator has even parts, and the ring's halving is exact.
    let [a, b] = super::ring::product([&a.scaled(2)?, &b.scaled(2)?, e, f])?;
    lowest_terms([&a, &b, &d.times(g)?])
}

/// 1/x = d(a − b√5)/(a² − 5b²), not reduced. x must not be zero.
fn reciprocal<I: Arithmetic>([a, b, d]: [&I; 3]) -> Option<[I; 3]> {
    let norm = a.squared()?.minus(&b.squared()?.scaled(5)?)?;
    Some([a.times(d)?, b.times(d)?.negated()?, norm])
}

pub(crate) fn quotient<I: Arithmetic>([a, b, d, e, f, g]: [&I; 6]) -> Option<[I; 3]> {
    let [e, f, g] = reciprocal([e, f, g])?;
    product([a, b, d, &e, &f, &g])
}

/// x times its conjugate.
pub(crate) fn norm<I: Arithmetic>([a, b, d]: [&I; 3]) -> Option<[I; 3]> {
    product([a, b, d, a, &b.negated()?, d])
}

/// x plus its conjugate.
pub(crate) fn trace<I: Arithmetic>([a, _, d]: [&I; 3]) -> Option<[I; 3]> {
    lowest_terms([&a.scaled(2)?, &I::small(0), d])
}

pub(crate) fn power<I: Arithmetic>([a, b, d]: [&I; 3], exponent: u64) -> Option<[I; 3]> {
    if exponent == 0 {
        return Some([1, 0, 1].map(I::small));
    }
    square_and_multiply(
        [a.clone(), b.clone(), d.clone()],
        exponent,
        |[e, f, g]| product([e, f, g, e, f, g]),
        |[e, f, g]| product([a, b, d, e, f, g]),
    )
}

/// x^−exponent. x must not be zero.
pub(crate) fn inverse_power<I: Arithmetic>(x: [&I; 3], exponent: u64) -> Option<[I; 3]> {
    power(
        lowest_terms(reciprocal(x)?.each_ref())?.each_ref(),
        exponent,
    )
}
