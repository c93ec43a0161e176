//! Applies a job's memory limit to the *planning steps* of an exact term: the computations that are
//! needed to estimate the term's length and memory, before the main computation can be admitted.

use binet_arith::internal::{MemoryEstimate, Run};
use binet_arith::{Job, JobError};

/// The bytes that a step of estimating a term's length may always use, even if the job's memory
/// limit is lower. The estimate can then finish, so a refusal can report the memory that the whole
/// job needs.
pub(crate) const ALWAYS_ALLOWED_BYTES: u64 = 4 << 20;

/// Checks the steps that estimate the length of an exact term against the job's memory limit, one
/// at a time, and finally checks the computation of the term itself.
pub(crate) struct Planner<'a> {
    job: Job<'a>,
    /// The largest number of bytes that any step so far has been allowed to use.
    bytes: u128,
}

impl<'a> Planner<'a> {
    pub(crate) fn new(job: &Job<'a>) -> Self {
        Self {
            job: *job,
            bytes: 0,
        }
    }

    /// Checks a planning step that needs `memory` against the job's limit, and returns a `Run` that
    /// reports no progress. A step of up to [`ALWAYS_ALLOWED_BYTES`] passes under any limit.
    pub(crate) fn admit(&mut self, memory: MemoryEstimate) -> Result<Run<'a>, JobError> {
        let run = match Run::admit(&self.job, memory) {
            Err(JobError::TooLarge { needed, .. }) if needed <= ALWAYS_ALLOWED_BYTES.into() => {
                Run::admit(&self.job.max_memory(needed as u64), memory)?
            }
            run => run?,
        };
        self.bytes = self.bytes.max(memory.bytes_under(&self.job));
        Ok(run.silent())
    }

    /// Like [`admit`](Self::admit), but returns `None` instead of an error if `memory` does not fit
    /// the job's limit. It is for optional steps, which only make the estimate of a term tighter.
    pub(crate) fn admit_if_it_fits(
        &mut self,
        memory: MemoryEstimate,
    ) -> Result<Option<Run<'a>>, JobError> {
        match self.admit(memory) {
            Err(JobError::TooLarge { .. }) => Ok(None),
            run => run.map(Some),
        }
    }

    /// Returns the peak memory of the whole job in bytes, if its main computation needs `memory`.
    /// The peak also covers the planning steps that have been admitted so far.
    pub(crate) fn bytes_with(&self, memory: MemoryEstimate) -> u128 {
        self.bytes.max(memory.bytes_under(&self.job))
    }

    /// Checks the main computation, which needs `memory`, against the job's limit, and returns its
    /// `Run`. If the job is refused, the bytes that the error reports also cover the planning
    /// steps.
    pub(crate) fn admit_the_work(&self, memory: MemoryEstimate) -> Result<Run<'a>, JobError> {
        self.job.check_memory(self.bytes_with(memory))?;
        Run::admit(&self.job, memory)
    }
}
