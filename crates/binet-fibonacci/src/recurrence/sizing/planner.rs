//! The admission of the steps that come before the size of an exact term is known.

use binet_arith::internal::{MemoryEstimate, Run};
use binet_arith::{Job, JobError};

/// A step that needs no more is done under any limit, so that a refusal can name the whole job's size.
pub(crate) const UNASKED_BYTES: u64 = 4 << 20;

/// Admits, one at a time, the steps that find the size of an exact term.
pub(crate) struct Planner<'a> {
    job: Job<'a>,
    /// The most bytes that any step has been given.
    bytes: u128,
}

impl<'a> Planner<'a> {
    pub(crate) fn new(job: &Job<'a>) -> Self {
        Self {
            job: *job,
            bytes: 0,
        }
    }

    pub(crate) fn admit(&mut self, memory: MemoryEstimate) -> Result<Run<'a>, JobError> {
        let run = match Run::admit(&self.job, memory) {
            Err(JobError::TooLarge { needed, .. }) if needed <= UNASKED_BYTES.into() => {
                Run::admit(&self.job.max_memory(needed as u64), memory)?
            }
            run => run?,
        };
        self.bytes = self.bytes.max(memory.bytes_under(&self.job));
        Ok(run.silent())
    }

    /// Admits a step that only sharpens the size, and so can be left out if it does not fit.
    pub(crate) fn admit_if_it_fits(
        &mut self,
        memory: MemoryEstimate,
    ) -> Result<Option<Run<'a>>, JobError> {
        match self.admit(memory) {
            Err(JobError::TooLarge { .. }) => Ok(None),
            run => run.map(Some),
        }
    }

    /// The most bytes of the whole job, if the work that it has sized has this need.
    pub(crate) fn bytes_with(&self, memory: MemoryEstimate) -> u128 {
        self.bytes.max(memory.bytes_under(&self.job))
    }

    /// Admits the work that has been sized. A refusal's figure covers the sizing too.
    pub(crate) fn admit_the_work(&self, memory: MemoryEstimate) -> Result<Run<'a>, JobError> {
        self.job.check_memory(self.bytes_with(memory))?;
        Run::admit(&self.job, memory)
    }
}
