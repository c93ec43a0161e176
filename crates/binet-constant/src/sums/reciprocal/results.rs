//! The digits, the exact value and the continued fraction of a [`ReciprocalSum`].

use super::ReciprocalSum;
use crate::methods::clausen::sizes;
use crate::methods::tail::plain;
use crate::results::certify::{self, GUARD_LIMBS};
use crate::results::continued_fraction::{self, SUM_TIME_FRACTION};
use crate::results::hex;
use crate::{ContinuedFraction, Error, HexDigits, Rounding};
use alloc::vec::Vec;
use binet_arith::internal::{Limbs, MemoryEstimate, PointNumber, Run};
use binet_arith::{Binary, BinaryInt, Decimal, Int, Job, JobError, Radix};
use binet_fibonacci::FixedPoint;
use core::time::Duration;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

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
    /// The bound does not cover two rare cases: a last digit that needs a higher precision to be
    /// certain, and a term far along the sequence that is 0 or nearly 0. The extra work is then
    /// checked against the job's memory limit again, and may be refused.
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
        self.memory(certify::limbs::<Decimal>(places, GUARD_LIMBS))
            .bytes_under(job)
    }

    /// Returns roughly how long a desktop computer would take for `places` decimal places, if the
    /// recurrence's roots are so close in absolute value that the sum is slow. Otherwise returns
    /// `None`. The estimate is meant for a warning, and may be wrong by a small factor.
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
        let limbs = certify::limbs::<Decimal>(places, GUARD_LIMBS);
        self.tail.as_ref()?.quadratic_time(limbs)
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
        if self.tail.is_some() {
            return Ok(None);
        }
        let limbs = self.given_limbs();
        let run = Run::admit(job, self.memory(0) + MemoryEstimate::gcd(limbs, limbs))?.silent();
        let [numerator, denominator] = self.exact::<Binary>(run)?;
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
    /// As for [`digits`](Self::digits).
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
        let Some(tail) = &self.tail else {
            return self.exact_continued_fraction(terms, job);
        };
        let (mut limbs, mut known, mut known_at) = (continued_fraction::usual_limbs(terms), 0, 0);
        loop {
            job.check_memory(continued_fraction::peak_bytes(
                self.memory(limbs),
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

    /// Returns the floor of the sum for a geometric sequence, and up to `terms` terms of the
    /// continued fraction of the sum minus its floor. It applies Euclid's algorithm to the exact
    /// sum.
    #[inline]
    fn exact_continued_fraction(
        &self,
        terms: u64,
        job: &Job<'_>,
    ) -> Result<(BigInt, ContinuedFraction), Error> {
        /// An upper bound on the bytes that the continued fraction of a rational sum takes, for
        /// each limb of that sum. Euclid's algorithm yields at most 87 terms for each limb. Each
        /// takes four bytes, and their `Vec` takes three times that while it doubles its capacity.
        const BYTES_PER_LIMB: u128 = 87 * 4 * 3;
        let run = Run::admit(
            job,
            self.memory(0) + MemoryEstimate::bytes(BYTES_PER_LIMB * self.given_limbs()),
        )?;
        let [numerator, denominator] = self.exact::<Binary>(run)?;
        let (floor, rest) = numerator.div_mod_floor(&denominator);
        let (mut fraction, mut pair) = (ContinuedFraction::with_capacity(0), (rest, denominator));
        while (fraction.len() as u64) < terms && !pair.1.is_zero() {
            run.check()?;
            let (term, remainder) = run.silent().div_rem(&pair.0, &pair.1)?;
            fraction.push(term.limbs());
            pair = (pair.1, remainder);
        }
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

    /// Returns the memory estimate for computing the sum to `limbs` limbs after the point.
    #[inline]
    fn memory(&self, limbs: u128) -> MemoryEstimate {
        if let Some(tail) = &self.tail {
            return tail.memory(limbs)
                + MemoryEstimate::limbs(self.given_limbs() * plain::LIMBS_PER_TERM);
        }
        let given = self.given_limbs();
        let fraction =
            sizes::memory(2 * given, 0, 0) + MemoryEstimate::limbs(given * plain::LIMBS_PER_TERM);
        fraction + MemoryEstimate::limbs(2 * limbs) + MemoryEstimate::division(limbs + given)
    }

    /// Returns the exact sum of the reciprocals of the separately listed terms, `self.terms`, as
    /// `[numerator, denominator]` with a positive denominator. For a geometric sequence that is the
    /// whole sum.
    fn exact<R: Radix>(&self, run: Run<'_>) -> Result<[Int<R>; 2], JobError> {
        let terms = self.terms.iter().map(|term| run.silent().convert(term));
        let fraction = plain::fraction(&terms.collect::<Result<Vec<_>, _>>()?, run.silent())?;
        let is_negative = fraction[1].is_negative();
        Ok(fraction.map(|part| if is_negative { -part } else { part }))
    }

    /// Computes the sum to `places` digits in the radix `R`, and returns the rounded digits as an
    /// integer, without the point.
    fn scaled<R: Radix>(
        &self,
        places: u64,
        rounding: Rounding,
        job: &Job<'_>,
    ) -> Result<Int<R>, Error> {
        let Some(tail) = &self.tail else {
            let run = Run::admit(job, self.memory(certify::limbs::<R>(places, 0)))?;
            let [numerator, denominator] = self.exact::<R>(run)?;
            let (quotient, remainder) = run.div_rem(&numerator.shl_digits(places), &denominator)?;
            let is_up = rounding == Rounding::Nearest && remainder.abs() * 2 >= denominator;
            run.report(1.0)?;
            return Ok(quotient + numerator.signum() * u8::from(is_up));
        };
        let (most_limbs, mut is_negative) =
            (certify::limbs::<R>(places, self.longest_guard()), false);
        let magnitude = certify::rounded::<R>(places, rounding, GUARD_LIMBS, |limbs| {
            if limbs > most_limbs {
                return Err(Error::Undecided);
            }
            let value = tail.approximate::<R>(&self.terms, limbs, job, 1.0)?;
            is_negative = value.is_negative();
            Ok(if is_negative { -value } else { value })
        })?;
        Ok(if is_negative {
            -magnitude.scaled
        } else {
            magnitude.scaled
        })
    }
}
