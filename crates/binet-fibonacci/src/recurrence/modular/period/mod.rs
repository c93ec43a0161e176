//! The period of any recurrence under a modulus.
//!
//! The period is the least common multiple (lcm) of the periods modulo each prime power p^e in the
//! modulus. For a recurrence of order k, each of those is found in these steps:
//!
//! 1. Advance by k·e terms, after which the sequence is in its cycle. Call the next k terms the
//!    *window*.
//! 2. Find the degrees d of the irreducible factors of the characteristic polynomial modulo p, by
//!    [`polynomials`].
//! 3. The period divides a power of p times the lcm of the numbers p^d − 1. [`Multiple`] holds this
//!    multiple of the period, with its prime factors.
//! 4. Divide each prime out of the multiple, for as long as advancing by the quotient gives the
//!    same window again.
//! 5. Find the number of terms before the cycle by bisection.

mod multiple;
mod polynomials;

use super::iter::blocks_memory;
use crate::Error;
use crate::recurrence::Recurrence;
use crate::recurrence::methods::series::{self, Series};
use crate::recurrence::methods::{fiduccia, massey};
use alloc::vec::Vec;
use binet_arith::internal::{ResidueShape, Ring, Run, Words, prime_powers};
use binet_arith::{Job, JobError};
use core::num::NonZeroU64;
use multiple::Multiple;
use num_bigint::BigUint;
use num_integer::Integer;

/// The cycle that the terms of a recurrence enter under a modulus. It is returned by
/// [`Recurrence::period`], which has an example.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Period {
    /// The number of terms in the cycle.
    pub length: BigUint,
    /// The number of terms before the cycle begins. It is 0 if the recurrence's last coefficient
    /// and the modulus have no common factor.
    pub preperiod: u64,
}

impl Recurrence {
    /// Returns the length of the cycle that the terms enter modulo `modulus`, and the number of
    /// terms from index 0 that come before the cycle.
    ///
    /// For each prime p that divides `modulus`, this must factor some numbers p^d − 1, where d is
    /// at most the order of the recurrence. Each is split into values of cyclotomic polynomials at
    /// p, and small primes are divided out of those values. What remains of each value must be
    /// below 2^64, or have no effect on the period. That always holds at orders 1 and 2, and at
    /// orders 3 and 4 if p is below 2^32.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroModulus`] if `modulus` is 0. [`Error::CannotFactor`] as soon as a number that
    /// is needed proves too hard to factor. [`Error::Job`] if the work cannot fit the job's memory
    /// or is cancelled.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*}; }
    /// use binet::{Job, Recurrence};
    /// // The powers of 2 end in 01, 02, 04, 08, …, 76, 52, 04, 08, …
    /// let period = Recurrence::try_new([2], [1])?.period(100, &Job::new())?;
    /// assert_eq!((period.preperiod, period.length), (2, 20u8.into()));
    /// # Ok::<(), binet::Error>(())
    /// ```
    #[inline]
    pub fn period(&self, modulus: u64, job: &Job<'_>) -> Result<Period, Error> {
        /// The memory for the residues that are held while finding a recurrence's period, as a
        /// multiple of the memory of one iterator over its terms under the same modulus.
        const ITERATORS: u128 = 3;
        let bits = modulus.checked_ilog2().ok_or(Error::ZeroModulus)? + 1;
        let memory = blocks_memory(ResidueShape(bits.into()), self.order()) * ITERATORS;
        let run = Run::admit(job, memory + multiple::memory(self.order()))?;
        let (mut length, mut preperiod) = (BigUint::from(1u8), 0);
        let powers: Vec<_> = prime_powers(modulus).collect();
        for (i, &(prime, exponent)) in powers.iter().enumerate() {
            let [from, to] = [i, i + 1].map(|done| done as f64 / powers.len() as f64);
            let part = self.period_modulo_power(prime, exponent, run.part(from, to))?;
            (length, preperiod) = (length.lcm(&part.length), preperiod.max(part.preperiod));
        }
        run.report(1.0)?;
        Ok(Period { length, preperiod })
    }

    #[inline]
    fn period_modulo_power(
        &self,
        prime: u64,
        exponent: u32,
        run: Run<'_>,
    ) -> Result<Period, Error> {
        let words = |modulus| Words::new(NonZeroU64::new(modulus).expect("a prime is not 0"));
        let (field, ring) = (&words(prime), &words(prime.pow(exponent)));
        let denominator = &series::denominator(ring, ring.elements(&self.coefficients, run)?);
        let after = |window: &[u64], steps: &BigUint| {
            let series = Series::starting_with(ring, window, denominator.clone(), run)?;
            fiduccia::terms(ring, &series, steps, run.silent())
        };
        let (order, start) = (self.order() as u64, ring.elements(&self.start, run)?);
        let longest_preperiod = order * u64::from(exponent);
        let window = after(&start, &longest_preperiod.into())?;

        // If the modulus is prime, use the sequence's shortest recurrence. It omits the factors of
        // the polynomial that the start terms cancel, so no p^d − 1 has to be factored for them.
        let polynomial = if exponent == 1 {
            let terms = [&window[..], &after(&window, &order.into())?].concat();
            massey::shortest(field, &terms, run.silent())?
        } else {
            denominator.iter().map(|&q| field.reduce(q)).collect()
        };
        let mut multiple = Multiple::of_power(prime, exponent + order.ilog(prime));
        polynomials::split_by_degree(field, polynomial, run.part(0.0, 0.5), |degree, part| {
            multiple.include(field, degree, part, run.silent())
        })?;
        let returns = |steps: &BigUint| Ok(after(&window, steps)? == window);
        let length = multiple.least_divisor(returns, run.part(0.5, 1.0))?;

        let mut differences = after(&start, &length)?;
        (differences.iter_mut().zip(&start)).for_each(|(later, term)| ring.subtract(later, term));
        let repeats_from = |n: u64| Ok(after(&differences, &n.into())?.iter().all(|&x| x == 0));
        let preperiod = least_up_to(longest_preperiod, repeats_from)?;
        Ok(Period { length, preperiod })
    }
}

/// Returns the least n in `0..=last` for which `holds(n)` is true, by bisection. `holds` must be
/// true for `last`, and must stay true as n increases.
fn least_up_to(
    mut last: u64,
    holds: impl Fn(u64) -> Result<bool, JobError>,
) -> Result<u64, JobError> {
    let mut first = 0;
    while first < last {
        match first.midpoint(last) {
            middle if holds(middle)? => last = middle,
            middle => first = middle + 1,
        }
    }
    Ok(first)
}
