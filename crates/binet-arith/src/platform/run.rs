//! The admission of a job, and what it may do from then on.

use super::COMPACT;
use super::buffer::{Buffer, Workspace};
use super::job::{Job, JobError};
use super::memory_estimate::MemoryEstimate;
use super::simd::Priority;
use super::threads;
use alloc::vec::Vec;

/// Up to this many bytes, a job is admitted without asking the allocator.
const UNPROBED_BYTES: u128 = if usize::BITS < 64 { 1 << 12 } else { 1 << 24 };

/// Work on fewer limbs than this is too short to be worth sizing, unless its job has a limit.
const UNSIZED_LIMBS: u128 = if usize::BITS < 64 { 1 << 8 } else { 1 << 13 };

/// A lean plan sets one part in this many of its scratch aside, for what its earlier blocks leave
/// in the pool.
const POOLED_SHARE: u128 = 3;

impl Job<'_> {
    /// Checks that the job has room for `bytes`, as a computation does before it starts. A
    /// program can use it to refuse work of several steps before the first.
    ///
    /// # Errors
    ///
    /// [`JobError::TooLarge`] if the bytes exceed the job's limit or the address space, or if the
    /// allocator will not reserve them.
    ///
    /// ```
    /// # use binet_arith as binet;
    /// let job = binet::Job::new().max_memory(1000);
    /// assert!(job.check_memory(1000).is_ok() && job.check_memory(1001).is_err());
    /// ```
    pub fn check_memory(&self, bytes: u128) -> Result<(), JobError> {
        self.check_memory_with_held(0, bytes)
    }

    fn check_memory_with_held(&self, held: u128, bytes: u128) -> Result<(), JobError> {
        let needed = held.saturating_add(bytes);
        let refusal = |available| JobError::TooLarge { needed, available };
        if needed > self.limit().into() {
            return Err(refusal(Some(self.limit())));
        } else if bytes > UNPROBED_BYTES {
            let mut probe = Vec::<u8>::new();
            probe
                .try_reserve_exact(bytes as usize)
                .or(Err(refusal(None)))?;
            // An unused allocation may be optimised away, and its failure with it.
            core::hint::black_box(&probe);
        }
        Ok(())
    }
}

/// An admitted job, or a part of one: its callbacks, its share of the progress and its scratch.
///
/// Long products, divisions and roots report progress over the whole of the run
/// that they are called on, so call them on a [`part`](Run::part) or a [`silent`](Run::silent) run.
#[derive(Clone, Copy, Debug)]
pub struct Run<'a> {
    job: Job<'a>,
    from: f64,
    to: f64,
    scratch: u128,
    pub(crate) priority: Priority,
    pub(crate) workspace: Option<&'a Workspace>,
}

impl<'a> Run<'a> {
    /// The run of operators: no limit, no callbacks, and so no errors.
    pub const UNLIMITED: Self = Self {
        job: Job::new(),
        from: 0.0,
        to: 1.0,
        scratch: u128::MAX,
        priority: Priority::Speed,
        workspace: None,
    };

    /// Starts the job on the fastest plan that fits, or refuses it at once.
    pub fn admit(job: &Job<'a>, memory: MemoryEstimate) -> Result<Self, JobError> {
        Self::admit_with_held(job, 0, memory)
    }

    /// Starts a step of a job that already holds so many bytes.
    pub fn admit_with_held(
        job: &Job<'a>,
        held: u128,
        memory: MemoryEstimate,
    ) -> Result<Self, JobError> {
        let allowed = memory.bytes_under_with_held(held, job) - held;
        job.check_memory_with_held(held, allowed)?;
        let mut run = Self {
            job: *job,
            ..Self::UNLIMITED
        };
        if allowed < memory.peak() {
            // What an earlier step left in the pool would come on top of the limit.
            super::buffer::release_scratch();
            let scratch = allowed - (memory + MemoryEstimate::BOOKKEEPING).numbers();
            run.scratch = scratch - MemoryEstimate::pooled(scratch / POOLED_SHARE, 1).peak();
        }
        run.check().map(|()| run)
    }

    /// [`admit`](Self::admit) for work whose numbers have this many limbs. If they are few, its need
    /// is worked out only if the job has a limit.
    #[inline(always)]
    pub fn admit_lazily(
        job: &Job<'a>,
        limbs: u128,
        memory: impl FnOnce() -> MemoryEstimate,
    ) -> Result<Self, JobError> {
        // A microcontroller's heap may have no room even for a few limbs.
        if COMPACT || job.max_memory.is_some() || limbs >= UNSIZED_LIMBS {
            return Self::admit(job, memory());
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
        self.job.check()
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
        let mut run = *self;
        run.job.progress = None;
        run
    }

    /// Calls `work` on each of the two `inputs`, and returns both results.
    ///
    /// The calls run in parallel if `in_parallel` is set, a second thread exists and this `Run` is
    /// not in low-memory mode. Only the first call then reports progress. Otherwise they run one
    /// after the other, and each reports half of the progress.
    #[inline]
    pub fn halves<T: Send, U: Send>(
        &self,
        in_parallel: bool,
        inputs: [T; 2],
        work: impl Fn(T, Self) -> Result<U, JobError> + Sync,
    ) -> Result<[U; 2], JobError> {
        let [first, second] = inputs;
        if in_parallel && !self.is_low_memory() && threads::count() > 1 {
            let (first, second) =
                threads::join(|| work(first, *self), || work(second, self.silent()));
            return Ok([first?, second?]);
        }
        let first = work(first, self.part(0.0, 0.5))?;
        self.report(0.5)?;
        Ok([first, work(second, self.part(0.5, 1.0))?])
    }

    /// The bytes that one call of `sums` may use as scratch; `u128::MAX` unless the plan is lean.
    #[inline]
    pub fn scratch(&self) -> u128 {
        self.scratch
    }

    /// Whether the scratch is limited, so that products must not run side by side.
    #[inline]
    pub fn is_low_memory(&self) -> bool {
        self.scratch < u128::MAX
    }

    /// This run with other scratch, for products that run side by side or beside kept transforms.
    pub fn with_scratch(&self, scratch: u128) -> Self {
        Self { scratch, ..*self }
    }

    /// This run with its products chosen for this aim, as its need was worked out.
    pub fn with_priority(&self, priority: Priority) -> Self {
        Self { priority, ..*self }
    }

    /// This run with a workspace for its long transforms, unless it has one.
    pub fn using(self, workspace: &'a Workspace) -> Self {
        let workspace = self.workspace.or(Some(workspace));
        Self { workspace, ..self }
    }

    /// So many words with unspecified contents, from the workspace if that has room.
    pub fn buffer(&self, len: usize) -> Buffer<i64> {
        Buffer::lent_or(self.workspace, len, Buffer::exact)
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
