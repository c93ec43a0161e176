//! Exact terms, and neighbouring terms, by a power of x (Fiduccia).
//!
//! If xⁿ = Σ rᵢ·xⁱ modulo xᵏ − C₁xᵏ⁻¹ − … − Cₖ, then u(n + j) = Σ rᵢ·u(i + j) for every j. The
//! remainder is held highest power first: then its reduction is a division of series by Q, and these
//! sums are coefficients of one product.

use super::fraction_done;
use super::series::{self, Series};
use alloc::{vec, vec::Vec};
use binet_arith::internal::{Coefficients, Factor, Integers, MemoryEstimate, Run, Shape};
use binet_arith::{Binary, Int, JobError, Radix};
use num_bigint::BigUint;

/// So many products share one inverse transform, at the price of room for all their factors.
const PRODUCTS_IN_A_SUM: usize = 4;

/// As many terms as the order, from term n on.
pub(crate) fn terms<K: Coefficients>(
    ring: &K,
    series: &Series<K::Value>,
    n: &BigUint,
    run: Run<'_>,
) -> Result<Vec<K::Value>, JobError> {
    Power::new(ring, series, n, run)?.terms(ring, 0, run)
}

/// Term n. Two jumps by ⌊n/2⌋ need only as many products of half its length as the order.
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

/// The remainder of a polynomial by Q, both with the highest power first. `reciprocal` has as many terms
/// of 1/Q as the quotient.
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

/// A power of x, with the terms that it weighs.
struct Power<T> {
    /// The power's remainder has as many coefficients as the order, the highest first.
    remainder: Vec<T>,
    /// These are twice as many as the order.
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
            // One more place, which holds zero, multiplies by x.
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

    /// As many terms as the order, from the index that is `past` (0 or 1) above the exponent.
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

/// The sizes on the way to a power of x.
pub(crate) struct Sizes {
    pub(crate) denominator: Shape,
    /// The shape of the first terms, both of the series and of 1/Q.
    pub(crate) first_terms: Shape,
    /// The shape of the power before its last squaring.
    pub(crate) root: Shape,
}

impl Sizes {
    fn remainder(&self) -> Shape {
        self.root.times(self.root, self.root.len)
    }

    /// The need of [`terms`], if no coefficient is ever reduced.
    pub(crate) fn terms_memory(&self) -> MemoryEstimate {
        let Self {
            denominator,
            first_terms,
            root,
        } = *self;
        let (order, remainder) = (root.len, self.remainder());
        let starting = first_terms
            .times(denominator, 2 * order)
            .product_memory(first_terms, 2 * order);
        let squaring = root.memory() + root.square_memory();
        let reciprocal = first_terms.with_len(order);
        let quotient = remainder.times(reciprocal, order);
        let dividing = remainder.product_memory(reciprocal, order);
        let reducing =
            remainder.memory() * 2 + dividing.max(quotient.product_memory(denominator, order));
        let weighing = remainder.memory() + remainder.product_memory(first_terms, order);
        first_terms.memory() * 2 + starting.max(squaring).max(reducing).max(weighing)
    }

    /// The need of [`term`], whose power of x is half its index.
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
