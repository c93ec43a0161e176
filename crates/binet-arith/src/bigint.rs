//! The accelerator for num-bigint's own types. Small operands stay with num-bigint.

use crate::int::{BinaryInt, DecimalInt};
use crate::job::JobError;
use crate::limbs::Base;
use crate::mul::{Context, Product, index};
use crate::packing::{self, Unpacked};
use crate::parallel;
use crate::run::{Run, unlimited};
use crate::simd::Kernel;
use crate::text::{self, ParseIntError};
use crate::thresholds::{BIGINT_NEWTON_BITS, BIGINT_TEXT_BITS, bigint_product_bits};
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Write;
use num_bigint::{BigInt, BigUint};
use num_integer::{Integer, Roots};

/// x·y, in O(n log n) time and about five times the product's memory.
///
/// ```
/// # use num_bigint::BigInt;
/// let (x, y) = (BigInt::from(3).pow(50_000), BigInt::from(-7).pow(30_001));
/// assert_eq!(binet_arith::mul(&x, &y), &x * &y);
/// ```
pub fn mul(x: &BigInt, y: &BigInt) -> BigInt {
    if is_small_product(x, y) {
        return x * y;
    }
    // Equal factors are transformed once.
    let y = if core::ptr::eq(x, y) || x == y { x } else { y };
    unlimited(sums(Run::UNLIMITED, &[&[(x, y)]])).remove(0)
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

fn is_small_product(x: &BigInt, y: &BigInt) -> bool {
    x.bits().min(y.bits()) < bigint_product_bits(Kernel::best())
}

/// Sums of products, in which each distinct factor is unpacked and transformed once.
pub(crate) fn sums(run: Run, sums: &[&[(&BigInt, &BigInt)]]) -> Result<Vec<BigInt>, JobError> {
    let products = || sums.iter().copied().flatten();
    if products().all(|(x, y)| is_small_product(x, y)) {
        return Ok(sums
            .iter()
            .map(|sum| sum.iter().map(|&(x, y)| x * y).sum())
            .collect());
    }
    let limbs = products()
        .map(|(x, y)| (x.bits() + y.bits()) / 60)
        .max()
        .unwrap_or(0);
    parallel::enter(limbs as usize, || {
        let mut distinct = Vec::new();
        let pairs: Vec<_> = products()
            .map(|&(x, y)| [x, y].map(|x| index(&mut distinct, x)))
            .collect();
        let factors: Vec<_> = distinct.into_iter().map(Unpacked::new).collect();
        let products: Vec<_> = pairs
            .iter()
            .map(|&[x, y]| Product(factors[x].operand(), factors[y].operand()))
            .collect();
        let mut rest = &products[..];
        let sums: Vec<_> = sums
            .iter()
            .filter_map(|sum| rest.split_off(..sum.len()))
            .collect();
        let values = Context::new(Base::Binary, run).sums(&sums)?;
        drop(factors);
        Ok(values.into_iter().map(packing::into_bigint).collect())
    })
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
