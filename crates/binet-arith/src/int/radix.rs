//! The two radices, as types.

use crate::limbs::Base;
use core::{fmt::Debug, hash::Hash};

/// The radix of an [`Int`](super::Int): [`Binary`] or [`Decimal`]. No other can be added.
pub trait Radix: Sealed + Copy + Debug + Default + Ord + Hash + Send + Sync + 'static {
    /// 2 or 10.
    const RADIX: u32;
    #[doc(hidden)]
    const BASE: u64 = Self::LIMB.value();
    #[doc(hidden)]
    const DIGITS: u32 = Self::BASE.ilog(Self::RADIX as u64);
}

pub trait Sealed {
    #[doc(hidden)]
    const LIMB: Base;
}

/// Radix 2.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Binary;

/// Radix 10.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Decimal;

impl Radix for Binary {
    const RADIX: u32 = 2;
}

impl Sealed for Binary {
    const LIMB: Base = Base::Binary;
}

impl Radix for Decimal {
    const RADIX: u32 = 10;
}

impl Sealed for Decimal {
    const LIMB: Base = Base::Decimal;
}

/// At least as many limbs as a number of this many bits has.
pub fn limbs_for_bits<R: Radix>(bits: u128) -> u128 {
    match R::LIMB {
        Base::Binary => bits / 60 + 1,
        // A decimal limb holds 59.7947 bits.
        Base::Decimal => (bits / 299)
            .saturating_mul(5)
            .saturating_add(bits / 600_000 + 6),
    }
}
