//! Adds up the reciprocals of given integers, with no series acceleration: exactly in [`fraction`],
//! and in fixed point in [`PlainSum`].

use crate::methods::clausen::sizes::CHUNK_DIVISOR;
use crate::methods::schedule::PARALLEL_LIMBS;
use alloc::vec::Vec;
use binet_arith::internal::splitting::{self, PartialSum, Series};
use binet_arith::internal::{Limbs, MemoryEstimate, Run};
use binet_arith::{Binary, BinaryInt, Int, JobError, Radix};
use num_traits::Zero;

/// Estimates the memory for a list of `terms`, or for copies of them that are summed.
pub(crate) fn list_memory(terms: &[BinaryInt]) -> MemoryEstimate {
    /// An upper bound on the memory, counted in limbs, that an integer in a growing `Vec` takes in
    /// addition to its own limbs.
    const LIMBS_PER_TERM: u128 = 16;
    MemoryEstimate::limbs(total_limbs(terms) + LIMBS_PER_TERM * terms.len() as u128)
}

/// Returns an upper bound on the total length of `terms` in limbs. The bound also holds if the
/// terms are converted to decimal limbs.
pub(crate) fn total_limbs(terms: &[BinaryInt]) -> u128 {
    let limbs = |term: &BinaryInt| u128::from(term.digit_count() / 59 + 1);
    terms.iter().map(limbs).sum()
}

/// Returns the exact sum of the reciprocals of `terms` as `[numerator, denominator]`, not reduced
/// to lowest terms. `terms` must not be empty.
pub(crate) fn fraction<R: Radix>(terms: &[Int<R>], run: Run<'_>) -> Result<[Int<R>; 2], JobError> {
    let mean_limbs = terms.iter().map(Int::limb_count).sum::<usize>() / terms.len();
    let series = Series {
        term: &|n, _| {
            Ok(PartialSum {
                numerator: Int::from(1),
                denominator: terms[n as usize].clone(),
                cofactor: terms[n as usize].clone(),
            })
        },
        merge: &splitting::merge_integers,
        bits_before: &|n| u128::from(n) * mean_limbs as u128 * u128::from(Binary::DIGITS),
        parallel_limbs: Some(PARALLEL_LIMBS),
    };
    let sum = splitting::sum(&series, 0..terms.len() as u64, run)?;
    Ok([sum.numerator, sum.denominator])
}

/// A running sum of reciprocals, in fixed point. Each term adds an error of less than 2 units in
/// the last place. Short terms are collected and summed exactly first, so that they share one long
/// division.
pub(super) struct PlainSum<R: Radix> {
    /// The precision of the running sum, in limbs after the point.
    limbs: usize,
    total: Int<R>,
    /// The integers whose reciprocals are still to be added to the running sum. They are collected
    /// so that they can share one long division.
    waiting: Vec<Int<R>>,
    waiting_limbs: usize,
}

impl<R: Radix> PlainSum<R> {
    pub(super) fn new(limbs: usize) -> Self {
        Self {
            limbs,
            total: Int::zero(),
            waiting: Vec::new(),
            waiting_limbs: 0,
        }
    }

    /// Adds 1/`term` to the sum. `term` must not be 0. A term with more limbs than the precision is
    /// skipped, as its reciprocal is negligible.
    pub(super) fn add(&mut self, term: &Int<R>, run: Run<'_>) -> Result<(), JobError> {
        if term.limb_count() > self.limbs {
            return Ok(());
        }
        if (self.waiting_limbs + term.limb_count()) as u128 * CHUNK_DIVISOR > self.limbs as u128 {
            self.settle(run)?;
        }
        self.waiting_limbs += term.limb_count();
        self.waiting.push(term.clone());
        Ok(())
    }

    pub(super) fn finish(mut self, run: Run<'_>) -> Result<Int<R>, JobError> {
        self.settle(run).map(|()| self.total)
    }

    /// Adds the reciprocals of the integers that were collected in `self.waiting` to the running
    /// sum, with one long division, and empties that list.
    fn settle(&mut self, run: Run<'_>) -> Result<(), JobError> {
        if !self.waiting.is_empty() {
            let [numerator, denominator] = fraction(&self.waiting, run.silent())?;
            (self.waiting, self.waiting_limbs) = (Vec::new(), 0);
            self.total +=
                (run.silent()).approximate_quotient(&numerator, &denominator, self.limbs)?;
        }
        Ok(())
    }
}
