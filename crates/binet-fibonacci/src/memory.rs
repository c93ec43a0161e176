//! What memory a computation will take, in bytes. `tests/memory.rs` holds the estimates built on
//! these against an allocator.

use binet_arith::engine::{Demand, Run, division_memory, product_scratch};
use binet_arith::{Job, JobError};

/// Short numbers, spare limbs and lists of factors.
const BOOKKEEPING: u128 = 1 << 10;

/// Short transforms are padded more, so a product may inherit a longer buffer than it needs.
const INHERITED_PADDING: u128 = 1 << 18;

/// With less scratch than this, the blocks of a product are too short to be efficient.
const LEAST_SCRATCH: u128 = 1 << 20;

/// The most freed scratch that binet-arith keeps for the next product, and so does not give back.
const KEPT_SCRATCH: u128 = 24 << 20;

/// The bytes of this many limbs.
pub(crate) fn bytes(limbs: u128) -> u128 {
    limbs.saturating_mul(size_of::<u64>() as u128)
}

/// The peak of one call of `Run::sums`, with its results of `limbs` limbs and without its operands.
pub(crate) fn sums(limbs: u128, factors: usize, sums: usize) -> u128 {
    let transforming = product_scratch(limbs, factors, sums);
    let combining = product_scratch(limbs, sums, sums);
    let kept = (transforming - combining).min(KEPT_SCRATCH);
    let results = bytes(limbs) * sums as u128;
    transforming.max(combining + kept + results) + results.min(INHERITED_PADDING) + BOOKKEEPING
}

/// The peak of a division whose quotient and divisor have at most `limbs` limbs, without its operands.
pub(crate) fn division(limbs: u128) -> u128 {
    division_memory(limbs) + bytes(3 * limbs).min(KEPT_SCRATCH)
}

/// The demand of work whose products can go block by block. `numbers` is the most that its numbers
/// ever take, results included, and `peak` its peak with every product in one piece.
pub(crate) fn flexible(numbers: u128, peak: u128) -> Demand {
    let held = numbers + BOOKKEEPING;
    let scratch = peak.saturating_sub(held);
    // With less, the longest products would be over ten times as slow.
    let least_scratch = (numbers / 4).max(LEAST_SCRATCH).min(scratch);
    Demand {
        held,
        scratch,
        least_scratch,
    }
}

/// Starts the job. Under a lean plan, a share of the scratch is set aside for what earlier blocks
/// leave behind.
pub(crate) fn admit<'a>(job: &Job<'a>, demand: Demand) -> Result<Run<'a>, JobError> {
    let run = Run::admit(job, demand)?;
    Ok(match run.scratch() {
        u128::MAX => run,
        scratch => run.with_scratch(scratch - (scratch / 3).min(KEPT_SCRATCH)),
    })
}

/// A length that is part of an admitted demand, and so fits the address space.
pub(crate) fn admitted(len: u128) -> usize {
    usize::try_from(len).expect("the job was admitted")
}
