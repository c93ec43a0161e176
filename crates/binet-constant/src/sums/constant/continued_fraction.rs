//! The methods of [`Constant`] that give a continued fraction.

use super::Constant;
use crate::methods::precision::limbs_holding;
use crate::names::sum::Target;
use crate::results::continued_fraction::{SUM_TIME_FRACTION, expand, peak_bytes, usual_limbs};
use crate::{ContinuedFraction, Error};
use binet_arith::{Binary, BinaryInt, Job};
use num_traits::Zero;

impl Constant {
    /// Computes the first `terms` terms of the constant's continued fraction, counting the integer
    /// part. Each term is proven correct.
    ///
    /// A term takes 1.03 decimal places of precision on average (Lochs's theorem), and a half-gcd
    /// finds all terms in quasilinear time. If the terms are larger than that allows for, as the
    /// terms of a [Lambert series](Self::lambert_series) are, the computation starts again at twice
    /// the precision.
    ///
    /// # Errors
    ///
    /// The same as for [`digits`](Self::digits). It is also an error if the constant is
    /// [verified](Self::verified). Each new start checks its memory against the job's limit again,
    /// and may be refused.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_constant as constant}; }
    /// use binet::{Job, constant::{Constant, Sum}};
    /// let fraction = Constant::new(Sum::Alternating).continued_fraction(7, &Job::new())?;
    /// assert_eq!(fraction.to_string(), "[0; 3, 2, 5, 1, 1, 11]");
    /// # Ok::<(), binet::constant::Error>(())
    /// ```
    #[inline]
    pub fn continued_fraction(self, terms: u64, job: &Job<'_>) -> Result<ContinuedFraction, Error> {
        if self.verified {
            return Err(Error::ContinuedFractionNotVerifiable);
        }
        let mut limbs = self.limbs_for(terms);
        loop {
            job.check_memory(peak_bytes(self.memory(limbs, job), terms, limbs, job))?;
            let scaled =
                (self.method).approximate::<Binary>(self.target, limbs, job, SUM_TIME_FRACTION)?;
            let fraction = expand(scaled.max(BinaryInt::zero()), terms, limbs, job)?;
            if fraction.len() as u64 == terms {
                return Ok(fraction);
            }
            limbs *= 2;
        }
    }

    /// Returns an upper bound on the bytes that [`continued_fraction`](Self::continued_fraction)
    /// holds at one time for `terms` terms under `job`, including the result. The bound covers only
    /// the first attempt. If unusually large terms make that too imprecise, the computation starts
    /// again and takes more memory.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_constant as constant}; }
    /// use binet::{Job, constant::Constant};
    /// assert!(Constant::default().continued_fraction_memory(10_000_000, &Job::new()) < 1 << 28);
    /// ```
    #[must_use]
    pub fn continued_fraction_memory(self, terms: u64, job: &Job<'_>) -> u128 {
        let limbs = self.limbs_for(terms);
        peak_bytes(self.memory(limbs, job), terms, limbs, job)
    }

    /// Returns the precision, in binary limbs, of the first attempt to find `terms` terms of the
    /// continued fraction.
    fn limbs_for(self, terms: u64) -> u128 {
        match self.target {
            Target::Sum(_) => usual_limbs(terms),
            // The second term is about φ^k.
            Target::Lambert(k) => usual_limbs(terms) + limbs_holding(2 * u128::from(k.get())),
        }
    }
}
