//! The memory of a recurrence's steps, and the admission of those that come before its size is known.

use crate::memory;
use binet_arith::engine::{Demand, Run};
use binet_arith::{Job, JobError};
use core::ops::Add;

/// Work that needs no more is done under any limit, so that a refusal can name the whole job's size.
const UNASKED_BYTES: u64 = 4 << 20;

/// What some work allocates, in bytes.
#[derive(Clone, Copy, Default)]
pub(super) struct Need {
    /// With its products in blocks, and without their scratch.
    numbers: u128,
    /// With every product in one piece.
    peak: u128,
}

impl Need {
    /// Of work that has no leaner plan.
    pub(super) fn bytes(bytes: u128) -> Self {
        Self {
            numbers: bytes,
            peak: bytes,
        }
    }

    pub(super) fn limbs(limbs: u128) -> Self {
        Self::bytes(memory::bytes(limbs))
    }

    /// Of what a lean plan does without.
    pub(super) fn scratch(bytes: u128) -> Self {
        Self {
            numbers: 0,
            peak: bytes,
        }
    }

    /// Of one call of `Run::sums`, with its results of `limbs` limbs and without its operands.
    pub(super) fn sums(limbs: u128, factors: usize, sums: usize) -> Self {
        Self {
            numbers: memory::bytes(limbs * sums as u128),
            peak: memory::sums(limbs, factors, sums),
        }
    }

    /// Of one piece of work after the other.
    pub(super) fn max(self, other: Self) -> Self {
        Self {
            numbers: self.numbers.max(other.numbers),
            peak: self.peak.max(other.peak),
        }
    }

    pub(super) fn peak(self) -> u128 {
        self.peak
    }

    pub(super) fn demand(self) -> Demand {
        memory::flexible(self.numbers, self.peak)
    }
}

/// Of both at once.
impl Add for Need {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            numbers: self.numbers.saturating_add(other.numbers),
            peak: self.peak.saturating_add(other.peak),
        }
    }
}

/// Admits, one at a time, the steps that find the size of an exact term.
pub(super) struct Planner<'a> {
    job: Job<'a>,
    /// The most that a step has needed.
    pub(super) need: Need,
}

impl<'a> Planner<'a> {
    pub(super) fn new(job: &Job<'a>) -> Self {
        Self {
            job: *job,
            need: Need::default(),
        }
    }

    pub(super) fn admit(&mut self, need: Need) -> Result<Run<'a>, JobError> {
        let run = match memory::admit(&self.job, need.demand()) {
            Err(JobError::TooLarge { needed, .. }) if needed <= UNASKED_BYTES.into() => {
                memory::admit(&self.job.max_memory(needed as u64), need.demand())?
            }
            run => run?,
        };
        self.need = self.need.max(need);
        Ok(run.silent())
    }

    /// For a step that only sharpens the size, and is left out if it does not fit.
    pub(super) fn admit_if_it_fits(&mut self, need: Need) -> Result<Option<Run<'a>>, JobError> {
        match self.admit(need) {
            Err(JobError::TooLarge { .. }) => Ok(None),
            run => run.map(Some),
        }
    }
}
