//! The digits, the exact value and the continued fraction of a [`ReciprocalSum`].

use super::geometric::Geometric;
use super::{ReciprocalSum, Rest};
use crate::methods::tail::Tail;
use crate::results::certify::{self, GUARD_LIMBS};
use crate::results::continued_fraction::{self, SUM_TIME_FRACTION, rational};
use crate::results::hex;
use crate::{ContinuedFraction, Error, HexDigits, Rounding};
use binet_arith::internal::{Limbs, MemoryEstimate, PointNumber, Run};
use binet_arith::{Binary, BinaryInt, Decimal, Int, Job, Radix};
use binet_fibonacci::FixedPoint;
use core::time::Duration;
use num_bigint::BigInt;
use num_traits::{One, Signed};

impl ReciprocalSum {
    /// Computes the sum to `places` decimal places. [`Rounding::Truncate`] rounds toward zero, and
    /// [`Rounding::Nearest`] rounds a tie away from zero. [`ReciprocalSum`] has an example.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroTerm`], [`Error::TooPrecise`] or [`Error::Undecided`]. [`Error::Job`] if the
    /// work cannot fit the job's memory or is cancelled.
    #[inline]
    pub fn digits(
        &self,
        places: u64,
        rounding: Rounding,
        job: &Job<'_>,
    ) -> Result<FixedPoint, Error> {
        let scaled = self.scaled(places, rounding, job)?;
        Ok(FixedPoint::from_point_number(PointNumber {
            scaled,
            places,
        }))
    }

