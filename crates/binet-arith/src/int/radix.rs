//! The marker types [`Binary`] and [`Decimal`], which select the radix of an integer at compile
//! time.

use crate::limbs::Base;
use core::{fmt::Debug, hash::Hash};

/// The radix in which an [`Int`](super::Int) is stored: [`Binary`] or [`Decimal`]. No other type
/// can implement this trait.
pub trait Radix: Sealed + Copy + Debug + Default + Ord + Hash + Send + Sync + 'static {
    /// The radix as a number: 2 or 10.
    const RADIX: u32;
    /// The base of a limb: 2^60 or 10^18.
    #[doc(hidden)]
    const BASE: u64 = Self::LIMB.value();
    /// The number of digits in a limb: 60 bits, or 18 decimal digits.
    #[doc(hidden)]
    const DIGITS: u32 = Self::BASE.ilog(Self::RADIX as u64);
}

pub trait Sealed {
    #[doc(hidden)]
    const LIMB: Base;
}

/// Marks an [`Int`](super::Int) as stored in radix 2.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Binary;

/// Marks an [`Int`](super::Int) as stored in radix 10.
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

/// Returns an upper bound on the number of limbs, in the radix `R`, of a number of `bits` bits.
pub fn limbs_for_bits<R: Radix>(bits: u128) -> u128 {
    match R::LIMB {
        Base::Binary => bits / 60 + 1,
        // A decimal limb holds 59.7947 bits.
        Base::Decimal => (bits / 299)
            .saturating_mul(5)
            .saturating_add(bits / 600_000 + 6),
    }
}
