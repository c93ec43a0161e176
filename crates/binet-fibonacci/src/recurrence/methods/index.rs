//! The bits of an index of any type.

use num_bigint::{BigInt, BigUint};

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

impl Index for BigInt {
    fn bits(&self) -> u64 {
        self.bits()
    }

    fn bit(&self, position: u64) -> bool {
        self.bit(position)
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
