//! [`ReciprocalSum`], the sum of the reciprocals of a recurrence of order 1 or 2.
//!
//! This file checks the recurrence, and splits the sum into a finite list of terms and an infinite
//! [`Tail`]. A geometric sequence needs no tail, since its sum is rational. [`results`] computes
//! the value.

mod results;

use crate::Error;
use crate::methods::tail::Tail;
use alloc::vec::Vec;
use binet_arith::internal::{Limbs, MemoryEstimate, Run, Shape};
use binet_arith::{BinaryInt, Job};
use binet_fibonacci::Recurrence;
use num_traits::{One, Signed, Zero};

/// The sum Σ 1/u(n) from some index on. The sequence u is geometric, or is a recurrence of order 2
/// whose characteristic roots are real and differ in absolute value.
///
/// The digits are proven correct, and take quasilinear time. But if the two roots are close in
/// absolute value, the time is quadratic up to some number of places, and the closer they are, the
/// higher that number is. If the terms shrink before they grow, the time is also quadratic in the
/// length of the start terms.
///
/// ```
/// # mod binet { pub use {binet_arith::Job, binet_constant as constant, binet_fibonacci::*}; }
/// use binet::{Job, Recurrence, constant::{ReciprocalSum, Rounding}};
///
/// // The Erdős–Borwein constant is Σ 1/(2ⁿ − 1).
/// let (mersenne, job) = (Recurrence::new([3, -2], [0, 1]), Job::new());
/// let digits = ReciprocalSum::new(&mersenne, 1, &job)?.digits(20, Rounding::Truncate, &job)?;
/// assert_eq!(digits.to_string(), "1.60669515241529176378");
/// # Ok::<(), binet::constant::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct ReciprocalSum {
    /// The non-zero integers whose reciprocals are added separately, before those of the
    /// recurrence's infinite tail. If the sum has no tail, there is at least one, and their
    /// reciprocals make up the whole sum.
    terms: Vec<BinaryInt>,
    /// The infinitely many terms of the sequence that follow the listed ones in `self.terms`. It is
    /// `None` for a geometric sequence: one extra entry of `self.terms` then has the sum of all
    /// later reciprocals as its reciprocal.
    tail: Option<Tail>,
}

impl ReciprocalSum {
    /// Describes the sum of 1/u(n) over n ≥ `from`, where u is `recurrence`. The recurrence may
    /// have [leading terms](Recurrence::with_leading_terms).
    ///
    /// # Errors
    ///
    /// - [`Error::OrderTooHigh`], [`Error::ComplexRoots`], [`Error::RootsOfEqualSize`] or
    ///   [`Error::Divergent`] if the recurrence is not of a kind that can be summed.
    /// - [`Error::ZeroTerm`] if one of the first terms is 0. A later term that is 0 is found only
    ///   when the sum is computed.
    /// - [`Error::Term`] if the terms from `from` on are not integers.
    /// - [`Error::Job`] if the first terms do not fit the job's memory limit, or the job is
    ///   cancelled.
    #[inline]
    pub fn new(recurrence: &Recurrence, from: i64, job: &Job<'_>) -> Result<Self, Error> {
        let coefficients = recurrence.coefficients();
        if let order @ 3.. = coefficients.len() {
            return Err(Error::OrderTooHigh { order });
        }
        let moved = recurrence
            .starting_at(&from.into(), job)
            .map_err(Error::of_terms)?;
        let held = Shape::of(moved.start());
        let longest = 3 * held.limbs.max(Shape::of(coefficients).limbs);
        let memory = held.memory() * 3
            + MemoryEstimate::limbs(2 * longest)
            + MemoryEstimate::division(longest);
        Run::admit(job, memory)?;
        Self::starting_with(moved.start().to_vec(), coefficients, from.into())
    }

    /// Builds the sum for the sequence that has `terms` from index `from` on, and then continues by
    /// the recurrence with these `coefficients`.
    #[inline]
    fn starting_with(
        mut terms: Vec<BinaryInt>,
        coefficients: &[BinaryInt],
        from: i128,
    ) -> Result<Self, Error> {
        let zero_at = |i: usize| Error::ZeroTerm {
            index: from + i as i128,
        };
        if let Some(zero) = terms.iter().position(Zero::is_zero) {
            return Err(zero_at(zero));
        }
        let mut ratio = coefficients[0].clone();
        if let ([c1, c2], [leading @ .., u0, u1]) = (coefficients, &terms[..]) {
            ratio = u1 / u0;
            if &ratio * u0 != *u1 || &ratio * (&ratio - c1) != *c2 {
                let [coefficients, start] = [[c1, c2], [u0, u1]].map(|pair| pair.map(Clone::clone));
                let tail = Some(Tail::new(
                    coefficients,
                    start,
                    from + leading.len() as i128,
                )?);
                terms.truncate(leading.len());
                return Ok(Self { terms, tail });
            }
        }
        if ratio.is_zero() {
            return Err(zero_at(terms.len()));
        } else if ratio.abs().is_one() {
            return Err(Error::Divergent);
        }
        // The sequence is geometric, so the reciprocals of all later terms add up to 1/(last
        // term·(ratio − 1)).
        terms.push(&terms[terms.len() - 1] * (ratio - 1));
        Ok(Self { terms, tail: None })
    }

    /// Returns the total length in limbs of the numbers that define the sum: its separately listed
    /// terms, with a spare limb for each, plus the longest coefficient or start term of the
    /// recurrence that follows them.
    fn given_limbs(&self) -> u128 {
        let terms = self.terms.iter().map(|term| term.limb_count() + 1);
        terms
            .chain(self.tail.as_ref().map(Tail::input_limbs))
            .sum::<usize>() as u128
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Rounding;

    /// No sum with a proper `Tail` is known to be rational, so the test builds a `Tail` from a
    /// geometric sequence: 1 + 1/2 + 1/4 + … = 2.
    #[test]
    fn certifying_a_rational_sum_ends_with_an_error() {
        let [coefficients, start] = [[3, -2], [1, 2]].map(|pair| pair.map(BinaryInt::from));
        let (terms, tail) = (Vec::new(), Tail::new(coefficients, start, 0).ok());
        let (sum, job) = (ReciprocalSum { terms, tail }, &Job::new());
        assert_eq!(
            sum.digits(5, Rounding::Truncate, job),
            Err(Error::Undecided)
        );
        assert_eq!(sum.continued_fraction(5, job), Err(Error::Undecided));
    }
}
