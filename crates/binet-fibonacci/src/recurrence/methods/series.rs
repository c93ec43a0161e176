//! Generating functions of recurrences, and the operations on power series that they need.
//!
//! The terms of u(n) = C₁·u(n − 1) + … + Cₖ·u(n − k) are the coefficients of the power series
//! P(x)/Q(x), where Q = 1 − C₁x − … − Cₖxᵏ and P has a degree below k. A polynomial is held as a
//! list of coefficients, with the constant first.

use alloc::{vec, vec::Vec};
use binet_arith::internal::{Coefficients, Ring, Run};
use binet_arith::{BinaryInt, JobError};

/// The generating function of a recurrence: a quotient of two polynomials, whose power series has
/// the recurrence's terms as its coefficients.
pub(crate) struct Series<T> {
    /// The coefficients of the numerator, with the constant first. Their number is the order of the
    /// recurrence, which is at least 1.
    pub(crate) numerator: Vec<T>,
    /// The coefficients of the generating function's denominator, one more than its numerator has.
    /// The first is the constant 1, and the last may be 0.
    pub(crate) denominator: Vec<T>,
}

impl<T: Clone + Default> Series<T> {
    /// Returns the generating function that has this `denominator` and whose power series begins
    /// with `terms`. `terms` has one element fewer than `denominator`.
    pub(crate) fn starting_with<K: Coefficients<Value = T>>(
        ring: &K,
        terms: &[T],
        denominator: Vec<T>,
        run: Run<'_>,
    ) -> Result<Self, JobError> {
        let numerator = ring.product(terms, &denominator, 0..terms.len(), run)?;
        Ok(Self {
            numerator,
            denominator,
        })
    }

    pub(crate) fn order(&self) -> usize {
        self.numerator.len()
    }
}

impl Series<BinaryInt> {
    /// Returns this generating function with the coefficients of its numerator and denominator
    /// converted to elements of `ring`: to residues, or to exact integers in the ring's radix.
    pub(crate) fn in_ring<K: Ring>(
        &self,
        ring: &K,
        run: Run<'_>,
    ) -> Result<Series<K::Value>, JobError> {
        Ok(Series {
            numerator: ring.elements(&self.numerator, run)?,
            denominator: ring.elements(&self.denominator, run)?,
        })
    }
}

/// Returns 1 − C₁x − … − Cₖxᵏ, the denominator of the generating function of a recurrence whose
/// `coefficients` are C₁, …, Cₖ.
pub(crate) fn denominator<K: Ring>(ring: &K, coefficients: Vec<K::Value>) -> Vec<K::Value> {
    core::iter::once(ring.small(1))
        .chain(ring.negated(coefficients))
        .collect()
}

/// Returns the first `len` coefficients of the numerator of the generating function for the terms
/// that come after `terms`. `terms` are consecutive terms of a recurrence whose generating function
/// has this `denominator`. There must be at least as many as the recurrence's order, unless all
/// earlier terms are zero.
pub(crate) fn numerator_after<K: Coefficients>(
    ring: &K,
    terms: &[K::Value],
    denominator: &[K::Value],
    len: usize,
    run: Run<'_>,
) -> Result<Vec<K::Value>, JobError> {
    let places = terms.len()..terms.len() + len;
    Ok(ring.negated(ring.product(terms, denominator, places, run)?))
}

/// Returns the first `len` coefficients of the power series 1/`denominator`, by Newton's iteration,
/// which doubles their number at each step. `denominator[0]` must be 1.
pub(crate) fn reciprocal<K: Coefficients>(
    ring: &K,
    denominator: &[K::Value],
    len: usize,
    run: Run<'_>,
) -> Result<Vec<K::Value>, JobError> {
    let mut terms = vec![ring.small(1)];
    while terms.len() < len {
        let more = terms.len().min(len - terms.len());
        let numerator = numerator_after(ring, &terms, denominator, more, run)?;
        let next = ring.product(&numerator, &terms, 0..more, run)?;
        terms.reserve_exact(more);
        terms.extend(next);
    }
    Ok(terms)
}
