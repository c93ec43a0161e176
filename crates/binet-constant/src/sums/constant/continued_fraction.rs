//! The methods of [`Constant`] that give a continued fraction.

use super::Constant;
use crate::methods::precision::limbs_holding;
use crate::names::sum::Target;
use crate::results::continued_fraction::{SUM_TIME_FRACTION, expand, peak_bytes, usual_limbs};
use crate::{ContinuedFraction, Error};
use binet_arith::{Binary, BinaryInt, Job};
use num_traits::Zero;

impl Constant {
    /// This many terms of the continued fraction, the integer part among them. Each is certain.
    ///
    /// A term takes 1.03 decimal places on average (Lochs), and a half-gcd finds them all in
    /// quasilinear time. Where the terms are larger than that allows for, as those of a
    /// [Lambert series](Self::lambert_series) are, the work starts again at twice the precision.
    ///
    /// # Errors
    ///
    /// As for [`digits`](Self::digits), and if the constant is [verified](Self::verified). A new
    /// start is sized anew, and may be refused in its turn.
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
            let scaled = (self.method).approximate::<Binary>(self.target, limbs, job, SUM_TIME_FRACTION)?;
            let fraction = expand(scaled.max(BinaryInt::zero()), terms, limbs, job)?;
            if fraction.len() as u64 == terms {
                return Ok(fraction);
            }
            limbs *= 2;
        }
    }

    /// An upper bound on the bytes that [`continued_fraction`](Self::continued_fraction) holds at
    /// once under this job, the result included, unless it has to start again.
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

    fn limbs_for(self, terms: u64) -> u128 {
        match self.target {
            Target::Sum(_) => usual_limbs(terms),
            // The second term is about φ^k.
            Target::Lambert(k) => usual_limbs(terms) + limbs_holding(2 * u128::from(k.get())),
        }
    }
}
