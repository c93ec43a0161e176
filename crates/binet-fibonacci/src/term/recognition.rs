//! Tests whether a number is a Fibonacci number, and finds its index.
//!
//! The number's length leaves ten possible indices. Its residue modulo a prime then rules out all
//! of them for nearly every number that is not a Fibonacci number, in linear time. Only a number
//! that passes this filter gets an exact test, which takes quasilinear time.

use super::algorithm::auto;
use crate::{Error, Sequence, fibonacci_mod_u64};
use binet_arith::{Int, Job, Number, Radix};
use core::ops::Range;
use num_integer::Roots;
use num_traits::{Signed, ToPrimitive, Zero};

/// The modulus of the quick test that rejects most numbers that are not Fibonacci numbers. It is
/// the largest prime that fits one limb in both binary and decimal.
const FILTER_PRIME: u64 = 999_999_999_999_999_989;

/// How far the index of a Fibonacci number advances for each bit of its length. This is the
/// logarithm of 2 to base φ, multiplied by 2⁶⁰ and rounded down.
const INDICES_PER_BIT: u128 = 1_660_691_297_904_375_172;
/// How far the index of a Fibonacci number advances for each decimal digit of its length. This is
/// the logarithm of 10 to base φ, multiplied by 2⁶⁰ and rounded down.
const INDICES_PER_DIGIT: u128 = 5_516_697_079_443_502_139;

/// Returns whether `number` is F(n) for some index n, which may be negative.
///
/// It uses Gessel's test: N is a Fibonacci number exactly when 5N² + 4 is a square, or N > 0 and
/// 5N² − 4 is a square. A Fibonacci number takes quasilinear time, and nearly every other number is
/// rejected in linear time. For a huge Fibonacci number, [`fibonacci_index`] is faster and uses
/// less memory. It also takes a `Job`.
///
/// ```
/// # mod binet { pub use {binet_fibonacci::*, num_bigint::BigInt}; }
/// use binet::{BigInt, is_fibonacci};
///
/// let members = (-9..10).filter(|&x| is_fibonacci(&BigInt::from(x)));
/// assert!(members.eq([-8, -3, -1, 0, 1, 2, 3, 5, 8]));
/// ```
#[must_use]
pub fn is_fibonacci<T: Number>(number: &T) -> bool {
    let number = number.to_int();
    candidates(&number).next().is_some() && passes_square_test(&number)
}

/// Returns the index n with F(n) = `number`, or `None` if `number` is not a Fibonacci number. For a
/// negative `number` the index is negative. Otherwise it is the least such n ≥ 0.
///
/// Nearly every number that is not a Fibonacci number is rejected in linear time. Any other number
/// is compared with F(n), which is computed in full.
///
/// # Errors
///
/// [`Error::Job`] if F(n) cannot be computed in the job's memory, or the job is cancelled.
///
/// ```
/// # mod binet { pub use {binet_arith::*, binet_fibonacci::*}; }
/// use binet::{DecimalInt, Job, fibonacci_index};
///
/// let index = |x: i32| fibonacci_index(&DecimalInt::from(x), &Job::new());
/// assert_eq!(index(144), Ok(Some(12)));
/// assert_eq!(index(145), Ok(None));
/// assert_eq!(index(1), Ok(Some(1)));
/// assert_eq!(index(-3), Ok(Some(-4)));
/// ```
pub fn fibonacci_index<T: Number>(number: &T, job: &Job<'_>) -> Result<Option<i64>, Error> {
    // `to_int` copies a `BigInt`. The copy is made again for the comparison, because keeping it
    // while F(n) is computed would raise the peak memory.
    let candidates = candidates(&number.to_int());
    for n in candidates {
        if auto::compute::<Int<T::Radix>>(Sequence::Fibonacci, n, job)? == *number.to_int() {
            return Ok(Some(n));
        }
    }
    Ok(None)
}

/// Returns a range of ten indices that contains every n ≥ 0 for which F(n) has as many digits as
/// `number`, in the radix `R`.
///
/// Let d be that number of digits, and c < 5 the logarithm of the radix to base φ. As
/// φⁿ⁻² ≤ F(n) ≤ φⁿ⁻¹, such an index has (d − 1)·c < n < d·c + 2.
pub(crate) fn index_range<R: Radix>(number: &Int<R>) -> Range<u128> {
    let per_digit = if R::RADIX == 2 {
        INDICES_PER_BIT
    } else {
        INDICES_PER_DIGIT
    };
    let least = (u128::from(number.digit_count().saturating_sub(1)) * per_digit) >> 60;
    least..least + 10
}

/// Returns the indices n for which F(n) could equal `number`, judging only by its sign, its length
/// and its residue modulo [`FILTER_PRIME`]. The index nearest to 0 comes first.
fn candidates<R: Radix>(number: &Int<R>) -> impl Iterator<Item = i64> + use<R> {
    let sign = if number.is_negative() { -1 } else { 1 };
    let remainder = (number % Int::from(FILTER_PRIME)).to_i64();
    let residue = remainder.map(|remainder| remainder.rem_euclid(FILTER_PRIME as i64) as u64);
    index_range(number)
        .filter_map(move |n| Some(sign * i64::try_from(n).ok()?))
        .filter(move |&n| fibonacci_mod_u64(n.into(), FILTER_PRIME).ok() == residue)
}

/// Applies Gessel's test to N = `number`: returns whether 5N² + 4 is a square, or N > 0 and 5N² − 4
/// is a square.
///
/// One square root decides both cases. If 5N² − 4 is a square and N ≥ 2, the next square is above
/// 5N² + 4, so the integer square root of 5N² + 4 leaves the remainder 8.
fn passes_square_test<R: Radix>(number: &Int<R>) -> bool {
    let upper = number.square() * Int::from(5) + Int::from(4);
    let square = upper.sqrt().square();
    let excess = upper - square;
    excess.is_zero() || (number.is_positive() && excess == Int::from(8))
}

#[cfg(test)]
mod tests {
    use super::*;
    use binet_arith::BinaryInt;

    #[test]
    fn the_square_test_needs_no_filter() {
        let members = (-200..200).filter(|&x| passes_square_test(&BinaryInt::from(x)));
        let expected = [
            -144, -55, -21, -8, -3, -1, 0, 1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 144,
        ];
        assert!(members.eq(expected));
    }

    #[test]
    fn an_impostor_that_passes_the_filter_is_rejected() {
        let impostor = crate::fibonacci(5000) + FILTER_PRIME;
        assert!(candidates(&impostor.to_int()).eq([5000]));
        assert!(!is_fibonacci(&impostor));
        assert_eq!(fibonacci_index(&impostor, &Job::new()), Ok(None));
    }
}
