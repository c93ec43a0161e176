//! A recurrence as its generating function P(x)/Q(x), where Q = 1 − C₁x − … − Cₖxᵏ.

use alloc::{vec, vec::Vec};
use binet_arith::internal::{Coefficients, Ring, Run};
use binet_arith::{BinaryInt, JobError};

pub(crate) struct Series<T> {
    /// P has as many coefficients as the order, which is at least 1.
    pub(crate) numerator: Vec<T>,
    /// Q has one coefficient more. Its first is 1, and the last may be 0.
    pub(crate) denominator: Vec<T>,
}

impl<T: Clone + Default> Series<T> {
    /// The series that begins with these terms.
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
    /// The same series in another ring or radix.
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

/// Q, from C₁, …, Cₖ.
pub(crate) fn denominator<K: Ring>(ring: &K, coefficients: Vec<K::Value>) -> Vec<K::Value> {
    core::iter::once(ring.small(1))
        .chain(ring.negated(coefficients))
        .collect()
}

/// The first `len` coefficients of P for the series that follows these terms.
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

/// The first `len` terms of 1/Q, doubling their number at each step (Newton).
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
