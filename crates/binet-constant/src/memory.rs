//! What a method will allocate. `tests/memory.rs` holds these estimates against an allocator.

use crate::schedule;
pub(crate) use binet_arith::engine::bytes;

use binet_arith::engine::{Aim, BOOKKEEPING, Demand, Run, kept_by_process, kept_by_threads};
use binet_arith::{Job, JobError};

/// A job keeps half its scratch, within these bounds, or its products would be cut too short.
const LEAST_SCRATCH: [u128; 2] = [1 << 20, 16 << 20];

/// The scratch of sums of products of this many limbs, or of the shorter ones that run side by side
/// below them. Those may be padded more, and are not cut into blocks where a long one would be.
pub(crate) fn scratch(aim: Aim, limbs: u128, factors: usize, sums: usize) -> u128 {
    let unpadded = bytes(limbs) * (2 * sums + factors) as u128;
    let widths = (0..=threads(limbs).next_power_of_two().ilog2()).map(|level| 1 << level);
    let side_by_side = |width: u128| width * aim.product_scratch(limbs / width, factors, sums);
    widths.map(side_by_side).fold(unpadded, u128::max)
}

/// The threads that a job of this many limbs may use. A level of its tree is somewhat longer.
pub(crate) fn threads(limbs: u128) -> u128 {
    schedule::threads(limbs + limbs / 4) as u128
}

/// A method's own needs in bytes, without what is kept of its freed scratch.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Needs {
    /// The peak with every product in one piece.
    pub(crate) peak: u128,
    /// The scratch of the longest product.
    pub(crate) scratch: u128,
    /// The most that the numbers alone take, if the method can make do with less scratch.
    pub(crate) numbers: Option<u128>,
    /// The threads that it works on.
    pub(crate) threads: u128,
}

impl Needs {
    pub(crate) fn demand(self) -> Demand {
        let peak = self.peak + kept(self.scratch, self.threads) + BOOKKEEPING;
        let Some(numbers) = self.numbers else {
            return Demand::fixed(peak);
        };
        let held = peak.min(numbers + BOOKKEEPING);
        let scratch = peak - held;
        let half = (self.scratch / 2).clamp(LEAST_SCRATCH[0], LEAST_SCRATCH[1]);
        Demand {
            held,
            scratch,
            least_scratch: half.max(self.scratch / 6).min(scratch),
        }
    }

    /// Starts the job. A lean plan sets a share of its scratch aside for what is kept.
    pub(crate) fn admit<'a>(self, job: &Job<'a>) -> Result<Run<'a>, JobError> {
        let run = Run::admit(job, self.demand())?;
        Ok(match run.scratch() {
            u128::MAX => run,
            scratch => run.with_scratch(scratch - kept(scratch, self.threads).min(scratch * 2 / 3)),
        })
    }
}

/// What earlier, shorter products leave behind. A thread keeps the short buffers of the last level
/// that it worked on, so each doubling of the threads leaves one more level's.
pub(crate) fn kept(scratch: u128, threads: u128) -> u128 {
    let levels = u128::from(threads.next_power_of_two().ilog2());
    kept_by_process(scratch / 2) + kept_by_threads(scratch * levels, threads + 1)
}
