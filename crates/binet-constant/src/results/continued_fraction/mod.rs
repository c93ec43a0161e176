//! A constant's continued fraction: the terms on which every number within its error agrees.

mod terms;

pub use terms::ContinuedFraction;

use crate::Error;
use crate::methods::schedule;
use binet_arith::internal::{Limbs, MemoryEstimate, Run};
use binet_arith::{BinaryInt, Job, release_scratch};
use num_traits::One;

const _: () = assert!(crate::results::certify::ERROR <= 1 << 32);

/// The share of the time that the constant itself takes.
pub(crate) const SUM_TIME_FRACTION: f64 = 0.2;

/// The limbs that nearly always suffice. For almost every number, n terms take 3.4238·n bits, with a
/// standard deviation of 2.7·√n. The half-gcd stops a few limbs early.
pub(crate) fn usual_limbs(terms: u64) -> u128 {
    let terms = u128::from(terms);
    (terms * 34_238 / 10_000 + 20 * terms.isqrt()) / 60 + 10
}

/// The bytes of a sum with this need or of its expansion, which follow each other.
pub(crate) fn peak_bytes(sum: MemoryEstimate, terms: u64, limbs: u128, job: &Job<'_>) -> u128 {
    let expanding = euclid_memory(limbs).bytes_under_with_held(result_bytes(terms, limbs), job);
    sum.bytes_under(job).max(expanding)
}

/// Up to this many terms of a number that is not negative, as far as its limbs after the point decide them.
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
    // Both counts fit the memory.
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

/// The bytes of the terms of a number of `limbs` limbs after the point. Their product has half as many limbs,
/// and a long term half a limb at least. The list of long terms may be twice as long as it is full.
fn result_bytes(terms: u64, limbs: u128) -> u128 {
    u128::from(terms) * size_of::<u32>() as u128 + MemoryEstimate::limbs(2 * (limbs + 1)).peak()
}

/// The need of the half-gcd of that number and its unit.
fn euclid_memory(limbs: u128) -> MemoryEstimate {
    /// The numbers take this many times their length, and the rest of the need is scratch.
    const MEMORY_FACTOR: u128 = 6;
    let gcd = MemoryEstimate::gcd(limbs + 1, limbs + 1);
    let held = MemoryEstimate::limbs(MEMORY_FACTOR * (limbs + 1)).peak();
    let scratch = gcd.peak().saturating_sub(held);
    gcd + schedule::left_by_shorter(scratch, schedule::tree_threads(limbs + 1))
}
