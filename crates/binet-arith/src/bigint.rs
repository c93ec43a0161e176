//! The accelerator for num-bigint's own types. Small operands stay with num-bigint.

use crate::algorithms::text::{self, ParseIntError};
use crate::int::{BinaryInt, DecimalInt};
use crate::mul::words;
use alloc::string::{String, ToString};
use core::fmt::Write;
use num_bigint::{BigInt, BigUint};
use num_integer::{Integer, Roots};

/// Below this many bits in a divisor or a radicand, num-bigint does the work. It is faster for a
/// while longer, but from 64 of its words on, its releases 0.4.7 and 0.5.0 can panic.
const BIGINT_NEWTON_BITS: u64 = 63 * usize::BITS as u64;

/// From this many bits, printing through decimal limbs beats num-bigint.
const BIGINT_TEXT_BITS: u64 = 900;

/// x·y, in O(n log n) time and about five times the product's memory.
///
/// ```
/// # use num_bigint::BigInt;
/// let (x, y) = (BigInt::from(3).pow(50_000), BigInt::from(-7).pow(30_001));
/// assert_eq!(binet_arith::mul(&x, &y), &x * &y);
/// ```
pub fn mul(x: &BigInt, y: &BigInt) -> BigInt {
    BigInt::from_biguint(
        x.sign() * y.sign(),
        words::product(x.magnitude(), y.magnitude()),
    )
}

/// x², in about two thirds of the time of [`mul`].
///
/// ```
/// # use num_bigint::BigInt;
/// let x = BigInt::from(3).pow(50_000);
/// assert_eq!(binet_arith::square(&x), BigInt::from(9).pow(50_000));
/// ```
pub fn square(x: &BigInt) -> BigInt {
    mul(x, x)
}

/// The quotient rounded toward zero and the remainder, as `/` and `%` give them, in the time of a
/// few products.
///
/// # Panics
/// If `divisor` is zero.
///
/// ```
/// # use num_bigint::BigInt;
/// let divisor = BigInt::from(3).pow(50_000);
/// let dividend = &divisor * &divisor + 5;
/// assert_eq!(binet_arith::div_rem(&dividend, &divisor), (divisor, BigInt::from(5)));
/// ```
pub fn div_rem(dividend: &BigInt, divisor: &BigInt) -> (BigInt, BigInt) {
    if divisor.bits() < BIGINT_NEWTON_BITS {
        return dividend.div_rem(divisor);
    }
    let (quotient, remainder) = BinaryInt::from(dividend).div_rem(&divisor.into());
    (quotient.into(), remainder.into())
}

/// ⌊√x⌋, in the time of a few products.
///
/// ```
/// # use num_bigint::BigUint;
/// let root = BigUint::from(3u8).pow(50_000);
/// assert_eq!(binet_arith::sqrt(&(&root * &root + 1u8)), root);
/// ```
pub fn sqrt(x: &BigUint) -> BigUint {
    if x.bits() < BIGINT_NEWTON_BITS {
        return x.sqrt();
    }
    BigInt::from(BinaryInt::from(x).sqrt()).into_parts().1
}

/// The greatest common divisor, which is not negative, in O(n log² n) time and about twenty times
/// an operand's memory. Use it in place of `Integer::gcd`, which is quadratic.
///
/// ```
/// # use num_bigint::BigInt;
/// let (x, y) = (BigInt::from(3).pow(50_000) - 1, BigInt::from(3).pow(30_004) - 1);
/// assert_eq!(binet_arith::gcd(&x, &y), BigInt::from(80));
/// ```
pub fn gcd(x: &BigInt, y: &BigInt) -> BigInt {
    BinaryInt::from(x).gcd(&y.into()).into()
}

/// The decimal digits, in O(n log² n) time. Use it in place of `to_string`, which takes seconds
/// for a few million digits.
///
/// A number that is wanted only as text is faster still if it is computed as a [`DecimalInt`].
///
/// ```
/// # use num_bigint::BigInt;
/// assert_eq!(binet_arith::to_decimal(&BigInt::from(-10).pow(999)), format!("-1{:0999}", 0));
/// ```
pub fn to_decimal(x: &BigInt) -> String {
    if x.bits() < BIGINT_TEXT_BITS {
        return x.to_string();
    }
    let decimal = DecimalInt::from(x);
    let mut text = String::with_capacity(decimal.digit_count() as usize + 1);
    write!(text, "{decimal}").expect("a String accepts any text");
    text
}

/// Reads decimal digits after an optional sign, in O(n log² n) time. Use it in place of `parse`,
/// which is quadratic.
///
/// # Errors
/// If there are no digits, or anything else.
///
/// ```
/// # use num_bigint::BigInt;
/// assert_eq!(binet_arith::parse_decimal("-0012"), Ok(BigInt::from(-12)));
/// ```
pub fn parse_decimal(text: &str) -> Result<BigInt, ParseIntError> {
    Ok(DecimalInt::wrap(text::parse_decimal(text)?).into())
}
