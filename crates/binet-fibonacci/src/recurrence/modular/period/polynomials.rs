//! Arithmetic on polynomials modulo a prime: enough to find the degrees of their irreducible
//! factors.
//!
//! A polynomial is a list of coefficients with the highest power first, and zero is the empty list.
//! Read in this order, the denominator of a recurrence's generating function is its characteristic
//! polynomial.

use crate::Error;
use crate::recurrence::methods::{fiduccia, series};
use alloc::{vec, vec::Vec};
use binet_arith::JobError;
use binet_arith::internal::{Coefficients, Ring, Run, Words};
use num_bigint::BigUint;

/// Splits the monic polynomial `rest` by the degrees of its irreducible factors over `field`
/// (distinct-degree factorisation). For each degree that occurs, it calls `visit` with the degree
/// and the product of the distinct factors of that degree. The factor x is ignored.
///
/// Once the factors of degrees below d are removed, the product for degree d is the gcd of `rest`
/// and x^(p^d) − x, where p is the modulus of `field`.
#[inline]
pub(super) fn split_by_degree(
    field: &Words,
    mut rest: Vec<u64>,
    run: Run<'_>,
    mut visit: impl FnMut(usize, &[u64]) -> Result<(), Error>,
) -> Result<(), Error> {
    while rest.pop_if(|last| *last == 0).is_some() {}
    let (len, prime) = (rest.len(), field.modulus().into());
    let (mut frobenius, mut degree) = (vec![1, 0], 1);
    while 2 * degree < rest.len() {
        run.report(2.0 * degree as f64 / len as f64)?;
        frobenius = power(field, &frobenius, &prime, &rest, run)?;
        let mut difference = [&[0, 0], &frobenius[..]].concat();
        field.subtract(&mut difference[frobenius.len()], &1);
        let mut common = gcd(field, rest.clone(), trimmed(difference), run)?;
        if common.len() > 1 {
            visit(degree, &common)?;
        }
        while common.len() > 1 {
            rest = div_rem(field, rest, &common).0;
            common = gcd(field, rest.clone(), common, run)?;
        }
        frobenius = div_rem(field, frobenius, &rest).1;
        degree += 1;
    }
    match rest.len() - 1 {
        0 => Ok(()),
        degree => visit(degree, &rest),
    }
}

/// Returns the polynomial `base` to the power `exponent`, modulo the monic polynomial `modulus`.
/// `base` must be coprime to `modulus`, and must either have a lower degree or be x.
#[inline]
pub(super) fn power(
    field: &Words,
    base: &[u64],
    exponent: &BigUint,
    modulus: &[u64],
    run: Run<'_>,
) -> Result<Vec<u64>, JobError> {
    let reciprocal = series::reciprocal(field, modulus, modulus.len(), run)?;
    let times = |x: &[u64], y: &[u64]| {
        let product = field.product(x, y, 0..x.len() + y.len() - 1, run)?;
        fiduccia::reduce(field, product, modulus, &reciprocal, run)
    };
    let mut power = vec![1];
    for position in (0..exponent.bits()).rev() {
        run.check()?;
        power = times(&power, &power)?;
        if exponent.bit(position) {
            power = times(&power, base)?;
        }
    }
    Ok(trimmed(power))
}

/// Returns the monic greatest common divisor of the polynomials `x` and `y`. `x` must not be zero.
#[inline]
fn gcd(
    field: &Words,
    mut x: Vec<u64>,
    mut y: Vec<u64>,
    run: Run<'_>,
) -> Result<Vec<u64>, JobError> {
    while !y.is_empty() {
        run.check()?;
        let remainder = div_rem(field, x, &y).1;
        (x, y) = (y, remainder);
    }
    let highest = x[0];
    Ok(div_rem(field, x, &[highest]).0)
}

#[inline]
fn div_rem(field: &Words, mut x: Vec<u64>, divisor: &[u64]) -> (Vec<u64>, Vec<u64>) {
    let quotient_len = (x.len() + 1).saturating_sub(divisor.len());
    let inverse = field.inverse(divisor[0]);
    for i in 0..quotient_len {
        x[i] = field.mul_add(x[i], inverse, 0);
        let mut factor = x[i];
        field.negate(&mut factor);
        field.add_multiple(&mut x[i + 1..], &divisor[1..], factor);
    }
    let remainder = x.split_off(quotient_len);
    (x, trimmed(remainder))
}

#[inline]
fn trimmed(mut x: Vec<u64>) -> Vec<u64> {
    x.drain(
        ..x.iter()
            .take_while(|&&coefficient| coefficient == 0)
            .count(),
    );
    x
}
