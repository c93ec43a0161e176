//! Ring operations on pairs `[a, b]`, which stand for (a + b√5)/2.

use super::square_and_multiply;
use crate::arithmetic::Arithmetic;

/// ((ac + 5bd)/2, (ad + bc)/2), with Karatsuba's three products.
pub(crate) fn product<I: Arithmetic>([a, b, c, d]: [&I; 4]) -> Option<[I; 2]> {
    let (ac, bd) = (a.times(c)?, b.times(d)?);
    let cross = a.plus(b)?.times(&c.plus(d)?)?.minus(&ac)?.minus(&bd)?;
    Some([ac.plus(&bd.scaled(5)?)?.halved()?, cross.halved()?])
}

/// ((a² + 5b²)/2, ab), with Houston's two products: (a + b)(a + 5b) = a² + 5b² + 6ab.
pub(crate) fn square<I: Arithmetic>([a, b]: [&I; 2]) -> Option<[I; 2]> {
    let mixed = a.plus(b)?.halved()?.times(&a.plus(&b.scaled(5)?)?)?;
    let ab = a.times(b)?;
    Some([mixed.minus(&ab.scaled(3)?)?, ab])
}

/// ((a + 5b)/2, (a + b)/2).
pub(crate) fn times_phi<I: Arithmetic>([a, b]: [&I; 2]) -> Option<[I; 2]> {
    let mean = a.plus(b)?.halved()?;
    Some([mean.plus(b)?.plus(b)?, mean])
}

/// (a² − 5b²)/4 = ((a + b)/2)·((a − b)/2) − b².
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

/// The pair of x + yφ.
pub(crate) fn from_phi_basis<I: Arithmetic>([x, y]: [&I; 2]) -> Option<[I; 2]> {
    Some([x.plus(y)?.plus(x)?, y.clone()])
}

/// The pair of (a + b√5)/d for a positive d, if that is in the ring.
pub(crate) fn from_fraction<I: Arithmetic>([a, b, d]: [&I; 3]) -> Option<Option<[I; 2]>> {
    // In the basis 1, φ the numerator is (a − b) + 2bφ.
    let (x, x_rest) = a.minus(b)?.divided(d)?;
    let (y, y_rest) = b.scaled(2)?.divided(d)?;
    if x_rest.sign() != 0 || y_rest.sign() != 0 {
        return Some(None);
    }
    from_phi_basis([&x, &y]).map(Some)
}
