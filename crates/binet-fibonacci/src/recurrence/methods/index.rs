//! The trait [`Index`], by which an algorithm reads the bits of a term's index, whether that is an
//! `i128`, a `BigInt` or a `BigUint`.

use num_bigint::{BigInt, BigUint};
use num_traits::Signed;

/// The index of a term in a sequence, read bit by bit in two's complement.
pub(crate) trait Index {
    /// Returns a bit length for this index: in two's complement, every bit at that position or
    /// above equals the sign bit.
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

/// A `BigInt` whose two's-complement bits can each be read in constant time. For a negative number,
/// `BigInt::bit` would search for the lowest set bit in every call.
pub(crate) struct SignedIndex<'a> {
    magnitude: &'a BigUint,
    /// The position of the lowest set bit if the index is negative, and `u64::MAX` otherwise. Above
    /// this position, the index's two's-complement bits are the inverted bits of its absolute
    /// value.
    last_uninverted: u64,
}

impl<'a> From<&'a BigInt> for SignedIndex<'a> {
    fn from(n: &'a BigInt) -> Self {
        let lowest_one = n.trailing_zeros().filter(|_| n.is_negative());
        Self {
            magnitude: n.magnitude(),
            last_uninverted: lowest_one.unwrap_or(u64::MAX),
        }
    }
}

impl Index for SignedIndex<'_> {
    fn bits(&self) -> u64 {
        self.magnitude.bits()
    }

    fn bit(&self, position: u64) -> bool {
        self.magnitude.bit(position) != (position > self.last_uninverted)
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
