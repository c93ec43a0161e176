//! To and from machine integers, num-bigint and text.

use super::{Binary, BinaryInt, DecimalInt, Int, Radix};
use crate::algorithms::text::{self, ParseIntError};
use crate::limbs::packing;
use crate::limbs::{Base, Value};
use crate::mul::Context;
use crate::platform::run::{Run, unlimited};
use alloc::{borrow::Cow, vec::Vec};
use core::{fmt, str::FromStr};
use num_bigint::{BigInt, BigUint};
use num_traits::{FromPrimitive, ToPrimitive};

/// A type that a long computation can return: `BigInt`, [`BinaryInt`] or [`DecimalInt`].
///
/// The computation runs in that type's radix. Ask for a `DecimalInt` when the result is to be
/// printed, and no radix conversion takes place. No other type can implement this trait.
pub trait Number: Sealed + Sized {
    /// The radix that the computation runs in.
    type Radix: Radix;

    #[doc(hidden)]
    fn from_int(int: Int<Self::Radix>) -> Self;

    /// The same number in limbs, in linear time.
    #[doc(hidden)]
    fn to_int(&self) -> Cow<'_, Int<Self::Radix>>;
}

pub trait Sealed {}
impl<R: Radix> Sealed for Int<R> {}
impl Sealed for BigInt {}

impl<R: Radix> Number for Int<R> {
    type Radix = R;

    fn from_int(int: Self) -> Self {
        int
    }

    fn to_int(&self) -> Cow<'_, Self> {
        Cow::Borrowed(self)
    }
}

impl Number for BigInt {
    type Radix = Binary;

    fn from_int(int: BinaryInt) -> Self {
        int.into()
    }

    fn to_int(&self) -> Cow<'_, BinaryInt> {
        Cow::Owned(self.into())
    }
}

/// Borrows or keeps the value if it is in the wanted base already.
fn in_base(value: Cow<'_, Value>, from: Base, to: Base) -> Cow<'_, Value> {
    if from == to {
        return value;
    }
    Cow::Owned(unlimited(
        Context::new(to, Run::UNLIMITED).rebase(from, &value),
    ))
}

impl<R: Radix> Int<R> {
    fn from_base(base: Base, value: Value) -> Self {
        Self::wrap(in_base(Cow::Owned(value), base, R::LIMB).into_owned())
    }

    fn from_magnitude(negative: bool, magnitude: u128) -> Self {
        let base = u128::from(R::BASE);
        let mut limbs = Vec::with_capacity(4);
        if magnitude < base {
            limbs.push(magnitude as u64);
        } else {
            let above = magnitude / base;
            limbs.extend(
                [magnitude - above * base, above % base, above / base].map(|limb| limb as u64),
            );
        }
        Self::wrap(Value::new(negative, limbs))
    }

    fn magnitude(&self) -> Option<u128> {
        self.value
            .limbs()
            .iter()
            .rev()
            .try_fold(0u128, |magnitude, &limb| {
                magnitude
                    .checked_mul(R::BASE.into())?
                    .checked_add(limb.into())
            })
    }
}

macro_rules! from_machine_integers {
    ($($unsigned:ty, $signed:ty;)*) => {$(
        impl<R: Radix> From<$unsigned> for Int<R> {
            fn from(x: $unsigned) -> Self {
                Self::from_magnitude(false, x as u128)
            }
        }

        impl<R: Radix> From<$signed> for Int<R> {
            fn from(x: $signed) -> Self {
                Self::from_magnitude(x < 0, x.unsigned_abs() as u128)
            }
        }
    )*};
}

from_machine_integers!(u8, i8; u16, i16; u32, i32; u64, i64; u128, i128; usize, isize;);

impl<R: Radix> FromPrimitive for Int<R> {
    fn from_i64(x: i64) -> Option<Self> {
        Some(x.into())
    }

    fn from_u64(x: u64) -> Option<Self> {
        Some(x.into())
    }

    fn from_i128(x: i128) -> Option<Self> {
        Some(x.into())
    }

    fn from_u128(x: u128) -> Option<Self> {
        Some(x.into())
    }

    fn from_f64(x: f64) -> Option<Self> {
        BigInt::from_f64(x).map(Self::from)
    }
}

impl<R: Radix> ToPrimitive for Int<R> {
    fn to_i64(&self) -> Option<i64> {
        self.to_i128()?.to_i64()
    }

    fn to_u64(&self) -> Option<u64> {
        self.to_u128()?.to_u64()
    }

    fn to_i128(&self) -> Option<i128> {
        match self.value.is_negative() {
            true => 0i128.checked_sub_unsigned(self.magnitude()?),
            false => self.magnitude()?.to_i128(),
        }
    }

    fn to_u128(&self) -> Option<u128> {
        self.magnitude().filter(|_| !self.value.is_negative())
    }

    fn to_f64(&self) -> Option<f64> {
        // Nineteen limbs of either base exceed 2^1024.
        match (self.value.len(), self.value.is_negative()) {
            (..19, _) => BigInt::from(self).to_f64(),
            (_, true) => Some(f64::NEG_INFINITY),
            (_, false) => Some(f64::INFINITY),
        }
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
        packing::to_bigint(&in_base(Cow::Borrowed(&x.value), R::LIMB, Base::Binary))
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

/// Decimal digits after an optional sign.
impl<R: Radix> FromStr for Int<R> {
    type Err = ParseIntError;

    fn from_str(text: &str) -> Result<Self, ParseIntError> {
        Ok(Self::from_base(Base::Decimal, text::parse_decimal(text)?))
    }
}

impl<R: Radix> fmt::Display for Int<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        text::format(
            Base::Decimal,
            &in_base(Cow::Borrowed(&self.value), R::LIMB, Base::Decimal),
            f,
        )
    }
}

impl<R: Radix> fmt::LowerHex for Int<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        text::format(
            Base::Binary,
            &in_base(Cow::Borrowed(&self.value), R::LIMB, Base::Binary),
            f,
        )
    }
}

impl<R: Radix> fmt::Debug for Int<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
