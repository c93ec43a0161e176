//! Conversions of an [`Int`] to and from num-bigint's types and the other radix, and parsing from
//! text.

use super::{BinaryInt, Decimal, DecimalInt, Int, Radix, limbs_for_bits};
use crate::algorithms::text::{self, ParseIntError};
use crate::limbs::packing;
use crate::limbs::{Base, Value};
use crate::mul::Context;
use crate::platform::MemoryEstimate;
use crate::platform::run::{Run, unlimited};
use alloc::borrow::Cow;
use core::str::FromStr;
use num_bigint::{BigInt, BigUint};

/// Converts `value` from limbs in the base `from` to limbs in the base `to`, or returns it
/// unchanged if the bases are equal. This is inlined so that a program that uses only one base does
/// not link the conversion code.
#[inline(always)]
fn in_base(value: Cow<'_, Value>, from: Base, to: Base) -> Cow<'_, Value> {
    if from == to {
        return value;
    }
    Cow::Owned(unlimited(
        Context::new(to, Run::UNLIMITED).rebase(from, &value),
    ))
}

impl<R: Radix> Int<R> {
    #[inline(always)]
    pub(super) fn from_base(base: Base, value: Value) -> Self {
        Self::wrap(in_base(Cow::Owned(value), base, R::LIMB).into_owned())
    }

    /// Returns this number with its limbs in `base`. It is borrowed if no conversion is needed.
    #[inline(always)]
    pub(super) fn value_in(&self, base: Base) -> Cow<'_, Value> {
        in_base(Cow::Borrowed(&self.value), R::LIMB, base)
    }

    pub(crate) fn into_magnitude(self) -> BigUint {
        BigInt::from(self).into_parts().1
    }
}

impl DecimalInt {
    /// Returns an upper bound on the peak memory, in bytes, that `DecimalInt::from` uses to convert
    /// a `BigInt` or `BigUint` of `bits` bits. The bound includes the number being converted.
    ///
    /// ```
    /// # use binet_arith as binet;
    /// assert!(binet::DecimalInt::conversion_memory(100_000_000) < 1 << 28);
    /// ```
    pub fn conversion_memory(bits: u64) -> u128 {
        /// The number of copies of an integer that are held while it is converted to decimal, in
        /// addition to the conversion's own memory: the input, its binary limbs and a copy of the
        /// result.
        const COPIES: u128 = 3;
        let limbs = limbs_for_bits::<Decimal>(bits.into());
        (MemoryEstimate::limbs(limbs) * COPIES + MemoryEstimate::conversion(limbs)).peak()
    }
}

impl<R: Radix> From<&BigInt> for Int<R> {
    fn from(x: &BigInt) -> Self {
        Self::from_base(Base::Binary, packing::from_bigint(x))
    }
}

impl<R: Radix> From<&BigUint> for Int<R> {
    fn from(x: &BigUint) -> Self {
        Self::from_base(Base::Binary, packing::from_biguint(x))
    }
}

impl<R: Radix> From<BigInt> for Int<R> {
    fn from(x: BigInt) -> Self {
        let binary = packing::from_bigint(&x);
        drop(x);
        Self::from_base(Base::Binary, binary)
    }
}

impl<R: Radix> From<BigUint> for Int<R> {
    fn from(x: BigUint) -> Self {
        BigInt::from(x).into()
    }
}

impl<R: Radix> From<&Int<R>> for BigInt {
    fn from(x: &Int<R>) -> Self {
        packing::to_bigint(&x.value_in(Base::Binary))
    }
}

impl<R: Radix> From<Int<R>> for BigInt {
    fn from(x: Int<R>) -> Self {
        packing::into_bigint(BinaryInt::from_base(R::LIMB, x.value).value)
    }
}

impl From<BinaryInt> for DecimalInt {
    fn from(x: BinaryInt) -> Self {
        Self::from_base(Base::Binary, x.value)
    }
}

impl From<DecimalInt> for BinaryInt {
    fn from(x: DecimalInt) -> Self {
        Self::from_base(Base::Decimal, x.value)
    }
}

/// Parses decimal digits after an optional sign. As in num-bigint, `_` may follow any digit.
impl<R: Radix> FromStr for Int<R> {
    type Err = ParseIntError;

    fn from_str(text: &str) -> Result<Self, ParseIntError> {
        Ok(Self::from_base(Base::Decimal, text::parse_decimal(text)?))
    }
}
