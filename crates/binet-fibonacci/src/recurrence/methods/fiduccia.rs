//! Fiduccia's method, which computes the terms of a recurrence at index n from the power xⁿ.
//!
//! Let the recurrence be u(n) = C₁·u(n − 1) + … + Cₖ·u(n − k). If Σ rᵢ·xⁱ is the remainder of xⁿ
//! modulo the characteristic polynomial xᵏ − C₁xᵏ⁻¹ − … − Cₖ, then u(n + j) = Σ rᵢ·u(i + j) for
//! every j.
//!
//! The remainder is stored with its highest power first. In that order, the characteristic
//! polynomial has the same list of coefficients as Q, the denominator of the generating function.
//! So a reduction is a division of power series by Q, and the sums for consecutive j are
//! coefficients of one polynomial product.

use super::fraction_done;
use super::series::{self, Series};
use alloc::{vec, vec::Vec};
use binet_arith::internal::{Coefficients, Factor, Integers, MemoryEstimate, Run, Shape};
use binet_arith::{Binary, Int, JobError, Radix};
use num_bigint::BigUint;

/// The largest number of big-integer products that share one inverse FFT, in the dot product with
/// which [`term`] finishes a term of a recurrence. Sharing saves time, but needs memory for the
/// transforms of all their factors at once.
const PRODUCTS_IN_A_SUM: usize = 4;

/// Returns k consecutive terms from index `n` on, of the recurrence of order k whose generating
/// function is `series`.
pub(crate) fn terms<K: Coefficients>(
    ring: &K,
    series: &Series<K::Value>,
    n: &BigUint,
    run: Run<'_>,
) -> Result<Vec<K::Value>, JobError> {
    Power::new(ring, series, n, run)?.terms(ring, 0, run)
}

/// Returns the exact term at index `n` of the recurrence whose generating function is `series`.
///
/// It computes x^⌊`n`/2⌋ modulo the characteristic polynomial, and uses that power twice to advance
/// the index by ⌊`n`/2⌋. At order k the second advance takes only k products, whose factors are
/// half as long as the result.
pub(crate) fn term<R: Radix>(
    series: &Series<Int<R>>,
    n: u64,
    run: Run<'_>,
) -> Result<Int<R>, JobError> {
    let ring = Integers::EXACT;
    let power = Power::new(ring, series, &(n / 2).into(), run.part(0.0, 0.6))?;
    let halfway = power.terms(ring, (n % 2) as usize, run)?;
    let pairs = power.remainder.iter().rev().zip(&halfway);
    let factors: Vec<_> = pairs
        .map(|(x, y)| (Factor::new(x), Factor::new(y)))
        .collect();
    let mut term = Int::default();
    for (i, factors) in factors.chunks(PRODUCTS_IN_A_SUM).enumerate() {
        run.part(0.6, 1.0)
            .report((i * PRODUCTS_IN_A_SUM) as f64 / halfway.len() as f64)?;
        let products: Vec<_> = factors.iter().map(|(x, y)| (x, y)).collect();
        let [sum] = run.silent().sums([&products])?;
        term = sum + term;
    }
    Ok(term)
}

/// Returns the remainder of the polynomial `value` modulo the monic polynomial `denominator`. The
/// coefficients of both, and of the result, are listed with the highest power first.
///
/// `reciprocal` is the power series 1/`denominator`, with both lists read as having the constant
/// first, as [`series::reciprocal`] returns it. It must have at least as many coefficients as the
/// quotient has.
pub(crate) fn reduce<K: Coefficients>(
    ring: &K,
    mut value: Vec<K::Value>,
    denominator: &[K::Value],
    reciprocal: &[K::Value],
    run: Run<'_>,
) -> Result<Vec<K::Value>, JobError> {
    let len = value.len();
    if let Some(excess @ 1..) = (len + 1).checked_sub(denominator.len()) {
        let quotient = ring.product(&value, reciprocal, 0..excess, run)?;
        value.drain(..excess);
        let multiple = ring.product(&quotient, denominator, excess..len, run)?;
        for (coefficient, multiple) in value.iter_mut().zip(&multiple) {
            ring.subtract(coefficient, multiple);
        }
    }
    Ok(value)
}

/// A power xⁿ modulo a recurrence's characteristic polynomial, and the first terms of the
/// recurrence. Term n is a weighted sum of the first terms, with the power's coefficients as
/// weights.
struct Power<T> {
    /// The k coefficients, highest first, of a power of x modulo the characteristic polynomial of a
    /// recurrence of order k.
    remainder: Vec<T>,
    /// The terms at indices 0 to 2k − 1 of a recurrence of order k. Each later term is a weighted
    /// sum of these, with the coefficients of a power of x as weights.
    first_terms: Vec<T>,
}

