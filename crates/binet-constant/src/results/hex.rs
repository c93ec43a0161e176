//! [`HexDigits`], a constant that is rounded to a number of hexadecimal places.

use binet_arith::internal::PointNumber;
use binet_arith::{Binary, BinaryInt};
use core::fmt;
use core::hash::{Hash, Hasher};

/// Returns the number of bits in `places` hexadecimal places. It saturates at `u64::MAX`, which is
/// harmless because a job of that size is refused anyway.
pub(crate) fn bits(places: u64) -> u64 {
    #[cfg(test)]
    let places = places - u64::from(crate::verify::faults::has(crate::verify::faults::Bug::Bits));
    places.saturating_mul(4)
}

/// A constant to a number of hexadecimal places, all of which are proven correct.
/// [`Constant::hex_digits`](crate::Constant::hex_digits) has an example.
///
/// `Display` writes all the places in lower case. It takes linear time, and does not hold the whole
/// text in memory.
#[derive(Clone, Debug)]
pub struct HexDigits {
    number: PointNumber<Binary>,
    /// The residue of the digits modulo `VERIFICATION_PRIME` if they were verified, and otherwise
    /// `None`. Equality ignores it.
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
            number: PointNumber { scaled, places },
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

    /// For a [verified](crate::Constant::verified) constant, returns the digits [as an
    /// integer](Self::scaled) modulo the prime
    /// [`VERIFICATION_PRIME`](binet_fibonacci::VERIFICATION_PRIME). Otherwise returns `None`. With
    /// the residue, a program can check any later copy of the digits.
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
