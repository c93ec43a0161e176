//! Whether a number is a Fibonacci number, and which.

use super::algorithm::auto;
use crate::{Error, Sequence, fibonacci_mod_u64};
use binet_arith::{Int, Job, Number, Radix};
use core::ops::Range;
use num_integer::Roots;
use num_traits::{Signed, ToPrimitive, Zero};

/// The largest prime that fits one limb of either radix.
const FILTER_PRIME: u64 = 999_999_999_999_999_989;

/// The logarithms of 2 and of 10 to base φ, in units of 2^−60 and rounded down.
const INDICES_PER_BIT: u128 = 1_660_691_297_904_375_172;
const INDICES_PER_DIGIT: u128 = 5_516_697_079_443_502_139;

/// Whether the number is F(n) for some n of either sign: whether 5N² + 4, or for N > 0 also
/// 5N² − 4, is a square (Gessel's test).
///
/// An ordinary non-member is rejected in linear time; a member takes quasilinear time.
/// [`fibonacci_index`] is faster and leaner on a huge member, and takes a `Job`.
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

/// The n with F(n) = `number`, or `None` if there is none. It is the least n ≥ 0 where there is
/// one; a negative member has a negative index.
///
/// An ordinary non-member is rejected in linear time; a member is compared with F(n).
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
    // A `BigInt`'s copy in limbs is not kept through the computation, which would add to its peak.
    let candidates = candidates(&number.to_int());
    for n in candidates {
        if auto::compute::<Int<T::Radix>>(Sequence::Fibonacci, n, job)? == *number.to_int() {
            return Ok(Some(n));
        }
    }
    Ok(None)
}

/// Some indices from just below those of the Fibonacci numbers of this length to beyond them.
///
/// As φⁿ⁻² ≤ F(n) ≤ φⁿ⁻¹, a member of d digits has (d − 1)·c < n < d·c + 2, where c < 5 is the
/// logarithm of the radix to base φ.
pub(crate) fn index_range<R: Radix>(number: &Int<R>) -> Range<u128> {
    let per_digit = if R::RADIX == 2 {
        INDICES_PER_BIT
    } else {
        INDICES_PER_DIGIT
    };
    let least = (u128::from(number.digit_count().saturating_sub(1)) * per_digit) >> 60;
    least..least + 10
}

/// The indices that the number's sign, length and residue leave open, nearest to 0 first.
fn candidates<R: Radix>(number: &Int<R>) -> impl Iterator<Item = i64> + use<R> {
    let sign = if number.is_negative() { -1 } else { 1 };
    let remainder = (number % Int::from(FILTER_PRIME)).to_i64();
    let residue = remainder.map(|remainder| remainder.rem_euclid(FILTER_PRIME as i64) as u64);
    index_range(number)
        .filter_map(move |n| Some(sign * i64::try_from(n).ok()?))
        .filter(move |&n| fibonacci_mod_u64(n.into(), FILTER_PRIME).ok() == residue)
}

/// Whether 5N² ± 4 is a square. One root serves both signs: from N = 2 on, no square lies between 5N² − 4 and 5N² + 4.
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
