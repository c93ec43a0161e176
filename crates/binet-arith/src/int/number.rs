//! Defines [`Number`], the trait of the integer types in which a caller can ask for a result. Its
//! hidden methods build such a type from an `Int`, a `u128`, or a slice of limbs or words.

use super::{Binary, BinaryInt, Int, Radix};
use crate::limbs::packing::{self, Halves};
use crate::limbs::{Base, Value};
use crate::platform::buffer;
use alloc::borrow::Cow;
use num_bigint::{BigInt, BigUint, Sign};
use num_traits::Signed;

/// A type that a long computation can return: `BigInt`, `BigUint`, [`BinaryInt`] or
/// [`DecimalInt`](super::DecimalInt).
///
/// The computation runs in that type's radix. Ask for a `DecimalInt` when the result is to be
/// printed, and no radix conversion takes place. If a `BigUint` is asked for, a negative result is
/// an error. No other type can implement this trait.
pub trait Number: Sealed + Sized {
    /// The radix, binary or decimal, in which a result of this type is computed.
    type Radix: Radix;

    #[doc(hidden)]
    fn try_from_int(int: Int<Self::Radix>) -> Result<Self, Negative>;

    #[doc(hidden)]
    fn from_int(int: Int<Self::Radix>) -> Self
    where
        Self: Signed,
    {
        Self::try_from_int(int).expect("a signed type holds every integer")
    }

    /// Returns the number with the absolute value `magnitude`, negated if `negative` is set. Fails
    /// if the number is below zero and `Self` is unsigned.
    #[doc(hidden)]
    fn try_from_word(negative: bool, magnitude: u128) -> Result<Self, Negative>;

    /// Returns the number whose absolute value has the given `limbs` (lowest first, in the radix
    /// `Self::Radix`), negated if `negative` is set. It is meant for short numbers. Fails if the
    /// number is below zero and `Self` is unsigned.
    #[doc(hidden)]
    fn try_from_limbs(negative: bool, limbs: &[u64]) -> Result<Self, Negative>;

    /// Returns the number whose absolute value has the given 64-bit `words` (lowest first, each as
    /// two 32-bit halves), negated if `negative` is set. It is meant for short numbers. Fails if
    /// the number is below zero and `Self` is unsigned.
    #[doc(hidden)]
    fn try_from_halves(negative: bool, words: &[Halves]) -> Result<Self, Negative>;

    /// Returns this number as an [`Int`], in linear time. It borrows the number if that is an `Int`
    /// already.
    #[doc(hidden)]
    fn to_int(&self) -> Cow<'_, Int<Self::Radix>>;
}

/// The error for a result that is below zero, when the caller asked for an unsigned type.
#[derive(Clone, Copy, Debug)]
pub struct Negative;

pub trait Sealed {}
impl<R: Radix> Sealed for Int<R> {}
impl Sealed for BigInt {}
impl Sealed for BigUint {}

impl<R: Radix> Number for Int<R> {
    type Radix = R;

    fn try_from_int(int: Self) -> Result<Self, Negative> {
        Ok(int)
    }

    #[inline]
    fn try_from_word(negative: bool, magnitude: u128) -> Result<Self, Negative> {
        Ok(Self::from_magnitude(negative, magnitude))
    }

    #[inline]
    fn try_from_limbs(negative: bool, limbs: &[u64]) -> Result<Self, Negative> {
        Ok(Self::wrap(Value::new(negative, buffer::shifted(limbs, 0))))
    }

    #[inline]
    fn try_from_halves(negative: bool, words: &[Halves]) -> Result<Self, Negative> {
        let value = packing::from_halves(words).negated_if(negative);
        Ok(Self::from_base(Base::Binary, value))
    }

    fn to_int(&self) -> Cow<'_, Self> {
        Cow::Borrowed(self)
    }
}

impl Number for BigInt {
    type Radix = Binary;

    fn try_from_int(int: BinaryInt) -> Result<Self, Negative> {
        Ok(int.into())
    }

    #[inline]
    fn try_from_word(negative: bool, magnitude: u128) -> Result<Self, Negative> {
        Ok(signed(negative, magnitude.into()))
    }

    #[inline]
    fn try_from_limbs(negative: bool, limbs: &[u64]) -> Result<Self, Negative> {
        Ok(signed(negative, packing::to_biguint(limbs)))
    }

    #[inline]
    fn try_from_halves(negative: bool, words: &[Halves]) -> Result<Self, Negative> {
        Ok(signed(negative, BigUint::from_slice(words.as_flattened())))
    }

    fn to_int(&self) -> Cow<'_, BinaryInt> {
        Cow::Owned(self.into())
    }
}

impl Number for BigUint {
    type Radix = Binary;

    fn try_from_int(int: BinaryInt) -> Result<Self, Negative> {
        if int.is_negative() {
            return Err(Negative);
        }
        Ok(int.into_magnitude())
    }

    #[inline]
    fn try_from_word(negative: bool, magnitude: u128) -> Result<Self, Negative> {
        unsigned(negative, magnitude.into())
    }

    #[inline]
    fn try_from_limbs(negative: bool, limbs: &[u64]) -> Result<Self, Negative> {
        unsigned(negative, packing::to_biguint(limbs))
    }

    #[inline]
    fn try_from_halves(negative: bool, words: &[Halves]) -> Result<Self, Negative> {
        unsigned(negative, BigUint::from_slice(words.as_flattened()))
    }

    fn to_int(&self) -> Cow<'_, BinaryInt> {
        Cow::Owned(self.into())
    }
}

#[inline]
fn signed(negative: bool, magnitude: BigUint) -> BigInt {
    BigInt::from_biguint(if negative { Sign::Minus } else { Sign::Plus }, magnitude)
}

#[inline]
fn unsigned(negative: bool, magnitude: BigUint) -> Result<BigUint, Negative> {
    if negative && magnitude != BigUint::ZERO {
        Err(Negative)
    } else {
        Ok(magnitude)
    }
}
