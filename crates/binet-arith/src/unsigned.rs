//! The same functions for `BigUint`. Small operands stay with num-bigint.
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

/// Below this many bits in a divisor or a radicand, num-bigint does the work. It is faster for a
/// while longer, but from 64 of its words on, its releases 0.4.7 and 0.5.0 can panic.
const BIGINT_NEWTON_BITS: u64 = 63 * usize::BITS as u64;

/// From this many bits, printing through decimal limbs beats num-bigint.
const BIGINT_TEXT_BITS: u64 = 900;

/// Below this many bits in a power, num-bigint is faster than converting to limbs.
const BIGINT_POWER_BITS: u128 = 4000;

/// x·y, at the cost of the [signed form](crate::mul()).
#[inline]
pub fn mul(x: &BigUint, y: &BigUint) -> BigUint {
    words::product(x, y)
}

/// x², in about two thirds of the time of [`mul`].
#[inline]
pub fn square(x: &BigUint) -> BigUint {
    mul(x, x)
}

/// A power, at the cost of the [signed form](crate::pow()). 0⁰ is 1.
///
/// # Panics
/// If the result would not fit the address space.
pub fn pow(base: &BigUint, exponent: u64) -> BigUint {
    let twos = base.trailing_zeros().unwrap_or(0);
    let least_bits = u128::from(base.bits().saturating_sub(1)) * u128::from(exponent);
    assert!(
        least_bits / 8 < isize::MAX as u128,
        "the power would not fit the address space"
    );
    if least_bits < BIGINT_POWER_BITS {
        return Pow::pow(base, exponent);
    }
    // The base's factors of two take only a shift.
    let odd_power = BinaryInt::from(base >> twos).pow(exponent).into_magnitude();
    odd_power << (u128::from(twos) * u128::from(exponent))
}

/// The product of all the factors, at the cost of the [signed form](crate::product()).
pub fn product(factors: impl IntoIterator<Item: Borrow<BigUint>>) -> BigUint {
    let times = |leaf: BigUint, factor: _| leaf * Borrow::<BigUint>::borrow(&factor);
    product_tree::product(factors.into_iter(), times, BigUint::bits, mul)
}

/// The quotient and the remainder, in the time of a few products.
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

/// ⌊√x⌋ of a `BigUint`, in the time of a few products. [`isqrt`](crate::isqrt) takes a `BigInt`.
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

/// The greatest common divisor, at the cost of the [signed form](crate::gcd).
pub fn gcd(x: &BigUint, y: &BigUint) -> BigUint {
    BinaryInt::from(x).gcd(&y.into()).into_magnitude()
}

/// The decimal digits, in O(n log² n) time. Use it in place of `to_string`.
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

/// Reads decimal digits after an optional `+`, in O(n log² n) time. Use it in place of `parse`,
/// which is quadratic. As there, `_` may follow any digit.
///
/// # Errors
/// If there are no digits, or any other character.
pub fn parse_decimal(text: &str) -> Result<BigUint, ParseIntError> {
    if text.starts_with('-') {
        return Err(ParseIntError::unexpected(text, 0));
    }
    text.parse().map(DecimalInt::into_magnitude)
}
