//! Arithmetic on pairs `[a, b]` that stand for the numbers (a + b√5)/2. The integers a and b are
//! both even or both odd, which makes every halving in this module exact. These numbers form the
//! ring Z\[φ\] of all x + yφ, where x and y are integers and φ is the golden ratio.

use super::square_and_multiply;
use crate::arithmetic::Arithmetic;

/// Multiplies (a + b√5)/2 by (c + d√5)/2, in three integer multiplications by Karatsuba's method.
/// Returns the product (u + v√5)/2 as `[u, v]`, or `None` on overflow. Here u = (ac + 5bd)/2 and
/// v = (ad + bc)/2.
pub(crate) fn product<I: Arithmetic>([a, b, c, d]: [&I; 4]) -> Option<[I; 2]> {
    let (ac, bd) = (a.times(c)?, b.times(d)?);
    let cross = a.plus(b)?.times(&c.plus(d)?)?.minus(&ac)?.minus(&bd)?;
    Some([ac.plus(&bd.scaled(5)?)?.halved()?, cross.halved()?])
}

/// Squares (a + b√5)/2. Returns the square (u + v√5)/2 as `[u, v]`, or `None` on overflow. Here
/// u = (a² + 5b²)/2 and v = ab.
///
/// This takes only two multiplications, ab and (a + b)(a + 5b) = a² + 5b² + 6ab. The method is due
/// to Houston.
pub(crate) fn square<I: Arithmetic>([a, b]: [&I; 2]) -> Option<[I; 2]> {
    let mixed = a.plus(b)?.halved()?.times(&a.plus(&b.scaled(5)?)?)?;
    let ab = a.times(b)?;
    Some([mixed.minus(&ab.scaled(3)?)?, ab])
}

/// Multiplies (a + b√5)/2 by the golden ratio φ. Returns the product (u + v√5)/2 as `[u, v]`, or
/// `None` on overflow. Here u = (a + 5b)/2 and v = (a + b)/2.
pub(crate) fn times_phi<I: Arithmetic>([a, b]: [&I; 2]) -> Option<[I; 2]> {
    let mean = a.plus(b)?.halved()?;
    Some([mean.plus(b)?.plus(b)?, mean])
}

/// Returns the norm (a² − 5b²)/4 of (a + b√5)/2, or `None` on overflow. The norm is computed as
/// ((a + b)/2)·((a − b)/2) − b².
pub(crate) fn norm<I: Arithmetic>([a, b]: [&I; 2]) -> Option<[I; 1]> {
    let mean = a.plus(b)?.halved()?;
    Some([mean.times(&mean.minus(b)?)?.minus(&b.squared()?)?])
}

pub(crate) fn power<I: Arithmetic>([a, b]: [&I; 2], exponent: u64) -> Option<[I; 2]> {
    if exponent == 0 {
        return Some([I::small(2), I::small(0)]);
    }
    let is_phi = *a == I::small(1) && a == b;
    square_and_multiply(
        [a.clone(), b.clone()],
        exponent,
        |power| square(power.each_ref()),
        |[c, d]| {
            if is_phi {
                times_phi([c, d])
            } else {
                product([a, b, c, d])
            }
        },
    )
}

/// Writes x + yφ, where φ is the golden ratio, in the form (a + b√5)/2. Returns `[a, b]`, or `None`
/// on overflow.
pub(crate) fn from_phi_basis<I: Arithmetic>([x, y]: [&I; 2]) -> Option<[I; 2]> {
    Some([x.plus(y)?.plus(x)?, y.clone()])
}

/// Writes (a + b√5)/d in the form (u + v√5)/2, with integers u and v that are both even or both
/// odd. `d` must be positive.
///
/// Returns `Some(Some([u, v]))` on success, `Some(None)` if the number has no such form, and `None`
/// on overflow.
pub(crate) fn from_fraction<I: Arithmetic>([a, b, d]: [&I; 3]) -> Option<Option<[I; 2]>> {
    // The numerator a + b√5 equals (a − b) + 2bφ. So the number has that form exactly if d divides
    // both a − b and 2b.
    let (x, x_rest) = a.minus(b)?.divided(d)?;
    let (y, y_rest) = b.scaled(2)?.divided(d)?;
    if x_rest.sign() != 0 || y_rest.sign() != 0 {
        return Some(None);
    }
    from_phi_basis([&x, &y]).map(Some)
}
