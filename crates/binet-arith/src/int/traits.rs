//! Implements the num-traits and num-integer traits for [`Int`], so that generic algorithms can use
//! it.

use super::{Int, Radix};
use crate::algorithms::text::{ParseIntError, sign_and_digits};
use crate::platform::run::unlimited;
use alloc::vec::Vec;
use num_bigint::{BigInt, BigUint, Sign};
use num_integer::{ExtendedGcd, Integer, Roots};
use num_traits::{CheckedAdd, CheckedDiv, CheckedMul, CheckedSub, Euclid, Num, One, Signed, Zero};

impl<R: Radix> Zero for Int<R> {
    fn zero() -> Self {
        Self::default()
    }

    fn is_zero(&self) -> bool {
        self.value.is_zero()
    }
}

impl<R: Radix> One for Int<R> {
    fn one() -> Self {
        Self::from(1)
    }
}

impl<R: Radix> Num for Int<R> {
    type FromStrRadixErr = ParseIntError;

    /// Parses `text` in the given `radix`. Radices other than 10 are parsed by num-bigint, which
    /// takes quadratic time unless the radix is a power of two. Panics unless `radix` is from 2 to
    /// 36.
    fn from_str_radix(text: &str, radix: u32) -> Result<Self, ParseIntError> {
        if radix == 10 {
            return text.parse();
        }
        let (negative, digits) = sign_and_digits(text, radix)?;
        let value = |&byte| char::from(byte).to_digit(radix).map(|digit| digit as u8);
        let digits: Vec<u8> = digits.iter().filter_map(value).collect();
        let magnitude = BigUint::from_radix_be(&digits, radix).expect("the digits were checked");
        Ok(BigInt::from_biguint(if negative { Sign::Minus } else { Sign::Plus }, magnitude).into())
    }
}

impl<R: Radix> Signed for Int<R> {
    fn abs(&self) -> Self {
        Self::wrap(self.value.clone().negated_if(self.is_negative()))
    }

    fn abs_sub(&self, other: &Self) -> Self {
        if self <= other {
            Self::zero()
        } else {
            self - other
        }
    }

    fn signum(&self) -> Self {
        Self::from(i8::from(self.is_positive()) - i8::from(self.is_negative()))
    }

    fn is_positive(&self) -> bool {
        !self.is_zero() && !self.is_negative()
    }

    fn is_negative(&self) -> bool {
        self.value.is_negative()
    }
}

impl<R: Radix> Integer for Int<R> {
    fn div_rem(&self, other: &Self) -> (Self, Self) {
        self.quotient_and_remainder(other)
    }

    fn div_mod_floor(&self, other: &Self) -> (Self, Self) {
        let (quotient, remainder) = self.div_rem(other);
        if remainder.is_zero() || remainder.is_negative() == other.is_negative() {
            (quotient, remainder)
        } else {
            (quotient - 1, remainder + other)
        }
    }

    fn div_floor(&self, other: &Self) -> Self {
        self.div_mod_floor(other).0
    }

    fn mod_floor(&self, other: &Self) -> Self {
        self.div_mod_floor(other).1
    }

    fn gcd(&self, other: &Self) -> Self {
        Self::wrap(unlimited(Self::context().gcd(&self.value, &other.value)))
    }

    fn lcm(&self, other: &Self) -> Self {
        Self::wrap(unlimited(Self::context().lcm(&self.value, &other.value)))
    }

    fn extended_gcd(&self, other: &Self) -> ExtendedGcd<Self> {
        let values = unlimited(Self::context().extended_gcd(&self.value, &other.value));
        let [gcd, x, y] = values.map(Self::wrap);
        ExtendedGcd { gcd, x, y }
    }

    fn is_multiple_of(&self, other: &Self) -> bool {
        if other.is_zero() {
            self.is_zero()
        } else {
            (self % other).is_zero()
        }
    }

    fn is_even(&self) -> bool {
        self.value
            .limbs()
            .first()
            .is_none_or(|lowest| lowest % 2 == 0)
    }

    fn is_odd(&self) -> bool {
        !self.is_even()
    }
}

impl<R: Radix> Euclid for Int<R> {
    fn div_rem_euclid(&self, other: &Self) -> (Self, Self) {
        let (quotient, remainder) = self.div_rem(other);
        match (remainder.is_negative(), other.is_negative()) {
            (false, _) => (quotient, remainder),
            (true, false) => (quotient - 1, remainder + other),
            (true, true) => (quotient + 1, remainder - other),
        }
    }

    fn div_euclid(&self, other: &Self) -> Self {
        self.div_rem_euclid(other).0
    }

    fn rem_euclid(&self, other: &Self) -> Self {
        self.div_rem_euclid(other).1
    }
}

impl<R: Radix> Roots for Int<R> {
    /// Returns the `n`th root, rounded toward zero. Only the square root takes quasilinear time,
    /// because the other roots are computed by num-bigint.
    fn nth_root(&self, n: u32) -> Self {
        match n {
            2 => Self::wrap(unlimited(Self::context().sqrt(&self.value))),
            _ => BigInt::from(self).nth_root(n).into(),
        }
    }
}

impl<R: Radix> CheckedAdd for Int<R> {
    fn checked_add(&self, other: &Self) -> Option<Self> {
        Some(self + other)
    }
}

impl<R: Radix> CheckedSub for Int<R> {
    fn checked_sub(&self, other: &Self) -> Option<Self> {
        Some(self - other)
    }
}

impl<R: Radix> CheckedMul for Int<R> {
    fn checked_mul(&self, other: &Self) -> Option<Self> {
        Some(self * other)
    }
}

impl<R: Radix> CheckedDiv for Int<R> {
    fn checked_div(&self, other: &Self) -> Option<Self> {
        (!other.is_zero()).then(|| self / other)
    }
}
