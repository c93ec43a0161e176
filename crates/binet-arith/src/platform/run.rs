//! Checks a computation's memory estimate against the limit of its `Job`, and defines `Run`, the
//! handle of a computation that has passed this check. Long operations use the `Run` to report
//! progress, notice a cancellation and limit their scratch memory.

use super::COMPACT;
use super::buffer::{Buffer, Workspace};
use super::job::{Job, JobError};
use super::memory_estimate::MemoryEstimate;
use super::simd::Priority;
use super::threads;
use alloc::vec::Vec;

/// The most bytes that a job may need without a trial allocation. For a job that needs more, the
/// memory is allocated and freed before the work starts, and the job is refused if that fails.
const UNPROBED_BYTES: u128 = if usize::BITS < 64 { 1 << 12 } else { 1 << 24 };

/// The length of numbers, in limbs, below which a computation is too quick to be worth a memory
/// estimate. `Run::admit_lazily` skips the estimate for shorter numbers, unless the job has a
/// memory limit.
const UNESTIMATED_LIMBS: u128 = if usize::BITS < 64 { 1 << 8 } else { 1 << 13 };

/// The inverse of the largest fraction of scratch memory that is set aside for the buffer pool,
/// when a memory limit forces products to be computed block by block. That reserve covers the freed
/// buffers of earlier blocks, which the pool keeps for reuse.
const POOL_RESERVE_DIVISOR: u128 = 3;

impl Job<'_> {
    /// Checks that the job may allocate `bytes` bytes, as a computation does before it starts.
    /// A program whose work has several steps can use this to refuse the work before the first
    /// step.
    ///
    /// # Errors
    ///
    /// [`JobError::TooLarge`] if `bytes` exceeds the job's limit or the address space, or if the
    /// allocator will not reserve that much.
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

/// The handle of a computation that has passed its job's memory check, or of one part of such a
/// computation. It carries the job's callbacks, the range of the job's progress that this part
/// covers, and the limit on scratch memory.
///
/// A long product, division or root reports progress over the whole range of the `Run` that it is
/// called on. So if it is only one step of the work, call it on a [`part`](Run::part) or on a
/// [`silent`](Run::silent) copy.
#[derive(Clone, Copy, Debug)]
pub struct Run<'a> {
    job: Job<'a>,
    /// The progress of the whole job, from 0 to 1, at the start of the part of the job that this
    /// `Run` tracks.
    from: f64,
    /// The progress of the whole job, from 0 to 1, at the end of the part of the job that this
    /// `Run` tracks.
    to: f64,
    /// The limit on scratch memory in bytes, or `u128::MAX` if there is no limit.
    scratch: u128,
    pub(crate) priority: Priority,
    pub(crate) workspace: Option<&'a Workspace>,
}

impl<'a> Run<'a> {
    /// The handle for work that has no memory limit, reports no progress and cannot be cancelled,
    /// so that operations on it never fail. Operators such as `*` use it, because they cannot
    /// return an error.
    pub const UNLIMITED: Self = Self {
        job: Job::new(),
        from: 0.0,
        to: 1.0,
        scratch: u128::MAX,
        priority: Priority::Speed,
        workspace: None,
    };

    /// Checks the estimate `memory` against the memory limit of `job`, and returns the handle
    /// through which the computation reports progress and notices a cancellation. If the fastest
    /// method does not fit, the handle is in low-memory mode, which multiplies block by block.
    ///
    /// Fails if the work does not fit at all, or if the job is already cancelled or out of time.
    pub fn admit(job: &Job<'a>, memory: MemoryEstimate) -> Result<Self, JobError> {
        Self::admit_with_held(job, 0, memory)
    }