    /// Computes the sum to `places` hexadecimal places.
    ///
    /// # Errors
    ///
    /// As for [`digits`](Self::digits).
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_constant as constant, binet_fibonacci::*}; }
    /// use binet::{Job, Recurrence, constant::{ReciprocalSum, Rounding}};
    /// let sum = ReciprocalSum::new(&Recurrence::new([1, 1], [0, -1]), 1, &Job::new())?;
    /// assert_eq!(sum.hex_digits(4, Rounding::Truncate, &Job::new())?.to_string(), "-3.5c21");
    /// # Ok::<(), binet::constant::Error>(())
    /// ```
    #[inline]
    pub fn hex_digits(
        &self,
        places: u64,
        rounding: Rounding,
        job: &Job<'_>,
    ) -> Result<HexDigits, Error> {
        let scaled = self.scaled(hex::bits(places), rounding, job)?;
        Ok(HexDigits::new(scaled, places, None))
    }

    /// Returns an upper bound on the bytes that [`digits`](Self::digits) holds at one time for
    /// `places` places under `job`, including the result. For [`hex_digits`](Self::hex_digits),
    /// pass 1.21 times the number of hexadecimal places.
    ///
    /// The bound does not cover two rare cases: a last digit that is followed by a run of zeros or
    /// nines that is longer than the coefficients and first terms, and a term far along the
    /// sequence that is 0 or nearly 0. The extra work is then checked against the job's memory
    /// limit again, and may be refused.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_constant as constant, binet_fibonacci::*}; }
    /// use binet::{Job, Recurrence, constant::ReciprocalSum};
    /// let pell = ReciprocalSum::new(&Recurrence::new([2, 1], [0, 1]), 1, &Job::new())?;
    /// assert!(pell.peak_memory(10_000_000, &Job::new()) < 1 << 30);
    /// # Ok::<(), binet::constant::Error>(())
    /// ```
    #[must_use]
    #[inline]
    pub fn peak_memory(&self, places: u64, job: &Job<'_>) -> u128 {
        self.memory::<Decimal>(places).bytes_under(job)
    }

    /// Returns roughly how long a desktop computer would take for `places` decimal places, if the
    /// sum is slow because the recurrence's roots are close in absolute value or its start terms
    /// are long. Otherwise returns `None`. The estimate is meant for a warning, and may be wrong by
    /// a small factor.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_constant as constant, binet_fibonacci::*}; }
    /// use binet::{Job, Recurrence, constant::ReciprocalSum};
    /// let sum = |c2| ReciprocalSum::new(&Recurrence::new([1, c2], [0, 1]), 1, &Job::new());
    /// assert_eq!(sum(1)?.quadratic_time(1_000_000), None);
    /// assert!(sum(1_000_000)?.quadratic_time(1_000_000).unwrap().as_secs() > 60);
    /// # Ok::<(), binet::constant::Error>(())
    /// ```
    #[must_use]
    pub fn quadratic_time(&self, places: u64) -> Option<Duration> {
        let Rest::Tail(tail) = &self.rest else {
            return None;
        };
        tail.quadratic_time(certify::limbs::<Decimal>(places, GUARD_LIMBS))
    }

    /// Returns the exact sum of a geometric sequence as `(numerator, denominator)`, in lowest terms
    /// and with a positive denominator. Returns `None` if the sequence is not geometric.
    ///
    /// # Errors
    ///
    /// [`Error::Job`] if the work cannot fit the job's memory or is cancelled.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_constant as constant, binet_fibonacci::*}; }
    /// use binet::{Job, Recurrence, constant::ReciprocalSum};
    /// let powers = ReciprocalSum::new(&Recurrence::new([4, -3], [1, 3]), 0, &Job::new())?;
    /// assert_eq!(powers.fraction(&Job::new())?, Some((3.into(), 2.into())));
    /// # Ok::<(), binet::constant::Error>(())
    /// ```
    #[inline]
    pub fn fraction(&self, job: &Job<'_>) -> Result<Option<(BigInt, BigInt)>, Error> {
        let Rest::Geometric(rest) = &self.rest else {
            return Ok(None);
        };
        let limbs = self.given_limbs();
        let reducing = MemoryEstimate::gcd(limbs, limbs).max(MemoryEstimate::division(limbs));
        let reducing = MemoryEstimate::limbs(6 * limbs) + reducing;
        let run = Run::admit(job, rest.memory(&self.terms, reducing))?.silent();
        let [numerator, denominator] = rest.sum::<Binary>(&self.terms, run)?;
        let common = run.gcd(&numerator, &denominator)?;
        let lowest = |x| run.div_rem(x, &common).map(|(quotient, _)| quotient.into());
        Ok(Some((lowest(&numerator)?, lowest(&denominator)?)))
    }

    /// Returns the floor of the sum, and the first `terms` terms of the continued fraction of the
    /// sum minus its floor. The first of these terms is therefore 0. Each term is proven correct.
    /// The sum of a geometric sequence is rational, and may have fewer terms.
    ///
    /// # Errors
    ///
    /// As for [`digits`](Self::digits). If the terms are unusually large, the computation starts
    /// again at twice the precision, and may then be refused for its memory.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_constant as constant, binet_fibonacci::*}; }
    /// use binet::{Job, Recurrence, constant::ReciprocalSum};
    /// let sum = ReciprocalSum::new(&Recurrence::new([1, 1], [0, -1]), 1, &Job::new())?;
    /// let (floor, rest) = sum.continued_fraction(5, &Job::new())?;
    /// assert_eq!(format!("{floor} + {rest}"), "-4 + [0; 1, 1, 1, 3]");
    /// # Ok::<(), binet::constant::Error>(())
    /// ```
    #[inline]
    pub fn continued_fraction(
        &self,
        terms: u64,
        job: &Job<'_>,
    ) -> Result<(BigInt, ContinuedFraction), Error> {
        let tail = match &self.rest {
            Rest::Geometric(rest) => return self.exact_continued_fraction(rest, terms, job),
            Rest::Tail(tail) => tail,
        };
        // If the sum starts far along, its first few terms are about as long as the sequence's
        // terms there. Each takes twice its length in precision, and makes the term before it
        // certain.
        let far = 2 * tail.skipped_limbs() * u128::from(terms.clamp(1, 4));
        let mut limbs = continued_fraction::usual_limbs(terms) + far;
        let (mut known, mut known_at) = (0, 0);
        loop {
            job.check_memory(continued_fraction::peak_bytes(
                tail.memory(&self.terms, limbs),
                terms,
                limbs,
                job,
            ))?;
            let value = tail.approximate::<Binary>(&self.terms, limbs, job, SUM_TIME_FRACTION)?;
            let unit = BinaryInt::one().shl_limbs(limbs as usize);
            let floor = &value >> (limbs * u128::from(Binary::DIGITS));
            // Expand 1 plus the fractional part. Its first term is certain only if `floor` is.
            let lifted = value - floor.shl_limbs(limbs as usize) + unit;
            let mut fraction = continued_fraction::expand(lifted, terms.max(1), limbs, job)?;
            if fraction.len() as u64 >= terms.max(1) {
                fraction.keep_fractional_part(terms as usize);
                return Ok((floor.into(), fraction));
            } else if fraction.len() > known {
                (known, known_at) = (fraction.len(), limbs);
            } else if limbs - known_at > known_at + self.longest_guard() {
                return Err(Error::Undecided);
            }
            limbs *= 2;
        }
    }

    /// Returns the floor of the sum that ends with the geometric sequence `rest`, and up to `terms`
    /// terms of the continued fraction of that sum minus its floor.
    #[inline]
    fn exact_continued_fraction(
        &self,
        rest: &Geometric,
        terms: u64,
        job: &Job<'_>,
    ) -> Result<(BigInt, ContinuedFraction), Error> {
        let expanding = rational::memory(terms, self.given_limbs());
        let run = Run::admit(job, rest.memory(&self.terms, expanding))?;
        let [numerator, denominator] = rest.sum::<Binary>(&self.terms, run)?;
        let (mut floor, mut remainder) = run.silent().div_rem(&numerator, &denominator)?;
        drop(numerator);
        if remainder.is_negative() {
            (floor, remainder) = (floor - 1, remainder + &denominator);
        }
        let pair = [remainder, denominator];
        let fraction = rational::expand(pair, terms, run.part(SUM_TIME_FRACTION, 1.0))?;
        run.report(1.0)?;
        Ok((floor.into(), fraction))
    }

    /// Returns the most limbs of extra precision to try when the last digit is uncertain, before
    /// giving up with [`Error::Undecided`]. As far as is known, only a rational sum could need
    /// more. The limit grows with the length of the recurrence's inputs, because start terms of n
    /// limbs can make the sum agree with a simple fraction to about n limbs.
    fn longest_guard(&self) -> u128 {
        256 + 16 * self.given_limbs()
    }

    /// Returns the memory estimate for computing the sum to `places` digits in the radix `R`.
    fn memory<R: Radix>(&self, places: u64) -> MemoryEstimate {
        /// The extra precision that the memory estimate of a sum allows for making its last digit
        /// certain, as a multiple of the length of the recurrence's coefficients and first terms.
        /// Long ones such as 10^100000 often give runs of zeros that are about as long, and
        /// doubling the precision may overshoot by as much again.
        const RETRY_LENGTHS: u128 = 2;
        let limbs = certify::limbs::<R>(places, GUARD_LIMBS);
        let result = MemoryEstimate::limbs(2 * limbs) + MemoryEstimate::BOOKKEEPING;
        match &self.rest {
            Rest::Tail(tail) => tail.memory_up_to(
                &self.terms,
                limbs,
                limbs + RETRY_LENGTHS * tail.input_limbs(),
            ),
            Rest::Geometric(rest) if self.terms.is_empty() && rest.is_negligible(limbs) => result,
            Rest::Geometric(rest) => {
                let given = self.given_limbs();
                let numbers = result + MemoryEstimate::limbs(4 * given);
                rest.memory(
                    &self.terms,
                    numbers + MemoryEstimate::division(limbs + given),
                )
            }
        }
    }

    /// Computes the sum to `places` digits in the radix `R`, and returns the rounded digits as an
    /// integer, without the point.
    fn scaled<R: Radix>(
        &self,
        places: u64,
        rounding: Rounding,
        job: &Job<'_>,
    ) -> Result<Int<R>, Error> {
        let run = Run::admit(job, self.memory::<R>(places))?;
        let rest = match &self.rest {
            Rest::Tail(tail) => return self.certified(tail, places, rounding, job),
            Rest::Geometric(rest) => rest,
        };
        let mut scaled = Int::from(0);
        if !self.terms.is_empty() || !rest.is_negligible(certify::limbs::<R>(places, GUARD_LIMBS)) {
            let [numerator, denominator] = rest.sum::<R>(&self.terms, run)?;
            let (quotient, remainder) = run.div_rem(&numerator.shl_digits(places), &denominator)?;
            let is_up = rounding == Rounding::Nearest && remainder.abs() * 2 >= denominator;
            scaled = quotient + numerator.signum() * u8::from(is_up);
        }
        run.report(1.0)?;
        Ok(scaled)
    }

    /// Approximates the sum that ends with `tail` until `places` digits in the radix `R` are
    /// certain. Returns the rounded digits as an integer, without the point.
    fn certified<R: Radix>(
        &self,
        tail: &Tail,
        places: u64,
        rounding: Rounding,
        job: &Job<'_>,
    ) -> Result<Int<R>, Error> {
        let mut is_negative = false;
        let mut with_guards = |first_guard, last_guard| {
            certify::rounded::<R>(places, rounding, first_guard, |limbs| {
                if limbs > certify::limbs::<R>(places, last_guard) {
                    return Err(Error::Undecided);
                }
                let value = tail.approximate::<R>(&self.terms, limbs, job, 1.0)?;
                is_negative = value.is_negative();
                Ok(if is_negative { -value } else { value })
            })
        };
        let magnitude = match with_guards(GUARD_LIMBS, GUARD_LIMBS) {
            // If a few short terms add up to a round number, the long ones decide the last digit.
            // So the second attempt goes just past the precision at which those begin to count.
            Err(Error::Undecided) => {
                let unseen =
                    (tail.visible_limbs::<R>()).saturating_sub(certify::limbs::<R>(places, 0));
                with_guards(unseen + 2 * GUARD_LIMBS + 1, self.longest_guard())
            }
            first => first,
        }?
        .scaled;
        Ok(if is_negative { -magnitude } else { magnitude })
    }
}
