//! The `gosper` method: sums Gosper's series for Σ 1/F(n) by binary splitting, as Johansson
//! proposed. The series is
//!
//! Σ_{n≥0} (−1)^(n(n−1)/2)·(F(4n+3) + (−1)^n·F(2n+2)) / (F(2n+1)·F(2n+2)·L(1)·L(3)···L(2n+1))
//!
//! The exact fraction of all the terms would be three times as long as the precision. So the terms
//! are divided into chunks, and each chunk is summed exactly. The chunks are combined by Horner's
//! rule from the last to the first, each at only the precision that it needs.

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

/// Sets the length of a chunk: a range of terms of Gosper's series that is summed to one exact
/// fraction. Each chunk supplies 1/`CHUNK_DIVISOR` of the precision that the terms before it leave
/// missing. Longer chunks mean deeper binary-splitting trees, and shorter ones mean more divisions.
const CHUNK_DIVISOR: u64 = 3;

/// The fraction of the `gosper` method's time that goes to summing its series in binary, for
/// progress reports. The rest goes to converting the sum to the radix of the result.
const SERIES_TIME_FRACTION: f64 = 0.88;

/// The memory for the numbers that the `gosper` method holds at one time, as a multiple of the
/// result's length. They are two neighbouring nodes of the binary-splitting tree as `BigInt`s,
/// their copies as `Int`s, the node that they are merged into, and the sum of the series' later
/// terms.
const MEMORY_FACTOR: u128 = 11;

/// The size of the freed buffers that earlier multiplications may have left for reuse (in the
/// buffer pool), as a multiple of the length of the `gosper` method's result. When the method
/// copies the operands of a product, the copies may get these buffers, and so hold more memory than
/// they need.
const INHERITED_LENGTHS: u128 = 14;

/// Returns the memory estimate of the `gosper` method for `limbs` limbs after the point. Memory
/// peaks at the root of the binary-splitting tree for the series' first range of terms, whose exact
/// sum is a fraction as long as the result.
pub(crate) fn memory(limbs: u128) -> MemoryEstimate {
    let limbs = limbs + limbs.isqrt() + 8;
    let numbers = MemoryEstimate::limbs(MEMORY_FACTOR * limbs);
    let scratch = schedule::merge_scratch(Priority::Speed, limbs, 6, 3);
    let pooled = MemoryEstimate::pooled(MemoryEstimate::limbs(INHERITED_LENGTHS * limbs).peak(), 1)
        + schedule::left_by_shorter(scratch.peak(), schedule::tree_threads(limbs));
    (numbers + scratch + pooled + MemoryEstimate::BOOKKEEPING).with_low_memory_mode(numbers)
}

/// Computes Σ 1/F(n) in fixed point at `precision`. It sums Gosper's series in binary, and then
/// converts the sum to the radix `R`.
#[inline(never)]
pub(crate) fn approximate<R: Radix>(
    precision: Precision,
    run: Run<'_>,
) -> Result<Int<R>, JobError> {
    let limbs = precision.limbs();
    let value = binary(precision, run.part(0.0, SERIES_TIME_FRACTION))?;
    let run = run.part(SERIES_TIME_FRACTION, 1.0);
    // BASE^limbs is a power of an odd number times a power of two. Only the first needs a product,
    // and the second is a shift.
    let twos = R::BASE.trailing_zeros();
    let scale = run.pow(&BinaryInt::from(R::BASE >> twos), limbs as u64)?;
    let shift = u64::from(Binary::DIGITS) * (limbs as u64 + 1) - u64::from(twos) * limbs as u64;
    let scaled = run.silent().mul(&value, &scale)?.shr_digits(shift);
    drop((value, scale));
    run.convert(&scaled)
}

/// Computes Σ 1/F(n) by Gosper's series in binary fixed point, with one more limb after the point
/// than `precision` has. The terms are summed exactly in chunks, with one division for each chunk.
/// The error is less than 2^17 ulps (units in the last place):
///
/// 1. Term n is at most 3 divided by L(1)·L(3)···L(2n+1), and that product exceeds φ^((n+1)²)/2. So
///    if N terms are summed, the omitted ones total less than 7·φ^−(N+1)², which is below 2^16
///    ulps.
/// 2. The chunk that starts at term n is computed with fewer limbs, which makes its last place up
///    to φ^(n²) times as large. Its division has an error of less than 2 in that place, which adds
///    less than 4 ulps to the result.
/// 3. There are fewer than 64 chunks.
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
        // The denominator of term n is about φ^(6n), and log₂φ is about 25/36.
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

/// Returns term `n` of Gosper's series for Σ 1/F(n), as a leaf for binary splitting: an exact
/// fraction, and the factor by which it scales all later terms.
fn term(n: u64) -> PartialSum<BigInt> {
    let (even, odd) = fibonacci_pair(2 * n.cast_signed() + 2);
    let cofactor = mul(&odd, &even);
    let lucas = (&even << 1u8) - odd;
    // Here `odd` is F(2n+1) and `even` is F(2n+2). F(4n+3) = odd² + even², and
    // odd² = even² − odd·even + 1 by Cassini's identity.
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
