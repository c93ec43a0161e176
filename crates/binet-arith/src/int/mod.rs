//! The integer that long computations run on.

mod convert;
mod format;
mod machine;
mod machine_operand;
mod number;
mod ops;
mod radix;
#[cfg(feature = "serde")]
mod serialize;
mod traits;

pub use number::{Negative, Number};
pub use radix::{Binary, Decimal, Radix, limbs_for_bits};

use crate::limbs::Value;
use crate::mul::Context;
use crate::platform::run::{Run, unlimited};
use core::marker::PhantomData;

/// A signed integer with quasilinear products, quotients, square roots and gcds, in binary or
/// decimal.
///
/// Use it through [`BinaryInt`] or [`DecimalInt`]. It has `+ - * / %` for values, references and
/// machine integers, and the num-traits and num-integer traits, so generic code runs on it
/// unchanged. It converts to and from `BigInt` with `From`, and to machine integers with `TryFrom`.
/// It prints with `{}`, `{:x}`, `{:X}` and `{:b}`. The `serde` feature stores it as one string, its
/// `Display` text, in every format; this form will not change.
///
/// ```
/// # use binet_arith as binet;
/// use binet::DecimalInt;
///
/// let power = DecimalInt::from(2).pow(1_000_000) - 1;
/// assert_eq!(power.digit_count(), 301_030);
/// assert_eq!(u32::try_from(&power % 10_000), Ok(9375));
/// ```
///
/// # Panics
/// Like machine integers, on division by zero; also on a negative shift or exponent. Like `Vec`, it
/// aborts when memory runs out.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Int<R: Radix> {
    pub(crate) value: Value,
    radix: PhantomData<R>,
}

/// An [`Int`] that converts to and from `BigInt`, and prints in hex, in linear time.
///
/// A chain of operations is faster on it than through [`mul`](crate::mul), which has to copy each
/// `BigInt` in and out. It has `<<` and `>>`, which rounds down as `BigInt`'s does.
pub type BinaryInt = Int<Binary>;

/// An [`Int`] that prints and parses in decimal in linear time. `Display` streams the digits, so
/// `write!` needs no memory for the text.
pub type DecimalInt = Int<Decimal>;

impl<R: Radix> Clone for Int<R> {
    fn clone(&self) -> Self {
        Self::wrap(self.value.clone())
    }

    fn clone_from(&mut self, source: &Self) {
        self.value.clone_from(&source.value);
    }
}

impl<R: Radix> Int<R> {
    pub(crate) const fn wrap(value: Value) -> Self {
        Self {
            value,
            radix: PhantomData,
        }
    }

    pub(crate) fn context() -> Context<'static> {
        Context::new(R::LIMB, Run::UNLIMITED)
    }

    /// The square, in about two thirds of a product's time.
    ///
    /// ```
    /// # use binet_arith as binet;
    /// use binet::DecimalInt;
    /// assert_eq!(DecimalInt::from(-12).square(), DecimalInt::from(144));
    /// ```
    #[must_use]
    pub fn square(&self) -> Self {
        self * self
    }

    /// The power, by repeated squaring. 0⁰ is 1. `binet::ring_power` takes a memory limit.
    ///
    /// ```
    /// # use binet_arith as binet;
    /// use binet::BinaryInt;
    /// assert_eq!(BinaryInt::from(-3).pow(5), BinaryInt::from(-243));
    /// ```
    #[must_use]
    pub fn pow(&self, exponent: u64) -> Self {
        Self::wrap(unlimited(Self::context().pow(&self.value, exponent)))
    }

    /// The number of digits of the magnitude in the radix: bits or decimal digits. Zero has none.
    ///
    /// ```
    /// # use binet_arith as binet;
    /// use binet::{BinaryInt, DecimalInt};
    /// assert_eq!(DecimalInt::from(-1000).digit_count(), 4);
    /// assert_eq!(BinaryInt::from(-1000).digit_count(), 10);
    /// ```
    pub fn digit_count(&self) -> u64 {
        self.value.limbs().split_last().map_or(0, |(top, rest)| {
            rest.len() as u64 * u64::from(R::DIGITS) + u64::from(top.ilog(R::RADIX.into())) + 1
        })
    }

    /// The bytes that the digits take in memory.
    ///
    /// ```
    /// # use binet_arith as binet;
    /// assert_eq!(binet::DecimalInt::from(10).pow(1799).digit_bytes(), 800);
    /// ```
    pub fn digit_bytes(&self) -> u64 {
        size_of_val(self.value.limbs()) as u64
    }

    /// Multiplies by a power of the radix, in linear time.
    ///
    /// # Panics
    /// If the result would not fit the address space.
    ///
    /// ```
    /// # use binet_arith as binet;
    /// use binet::DecimalInt;
    /// assert_eq!(DecimalInt::from(-12).shl_digits(3), DecimalInt::from(-12_000));
    /// ```
    #[must_use]
    pub fn shl_digits(&self, digits: u64) -> Self {
        let (limbs, scale) = Self::split_shift(digits);
        let mut value = self.value.shl(limbs);
        if scale > 1 {
            value.mul_add_limb(R::LIMB, scale, 0);
        }
        Self::wrap(value)
    }

    /// Divides by a power of the radix, rounding toward zero, in linear time.
    ///
    /// ```
    /// # use binet_arith as binet;
    /// use binet::DecimalInt;
    /// assert_eq!(DecimalInt::from(-12_999).shr_digits(3), DecimalInt::from(-12));
    /// ```
    #[must_use]
    pub fn shr_digits(&self, digits: u64) -> Self {
        let (limbs, scale) = Self::split_shift(digits);
        let mut quotient = Self::wrap(self.value.shr(limbs));
        quotient.scale_down(scale);
        quotient
    }

    /// Divides toward zero by a power of the radix that is below the base.
    pub(crate) fn scale_down(&mut self, scale: u64) {
        if scale > 1 {
            // Multiplying up to the next whole limb is faster than dividing.
            self.value.mul_add_limb(R::LIMB, R::BASE / scale, 0);
            self.value.drop_limbs(1);
        }
    }

    /// Whole limbs, and the power of the radix that is left.
    pub(crate) fn split_shift(digits: u64) -> (usize, u64) {
        let per_limb = u64::from(R::DIGITS);
        let limbs = usize::try_from(digits / per_limb).unwrap_or(usize::MAX);
        (limbs, u64::from(R::RADIX).pow((digits % per_limb) as u32))
    }

    fn product(&self, other: &Self) -> Self {
        Self::wrap(unlimited(Self::context().mul(&self.value, &other.value)))
    }

    fn quotient_and_remainder(&self, other: &Self) -> (Self, Self) {
        let (quotient, remainder) = unlimited(Self::context().div_rem(&self.value, &other.value));
        (Self::wrap(quotient), Self::wrap(remainder))
    }
}
