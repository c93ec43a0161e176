//! Decides which work runs in parallel, so that threads neither slow down a small job nor exceed a
//! memory limit.
//!
//! [`each`] runs a list of tasks. [`merge_scratch`] and [`left_by_shorter`] estimate the scratch
//! memory that parallel products take.

use binet_arith::JobError;
use binet_arith::internal::{COMPACT, MemoryEstimate, Priority, Run, threads};

/// Work on at least this number of limbs may run in parallel. Shorter work stays on the calling
/// thread, and does not even start the thread pool.
pub(crate) const PARALLEL_LIMBS: u128 = 1 << 11;

/// The most tasks for each thread in one batch. [`each`] runs a list of parallel tasks batch by
/// batch, and reports progress in between. Smaller batches would leave threads idle.
const BATCH_PER_THREAD: usize = 64;

/// Returns the number of threads to use for work on `limbs` limbs in total.
pub(crate) fn threads(limbs: u128) -> usize {
    if limbs < PARALLEL_LIMBS {
        1
    } else {
        threads::count()
    }
}

/// Returns the number of threads that a binary-splitting tree may use, if the number at its root
/// has `limbs` limbs. It counts the work as a quarter more than `limbs`, because the nodes of a
/// lower level are together somewhat longer than the root.
pub(crate) fn tree_threads(limbs: u128) -> u128 {
    threads(limbs + limbs / 4) as u128
}

/// Estimates the scratch memory for the multiplications that merge the nodes of a binary-splitting
/// tree. The merge at the root takes the transforms (FFT or NTT) of `factors` numbers, and computes
/// `sums` results of `limbs` limbs each. `priority` says whether multiplication favours speed or
/// memory.
///
/// The estimate is that of the worst level. The shorter merges below the root run in parallel, and
/// may take more in total: their transforms may have more padding, and only a long product is split
/// into smaller ones.
pub(crate) fn merge_scratch(
    priority: Priority,
    limbs: u128,
    factors: usize,
    sums: usize,
) -> MemoryEstimate {
    let unpadded = MemoryEstimate::limbs(limbs) * (2 * sums + factors) as u128;
    let widths = (0..=tree_threads(limbs).next_power_of_two().ilog2()).map(|level| 1 << level);
    let in_parallel =
        |width: u128| MemoryEstimate::transforms(priority, limbs / width, factors, sums) * width;
    widths.map(in_parallel).fold(unpadded, MemoryEstimate::max)
}

/// Estimates the freed memory that is still kept for reuse (in the buffer pool) when a
/// multiplication that needs `scratch` bytes of scratch memory starts. It assumes that the
/// multiplications before it were half as long, and ran on `threads` threads.
pub(crate) fn left_by_shorter(scratch: u128, threads: u128) -> MemoryEstimate {
    MemoryEstimate::pooled(scratch / 2, threads)
}

/// The size of some work that is divided into equal tasks. [`each`] uses it to decide how many
/// tasks to run in parallel.
#[derive(Clone, Copy)]
pub(crate) struct Tasks {
    pub(crate) count: usize,
    /// The total length of the numbers in all the tasks, in limbs.
    pub(crate) limbs: usize,
    /// The largest number of tasks that may run in parallel.
    pub(crate) at_once: usize,
}

/// Calls `work` on each of the `tasks`, and passes the results to `take` in order. The tasks run in
/// batches, and progress is reported to `run` after each batch. `size` gives their number and total
/// length, and how many may run in parallel.
pub(crate) fn each<T: Send, U: Send>(
    run: Run<'_>,
    size: Tasks,
    mut tasks: impl Iterator<Item = T>,
    work: impl Fn(T, Run<'_>) -> Result<U, JobError> + Send + Sync,
    mut take: impl FnMut(U),
) -> Result<(), JobError> {
    let width = match threads(size.limbs as u128) {
        1 => 1,
        threads => size.at_once.min(BATCH_PER_THREAD * threads),
    };
    // `work` is called in two places. As a trait object it is compiled only once.
    let (work, mut done): (&(dyn Fn(T, Run<'_>) -> _ + Sync), _) = (&work, 0);
    while done < size.count {
        let len = width.min(size.count - done);
        let part = progress_range(run, done, done + len, size.count);
        if !COMPACT && len > 1 {
            let silent = part.silent();
            let work = |task| silent.check().and_then(|()| work(task, silent));
            for result in threads::map(tasks.by_ref().take(len).collect(), work) {
                take(result?);
            }
        } else if let Some(task) = tasks.next() {
            take(work(task, part)?);
        }
        part.report(1.0)?;
        done += len;
    }
    Ok(())
}

/// Returns the [`Run`] (the handle for progress, cancellation and the memory limit) for one step of
/// a computation. The step takes the progress of `run` from `from / total` to `to / total`.
pub(crate) fn progress_range(run: Run<'_>, from: usize, to: usize, total: usize) -> Run<'_> {
    run.part(from as f64 / total as f64, to as f64 / total as f64)
}
