//! How long the terms are and what memory their products take, before anything is computed.

use binet_arith::Radix;
use binet_arith::engine::{Demand, limbs_for_bits, product_scratch};

/// log₂φ = 0.694241913630617301738…, in units of 2^−64 and rounded up.
const LOG2_PHI: u128 = 12_806_502_905_986_368_094;

/// Short numbers, spare limbs and lists of factors.
const BOOKKEEPING_BYTES: u128 = 1 << 10;

/// Enough for the shortest blocks that a product is cut into.
const LEAST_SCRATCH_BYTES: u128 = 1 << 20;

/// At least the bits of F(n) and of L(n), and at most 5 more.
fn bits(n: u64) -> u128 {
    ((u128::from(n) * LOG2_PHI) >> 64) + 2
}

/// At least the limbs of F(n) and of L(n).
pub(crate) fn limbs<R: Radix>(n: u64) -> u128 {
    limbs_for_bits::<R>(bits(n))
}

/// The bytes of this many limbs.
pub(crate) fn bytes(limbs: u128) -> u128 {
    limbs.saturating_mul(size_of::<u64>() as u128)
}

/// A number of limbs that is part of an admitted demand, and so fits the address space.
pub(crate) fn admitted(limbs: u128) -> usize {
    usize::try_from(limbs).expect("the job was admitted")
}

/// The peak of one call of `Run::sums`, with its results of `limbs` limbs and without its operands.
pub(crate) fn sums(limbs: u128, factors: usize, sums: usize) -> u128 {
    let results = bytes(limbs).saturating_mul(sums as u128);
    let while_combining = product_scratch(limbs, sums, sums).saturating_add(results);
    product_scratch(limbs, factors, sums).max(while_combining) + BOOKKEEPING_BYTES
}

/// The demand of work whose products can go block by block. `numbers` is the most that its numbers
/// ever take, results included, and `peak` its peak with every product in one piece.
pub(crate) fn flexible(numbers: u128, peak: u128) -> Demand {
    let held = numbers.saturating_add(BOOKKEEPING_BYTES);
    let scratch = peak.saturating_sub(held);
    // With less, the longest products would be over eight times as slow.
    let least_scratch = (numbers / 4).max(LEAST_SCRATCH_BYTES).min(scratch);
    Demand {
        held,
        scratch,
        least_scratch,
    }
}
