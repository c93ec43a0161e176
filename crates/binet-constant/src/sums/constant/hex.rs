//! The methods of [`Constant`] that give hexadecimal digits.

use super::Constant;
use crate::results::certify::{self, GUARD_LIMBS};
use crate::results::hex::bits;
use crate::verify::Places;
use crate::{Error, HexDigits, Rounding};
use binet_arith::{Binary, Job};

impl Constant {
    /// Computes the constant to `places` hexadecimal places. That costs as much as 1.2·`places`
    /// decimal places.
    ///
    /// # Errors
    ///
    /// As for [`digits`](Self::digits).
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_constant as constant}; }
    /// use binet::{Job, constant::{Constant, Rounding}};
    ///
    /// let digits = Constant::default().hex_digits(4, Rounding::Truncate, &Job::new())?;
    /// assert_eq!(digits.to_string(), "3.5c21");
    /// # Ok::<(), binet::constant::Error>(())
    /// ```
    #[inline]
    pub fn hex_digits(
        self,
        places: u64,
        rounding: Rounding,
        job: &Job<'_>,
    ) -> Result<HexDigits, Error> {
        let rounded = self.rounded(bits(places), Places::new(16, places), rounding, job)?;
        Ok(HexDigits::new(
            rounded.scaled,
            places,
            rounded.verified_residue,
        ))
    }

    /// Returns an upper bound on the bytes that [`hex_digits`](Self::hex_digits) holds at one time
    /// for `places` places under `job`, including the result.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_constant as constant}; }
    /// use binet::{Job, constant::Constant};
    ///
    /// assert!(Constant::default().hex_peak_memory(100_000_000, &Job::new()) < 1 << 30);
    /// ```
    #[must_use]
    pub fn hex_peak_memory(self, places: u64, job: &Job<'_>) -> u128 {
        let limbs = certify::limbs::<Binary>(bits(places), GUARD_LIMBS);
        self.memory(limbs, job).bytes_under(job)
    }
}
