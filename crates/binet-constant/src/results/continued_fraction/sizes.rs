//! Estimates the precision and the memory that the terms of a continued fraction need.

use crate::methods::schedule;
use binet_arith::internal::MemoryEstimate;

/// Returns a precision, in binary limbs, that nearly always determines `terms` terms of a continued
/// fraction. For almost every number, n terms take 3.4238·n bits, with a standard deviation of
/// 2.7·√n. A few limbs are added because the half-gcd stops that much early.
pub(crate) fn usual_limbs(terms: u64) -> u128 {
    let terms = u128::from(terms);
    (terms * 34_238 / 10_000 + 20 * terms.isqrt()) / 60 + 10
}

/// Returns an upper bound on the bytes of a continued fraction with `terms` terms, expanded from
/// a number with `limbs` limbs after the point.
///
/// Each term takes four bytes, and a term of 2^31 or more also stores its limbs. The product of all
/// terms has at most `limbs / 2` limbs. A large term adds to that at least half as many limbs as it
/// stores, so at most `limbs` limbs are stored. The capacity of their `Vec` may be twice that.
pub(super) fn result_bytes(terms: u64, limbs: u128) -> u128 {
    u128::from(terms) * size_of::<u32>() as u128 + MemoryEstimate::limbs(2 * (limbs + 1)).peak()
}

/// Returns the memory estimate for the half-gcd that expands a number with `limbs` limbs after the
/// point into a continued fraction.
pub(super) fn euclid_memory(limbs: u128) -> MemoryEstimate {
    /// The memory for the numbers that the half-gcd algorithm holds, as a multiple of the length of
    /// one operand. The rest of its memory estimate is scratch memory for multiplication.
    const MEMORY_FACTOR: u128 = 6;
    let gcd = MemoryEstimate::gcd(limbs + 1, limbs + 1);
    let held = MemoryEstimate::limbs(MEMORY_FACTOR * (limbs + 1)).peak();
    let scratch = gcd.peak().saturating_sub(held);
    gcd + schedule::left_by_shorter(scratch, schedule::tree_threads(limbs + 1))
}
