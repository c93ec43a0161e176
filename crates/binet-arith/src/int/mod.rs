//! Defines [`Int`], the signed integer type that long computations use. It wraps a [`Value`] (a
//! sign and limbs) and fixes the radix in the type. The submodules add its operators, conversions
//! and traits.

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
use crate::platform::threads;
use core::marker::PhantomData;

/// A signed integer of any length, stored in binary or decimal. Multiplication, division, square
/// roots and gcds take quasilinear time.
///
/// Use it through [`BinaryInt`] or [`DecimalInt`]. It has `+ - * / %` for values, references and
/// machine integers, and the main traits of num-traits and num-integer, such as `Num`, `Signed`,
/// `Integer` and `Roots`. `Pow` is implemented for `&Int` only, so generic code that asks for
/// `T: Pow<u32>` does not accept it. It converts to and from `BigInt` with `From`, and to machine
/// integers with `TryFrom`.
///
/// It prints with `{}`, `{:x}`, `{:X}` and `{:b}`. Printing never waits for the thread pool, so it
/// changes the radix on one thread; to use all threads, first convert the number with `From`. The
/// `serde` feature stores it as one string, its `Display` text, in every format; this form will not
/// change.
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
/// Panics on division by zero, as machine integers do, and on a negative shift or exponent. Like
/// `Vec`, it aborts when memory runs out.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Int<R: Radix> {
    pub(crate) value: Value,
    radix: PhantomData<R>,
}

/// An [`Int`] stored in binary. It converts to and from `BigInt`, and prints in hexadecimal, in
/// linear time.
///
/// A chain of operations is faster on a `BinaryInt` than through [`mul`](crate::mul()), which has
/// to copy each `BigInt` in and out. `BinaryInt` also has `<<` and `>>`, and `>>` rounds down as
/// `BigInt`'s does.
pub type BinaryInt = Int<Binary>;

/// An [`Int`] stored in decimal, so that printing and parsing decimal text take linear time.
/// `Display` streams the digits, so `write!` needs no memory for the text.
pub type DecimalInt = Int<Decimal>;

impl<R: Radix> Clone for Int<R> {
    fn clone(&self) -> Self {
        // Formatting may clone, as `HalfPair`'s does, and must not wait for the thread pool.
        threads::without_pool(|| self.parallel_clone())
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

    /// Returns a copy of this number. Unlike `clone`, it divides the copying of a long number
    /// between the threads of the pool, and waits for them.
    fn parallel_clone(&self) -> Self {
        Self::wrap(self.value.clone())
    }

    /// Returns the settings with which operators such as `*` do their arithmetic: limbs in the
    /// radix `R`, no memory limit and no cancellation.
    pub(crate) fn context() -> Context<'static> {
        Context::new(R::LIMB, Run::UNLIMITED)
    }

    /// Returns the square of this number, in about two thirds of the time of a general product.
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

    /// Returns this number to the power `exponent`, by repeated squaring. 0⁰ is 1. To compute a
    /// power under a memory limit, use `binet::ring_power`.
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

    /// Returns the number of digits in the absolute value: bits for a [`BinaryInt`], and decimal
    /// digits for a [`DecimalInt`]. For zero it returns 0.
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

    /// Returns the number of bytes that this number's digits take in memory.
    ///
    /// ```
    /// # use binet_arith as binet;
    /// assert_eq!(binet::DecimalInt::from(10).pow(1799).digit_bytes(), 800);
    /// ```
    pub fn digit_bytes(&self) -> u64 {
        size_of_val(self.value.limbs()) as u64
    }

    /// Returns this number times 2^`digits` for a [`BinaryInt`], or times 10^`digits` for a
    /// [`DecimalInt`]. It takes linear time.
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

    /// Returns this number divided by 2^`digits` for a [`BinaryInt`], or by 10^`digits` for a
    /// [`DecimalInt`], rounded toward zero. It takes linear time.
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

    /// Divides this number by `scale`, rounding toward zero. `scale` must be a power of the radix
    /// (2 or 10) that is less than the base of a limb.
    pub(crate) fn scale_down(&mut self, scale: u64) {
        if scale > 1 {
            // Multiplying by BASE/scale and dropping the lowest limb is faster than dividing.
            self.value.mul_add_limb(R::LIMB, R::BASE / scale, 0);
            self.value.drop_limbs(1);
        }
    }

    /// Splits a shift by `digits` binary or decimal digits into two parts. Returns the number of
    /// whole limbs to shift by, and the radix (2 or 10) to the power of the digits left over, which
    /// is less than the base of a limb.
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
