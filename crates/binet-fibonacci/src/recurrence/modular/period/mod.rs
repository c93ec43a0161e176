//! The period of any recurrence under a modulus, one prime power at a time.
//!
//! Modulo p^e, a recurrence of order k is in its cycle after k·e terms. There its period divides a power
//! of p times the lcm of p^d − 1, over the degrees d of the irreducible factors of its polynomial
//! modulo p. Primes are divided out of that multiple for as long as the window of k terms returns.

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

/// The result of [`Recurrence::period`], which has an example.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Period {
    /// The number of terms in the cycle.
    pub length: BigUint,
    /// The number of terms before the cycle. It is 0 if Cₖ and the modulus have no common factor.
    pub preperiod: u64,
}

impl Recurrence {
    /// The cycle that the terms from u(0) on fall into modulo m.
    ///
    /// For each prime p of m it must factor numbers p^d − 1, where d is at most the order. It splits them
    /// into cyclotomic parts, and takes small primes out of those. What is left of a part must be below
    /// 2^64, or play no part in the period. At orders 1 and 2 that is always so, and at orders 3 and 4 if
    /// p is below 2^32.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroModulus`], and [`Error::CannotFactor`] as soon as a number is seen to be beyond reach.
    /// [`Error::Job`] if the work cannot fit the job's memory or is cancelled.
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
        /// The search holds as many residues as this many iterators do.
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

        // Modulo a prime, the factors that the start terms cancel are left out, and need no factoring.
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

/// The least n for which something holds, if it holds from there on and for `last`.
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
