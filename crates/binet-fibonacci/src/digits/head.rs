//! Leading digits and the digit count, from an enclosure of the term.

use super::{digit_count, whole};
use crate::binet_formula::{self, Float};
use crate::{Error, Sequence, size};
use binet_arith::engine::{Run, limbs_for_bits};
use binet_arith::{Decimal, DecimalInt, Job, Radix};
use num_bigint::BigUint;
use num_traits::{One, ToPrimitive};

/// Limbs beyond those that the error reaches. With them a retry is rarer than one in 10^18.
const GUARD_LIMBS: u128 = 3;

#[derive(Debug, PartialEq)]
pub(super) struct Head {
    pub(super) digits: DecimalInt,
    pub(super) total_digits: BigUint,
}

/// The first `count` digits of the term at n.
pub(super) fn head(
    sequence: Sequence,
    n: &BigUint,
    count: u64,
    job: &Job<'_>,
) -> Result<Head, Error> {
    let wanted = u128::from(count.div_ceil(Decimal::DIGITS.into()));
    let lost = limbs_for_bits::<Decimal>(u128::from(n.bits()) + 3) + 1;
    with_retries(sequence, n, count, wanted + lost + GUARD_LIMBS, job)
}

/// Doubles the precision until the digits are certain, or it comes to the whole term.
fn with_retries(
    sequence: Sequence,
    n: &BigUint,
    count: u64,
    mut precision: u128,
    job: &Job<'_>,
) -> Result<Head, Error> {
    loop {
        let is_short = |n: &i64| size::limbs::<Decimal>(n.unsigned_abs()) <= 2 * precision;
        if let Some(n) = n.to_i64().filter(is_short) {
            return Ok(cut(&whole(sequence, n, job)?, count));
        }
        let run = Run::admit(job, binet_formula::demand(precision))?;
        let low = binet_formula::approximate(sequence, n, size::admitted(precision), run)?;
        if let Some(head) = certify(low, binet_formula::error_units(n), count) {
            run.report(1.0)?;
            return Ok(head);
        }
        precision *= 2;
    }
}

/// The head that all numbers share from one unit below `low` to one above `low + error`, if they
/// do. The extra unit covers the term's distance from Binet's formula.
fn certify(low: Float<Decimal>, error: DecimalInt, count: u64) -> Option<Head> {
    let dropped_digits = low.exponent.to_biguint()? * Decimal::DIGITS;
    let upper = cut(&(error + &low.mantissa + DecimalInt::one()), count);
    let lower = cut(&(low.mantissa - DecimalInt::one()), count);
    (lower == upper).then(|| Head {
        total_digits: lower.total_digits + dropped_digits,
        ..lower
    })
}

fn cut(number: &DecimalInt, count: u64) -> Head {
    let total = digit_count(number);
    Head {
        digits: number.shr_digits(total.saturating_sub(count)),
        total_digits: total.into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn too_little_precision_is_noticed_and_raised() {
        let job = Job::new();
        for sequence in [Sequence::Fibonacci, Sequence::Lucas] {
            let exact = whole(sequence, 100_003, &job).unwrap();
            for count in 0..120 {
                let head = with_retries(sequence, &100_003u32.into(), count, 2, &job);
                assert_eq!(head, Ok(cut(&exact, count)));
            }
        }
    }

    #[test]
    fn a_run_of_nines_or_zeros_at_the_cut_is_not_certified() {
        let head = |mantissa: u32, count| {
            let low = Float {
                mantissa: mantissa.into(),
                exponent: 1.into(),
            };
            certify(low, 5.into(), count).map(|head| (head.digits, head.total_digits))
        };
        assert_eq!(head(129_993, 2), Some((12.into(), 24u8.into())));
        assert_eq!(head(129_994, 2), None);
        assert_eq!(head(130_000, 2), None);
        assert_eq!(head(130_001, 2), Some((13.into(), 24u8.into())));
        assert_eq!(head(999_994, 0), None);
    }
}
