//! Expands an approximation of a constant into a continued fraction.
//!
//! The terms are the quotients of Euclid's algorithm, which the half-gcd finds in quasilinear time.
//! Only the terms on which all numbers within the error bound agree are kept.

mod terms;

pub use terms::ContinuedFraction;

use crate::Error;
use crate::methods::schedule;
use binet_arith::internal::{Limbs, MemoryEstimate, Run};
use binet_arith::{BinaryInt, Job, release_scratch};
use num_traits::One;

// `Run::certain_quotients` allows for an error of up to 2^32 in its operands.
const _: () = assert!(crate::results::certify::ERROR <= 1 << 32);

/// The fraction of the time for a continued fraction that goes to computing the constant, for
/// progress reports. The rest goes to expanding the constant into terms.
pub(crate) const SUM_TIME_FRACTION: f64 = 0.2;

/// Returns a precision, in binary limbs, that nearly always determines `terms` terms of a continued
/// fraction. For almost every number, n terms take 3.4238·n bits, with a standard deviation of
/// 2.7·√n. A few limbs are added because the half-gcd stops that much early.
pub(crate) fn usual_limbs(terms: u64) -> u128 {
    let terms = u128::from(terms);
    (terms * 34_238 / 10_000 + 20 * terms.isqrt()) / 60 + 10
}

/// Returns the peak memory, in bytes under the limit of `job`, for computing a constant to `limbs`
/// limbs and then expanding it into `terms` terms of a continued fraction. `sum` is the memory
/// estimate of the first step.
pub(crate) fn peak_bytes(sum: MemoryEstimate, terms: u64, limbs: u128, job: &Job<'_>) -> u128 {
    let expanding = euclid_memory(limbs).bytes_under_with_held(result_bytes(terms, limbs), job);
    sum.bytes_under(job).max(expanding)
}

/// Returns up to `terms` terms of the continued fraction of a number. `scaled` approximates that
/// number in fixed point, with `limbs` limbs after the point, and must not be negative. It returns
/// fewer terms if the precision does not make them all certain.
#[inline]
pub(crate) fn expand(
    scaled: BinaryInt,
    terms: u64,
    limbs: u128,
    job: &Job<'_>,
) -> Result<ContinuedFraction, Error> {
    release_scratch();
    let run = Run::admit_with_held(job, result_bytes(terms, limbs), euclid_memory(limbs))?;
    let run = run.part(SUM_TIME_FRACTION, 1.0);
    // Both counts fit a `usize`, since the memory for them was just granted.
    let (terms, limbs) = (terms as usize, limbs as usize);
    let mut fraction = ContinuedFraction::with_capacity(terms);
    run.certain_quotients(scaled, BinaryInt::one().shl_limbs(limbs), |term| {
        if fraction.len() < terms {
            fraction.push(term);
        }
    })?;
    run.report(1.0)?;
    Ok(fraction)
}

/// Returns an upper bound on the bytes of a [`ContinuedFraction`] with `terms` terms, expanded from
/// a number with `limbs` limbs after the point.
///
/// Each term takes four bytes, and a term of 2^31 or more also stores its limbs. The product of all
/// terms has at most `limbs / 2` limbs. A large term adds to that at least half as many limbs as it
/// stores, so at most `limbs` limbs are stored. The capacity of their `Vec` may be twice that.
fn result_bytes(terms: u64, limbs: u128) -> u128 {
    u128::from(terms) * size_of::<u32>() as u128 + MemoryEstimate::limbs(2 * (limbs + 1)).peak()
}

/// Returns the memory estimate for the half-gcd that expands a number with `limbs` limbs after the
/// point into a continued fraction.
fn euclid_memory(limbs: u128) -> MemoryEstimate {
    /// The memory for the numbers that the half-gcd algorithm holds, as a multiple of the length of
    /// one operand. The rest of its memory estimate is scratch memory for multiplication.
    const MEMORY_FACTOR: u128 = 6;
    let gcd = MemoryEstimate::gcd(limbs + 1, limbs + 1);
    let held = MemoryEstimate::limbs(MEMORY_FACTOR * (limbs + 1)).peak();
    let scratch = gcd.peak().saturating_sub(held);
    gcd + schedule::left_by_shorter(scratch, schedule::tree_threads(limbs + 1))
}
