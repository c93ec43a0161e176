//! What memory a computation will take, in bytes. `tests/memory.rs` holds the estimates built on
//! these against an allocator.

pub(crate) use binet_arith::engine::bytes;

use binet_arith::engine::{
    BOOKKEEPING, Demand, Run, division_memory, kept_by_process, kept_by_threads, product_scratch,
};
use binet_arith::{Job, JobError};

/// With less scratch than this, the blocks of a product are too short to be efficient.
const LEAST_SCRATCH: u128 = 1 << 20;

/// The peak of one call of `Run::sums`, with its results of `limbs` limbs and without its operands.
pub(crate) fn sums(limbs: u128, factors: usize, sums: usize) -> u128 {
    let transforming = product_scratch(limbs, factors, sums);
    let combining = product_scratch(limbs, sums, sums);
    let kept = kept_by_process(transforming - combining);
    let results = bytes(limbs) * sums as u128;
    // A short product may inherit a longer buffer than it needs; a long one leaves the short idle.
    let inherited = kept_by_threads(results.max(transforming / 8), 1);
    transforming.max(combining + kept + results) + inherited + BOOKKEEPING
}

/// The peak of a division whose quotient and divisor have at most `limbs` limbs, without its operands.
pub(crate) fn division(limbs: u128) -> u128 {
    division_memory(limbs) + kept_by_process(bytes(3 * limbs))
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
        scratch => run.with_scratch(scratch - kept_by_process(scratch / 3)),
    })
}

/// Starts a step of a job that already holds so many bytes.
pub(crate) fn admit_beside<'a>(
    job: &Job<'a>,
    held: u128,
    demand: Demand,
) -> Result<Run<'a>, JobError> {
    let everything = Demand {
        scratch: u128::MAX,
        ..Demand::fixed(0)
    };
    let limit = everything.peak(job) as u64;
    let spare = u128::from(limit).saturating_sub(held) as u64;
    admit(&job.max_memory(spare), demand).map_err(|error| match error {
        JobError::TooLarge { needed, available } => JobError::TooLarge {
            needed: needed.saturating_add(held),
            available: available.and(Some(limit)),
        },
        other => other,
    })
}

/// A length that is part of an admitted demand, and so fits the address space.
pub(crate) fn admitted(len: u128) -> usize {
    usize::try_from(len).expect("the job was admitted")
}
