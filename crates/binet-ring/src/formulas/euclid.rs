//! Division and greatest common divisors of pairs `[a, b]`. Divisors must not be zero.

use super::ring::{self, product};
use crate::arithmetic::Arithmetic;

/// x/y as a pair over an integer: x times the conjugate of y, and the norm of y.
fn ratio<I: Arithmetic>([a, b, c, d]: [&I; 4]) -> Option<([I; 2], I)> {
    let [norm] = ring::norm([c, d])?;
    Some((product([a, b, c, &d.negated()?])?, norm))
}

/// A pair near (u/n, v/n). Its second part is off by at most 1/2 and its first, whose parity is
/// then fixed, by at most 1, so the norm of the error lies between −5/16 and 1/4.
fn nearest<I: Arithmetic>([u, v]: &[I; 2], n: &I) -> Option<[I; 2]> {
    let (u, v, n) = (u.scaled(n.sign())?, v.scaled(n.sign())?, n.magnitude()?);
    let twice_n = n.scaled(2)?;
    let y = v.scaled(2)?.plus(&n)?.over(&twice_n)?;
    let x = u.minus(&y.times(&n)?)?.plus(&n)?.over(&twice_n)?;
    ring::from_phi_basis([&x, &y])
}

/// x − qy.
fn less_multiple<I: Arithmetic>([a, b, c, d]: [&I; 4], [p, q]: &[I; 2]) -> Option<[I; 2]> {
    let [e, f] = product([c, d, p, q])?;
    Some([a.minus(&e)?, b.minus(&f)?])
}

pub(crate) fn quotient<I: Arithmetic>(operands: [&I; 4]) -> Option<[I; 2]> {
    let (numerator, norm) = ratio(operands)?;
    nearest(&numerator, &norm)
}

pub(crate) fn remainder<I: Arithmetic>(operands: [&I; 4]) -> Option<[I; 2]> {
    less_multiple(operands, &quotient(operands)?)
}

pub(crate) fn exact_quotient<I: Arithmetic>(operands: [&I; 4]) -> Option<Option<[I; 2]>> {
    let ([u, v], n) = ratio(operands)?;
    let (u, v) = (u.scaled(n.sign())?, v.scaled(n.sign())?);
    ring::from_fraction([&u, &v, &n.magnitude()?.scaled(2)?])
}

/// Euclid's algorithm. The ratio x/y = w/N(y) is updated from step to step and not computed
/// afresh, so that every product has a quotient as a factor and the whole is quadratic.
pub(crate) fn gcd<I: Arithmetic>(operands @ [a, b, c, d]: [&I; 4]) -> Option<[I; 2]> {
    let (mut x, mut y) = ([a.clone(), b.clone()], [c.clone(), d.clone()]);
    let [mut norm_x] = ring::norm([a, b])?;
    let (mut w, mut norm_y) = ratio(operands)?;
    while norm_y.sign() != 0 {
        let q = nearest(&w, &norm_y)?;
        let r = less_multiple([&x[0], &x[1], &y[0], &y[1]], &q)?;
        // With ′ for the conjugate, t = ry′ = w − q·N(y) and N(r) = N(x) − trace(q′(w + t))/2.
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

/// The one g = ±φ^k·x with |g′| ≤ g < φ²·|g′|, or zero.
fn canonical_associate<I: Arithmetic>(mut x: [I; 2]) -> Option<[I; 2]> {
    // |x| < |x′| exactly when the parts have opposite signs. A factor φ scales |x/x′| by φ².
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
