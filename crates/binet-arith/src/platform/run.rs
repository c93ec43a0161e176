//! A job that has been admitted: its share of the progress, and its scratch memory.

use crate::platform::job::{Job, JobError};
use crate::platform::simd::Aim;
use alloc::vec::Vec;

/// Below this many bytes it is not worth asking the allocator first.
const UNPROBED_BYTES: usize = if usize::BITS < 64 { 1 << 12 } else { 1 << 24 };

/// What a computation will allocate, in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Demand {
    /// The numbers that are alive at the peak.
    pub held: u128,
    /// The scratch with which every product is one transform.
    pub scratch: u128,
    /// The least scratch with which the time is still acceptable. With 1/k of `scratch`, the
    /// largest products take about k times as long.
    pub least_scratch: u128,
}

impl Demand {
    /// The demand of a computation that has no leaner plan.
    pub const fn fixed(bytes: u128) -> Self {
        Self {
            held: bytes,
            scratch: 0,
            least_scratch: 0,
        }
    }

    /// The peak of the plan that the job's limit allows, or of the leanest if it allows none.
    pub fn peak(&self, job: &Job) -> u128 {
        let spare = u128::from(limit(job)).saturating_sub(self.held);
        self.held
            .saturating_add(spare.max(self.least_scratch).min(self.scratch))
    }
}

fn limit(job: &Job) -> u64 {
    job.max_memory.unwrap_or(u64::MAX).min(isize::MAX as u64)
}

/// An admitted job, or a part of one.
///
/// Long products, divisions and roots report progress over the whole of the run
/// that they are called on, so call them on a [`part`](Run::part) or a [`silent`](Run::silent) run.
#[derive(Clone, Copy, Debug)]
pub struct Run<'a> {
    job: Job<'a>,
    from: f64,
    to: f64,
    scratch: u128,
    pub(crate) aim: Aim,
}

impl<'a> Run<'a> {
    /// The run of operators: no limit, no callbacks, and so no errors.
    pub const UNLIMITED: Self = Self {
        job: Job::new(),
        from: 0.0,
        to: 1.0,
        scratch: u128::MAX,
        aim: Aim::Speed,
    };

    /// Starts the job, or refuses it at once if it cannot fit.
    pub fn admit(job: &Job<'a>, demand: Demand) -> Result<Self, JobError> {
        let (needed, limit) = (demand.peak(job), limit(job));
        if needed > u128::from(limit) {
            return Err(JobError::TooLarge {
                needed,
                available: Some(limit),
            });
        }
        if needed as usize > UNPROBED_BYTES {
            let mut probe = Vec::<u8>::new();
            probe
                .try_reserve_exact(needed as usize)
                .map_err(|_| JobError::TooLarge {
                    needed,
                    available: None,
                })?;
            // An unused allocation may be optimised away, and its failure with it.
            core::hint::black_box(&probe);
        }
        let lean = needed - demand.held < demand.scratch;
        let scratch = if lean {
            // What an earlier step left in the pool would come on top.
            super::buffer::release_scratch();
            needed - demand.held
        } else {
            u128::MAX
        };
        let run = Self {
            job: *job,
            scratch,
            ..Self::UNLIMITED
        };
        run.check()?;
        Ok(run)
    }

    /// The same for work of a few kilobytes, whose demand is worked out only if the job has a limit.
    #[inline(always)]
    pub fn admit_short(job: &Job<'a>, demand: impl FnOnce() -> Demand) -> Result<Self, JobError> {
        if job.max_memory.is_some() {
            return Self::admit(job, demand());
        }
        let run = Self {
            job: *job,
            ..Self::UNLIMITED
        };
        run.check().map(|()| run)
    }

    /// Tells the job that this share of the run is done, and asks whether to go on.
    #[inline]
    pub fn report(&self, done: f64) -> Result<(), JobError> {
        if let Some(progress) = self.job.progress {
            progress(self.at(done));
        }
        self.check()
    }

    /// Asks whether to go on.
    #[inline]
    pub fn check(&self) -> Result<(), JobError> {
        match self.job.cancelled {
            Some(cancelled) if cancelled() => Err(JobError::Cancelled),
            _ => Ok(()),
        }
    }

    /// The stretch of this run between two shares of it.
    #[inline]
    pub fn part(&self, from: f64, to: f64) -> Self {
        Self {
            from: self.at(from),
            to: self.at(to),
            ..*self
        }
    }

    /// This run with no progress reports, for work done side by side.
    #[inline]
    pub fn silent(&self) -> Self {
        Self {
            job: Job {
                progress: None,
                ..self.job
            },
            ..*self
        }
    }

    /// The bytes that one call of `sums` may use as scratch; `u128::MAX` unless the plan is lean.
    #[inline]
    pub fn scratch(&self) -> u128 {
        self.scratch
    }

    /// This run with other scratch, for products that run side by side or beside kept transforms.
    pub fn with_scratch(&self, scratch: u128) -> Self {
        Self { scratch, ..*self }
    }

    /// This run for a caller who has made room for every product, by the estimates of this aim.
    pub fn planned_for(&self, aim: Aim) -> Self {
        Self {
            aim,
            ..self.with_scratch(u128::MAX)
        }
    }

    #[inline]
    fn at(&self, done: f64) -> f64 {
        (self.from + (self.to - self.from) * done)
            .max(self.from)
            .min(self.to)
    }
}

/// The result of work on [`Run::UNLIMITED`].
pub(crate) fn unlimited<T>(result: Result<T, JobError>) -> T {
    result.expect("a run with no callbacks is never cancelled")
}
