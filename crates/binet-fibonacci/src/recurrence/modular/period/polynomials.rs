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

/// The most degrees of irreducible factors that [`split_by_degree`] looks for with one gcd. A gcd
/// takes quadratic time, so it is far slower than the polynomial products that replace it.
pub(super) const BATCH: usize = 64;

/// Splits the monic polynomial `rest` by the degrees of its irreducible factors over `field`
/// (distinct-degree factorisation). For each degree that occurs, it calls `visit` with the degree
/// and the product of the distinct factors of that degree. The factor x is ignored.
///
/// Once the factors of degrees below d are removed, the product for degree d is the gcd of `rest`
/// and x^(p^d) − x, where p is the modulus of `field`. Most degrees have no factor, so `rest` is
/// first replaced by its gcd with the product of a batch of those differences.
#[inline]
pub(super) fn split_by_degree(
    field: &Words,
    mut rest: Vec<u64>,
    run: Run<'_>,
    mut visit: impl FnMut(usize, &[u64]) -> Result<(), Error>,
) -> Result<(), Error> {
    while rest.pop_if(|last| *last == 0).is_some() {}
    let prime = field.modulus().into();
    let (mut frobenius, mut degree, mut done) = (vec![1, 0], 1, 0.0);
    while 2 * degree < rest.len() {
        let (modulo, end) = (Modulo::new(field, &rest, run)?, rest.len().div_ceil(2));
        let (mut differences, mut product) = (Vec::new(), vec![1]);
        for next in degree..end.min(degree + BATCH.min(degree)) {
            // The progress assumes that no further factor is found before the last degree.
            done += (1.0 - done) / (end - next) as f64;
            frobenius = modulo.power(&frobenius, &prime)?;
            let mut difference = [&[0, 0], &frobenius[..]].concat();
            field.subtract(&mut difference[frobenius.len()], &1);
            product = modulo.times(&product, &difference)?;
            differences.push(trimmed(difference));
            run.report(done)?;
        }
        let mut found = gcd(field, rest.clone(), trimmed(product), run)?;
        for difference in differences {
            let mut common = gcd(field, found.clone(), difference, run)?;
            if common.len() > 1 {
                visit(degree, &common)?;
                while common.len() > 1 {
                    rest = div_rem(field, rest, &common).0;
                    common = gcd(field, rest.clone(), common, run)?;
                }
                found = gcd(field, rest.clone(), found, run)?;
            }
            degree += 1;
        }
        frobenius = div_rem(field, frobenius, &rest).1;
    }
    match rest.len() - 1 {
        0 => Ok(()),
        degree => visit(degree, &rest),
    }
}

/// Arithmetic on polynomials over `field`, modulo the monic polynomial `modulus`.
pub(super) struct Modulo<'a> {
    field: &'a Words,
    modulus: &'a [u64],
    /// The first coefficients of the power series 1/`modulus`, with which a product is reduced.
    reciprocal: Vec<u64>,
    run: Run<'a>,
}

impl<'a> Modulo<'a> {
    #[inline]
    pub(super) fn new(
        field: &'a Words,
        modulus: &'a [u64],
        run: Run<'a>,
    ) -> Result<Self, JobError> {
        Ok(Self {
            field,
            modulus,
            reciprocal: series::reciprocal(field, modulus, modulus.len(), run)?,
            run,
        })
    }

    /// Returns `x`·`y` modulo `self.modulus`, possibly with leading zeros. Neither list may be
    /// empty, and together they may be at most twice as long as the modulus.
    #[inline]
    fn times(&self, x: &[u64], y: &[u64]) -> Result<Vec<u64>, JobError> {
        let (field, run) = (self.field, self.run);
        let product = field.product(x, y, 0..x.len() + y.len() - 1, run)?;
        fiduccia::reduce(field, product, self.modulus, &self.reciprocal, run)
    }

    /// Returns the polynomial `base` to the power `exponent`, modulo `self.modulus`. `base` must be
    /// coprime to the modulus, and must either have a lower degree or be x.
    #[inline]
    pub(super) fn power(&self, base: &[u64], exponent: &BigUint) -> Result<Vec<u64>, JobError> {
        let mut power = vec![1];
        for position in (0..exponent.bits()).rev() {
            self.run.check()?;
            power = self.times(&power, &power)?;
            if exponent.bit(position) {
                power = self.times(&power, base)?;
            }
        }
        Ok(trimmed(power))
    }
}

/// Returns the least common multiple of the monic polynomials `x` and `y`.
#[inline]
pub(super) fn lcm(
    field: &Words,
    x: Vec<u64>,
    y: Vec<u64>,
    run: Run<'_>,
) -> Result<Vec<u64>, JobError> {
    let common = gcd(field, x.clone(), y.clone(), run)?;
    let rest = div_rem(field, y, &common).0;
    field.product(&x, &rest, 0..x.len() + rest.len() - 1, run)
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
