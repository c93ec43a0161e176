//! The sum of the reciprocals of any recurrence of order 2.

mod results;

use crate::Error;
use crate::methods::tail::Tail;
use alloc::vec::Vec;
use binet_arith::internal::{Limbs, MemoryEstimate, Run, Shape};
use binet_arith::{BinaryInt, Job};
use binet_fibonacci::Recurrence;
use num_traits::{One, Signed, Zero};

/// Σ 1/u(n) from some index on, for a recurrence of order 2 whose roots are real and of different size,
/// or for a geometric sequence.
///
/// Its digits are certified, and take quasilinear time. But the nearer the roots are in size, the more
/// places it takes for that to show, and until then the time is quadratic. So is the time in the length
/// of start terms that shrink before they grow.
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
    /// The reciprocals of these are added. None is 0, and there is one at least if there is no tail.
    terms: Vec<BinaryInt>,
    tail: Option<Tail>,
}

impl ReciprocalSum {
    /// The sum over n ≥ `from`. The recurrence may have [leading terms](Recurrence::with_leading_terms).
    ///
    /// # Errors
    ///
    /// [`Error::OrderTooHigh`], [`Error::ComplexRoots`], [`Error::RootsOfEqualSize`] or
    /// [`Error::Divergent`] if there is no such sum. [`Error::ZeroTerm`] if one of the first terms is 0; a
    /// later one is found with the digits. [`Error::Term`] if the terms from `from` on are not integers.
    /// [`Error::Job`] if they cannot fit the job's memory, or it is cancelled.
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

    /// The sum of the sequence that has these terms from index `from` on, and goes on from the last.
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
        // The reciprocals of all later terms add up to the reciprocal of this.
        terms.push(&terms[terms.len() - 1] * (ratio - 1));
        Ok(Self { terms, tail: None })
    }

    /// The limbs that the terms have in all, and those that hold any number that the tail starts from.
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

    /// No real tail is known to be rational, so a geometric one stands in: 1 + 1/2 + 1/4 + … = 2.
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
