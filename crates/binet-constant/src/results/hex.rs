//! A constant in hexadecimal.

use binet_arith::internal::PointNumber;
use binet_arith::{Binary, BinaryInt};
use core::fmt;
use core::hash::{Hash, Hasher};

/// The bits of so many places. Where they saturate, the job is refused anyway.
pub(crate) fn bits(places: u64) -> u64 {
    places.saturating_mul(4)
}

/// A constant to a number of hexadecimal places, every one of them certain.
/// [`Constant::hex_digits`](crate::Constant::hex_digits) has an example.
///
/// `Display` writes all the places in lower case, in linear time and in pieces.
#[derive(Clone, Debug)]
pub struct HexDigits {
    number: PointNumber<Binary>,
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