    /// Checks that the estimate `memory`, plus `held` bytes that `job` has already allocated, fits
    /// the job's memory limit. Returns the handle for the next step of the job, or fails, as
    /// [`admit`](Self::admit) does.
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
            // Buffers that an earlier step left in the buffer pool would exceed the limit.
            super::buffer::release_scratch();
            let scratch = allowed - (memory + MemoryEstimate::BOOKKEEPING).numbers();
            run.scratch =
                scratch - MemoryEstimate::pooled(scratch / POOL_RESERVE_DIVISOR, 1).peak();
        }
        run.check().map(|()| run)
    }

    /// Checks the estimate `memory()` against the memory limit of `job`, and returns the handle for
    /// the computation, as [`admit`](Self::admit) does.
    ///
    /// The estimate is not computed if `job` has no memory limit and `limbs`, the length of the
    /// computation's numbers, is small. A build with the feature `compact` and without `std` always
    /// computes it.
    #[inline(always)]
    pub fn admit_lazily(
        job: &Job<'a>,
        limbs: u128,
        memory: impl FnOnce() -> MemoryEstimate,
    ) -> Result<Self, JobError> {
        // A compact build always checks: a microcontroller's heap may have no room even for a few
        // limbs.
        if COMPACT || job.max_memory.is_some() || limbs >= UNESTIMATED_LIMBS {
            return Self::admit(job, memory());
        }
        let run = Self {
            job: *job,
            ..Self::UNLIMITED
        };
        run.check().map(|()| run)
    }

    /// Reports to the job's progress callback that the fraction `done` (0 to 1) of the work that
    /// this `Run` tracks is complete. Then returns an error if the job is cancelled or out of time.
    #[inline]
    pub fn report(&self, done: f64) -> Result<(), JobError> {
        if let Some(progress) = self.job.progress {
            progress(self.at(done));
        }
        self.check()
    }

    /// Returns an error if the computation that this `Run` tracks is cancelled or out of time.
    #[inline]
    pub fn check(&self) -> Result<(), JobError> {
        self.job.check()
    }

    /// Returns the handle through which one step of this computation reports its progress. As the
    /// step's progress goes from 0 to 1, the progress of `self` goes from the fraction `from` to
    /// the fraction `to`.
    #[inline]
    pub fn part(&self, from: f64, to: f64) -> Self {
        Self {
            from: self.at(from),
            to: self.at(to),
            ..*self
        }
    }

    /// Returns a copy of this computation's handle that reports no progress, for example for work
    /// that runs in parallel with other work. The copy still checks for cancellation.
    #[inline]
    pub fn silent(&self) -> Self {
        let mut run = *self;
        run.job.progress = None;
        run
    }

    /// Calls `work` on each of the two `inputs`, and returns both results. Each call gets its own
    /// handle for progress and cancellation.
    ///
    /// The calls run in parallel if `in_parallel` is set, a second thread exists and scratch memory
    /// is not limited. Only the first call then reports progress. Otherwise they run one after the
    /// other, and each reports half of the progress.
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

    /// Returns the bytes of scratch memory that one multiplication, or one batch of products
    /// ([`Run::sums`]), may use. The result is `u128::MAX` if there is no limit.
    #[inline]
    pub fn scratch(&self) -> u128 {
        self.scratch
    }

    /// Returns whether this computation is in low-memory mode, which means that its scratch memory
    /// is limited. Several products must then not run in parallel, because each may use all of that
    /// memory.
    #[inline]
    pub fn is_low_memory(&self) -> bool {
        self.scratch < u128::MAX
    }

    /// Returns a copy of this computation's handle in which scratch memory is limited to `scratch`
    /// bytes. Use it to divide the memory between parallel products, or to leave room for FFTs or
    /// NTTs that are cached for reuse.
    pub fn with_scratch(&self, scratch: u128) -> Self {
        Self { scratch, ..*self }
    }

    /// Returns a copy of this computation's handle whose long products favour speed or low memory
    /// use, as `priority` says. Pass the priority with which the computation's memory was
    /// estimated.
    pub fn with_priority(&self, priority: Priority) -> Self {
        Self { priority, ..*self }
    }

    /// Returns this computation's handle, set to borrow the scratch memory for long FFTs and NTTs
    /// from `workspace`, a block that is allocated in advance. A handle that already has a
    /// workspace keeps that one.
    pub fn using(self, workspace: &'a Workspace) -> Self {
        let workspace = self.workspace.or(Some(workspace));
        Self { workspace, ..self }
    }

    /// Returns a buffer of `len` words with unspecified contents. A long buffer is borrowed from
    /// the computation's [`Workspace`] (scratch memory allocated in advance), if there is one with
    /// room. Otherwise the buffer is newly allocated.
    pub fn buffer(&self, len: usize) -> Buffer<i64> {
        Buffer::lent_or(self.workspace, len, Buffer::exact)
    }

    /// Converts `done`, a fraction of the part of a job that this `Run` tracks, to the progress of
    /// the whole job, from 0 to 1.
    #[inline]
    fn at(&self, done: f64) -> f64 {
        (self.from + (self.to - self.from) * done)
            .max(self.from)
            .min(self.to)
    }
}

/// Unwraps the `result` of work that had no limits and could not be cancelled ([`Run::UNLIMITED`]),
/// and so cannot have failed.
pub(crate) fn unlimited<T>(result: Result<T, JobError>) -> T {
    result.expect("a run with no callbacks is never cancelled")
}
