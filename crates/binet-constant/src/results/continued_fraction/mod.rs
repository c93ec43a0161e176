//! Expands an approximation of a constant into a continued fraction.
//!
//! The terms are the quotients of Euclid's algorithm, which the half-gcd finds in quasilinear time.
//! Only the terms on which all numbers within the error bound agree are kept.

pub(crate) mod rational;
mod sizes;
mod terms;

pub(crate) use sizes::usual_limbs;
pub use terms::ContinuedFraction;

use crate::Error;
use binet_arith::internal::{Limbs, MemoryEstimate, Run};
use binet_arith::{BinaryInt, Job, release_scratch};
use num_traits::One;
use sizes::{euclid_memory, result_bytes};

// `Run::certain_quotients` allows for an error of up to 2^32 in its operands.
const _: () = assert!(crate::results::certify::ERROR <= 1 << 32);

/// The fraction of the time for a continued fraction that goes to computing the constant, for
/// progress reports. The rest goes to expanding the constant into terms.
pub(crate) const SUM_TIME_FRACTION: f64 = 0.2;

/// Returns the peak memory, in bytes, for computing a constant to `limbs` limbs and then expanding
/// it into `terms` terms of a continued fraction. `sum` is the memory estimate of the first step.
/// The result is for the fastest method that fits the memory limit of `job`.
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
