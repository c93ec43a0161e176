//! Fast arithmetic on num-bigint's `BigInt`. Most functions here handle the signs, and leave the
//! absolute values to the `BigUint` functions in [`unsigned`].
//!
//! The functions are not generic over both types, because a call such as
//! `mul(&x.into(), &y.into())` could then not infer its argument types.

use crate::algorithms::{product_tree, text::ParseIntError};
use crate::int::DecimalInt;
use crate::mul::words;
use crate::unsigned;
use alloc::string::String;
use core::borrow::Borrow;
use num_bigint::{BigInt, Sign};

/// Returns x·y. For a product of n digits, it takes O(n log n) time and about five times the
/// product's memory.
///
/// ```
/// # mod binet { pub use {binet_arith as arith, num_bigint::BigInt}; }
/// use binet::BigInt;
/// let (x, y) = (BigInt::from(3).pow(50_000), BigInt::from(-7).pow(30_001));
/// assert_eq!(binet::arith::mul(&x, &y), &x * &y);
/// ```
#[inline]
pub fn mul(x: &BigInt, y: &BigInt) -> BigInt {
    if words::is_small_product(x.magnitude(), y.magnitude()) {
        return x * y;
    }
    BigInt::from_biguint(
        x.sign() * y.sign(),
        unsigned::mul(x.magnitude(), y.magnitude()),
    )
}

/// Returns x², in about two thirds of the time of [`mul`].
///
/// ```
/// # mod binet { pub use {binet_arith as arith, num_bigint::BigInt}; }
/// use binet::BigInt;
/// let x = BigInt::from(3).pow(50_000);
/// assert_eq!(binet::arith::square(&x), BigInt::from(9).pow(50_000));
/// ```
#[inline]
pub fn square(x: &BigInt) -> BigInt {
    mul(x, x)
}

/// Returns `base` to the power `exponent`, in about the time of one multiplication with a result of
/// that length. 0⁰ is 1. Use it in place of `BigInt::pow`.
///
/// # Panics
/// If the result would not fit the address space. To compute a power under a memory limit, use
/// `binet::ring_power`.
///
/// ```
/// # mod binet { pub use {binet_arith as arith, num_bigint::BigInt}; }
/// use binet::BigInt;
/// let base = BigInt::from(-6);
/// assert_eq!(binet::arith::pow(&base, 50_001), base.pow(50_001));
/// ```
pub fn pow(base: &BigInt, exponent: u64) -> BigInt {
    let sign = if exponent.is_multiple_of(2) {
        Sign::Plus
    } else {
        base.sign()
    };
    BigInt::from_biguint(sign, unsigned::pow(base.magnitude(), exponent))
}

/// Returns the product of all `factors`, which may be values or references. They are multiplied in
/// a balanced tree, which takes O(n log² n) time for a result of n digits. Use it in place of
/// `Iterator::product`, which is quadratic. The product of no factors is 1.
///
/// ```
/// # mod binet { pub use {binet_arith as arith, num_bigint::BigInt}; }
/// use binet::BigInt;
/// let factorial = binet::arith::product((1..=10_000).map(BigInt::from));
/// assert_eq!(binet::arith::to_decimal(&factorial).len(), 35_660);
/// ```
pub fn product(factors: impl IntoIterator<Item: Borrow<BigInt>>) -> BigInt {
    let times = |leaf: BigInt, factor: _| leaf * Borrow::<BigInt>::borrow(&factor);
    product_tree::product(factors.into_iter(), times, BigInt::bits, mul)
}

/// Returns the quotient, rounded toward zero, and the remainder, as `/` and `%` give them. It takes
/// the time of a few multiplications.
///
/// # Panics
/// If `divisor` is zero.
///
/// ```
/// # mod binet { pub use {binet_arith as arith, num_bigint::BigInt}; }
/// use binet::BigInt;
/// let divisor = BigInt::from(3).pow(50_000);
/// let dividend = &divisor * &divisor + 5;
/// assert_eq!(binet::arith::div_rem(&dividend, &divisor), (divisor, BigInt::from(5)));
/// ```
pub fn div_rem(dividend: &BigInt, divisor: &BigInt) -> (BigInt, BigInt) {
    let (quotient, remainder) = unsigned::div_rem(dividend.magnitude(), divisor.magnitude());
    (
        BigInt::from_biguint(dividend.sign() * divisor.sign(), quotient),
        BigInt::from_biguint(dividend.sign(), remainder),
    )
}

/// Returns ⌊√x⌋, the integer square root of a `BigInt`. For a `BigUint`, use [`sqrt`](crate::sqrt).
///
/// # Panics
/// If x is negative.
///
/// ```
/// # mod binet { pub use binet_arith as arith; }
/// assert_eq!(binet::arith::isqrt(&99.into()), 9.into());
/// ```
#[track_caller]
pub fn isqrt(x: &BigInt) -> BigInt {
    assert!(
        x.sign() != Sign::Minus,
        "a negative number has no square root"
    );
    unsigned::sqrt(x.magnitude()).into()
}

/// Returns the greatest common divisor of `x` and `y`, which is never negative. For operands of n
/// digits, it takes O(n log² n) time and about twenty times the memory of one operand. Use it in
/// place of `Integer::gcd`, which is quadratic.
///
/// ```
/// # mod binet { pub use {binet_arith as arith, num_bigint::BigInt}; }
/// use binet::BigInt;
/// let (x, y) = (BigInt::from(3).pow(50_000) - 1, BigInt::from(3).pow(30_004) - 1);
/// assert_eq!(binet::arith::gcd(&x, &y), BigInt::from(80));
/// ```
pub fn gcd(x: &BigInt, y: &BigInt) -> BigInt {
    unsigned::gcd(x.magnitude(), y.magnitude()).into()
}

/// Returns `x` as decimal text, in O(n log² n) time for n digits. Use it in place of `to_string`,
/// which takes seconds for a few million digits.
///
/// Unlike formatting, it waits for the thread pool if `x` is long. So do not call it while holding
/// a lock that the pool's tasks need.
///
/// If a number is wanted only as text, it is faster still to compute it as a [`DecimalInt`].
///
/// ```
/// # mod binet { pub use {binet_arith as arith, num_bigint::BigInt}; }
/// use binet::BigInt;
/// assert_eq!(binet::arith::to_decimal(&BigInt::from(-10).pow(999)), format!("-1{:0999}", 0));
/// ```
pub fn to_decimal(x: &BigInt) -> String {
    unsigned::signed_decimal(x.sign() == Sign::Minus, x.magnitude())
}

/// Parses decimal digits after an optional sign, in O(n log² n) time for n digits. Use it in place
/// of `str::parse`, which is quadratic. As in num-bigint, `_` may follow any digit.
///
/// # Errors
/// If `text` has no digits, or has a character that is not allowed.
///
/// ```
/// # mod binet { pub use {binet_arith as arith, num_bigint::BigInt}; }
/// use binet::BigInt;
/// assert_eq!(binet::arith::parse_decimal("-001_200"), Ok(BigInt::from(-1200)));
/// ```
pub fn parse_decimal(text: &str) -> Result<BigInt, ParseIntError> {
    text.parse().map(DecimalInt::into)
}
