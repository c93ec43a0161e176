//! Gosper's series, by binary splitting as Johansson proposed:
//!
//! Σ_{n≥0} (−1)^(n(n−1)/2)·(F(4n+3) + (−1)^n·F(2n+2)) / (F(2n+1)·F(2n+2)·L(1)·L(3)···L(2n+1))
//!
//! The exact fraction would be three times as long as the precision. So the terms are cut into
//! stretches that are summed exactly and joined by Horner's rule from the tail, each at only the
//! precision that it needs.

use crate::methods::precision::{Precision, limbs_within};
use crate::methods::schedule::{self, PARALLEL_LIMBS};
use alloc::vec::Vec;
use binet_arith::internal::splitting::{self, PartialSum, Series};
use binet_arith::internal::{Limbs, MemoryEstimate, Priority, Run};
use binet_arith::{Binary, BinaryInt, Int, JobError, Radix, mul, square};
use binet_fibonacci::fibonacci_pair;
use core::iter::successors;
use num_bigint::BigInt;
use num_traits::Zero;

/// A stretch takes up this fraction of the precision that is left. Longer ones mean deeper trees,
/// shorter ones more divisions.
const CHUNK_DIVISOR: u64 = 3;

/// The part of the time that goes to the series, and not to the change of radix.
const SERIES_TIME_FRACTION: f64 = 0.88;

/// The operands of a merge, their copies in limbs, its results and the tail take this many times
/// the precision.
const MEMORY_FACTOR: u128 = 11;

/// Those copies may lie in buffers that transforms of this many times the precision have left.
const INHERITED_LENGTHS: u128 = 14;

/// The peak is the last merge of the first stretch, whose fraction is as long as the precision.
pub(crate) fn memory(limbs: u128) -> MemoryEstimate {
    let limbs = limbs + limbs.isqrt() + 8;
    let numbers = MemoryEstimate::limbs(MEMORY_FACTOR * limbs);
    let scratch = schedule::merge_scratch(Priority::Speed, limbs, 6, 3);
    let pooled = MemoryEstimate::pooled(MemoryEstimate::limbs(INHERITED_LENGTHS * limbs).peak(), 1)
        + schedule::left_by_shorter(scratch.peak(), schedule::tree_threads(limbs));
    (numbers + scratch + pooled + MemoryEstimate::BOOKKEEPING).with_low_memory_mode(numbers)
}

#[inline(never)]
pub(crate) fn approximate<R: Radix>(
    precision: Precision,
    run: Run<'_>,
) -> Result<Int<R>, JobError> {
    let limbs = precision.limbs();
    let value = binary(precision, run.part(0.0, SERIES_TIME_FRACTION))?;
    let run = run.part(SERIES_TIME_FRACTION, 1.0);
    // BASE^limbs is a power of an odd number, and a shift.
    let twos = R::BASE.trailing_zeros();
    let scale = run.pow(&BinaryInt::from(R::BASE >> twos), limbs as u64)?;
    let shift = u64::from(Binary::DIGITS) * (limbs as u64 + 1) - u64::from(twos) * limbs as u64;
    let scaled = run.silent().mul(&value, &scale)?.shr_digits(shift);
    drop((value, scale));
    run.convert(&scaled)
}

/// The constant to one binary limb more than the precision, off by less than 2^17 units.
///
/// L(1)···L(2n−1) > φ^(n²)/2, and the rest of a term is at most 3. So the terms from N on sum to
/// less than 7·φ^−(N+1)², which is below 2^16 units. The stretch from n on may drop limbs worth
/// φ^(n²): its quotient, off by 2, then costs 4 units. There are fewer than 64 stretches.
#[inline]
fn binary(precision: Precision, run: Run<'_>) -> Result<BinaryInt, JobError> {
    let count = precision.exponent().isqrt() + 1;
    let next = |&n: &u64| {
        let end = (n * n + (count * count - n * n) / CHUNK_DIVISOR).isqrt() + 1;
        (n < count).then_some(end)
    };
    let bounds: Vec<u64> = successors(Some(0), next).collect();
    let limbs_from =
        |n: u64| (precision.limbs() + 1).saturating_sub(limbs_within((n * n).into()) as usize);
    let done = |n: u64| 1.0 - (n * n) as f64 / (count * count) as f64;

    let series = Series {
        merge: &|left, right, run| left.merge_with(right, |sums| run.bigint_sums(sums)),
        term: &|n, _| Ok(term(n)),
        // Denominator n is about φ^(6n), and log₂φ is about 25/36.
        bits_before: &|n| u128::from(n * n) * 25 / 12,
        parallel_limbs: Some(PARALLEL_LIMBS),
    };

    let mut tail = BinaryInt::zero();
    for (&start, &end) in bounds.iter().zip(&bounds[1..]).rev() {
        let run = run.part(done(end), done(start));
        let PartialSum {
            numerator,
            denominator,
            cofactor,
        } = splitting::sum(&series, start..end, run.part(0.0, 0.85))?;
        let mut dividend = run.silent().mul(&tail, &cofactor.into())?;
        dividend += BinaryInt::from(numerator).shl_limbs(limbs_from(end));
        let (divisor, shift) = (denominator.into(), limbs_from(start) - limbs_from(end));
        tail = run
            .part(0.9, 1.0)
            .approximate_quotient(&dividend, &divisor, shift)?;
        run.report(1.0)?;
    }
    Ok(tail)
}

fn term(n: u64) -> PartialSum<BigInt> {
    let (even, odd) = fibonacci_pair(2 * n.cast_signed() + 2);
    let cofactor = mul(&odd, &even);
    let lucas = (&even << 1u8) - odd;
    // F(4n+3) = odd² + even², and odd² = even² − odd·even + 1 by Cassini's identity.
    let large = (square(&even) << 1u8) - &cofactor + 1u8;
    let size = if n.is_multiple_of(2) {
        large + even
    } else {
        large - even
    };
    let numerator = if n % 4 < 2 { size } else { -size };
    PartialSum {
        numerator,
        denominator: mul(&cofactor, &lucas),
        cofactor,
    }
}
