//! Arithmetic in the field Q(√5), on triples `[a, b, d]` that stand for (a + b√5)/d.
//!
//! An array `[a, b, d, e, f, g]` holds two operands, (a + b√5)/d and (e + f√5)/g. Results are
//! reduced to [lowest terms](lowest_terms).

use super::square_and_multiply;
use crate::arithmetic::Arithmetic;

/// Returns the greatest common divisor of `x` and `y`, or `None` on overflow. `y` must be positive.
///
/// This uses Euclid's algorithm. The `gcd` method of some integer types uses the binary algorithm,
/// which takes quadratic time in the length of `x` even if `y` is short.
fn gcd<I: Arithmetic>(x: &I, mut y: I) -> Option<I> {
    let mut rest = x.divided(&y)?.1;
    while rest.sign() != 0 {
        (rest, y) = (y.divided(&rest)?.1, rest);
    }
    Some(y)
}

/// Reduces (a + b√5)/d to lowest terms, or returns `None` on overflow. The given `d` must not be
/// zero. The returned `[a, b, d]` has d > 0 and gcd(a, b, d) = 1.
pub(crate) fn lowest_terms<I: Arithmetic>([a, b, d]: [&I; 3]) -> Option<[I; 3]> {
    let common = gcd(a, gcd(b, d.magnitude()?)?)?;
    let reduce = |part: &I| part.over(&common)?.scaled(d.sign());
    Some([reduce(a)?, reduce(b)?, reduce(d)?])
}

/// Computes the numerator of (a + b√5)/d + `sign`·(e + f√5)/g over the common denominator d·g,
/// where `sign` is 1 or −1. Returns the numerator u + v√5 as `[u, v]`, or `None` on overflow.
pub(crate) fn cross_sum<I: Arithmetic>([a, b, d, e, f, g]: [&I; 6], sign: i8) -> Option<[I; 2]> {
    let signed_d = d.scaled(sign)?;
    let combine = |left: &I, right: &I| left.times(g)?.plus(&right.times(&signed_d)?);
    Some([combine(a, e)?, combine(b, f)?])
}

/// Computes (a + b√5)/d + `sign`·(e + f√5)/g, where `operands` is `[a, b, d, e, f, g]` and `sign`
/// is 1 or −1. Returns the result (u + v√5)/w in lowest terms as `[u, v, w]`, or `None` on
/// overflow.
pub(crate) fn sum<I: Arithmetic>(
    operands @ [_, _, d, _, _, g]: [&I; 6],
    sign: i8,
) -> Option<[I; 3]> {
    let [a, b] = cross_sum(operands, sign)?;
    lowest_terms([&a, &b, &d.times(g)?])
}

pub(crate) fn product<I: Arithmetic>([a, b, d, e, f, g]: [&I; 6]) -> Option<[I; 3]> {
    // `ring::product` returns half the product of the two numerators. Doubling the first numerator
    // makes up for that, and makes the halving exact.
    let [a, b] = super::ring::product([&a.scaled(2)?, &b.scaled(2)?, e, f])?;
    lowest_terms([&a, &b, &d.times(g)?])
}

/// Computes the reciprocal of (a + b√5)/d, which must not be zero. Returns `[ad, −bd, a² − 5b²]`,
/// which stands for (ad − bd√5)/(a² − 5b²) and is not reduced, or `None` on overflow.
fn reciprocal<I: Arithmetic>([a, b, d]: [&I; 3]) -> Option<[I; 3]> {
    let norm = a.squared()?.minus(&b.squared()?.scaled(5)?)?;
    Some([a.times(d)?, b.times(d)?.negated()?, norm])
}

pub(crate) fn quotient<I: Arithmetic>([a, b, d, e, f, g]: [&I; 6]) -> Option<[I; 3]> {
    let [e, f, g] = reciprocal([e, f, g])?;
    product([a, b, d, &e, &f, &g])
}

/// Computes the norm of (a + b√5)/d, which is its product with its conjugate (a − b√5)/d. Returns
/// the norm u/w in lowest terms as `[u, 0, w]`, or `None` on overflow.
pub(crate) fn norm<I: Arithmetic>([a, b, d]: [&I; 3]) -> Option<[I; 3]> {
    product([a, b, d, a, &b.negated()?, d])
}

/// Computes the trace of (a + b√5)/d, which is (a + b√5)/d + (a − b√5)/d = 2a/d. Returns that
/// fraction in lowest terms, u/w, as `[u, 0, w]`, or `None` on overflow.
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

/// Raises `x`, which must not be zero, to the power −`exponent`. `x` and the result are triples
/// `[a, b, d]` that stand for (a + b√5)/d. `None` means overflow.
pub(crate) fn inverse_power<I: Arithmetic>(x: [&I; 3], exponent: u64) -> Option<[I; 3]> {
    power(
        lowest_terms(reciprocal(x)?.each_ref())?.each_ref(),
        exponent,
    )
}
