//! Applies a job's memory limit to the *planning steps* of an exact term of a recurrence: the
//! computations that estimate the term's length and memory, before the term itself is computed.

use binet_arith::internal::{MemoryEstimate, Run};
use binet_arith::{Job, JobError};

/// The bytes that a step of estimating a term's length may always use, even if the job's memory
/// limit is lower. The estimate can then finish, so the error for a job that is too large can say
/// how much memory the whole job needs.
pub(crate) const ALWAYS_ALLOWED_BYTES: u64 = 4 << 20;

/// Checks the steps that estimate the length of an exact term against the job's memory limit, one
/// at a time, and finally checks the computation of the term itself.
pub(crate) struct Planner<'a> {
    job: Job<'a>,
    /// The most memory, in bytes, that has been granted so far to one step of estimating the length
    /// of a recurrence's term.
    bytes: u128,
    /// The memory that stays allocated during every step of estimating the length of a term.
    pub(crate) held: MemoryEstimate,
}

impl<'a> Planner<'a> {
    pub(crate) fn new(job: &Job<'a>) -> Self {
        Self {
            job: *job,
            bytes: 0,
            held: MemoryEstimate::default(),
        }
    }

    /// Checks that one step of estimating a term's length, which needs `memory`, fits the job's
    /// memory limit. A step of up to [`ALWAYS_ALLOWED_BYTES`] passes under any limit. Returns the
    /// [`Run`] (cancellation and memory limit) for the step, which reports no progress.
    pub(crate) fn admit(&mut self, memory: MemoryEstimate) -> Result<Run<'a>, JobError> {
        let memory = memory + self.held;
        let run = match Run::admit(&self.job, memory) {
            Err(JobError::TooLarge { needed, .. }) if needed <= ALWAYS_ALLOWED_BYTES.into() => {
                Run::admit(&self.job.max_memory(needed as u64), memory)?
            }
            run => run?,
        };
        self.bytes = self.bytes.max(memory.bytes_under(&self.job));
        Ok(run.silent())
    }

    /// Checks that an optional step of estimating a term's length, which needs `memory`, fits the
    /// job's memory limit. Returns the step's [`Run`] (cancellation and memory limit), as
    /// [`admit`](Self::admit) does, or `None` if the step does not fit and must be skipped.
    pub(crate) fn admit_if_it_fits(
        &mut self,
        memory: MemoryEstimate,
    ) -> Result<Option<Run<'a>>, JobError> {
        match self.admit(memory) {
            Err(JobError::TooLarge { .. }) => Ok(None),
            run => run.map(Some),
        }
    }

    /// Returns the peak memory, in bytes, of a job that computes a term of a recurrence. It is the
    /// larger of `memory`, which the term itself needs, and the most that any earlier step needed
    /// to estimate the term's length.
    pub(crate) fn bytes_with(&self, memory: MemoryEstimate) -> u128 {
        self.bytes.max(memory.bytes_under(&self.job))
    }

    /// Checks that computing a term of a recurrence, which needs `memory`, fits the job's memory
    /// limit, and returns the [`Run`] (progress, cancellation and memory limit) for it. The check,
    /// and the bytes that an error reports, also cover the earlier steps that estimated the term's
    /// length.
    pub(crate) fn admit_the_work(&self, memory: MemoryEstimate) -> Result<Run<'a>, JobError> {
        self.job.check_memory(self.bytes_with(memory))?;
        Run::admit(&self.job, memory)
    }
}
