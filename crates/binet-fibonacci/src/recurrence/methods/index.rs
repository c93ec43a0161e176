//! The bits of an index of any type.

use num_bigint::{BigInt, BigUint};
use num_traits::Signed;

/// An index in two's complement.
pub(crate) trait Index {
    /// A count of bits above which all are those of the sign.
    fn bits(&self) -> u64;
    fn bit(&self, position: u64) -> bool;
}

impl Index for i128 {
    #[inline]
    fn bits(&self) -> u64 {
        (Self::BITS - (self ^ self >> 127).leading_zeros()).into()
    }

    #[inline]
    fn bit(&self, position: u64) -> bool {
        (self >> position) & 1 == 1
    }
}

/// A `BigInt` as an index. Its own `bit` would look for its lowest 1 in every call, if it is negative.
pub(crate) struct SignedIndex<'a> {
    magnitude: &'a BigUint,
    /// The bits above this position are the opposite of the magnitude's.
    last_kept: u64,
}

impl<'a> From<&'a BigInt> for SignedIndex<'a> {
    fn from(n: &'a BigInt) -> Self {
        let lowest_one = n.trailing_zeros().filter(|_| n.is_negative());
        Self {
            magnitude: n.magnitude(),
            last_kept: lowest_one.unwrap_or(u64::MAX),
        }
    }
}

impl Index for SignedIndex<'_> {
    fn bits(&self) -> u64 {
        self.magnitude.bits()
    }

    fn bit(&self, position: u64) -> bool {
        self.magnitude.bit(position) != (position > self.last_kept)
    }
}

impl Index for BigUint {
    fn bits(&self) -> u64 {
        self.bits()
    }

    fn bit(&self, position: u64) -> bool {
        self.bit(position)
    }
}
