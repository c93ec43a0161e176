//! What a method will allocate. `tests/memory.rs` holds these estimates against an allocator.

use binet_arith::engine::{Demand, Run};
use binet_arith::{Job, JobError};

/// Short numbers, spare limbs and lists of factors.
const BOOKKEEPING: u128 = 1 << 10;

/// With less scratch than this, the blocks of a product are too short to be efficient.
const LEAST_SCRATCH: u128 = 1 << 20;

/// The most freed scratch that binet-arith keeps on a thread, and so does not give back.
const KEPT_PER_THREAD: u128 = 24 << 20;

/// The bytes of this many limbs.
pub(crate) fn bytes(limbs: u128) -> u128 {
    limbs * size_of::<u64>() as u128
}

/// A method's own needs in bytes, without what the threads keep of its freed scratch.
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
        let kept = (self.scratch * self.kept_quarters() / 4).min(self.most_kept());
        let peak = self.peak + kept + BOOKKEEPING;
        let Some(numbers) = self.numbers else {
            return Demand::fixed(peak);
        };
        let held = peak.min(numbers + BOOKKEEPING);
        let scratch = peak - held;
        Demand {
            held,
            scratch,
            least_scratch: (self.scratch / 6).max(LEAST_SCRATCH).min(scratch),
        }
    }

    /// Starts the job. A lean plan sets a share of its scratch aside for what the threads keep.
    pub(crate) fn admit<'a>(self, job: &Job<'a>) -> Result<Run<'a>, JobError> {
        let run = Run::admit(job, self.demand())?;
        let scratch = run.scratch();
        if scratch == u128::MAX {
            return Ok(run);
        }
        let kept = scratch * self.kept_quarters() / (4 + self.kept_quarters());
        Ok(run.with_scratch(scratch - kept.min(self.most_kept())))
    }

    /// A thread keeps the scratch of the last level that it worked on. Each doubling of the threads
    /// leaves one more level's behind.
    fn kept_quarters(self) -> u128 {
        2 + 3 * u128::from(self.threads.next_power_of_two().ilog2())
    }

    /// The calling thread may be none of the pool's.
    fn most_kept(self) -> u128 {
        KEPT_PER_THREAD * (self.threads + u128::from(self.threads > 1))
    }
}
