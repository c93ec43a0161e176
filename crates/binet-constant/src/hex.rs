//! A constant in hexadecimal.

use crate::certify::{self, GUARD_LIMBS};
use crate::{Constant, Error, Rounding};
use binet_arith::internal::Pointed;
use binet_arith::{Binary, BinaryInt, Job};
use core::fmt;
use core::hash::{Hash, Hasher};

impl Constant {
    /// The constant to this many hexadecimal places, at the cost of 1.2 times as many decimal ones.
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
        let rounded = self.rounded(bits(places), rounding, job)?;
        Ok(HexDigits::new(
            rounded.scaled,
            places,
            rounded.verified_residue,
        ))
    }

    /// [`peak_memory`](Self::peak_memory) for [`hex_digits`](Self::hex_digits).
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
        self.need(limbs, job).under(job)
    }
}

/// The bits of so many places. Where they saturate, the job is refused anyway.
pub(crate) fn bits(places: u64) -> u64 {
    places.saturating_mul(4)
}

/// A constant to a number of hexadecimal places, every one of them certain.
/// [`Constant::hex_digits`] has an example.
///
/// `Display` writes all the places in lower case, in linear time and in pieces.
#[derive(Clone, Debug)]
pub struct HexDigits {
    number: Pointed<Binary>,
    /// Equality ignores the residue.
    verified_residue: Option<u64>,
}

impl PartialEq for HexDigits {
    fn eq(&self, other: &Self) -> bool {
        self.number == other.number
    }
}

impl Eq for HexDigits {}

impl Hash for HexDigits {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.number.hash(state);
    }
}

impl HexDigits {
    pub(crate) const fn new(scaled: BinaryInt, places: u64, verified_residue: Option<u64>) -> Self {
        Self {
            number: Pointed { scaled, places },
            verified_residue,
        }
    }

    /// The number of digits after the point.
    #[must_use]
    pub const fn places(&self) -> u64 {
        self.number.places
    }

    /// The digits as an integer: the value times 16^[`places`](Self::places).
    #[must_use]
    pub const fn scaled(&self) -> &BinaryInt {
        &self.number.scaled
    }

    /// As [`Digits::verified_residue`](crate::Digits::verified_residue).
    #[must_use]
    pub const fn verified_residue(&self) -> Option<u64> {
        self.verified_residue
    }
}

impl fmt::Display for HexDigits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.number.fmt(f)
    }
}
