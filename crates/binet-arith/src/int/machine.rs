//! Conversions between [`Int`] and machine integers or floats.

use super::{Int, Radix};
use crate::limbs::{Base, Value};
use alloc::vec::Vec;
use core::num::TryFromIntError;
use num_bigint::BigInt;
use num_traits::{FromPrimitive, ToPrimitive};

impl<R: Radix> Int<R> {
    pub(super) fn from_magnitude(negative: bool, magnitude: u128) -> Self {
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

macro_rules! conversions {
    ($($Machine:ty)*; through $Widest:ty, $to_widest:ident, |$x:ident| $from_widest:expr) => {$(
        impl<R: Radix> From<$Machine> for Int<R> {
            fn from($x: $Machine) -> Self {
                let $x = $x as $Widest;
                $from_widest
            }
        }

        impl<R: Radix> TryFrom<&Int<R>> for $Machine {
            type Error = TryFromIntError;

            fn try_from(x: &Int<R>) -> Result<Self, TryFromIntError> {
                narrow(x.$to_widest())
            }
        }

        impl<R: Radix> TryFrom<Int<R>> for $Machine {
            type Error = TryFromIntError;

            fn try_from(x: Int<R>) -> Result<Self, TryFromIntError> {
                Self::try_from(&x)
            }
        }
    )*};
}

conversions!(u8 u16 u32 u64 u128 usize; through u128, to_u128, |x| Self::from_magnitude(false, x));
conversions!(i8 i16 i32 i64 i128 isize; through i128, to_i128, |x| Self::from_magnitude(x < 0, x.unsigned_abs()));

/// Converts `widest` to the narrower integer type `T`. Fails if `widest` is `None` or out of range.
/// `TryFromIntError` has no public constructor, so the error comes from a conversion that always
/// fails.
fn narrow<T>(widest: Option<impl TryInto<T>>) -> Result<T, TryFromIntError> {
    let narrowed = widest.and_then(|x| x.try_into().ok());
    narrowed.ok_or_else(|| u8::try_from(-1).expect_err("−1 is not a u8"))
}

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

    /// Returns the nearest `f32`. It does not convert through `f64`, which would round twice.
    fn to_f32(&self) -> Option<f32> {
        // Every number that is too large for a `u128` rounds to infinity.
        let magnitude = self.magnitude().map_or(f32::INFINITY, |x| x as f32);
        Some(if self.value.is_negative() {
            -magnitude
        } else {
            magnitude
        })
    }

    /// Returns the nearest `f64`. It does not convert through num-bigint, which can overlook a low
    /// bit that decides a tie in rounding.
    fn to_f64(&self) -> Option<f64> {
        // A number of 19 or more limbs exceeds 2^1024 in either base.
        let magnitude = match self.value.len() {
            ..19 => nearest_f64(self.value_in(Base::Binary).limbs()),
            _ => f64::INFINITY,
        };
        Some(if self.value.is_negative() {
            -magnitude
        } else {
            magnitude
        })
    }
}

/// Returns the `f64` nearest to the number with the given binary `limbs`. The top two limbs hold
/// more bits than an `f64`, so rounding needs only one more fact: whether any lower limb is
/// non-zero.
fn nearest_f64(limbs: &[u64]) -> f64 {
    let base = Base::Binary.value();
    let (rest, top) = limbs.split_at(limbs.len().saturating_sub(2));
    let top = top
        .iter()
        .rfold(0, |high, &limb| high * u128::from(base) + u128::from(limb));
    let sticky = u128::from(rest.iter().any(|&limb| limb != 0));
    rest.iter()
        .fold((top | sticky) as f64, |x, _| x * base as f64)
}
