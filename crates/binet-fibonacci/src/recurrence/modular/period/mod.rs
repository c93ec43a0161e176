//! The period of any recurrence under a modulus.
//!
//! The period is the least common multiple (lcm) of the periods modulo each prime power p^e in the
//! modulus. For a recurrence with k coefficients, each of those is found in these steps:
//!
//! 1. Advance by k·e terms, after which the sequence is in its cycle. Call the next k terms the
//!    *window*.
//! 2. Find the degrees d of the irreducible factors of the characteristic polynomial modulo p, by
//!    [`polynomials`]. Factors that the start values cancel are left out.
//! 3. The period divides a power of p times the lcm of the numbers p^d − 1. [`Multiple`] holds this
//!    multiple of the period, with its prime factors.
//! 4. Divide each prime out of the multiple, for as long as advancing by the quotient gives the
//!    same window again.
//! 5. Find the number of terms before the cycle by bisection. If the cycle begins at once, it may
//!    also include some of the extra start values.

mod multiple;
mod polynomials;

use super::iter::blocks_memory;
use crate::Error;
use crate::recurrence::methods::series::{self, Series};
use crate::recurrence::methods::{fiduccia, massey};
use crate::recurrence::{Recurrence, Split};
use alloc::{vec, vec::Vec};
use binet_arith::internal::{
    Coefficients, MemoryEstimate, ResidueShape, Ring, Run, Words, prime_powers,
};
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
    /// at most the number of [`coefficients`](Self::coefficients). Each is split into values of
    /// cyclotomic polynomials at p, and small primes are divided out of those values. What remains
    /// of each value must be below 2^64, or have no effect on the period. That always holds at
    /// orders 1 and 2, and at orders 3 and 4 if p is below 2^32.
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
        let (split, shape) = (self.split(0)?, ResidueShape(bits.into()));
        let order = split.core.order();
        let differences = MemoryEstimate::limbs(polynomials::BATCH as u128 * (order as u128 + 5));
        let memory = blocks_memory(shape, order) * ITERATORS + differences;
        let memory = memory.max(blocks_memory(shape, self.order())) + multiple::memory(order);
        let run = Run::admit(job, memory)?;
        let (mut length, mut preperiod) = (BigUint::from(1u8), 0);
        let powers: Vec<_> = prime_powers(modulus).collect();
        for (i, &(prime, exponent)) in powers.iter().enumerate() {
            let [from, to] = [i, i + 1].map(|done| done as f64 / powers.len() as f64);
            let part = period_modulo_power(&split, prime, exponent, run.part(from, to))?;
            (length, preperiod) = (length.lcm(&part.length), preperiod.max(part.preperiod));
        }
        run.report(1.0)?;
        Ok(Period { length, preperiod })
    }
}

/// Returns the cycle that a recurrence enters modulo `prime`^`exponent`. `split` holds all its
/// terms from index 0 on.
#[inline]
fn period_modulo_power(
    Split { extra, core, .. }: &Split<'_>,
    prime: u64,
    exponent: u32,
    run: Run<'_>,
) -> Result<Period, Error> {
    /// The progress of finding a period at the end of its first two stages: finding the shortest
    /// recurrence, and splitting its polynomial by degree. These are their usual shares of the time
    /// at a high order.
    const STAGES: [f64; 2] = [0.02, 0.9];
    let words = |modulus| Words::new(NonZeroU64::new(modulus).expect("a prime is not 0"));
    let (field, ring) = (&words(prime), &words(prime.pow(exponent)));
    let denominator = &series::denominator(ring, ring.elements(&core.coefficients, run)?);
    let after = |window: &[u64], steps: &BigUint| {
        let series = Series::starting_with(ring, window, denominator.clone(), run)?;
        fiduccia::terms(ring, &series, steps, run.silent())
    };
    let (order, start) = (core.order(), ring.elements(core.start, run)?);
    let longest_preperiod = order as u64 * u64::from(exponent);
    let window = after(&start, &longest_preperiod.into())?;

    // Only the factors of the characteristic polynomial that the start values do not cancel affect
    // the period. The shortest recurrence modulo p has some of them. What that recurrence fails to
    // predict is p times another sequence with the given recurrence, which has the others.
    let (mut polynomial, mut errors) = (vec![1], window.clone());
    for level in 0..exponent {
        let terms = [&errors[..], &after(&errors, &order.into())?].concat();
        let unit = prime.pow(level);
        let digits: Vec<_> = terms.iter().map(|term| term / unit % prime).collect();
        let [from, to] = [level, level + 1].map(|i| STAGES[0] * f64::from(i) / f64::from(i + 1));
        let shortest = massey::shortest(field, &digits, run.part(from, to))?;
        let degree = shortest.len() - 1;
        errors = ring.product(&terms, &shortest, degree..degree + order, run)?;
        polynomial = polynomials::lcm(field, polynomial, shortest, run)?;
        if polynomial.len() > order || errors.iter().all(|&error| error == 0) {
            break;
        }
    }
    let mut multiple = Multiple::of_power(prime, exponent + (order as u64).ilog(prime));
    let include = |degree, part: &[u64]| multiple.include(field, degree, part, run.silent());
    polynomials::split_by_degree(field, polynomial, run.part(STAGES[0], STAGES[1]), include)?;
    let returns = |steps: &BigUint| Ok(after(&window, steps)? == window);
    let length = multiple.least_divisor(returns, run.part(STAGES[1], 1.0))?;

    let mut differences = after(&start, &length)?;
    (differences.iter_mut().zip(&start)).for_each(|(later, term)| ring.subtract(later, term));
    let repeats_from = |n: u64| Ok(after(&differences, &n.into())?.iter().all(|&x| x == 0));
    let mut preperiod = least_up_to(longest_preperiod, repeats_from)? + extra.len() as u64;
    if !extra.is_empty() && preperiod == extra.len() as u64 {
        // Compare the extra start values with the terms a multiple of the period later.
        let later = after(&start, &(&length - extra.len() % &length))?;
        let numerator = ring.product(&later, denominator, 0..order, run)?;
        let reciprocal = series::reciprocal(ring, denominator, extra.len(), run)?;
        let cycle = ring.product(&numerator, &reciprocal, 0..extra.len(), run)?;
        let given = ring.elements(extra, run)?;
        let last_outside = given.iter().zip(&cycle).rposition(|(x, y)| x != y);
        preperiod = last_outside.map_or(0, |last| last as u64 + 1);
    }
    Ok(Period { length, preperiod })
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
