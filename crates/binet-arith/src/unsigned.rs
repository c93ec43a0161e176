//! Fast arithmetic on num-bigint's `BigUint`: the unsigned versions of the functions for `BigInt`.
//! Small operands are left to num-bigint.
//!
//! ```
//! # mod binet { pub use {binet_arith as arith, num_bigint::BigUint}; }
//! use binet::{BigUint, arith::unsigned};
//!
//! let x = BigUint::from(7u8).pow(10_000);
//! let text = unsigned::to_decimal(&unsigned::square(&x));
//! assert_eq!(unsigned::sqrt(&unsigned::parse_decimal(&text)?), x);
//! assert_eq!(unsigned::div_rem(&unsigned::mul(&x, &x), &x), (x, BigUint::ZERO));
//! # Ok::<(), binet::arith::ParseIntError>(())
//! ```

use crate::algorithms::{product_tree, text::ParseIntError};
use crate::int::{BinaryInt, DecimalInt};
use crate::mul::words;
use alloc::string::{String, ToString};
use core::{borrow::Borrow, fmt::Write};
use num_bigint::BigUint;
use num_integer::{Integer, Roots};
use num_traits::Pow;

/// The length, in bits, below which a divisor or the operand of a square root is left to
/// num-bigint. num-bigint is faster for somewhat longer numbers too, but its releases 0.4.7 and
/// 0.5.0 can panic on numbers of 64 machine words or more.
const BIGINT_NEWTON_BITS: u64 = 63 * usize::BITS as u64;

/// A number with at least this many bits is printed by converting it to a `DecimalInt`. For a
/// shorter number, num-bigint's `to_string` is faster.
const BIGINT_TEXT_BITS: u64 = 900;

/// The length of a power, in bits, below which num-bigint computes it, since that is faster than
/// converting to binet's limbs and back. It is compared with a lower bound on the power's length.
const BIGINT_POWER_BITS: u128 = 4000;

/// Returns x·y. For a product of n digits, it takes O(n log n) time and about five times the
/// product's memory.
#[inline]
pub fn mul(x: &BigUint, y: &BigUint) -> BigUint {
    words::product(x, y)
}

/// Returns x², in about two thirds of the time of [`mul`].
#[inline]
pub fn square(x: &BigUint) -> BigUint {
    mul(x, x)
}

/// Returns `base` to the power `exponent`, in about the time of one multiplication with a result of
/// that length. 0⁰ is 1.
///
/// # Panics
/// If the result would not fit the address space.
pub fn pow(base: &BigUint, exponent: u64) -> BigUint {
    let twos = base.trailing_zeros().unwrap_or(0);
    let least_bits = u128::from(base.bits().saturating_sub(1)) * u128::from(exponent);
    assert!(
        least_bits / 8 < isize::MAX as u128,
        "the power is too large to fit in memory"
    );
    if least_bits < BIGINT_POWER_BITS {
        return Pow::pow(base, exponent);
    }
    // The factors of two in `base` are left out of the power, and restored by a shift.
    let odd_power = BinaryInt::from(base >> twos).pow(exponent).into_magnitude();
    odd_power << (u128::from(twos) * u128::from(exponent))
}

/// Returns the product of all `factors`, which may be values or references. They are multiplied in
/// a balanced tree, which takes O(n log² n) time for a result of n digits.
pub fn product(factors: impl IntoIterator<Item: Borrow<BigUint>>) -> BigUint {
    let times = |leaf: BigUint, factor: _| leaf * Borrow::<BigUint>::borrow(&factor);
    product_tree::product(factors.into_iter(), times, BigUint::bits, mul)
}

/// Returns the quotient and the remainder, in the time of a few multiplications.
///
/// # Panics
/// If `divisor` is zero.
pub fn div_rem(dividend: &BigUint, divisor: &BigUint) -> (BigUint, BigUint) {
    if divisor.bits() < BIGINT_NEWTON_BITS {
        return dividend.div_rem(divisor);
    }
    let (quotient, remainder) = BinaryInt::from(dividend).div_rem(&divisor.into());
    (quotient.into_magnitude(), remainder.into_magnitude())
}

/// Returns ⌊√x⌋, the integer square root of a `BigUint`, in the time of a few multiplications. For
/// a `BigInt`, use [`isqrt`](crate::isqrt).
///
/// ```
/// # mod binet { pub use {binet_arith as arith, num_bigint::BigUint}; }
/// use binet::BigUint;
/// let root = BigUint::from(3u8).pow(50_000);
/// assert_eq!(binet::arith::sqrt(&(&root * &root + 1u8)), root);
/// ```
pub fn sqrt(x: &BigUint) -> BigUint {
    if x.bits() < BIGINT_NEWTON_BITS {
        return x.sqrt();
    }
    BinaryInt::from(x).sqrt().into_magnitude()
}

/// Returns the greatest common divisor of `x` and `y`. For operands of n digits, it takes O(n log²
/// n) time and about twenty times the memory of one operand.
pub fn gcd(x: &BigUint, y: &BigUint) -> BigUint {
    BinaryInt::from(x).gcd(&y.into()).into_magnitude()
}

/// Returns `x` as decimal text, in O(n log² n) time for n digits. Use it in place of `to_string`.
///
/// Unlike formatting, it waits for the thread pool if `x` is long. So do not call it while holding
/// a lock that the pool's tasks need.
pub fn to_decimal(x: &BigUint) -> String {
    signed_decimal(false, x)
}

pub(crate) fn signed_decimal(negative: bool, magnitude: &BigUint) -> String {
    let sign = if negative { "-" } else { "" };
    if magnitude.bits() < BIGINT_TEXT_BITS {
        let mut text = magnitude.to_string();
        text.insert_str(0, sign);
        return text;
    }
    let decimal = DecimalInt::from(magnitude);
    let mut text = String::with_capacity(decimal.digit_count() as usize + 1);
    write!(text, "{sign}{decimal}").expect("a String accepts any text");
    text
}

/// Parses decimal digits after an optional `+`, in O(n log² n) time for n digits. Use it in place
/// of `str::parse`, which is quadratic. As in num-bigint, `_` may follow any digit.
///
/// # Errors
/// If `text` has no digits, or has a character that is not allowed.
pub fn parse_decimal(text: &str) -> Result<BigUint, ParseIntError> {
    if text.starts_with('-') {
        return Err(ParseIntError::unexpected(text, 0));
    }
    text.parse().map(DecimalInt::into_magnitude)
}
