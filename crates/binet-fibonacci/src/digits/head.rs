//! Finds the first digits and the digit count of a term of the Fibonacci or Lucas sequence.
//!
//! Binet's formula is evaluated with an error bound, which gives an interval that contains the
//! term. If both ends of the interval have the same length and the same first digits, so has the
//! term. Otherwise the precision is doubled.

use super::logarithm;
use super::whole::{digit_count, whole};
use crate::term::algorithm::binet_formula::{self, Enclosure};
use crate::{Error, Sequence, term::size};
use binet_arith::internal::{Run, limbs_for_bits, threads};
use binet_arith::{Decimal, DecimalInt, Job, JobError, Radix};
use num_bigint::BigUint;
use num_traits::{One, ToPrimitive};

/// The number of spare limbs in the approximation that gives the first digits of F(n) or L(n). They
/// lie between the requested digits and the low limbs that rounding errors can reach. They make the
/// chance of a retry at a higher precision less than one in 10¹⁸.
const GUARD_LIMBS: u128 = 3;

/// If the index n has at least this number of bits, the power φⁿ in Binet's formula is approximated
/// through logarithms. For a shorter index, binary exponentiation is faster, although it takes a
/// product for each bit.
const LOGARITHM_BITS: u64 = 1000;

/// A function that returns an interval around φⁿ/√5 (for F(n)) or φⁿ (for L(n)). It takes the
/// sequence, the index n, the precision in limbs and a [`Run`] (progress, cancellation and memory
/// limit).
type Method = fn(Sequence, &BigUint, usize, Run<'_>) -> Result<Enclosure<Decimal>, JobError>;

/// The first decimal digits of a number, as an integer, and the count of all its digits.
#[derive(Debug, PartialEq)]
pub(super) struct Head {
    pub(super) digits: DecimalInt,
    pub(super) total_digits: BigUint,
}

/// Returns the first `count` decimal digits of the term of `sequence` at index `n`, and the count
/// of all its digits.
#[inline]
pub(super) fn head(
    sequence: Sequence,
    n: &BigUint,
    count: u64,
    job: &Job<'_>,
) -> Result<Head, Error> {
    let wanted = u128::from(count.div_ceil(Decimal::DIGITS.into()));
    // The number of low limbs that the method's error can reach.
    let lost = match n.bits() {
        LOGARITHM_BITS.. => 2,
        bits => limbs_for_bits::<Decimal>(u128::from(bits) + 3) + 1,
    };
    with_retries(sequence, n, count, wanted + lost + GUARD_LIMBS, job)
}

/// Returns the first `count` digits and the digit count of the term of `sequence` at index `n`.
///
/// It approximates the term to `precision` limbs, and doubles `precision` until the error bound
/// proves the digits. Once the term has at most twice `precision` limbs, it computes the term in
/// full instead.
#[inline]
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
        let (memory, enclose): (_, Method) = match n.bits() {
            LOGARITHM_BITS.. => (logarithm::memory(n, precision), logarithm::enclose),
            _ => (binet_formula::memory(precision), binet_formula::enclose),
        };
        let run = Run::admit(job, memory)?;
        let limbs = precision as usize;
        let enclosure = threads::enter(2 * limbs, || enclose(sequence, n, limbs, run))?;
        if let Some(head) = certify(enclosure, count) {
            run.report(1.0)?;
            return Ok(head);
        }
        precision *= 2;
    }
}

/// Returns the first `count` digits and the digit count of a Fibonacci or Lucas number, given an
/// interval `enclosure` around its approximation by Binet's formula. Returns `None` if the interval
/// is too wide to decide them, or if the interval's ends have limbs after the point.
///
/// Each end is first moved outward by one unit in the last place, which covers the difference
/// between the number and the formula's value.
fn certify(enclosure: Enclosure<Decimal>, count: u64) -> Option<Head> {
    let (low, width) = (enclosure.low, enclosure.width);
    let dropped_digits = enclosure.exponent.to_biguint()? * Decimal::DIGITS;
    let upper = cut(&(width + &low + DecimalInt::one()), count);
    let lower = cut(&(low - DecimalInt::one()), count);
    (lower == upper).then(|| Head {
        total_digits: lower.total_digits + dropped_digits,
        ..lower
    })
}

/// Returns the first `count` digits of `number`, and the count of all its digits.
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
    fn both_methods_enclose_the_term() {
        use binet_arith::internal::Limbs;
        let methods: [Method; 2] = [binet_formula::enclose, logarithm::enclose];
        for sequence in [Sequence::Fibonacci, Sequence::Lucas] {
            for n in (30_000..30_090u32).step_by(3) {
                let exact = whole(sequence, n.into(), &Job::new()).unwrap();
                for (enclose, precision) in methods
                    .iter()
                    .flat_map(|m| [3, 4, 9, 64, 130].map(|p| (m, p)))
                {
                    let Enclosure {
                        low,
                        width,
                        exponent,
                    } = enclose(sequence, &n.into(), precision, Run::UNLIMITED).unwrap();
                    let top = exact.shr_limbs(exponent.to_usize().unwrap());
                    assert!(low.limb_count() >= precision && width.limb_count() <= 2);
                    assert!(low <= top && top < low + width, "{n} at {precision}");
                }
            }
        }
    }

    #[test]
    fn a_run_of_nines_or_zeros_at_the_cut_is_not_certified() {
        let head = |low: u32, count| {
            let enclosure = Enclosure {
                low: low.into(),
                width: 5.into(),
                exponent: 1.into(),
            };
            certify(enclosure, count).map(|head| (head.digits, head.total_digits))
        };
        assert_eq!(head(129_993, 2), Some((12.into(), 24u8.into())));
        assert_eq!(head(129_994, 2), None);
        assert_eq!(head(130_000, 2), None);
        assert_eq!(head(130_001, 2), Some((13.into(), 24u8.into())));
        assert_eq!(head(999_994, 0), None);
    }
}
