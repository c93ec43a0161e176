//! [`ReciprocalSum`], the sum of the reciprocals of a recurrence of order 1 or 2.
//!
//! This file checks the recurrence, and splits the sum into a finite list of terms and an infinite
//! rest: a [`Tail`], or a [`Geometric`] sequence, whose sum is rational. [`shortest`] lowers the
//! order where the terms allow it, and [`results`] computes the value.

mod geometric;
mod results;
mod shortest;

use crate::Error;
use crate::methods::tail::{self, Tail, plain};
use alloc::vec::Vec;
use binet_arith::internal::{MemoryEstimate, Run, Shape};
use binet_arith::{BinaryInt, Job};
use binet_fibonacci::Recurrence;
use geometric::Geometric;
use num_traits::Zero;

/// The sum Σ 1/u(n) from some index on. The sequence u is geometric, or obeys a recurrence of order
/// 2 whose characteristic roots are real and differ in absolute value.
///
/// The digits are proven correct, and take quasilinear time. But the time can be quadratic, up to
/// some number of places, if the two roots are close in absolute value or the start terms are long.
/// [`quadratic_time`](Self::quadratic_time) estimates it.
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
    /// The non-zero integers whose reciprocals are added separately, before those of the infinite
    /// sequence `self.rest`.
    terms: Vec<BinaryInt>,
    rest: Rest,
}

/// The infinitely many terms of a [`ReciprocalSum`] that obey its recurrence.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Rest {
    Geometric(Geometric),
    Tail(Tail),
}

impl ReciprocalSum {
    /// Describes the sum of 1/u(n) over n ≥ `from`, where u is `recurrence`. The recurrence may
    /// have [leading terms](Recurrence::with_leading_terms). Its order may be above 2 if its terms
    /// also obey a recurrence of order 1 or 2.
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
        let (all_coefficients, given) = (recurrence.coefficients(), recurrence.start());
        let (leading, start) = given.split_at(given.len() - all_coefficients.len());
        let coefficients = &*shortest::coefficients(all_coefficients, start, job)?;
        let start = &start[..coefficients.len()];
        if from < 0 && (!leading.is_empty() || all_coefficients.iter().all(Zero::is_zero)) {
            return Err(Error::Term(binet_fibonacci::Error::NotReversible));
        }
        let (first, from) = (leading.len() as i128, i128::from(from));
        let passed = from.clamp(0, given.len() as i128) as usize;
        if from >= 0 {
            refuse_zero(&given[passed..], from)?;
        }
        let terms = leading.get(passed..).unwrap_or_default();
        let held = plain::list_memory(terms);
        // The kind of the sequence is judged from its start terms, before any far term is computed.
        let rest = Rest::new(coefficients, start, first, from, held, job)?;
        let rest = match (u64::try_from(from - first), rest) {
            (Ok(count), Rest::Geometric(rest)) => Some(Rest::Geometric(rest.without_first(count))),
            (Ok(count @ 1..), Rest::Tail(rest)) => rest.without_first(count).map(Rest::Tail),
            (_, rest) => (from >= 0).then_some(rest),
        };
        let rest = match rest {
            Some(rest) => rest,
            None => {
                let moved = Recurrence::try_new(coefficients, start)
                    .and_then(|recurrence| recurrence.starting_at(&(from - first).into(), job))
                    .map_err(Error::of_terms)?;
                refuse_zero(moved.start(), from)?;
                Rest::new(coefficients, moved.start(), from, from, held, job)?
            }
        };
        let terms = terms.to_vec();
        Ok(Self { terms, rest })
    }

    /// Returns the total length in limbs of the numbers that define the sum: its separately listed
    /// terms, and the coefficients and first terms of the recurrence that follows them.
    fn given_limbs(&self) -> u128 {
        plain::total_limbs(&self.terms)
            + match &self.rest {
                Rest::Geometric(rest) => rest.input_limbs(),
                Rest::Tail(rest) => rest.input_limbs(),
            }
    }
}

impl Rest {
    /// Describes the sequence that has the terms `start` from index `index` on, and continues by
    /// the recurrence with these one or two `coefficients`. Fails if its reciprocals from the index
    /// `from` on cannot be summed, or if the work and the memory `held` do not fit `job`.
    #[inline]
    fn new(
        coefficients: &[BinaryInt],
        start: &[BinaryInt],
        index: i128,
        from: i128,
        held: MemoryEstimate,
        job: &Job<'_>,
    ) -> Result<Self, Error> {
        let held = held + plain::list_memory(coefficients) + plain::list_memory(start) * 2;
        let ratio = if let ([c1, c2], [u0, u1]) = (coefficients, start) {
            let [term, coefficient] = [start, coefficients].map(|list| Shape::of(list).limbs + 1);
            let norm_limbs = 2 * term + coefficient;
            // `Tail::new` takes a square root with operators, which have no low-memory mode.
            let working = (MemoryEstimate::products(norm_limbs, 2, 1))
                .max(MemoryEstimate::division(term))
                .max(MemoryEstimate::division(coefficient).without_low_memory_mode());
            let numbers = held + MemoryEstimate::limbs(3 * norm_limbs);
            let run = Run::admit(job, numbers + working)?.silent();
            let [coefficients, start] = [[c1, c2], [u0, u1]].map(|pair| pair.map(Clone::clone));
            let norm = tail::norm(&coefficients, &start, run)?;
            if !norm.is_zero() {
                return Tail::new(coefficients, start, &norm, index).map(Self::Tail);
            } else if u0.is_zero() {
                BinaryInt::zero()
            } else {
                // A rational root of x² − c1·x − c2 is an integer, so the division is exact.
                run.div_rem(u1, u0)?.0
            }
        } else {
            Run::admit(job, held)?;
            coefficients[0].clone()
        };
        if start[0].is_zero() {
            return Err(Error::ZeroTerm { index: from });
        } else if ratio.is_zero() {
            let index = from.max(index + 1);
            return Err(Error::ZeroTerm { index });
        }
        Geometric::new(start[0].clone(), ratio).map(Self::Geometric)
    }
}

/// Returns [`Error::ZeroTerm`] if one of `terms` is 0. The first of them has the index `from`.
#[inline]
fn refuse_zero(terms: &[BinaryInt], from: i128) -> Result<(), Error> {
    let index = terms
        .iter()
        .position(Zero::is_zero)
        .map(|i| from + i as i128);
    index.map_or(Ok(()), |index| Err(Error::ZeroTerm { index }))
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
        let rest = Rest::Tail(Tail::new(coefficients, start, &0.into(), 0).unwrap());
        let terms = Vec::new();
        let (sum, job) = (ReciprocalSum { terms, rest }, &Job::new());
        assert_eq!(
            sum.digits(5, Rounding::Truncate, job),
            Err(Error::Undecided)
        );
        assert_eq!(sum.continued_fraction(5, job), Err(Error::Undecided));
    }
}
