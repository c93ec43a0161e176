//! A recurrence as its generating function P(x)/Q(x), where Q = 1 − C₁x − … − Cₖxᵏ.

use super::polynomial::Ring;
use alloc::{vec, vec::Vec};
use binet_arith::JobError;
use binet_arith::platform::Run;

pub(super) struct Series<T> {
    /// As many coefficients as the order, which is at least 1.
    pub(super) numerator: Vec<T>,
    /// One more. The first is 1, and the last may be 0.
    pub(super) denominator: Vec<T>,
}

impl<T: Clone + Default> Series<T> {
    /// The series that begins with these terms.
    pub(super) fn starting_with<K: Ring<Value = T>>(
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

    pub(super) fn order(&self) -> usize {
        self.numerator.len()
    }

    pub(super) fn try_map<U>(
        &self,
        f: impl Fn(&T) -> Result<U, JobError>,
    ) -> Result<Series<U>, JobError> {
        let map = |list: &[T]| {
            let mut mapped = Vec::with_capacity(list.len());
            for value in list {
                mapped.push(f(value)?);
            }
            Ok(mapped)
        };
        Ok(Series {
            numerator: map(&self.numerator)?,
            denominator: map(&self.denominator)?,
        })
    }
}

/// Q, from C₁, …, Cₖ.
pub(super) fn denominator<K: Ring>(ring: &K, coefficients: Vec<K::Value>) -> Vec<K::Value> {
    core::iter::once(ring.one())
        .chain(ring.negated(coefficients))
        .collect()
}

/// The first `len` coefficients of the numerator of what follows these terms.
pub(super) fn numerator_after<K: Ring>(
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
pub(super) fn reciprocal<K: Ring>(
    ring: &K,
    denominator: &[K::Value],
    len: usize,
    run: Run<'_>,
) -> Result<Vec<K::Value>, JobError> {
    let mut terms = vec![ring.one()];
    while terms.len() < len {
        let more = terms.len().min(len - terms.len());
        let numerator = numerator_after(ring, &terms, denominator, more, run)?;
        let next = ring.product(&numerator, &terms, 0..more, run)?;
        terms.reserve_exact(more);
        terms.extend(next);
    }
    Ok(terms)
}
