//! Division with remainder, and greatest common divisors, of the numbers (a + b√5)/2 with a and b
//! both even or both odd. Such a number is passed as the pair `[a, b]`.
//!
//! An array `[a, b, c, d]` holds two operands, x = (a + b√5)/2 and y = (c + d√5)/2. The conjugate
//! of y is y′ = (c − d√5)/2, and the norm of y is the integer N(y) = y·y′. A division writes x/y as
//! x·y′/N(y), and then rounds that to a number of the form above. A divisor must not be zero, but
//! either operand of [`gcd`] may be.

use super::ring::{self, product};
use crate::arithmetic::Arithmetic;

/// Writes x/y as a fraction with an integer denominator, for x = (a + b√5)/2 and y = (c + d√5)/2.
///
/// Returns the numerator and the denominator, or `None` on overflow. With y′ = (c − d√5)/2, the
/// numerator is x·y′, as a pair `[u, v]` that stands for (u + v√5)/2. The denominator is the
/// integer y·y′.
fn ratio<I: Arithmetic>([a, b, c, d]: [&I; 4]) -> Option<([I; 2], I)> {
    let [norm] = ring::norm([c, d])?;
    Some((product([a, b, c, &d.negated()?])?, norm))
}

/// Divides (u + v√5)/2 by the non-zero integer `n`, and rounds the quotient to (a + b√5)/2, with
/// integers a and b that are both even or both odd. Returns `[a, b]`, or `None` on overflow.
///
/// b is the integer nearest to v/n, so its error f is at most 1/2. a is the integer nearest to u/n
/// that has the parity of b, so its error e is at most 1. The norm (e² − 5f²)/4 of the rounding
/// error is therefore between −5/16 and 1/4.
fn nearest<I: Arithmetic>([u, v]: &[I; 2], n: &I) -> Option<[I; 2]> {
    let (u, v, n) = (u.scaled(n.sign())?, v.scaled(n.sign())?, n.magnitude()?);
    let twice_n = n.scaled(2)?;
    let y = v.scaled(2)?.plus(&n)?.over(&twice_n)?;
    let x = u.minus(&y.times(&n)?)?.plus(&n)?.over(&twice_n)?;
    ring::from_phi_basis([&x, &y])
}

/// Computes x − y·z, for x = (a + b√5)/2, y = (c + d√5)/2 and z = (p + q√5)/2. Returns the result
/// (u + v√5)/2 as `[u, v]`, or `None` on overflow.
fn minus_multiple<I: Arithmetic>([a, b, c, d]: [&I; 4], [p, q]: &[I; 2]) -> Option<[I; 2]> {
    let [e, f] = product([c, d, p, q])?;
    Some([a.minus(&e)?, b.minus(&f)?])
}

pub(crate) fn quotient<I: Arithmetic>(operands: [&I; 4]) -> Option<[I; 2]> {
    let (numerator, norm) = ratio(operands)?;
    nearest(&numerator, &norm)
}

pub(crate) fn remainder<I: Arithmetic>(operands: [&I; 4]) -> Option<[I; 2]> {
    minus_multiple(operands, &quotient(operands)?)
}

/// Divides (a + b√5)/2 by (c + d√5)/2 without rounding, where `operands` is `[a, b, c, d]`. Returns
/// `Some(Some([u, v]))` if the quotient is (u + v√5)/2 for integers u and v that are both even or
/// both odd. Returns `Some(None)` if it has no such form, and `None` on overflow.
pub(crate) fn exact_quotient<I: Arithmetic>(operands: [&I; 4]) -> Option<Option<[I; 2]>> {
    let ([u, v], n) = ratio(operands)?;
    let (u, v) = (u.scaled(n.sign())?, v.scaled(n.sign())?);
    ring::from_fraction([&u, &v, &n.magnitude()?.scaled(2)?])
}

/// Computes the greatest common divisor of x = (a + b√5)/2 and y = (c + d√5)/2 by Euclid's
/// algorithm. Returns the divisor (u + v√5)/2 as `[u, v]`, or `None` on overflow.
///
/// Each step needs x/y as the fraction (x·y′)/(y·y′), where y′ = (c − d√5)/2. This fraction is
/// updated from step to step, and is not computed afresh. Every multiplication in the loop then has
/// the step's quotient as one factor, so the total time is quadratic.
pub(crate) fn gcd<I: Arithmetic>(operands @ [a, b, c, d]: [&I; 4]) -> Option<[I; 2]> {
    let (mut x, mut y) = ([a.clone(), b.clone()], [c.clone(), d.clone()]);
    let [mut norm_x] = ring::norm([a, b])?;
    let (mut w, mut norm_y) = ratio(operands)?;
    // Let ′ change the sign of √5, N(z) = z·z′ and trace(z) = z + z′. The loop keeps w = x·y′, so
    // x/y = w/N(y).
    while norm_y.sign() != 0 {
        let q = nearest(&w, &norm_y)?;
        let r = minus_multiple([&x[0], &x[1], &y[0], &y[1]], &q)?;
        // The next step divides y by r = x − q·y, so it needs y·r′ and N(r). Let t = r·y′, which
        // equals w − q·N(y). Then y·r′ = t′, and N(r) = N(x) − trace(q′·(w + t))/2.
        let t = [
            w[0].minus(&q[0].times(&norm_y)?)?,
            w[1].minus(&q[1].times(&norm_y)?)?,
        ];
        let [trace, _] = product([
            &q[0],
            &q[1].negated()?,
            &w[0].plus(&t[0])?,
            &w[1].plus(&t[1])?,
        ])?;
        (norm_x, norm_y) = (norm_y, norm_x.minus(&trace.halved()?)?);
        w = [t[0].clone(), t[1].negated()?];
        (x, y) = (y, r);
    }
    canonical_associate(x)
}

/// Returns one standard choice among the numbers ±φ^k·`x`, where φ is the golden ratio and k is any
/// integer. This makes a gcd unique. The choice is the only g = (a + b√5)/2 among them with
/// |g′| ≤ g < φ²·|g′|, where g′ = (a − b√5)/2. It is zero if `x` is zero.
///
/// `x` and the result are pairs `[a, b]` that stand for (a + b√5)/2. `None` means overflow.
fn canonical_associate<I: Arithmetic>(mut x: [I; 2]) -> Option<[I; 2]> {
    // `is_below` tests |x| < |x′|, which holds exactly if a and b have opposite signs. Multiplying
    // x by φ multiplies |x/x′| by φ². So multiply by φ until the test fails, and then divide by φ
    // for as long as it would still fail.
    let is_below = |[a, b]: &[I; 2]| a.sign() * b.sign() < 0;
    while is_below(&x) {
        x = ring::times_phi(x.each_ref())?;
    }
    while x.iter().any(|part| part.sign() != 0) {
        let [a, b] = ring::times_phi(x.each_ref())?;
        let over_phi = [a.minus(&x[0])?, b.minus(&x[1])?];
        if is_below(&over_phi) {
            break;
        }
        x = over_phi;
    }
    Some([x[0].magnitude()?, x[1].magnitude()?])
}