impl<T: Clone + Default> Power<T> {
    fn new<K: Coefficients<Value = T>>(
        ring: &K,
        series: &Series<T>,
        n: &BigUint,
        run: Run<'_>,
    ) -> Result<Self, JobError> {
        let (order, denominator) = (series.order(), &series.denominator);
        let reciprocal = series::reciprocal(ring, denominator, 2 * order, run)?;
        let first_terms = ring.product(&series.numerator, &reciprocal, 0..2 * order, run)?;
        let mut power = vec![ring.small(1)];
        for position in (0..n.bits()).rev() {
            run.report(fraction_done(ring, position + 1, n.bits()))?;
            // The highest power comes first, so one more coefficient, a zero, multiplies by x.
            let len = 2 * power.len() - 1 + usize::from(n.bit(position));
            power = ring.product(&power, &power, 0..len, run)?;
            power = reduce(ring, power, denominator, &reciprocal, run)?;
        }
        let mut remainder = vec![T::default(); order - power.len()];
        remainder.append(&mut power);
        Ok(Self {
            remainder,
            first_terms,
        })
    }

    /// Returns k consecutive terms of a recurrence of order k, from index n + `past` on. `self`
    /// holds xⁿ modulo the recurrence's characteristic polynomial. `past` is 0 or 1.
    fn terms<K: Coefficients<Value = T>>(
        &self,
        ring: &K,
        past: usize,
        run: Run<'_>,
    ) -> Result<Vec<T>, JobError> {
        let order = self.remainder.len();
        ring.product(
            &self.remainder,
            &self.first_terms[past..],
            order - 1..2 * order - 1,
            run,
        )
    }
}

/// Upper bounds on the dimensions (number and length of the coefficients) of the polynomials that
/// Fiduccia's method holds while it computes a power of x modulo a recurrence's characteristic
/// polynomial. The method's memory is estimated from them.
pub(crate) struct Shapes {
    pub(crate) denominator: Shape,
    /// The dimensions (count and length in limbs) of the first 2k terms of a recurrence of order k.
    /// They also bound the first 2k coefficients of 1/Q, where Q is the denominator of the
    /// recurrence's generating function.
    pub(crate) first_terms: Shape,
    /// The dimensions (number and length of the coefficients) of x^⌊n/2⌋ modulo a recurrence's
    /// characteristic polynomial. This is the last polynomial that is squared on the way to xⁿ.
    pub(crate) half_power: Shape,
}

impl Shapes {
    fn remainder(&self) -> Shape {
        self.half_power.times(self.half_power, self.half_power.len)
    }

    /// Estimates the memory for computing consecutive exact terms of a recurrence by Fiduccia's
    /// method ([`terms`]), from the polynomial dimensions in `self`.
    pub(crate) fn terms_memory(&self) -> MemoryEstimate {
        let Self {
            denominator,
            first_terms,
            half_power,
        } = *self;
        let (order, remainder) = (half_power.len, self.remainder());
        let starting = first_terms
            .times(denominator, 2 * order)
            .product_memory(first_terms, 2 * order);
        let squaring = half_power.memory() + half_power.square_memory();
        let reciprocal = first_terms.with_len(order);
        let quotient = remainder.times(reciprocal, order);
        let dividing = remainder.product_memory(reciprocal, order);
        let reducing =
            remainder.memory() * 2 + dividing.max(quotient.product_memory(denominator, order));
        let weighing = remainder.memory() + remainder.product_memory(first_terms, order);
        first_terms.memory() * 2 + starting.max(squaring).max(reducing).max(weighing)
    }

    /// Estimates the memory for computing one exact term of a recurrence, at an index n, by
    /// Fiduccia's method ([`term`]). `self` must hold the polynomial dimensions for computing
    /// x^⌊n/2⌋, not xⁿ.
    pub(crate) fn term_memory(&self) -> MemoryEstimate {
        let remainder = self.remainder();
        let halfway = remainder.times(self.first_terms, remainder.len);
        let limbs = remainder.limbs + halfway.limbs + 1;
        let products = PRODUCTS_IN_A_SUM.min(remainder.len as usize);
        let earlier_sums = limbs * u128::from(remainder.len > products as u128);
        let factors =
            MemoryEstimate::bytes(remainder.len * 2 * size_of::<Factor<Binary>>() as u128);
        let held = self.first_terms.memory() + remainder.memory() + halfway.memory() + factors;
        let summing =
            MemoryEstimate::limbs(earlier_sums) + MemoryEstimate::products(limbs, 2 * products, 1);
        self.terms_memory().max(held + summing)
    }
}
