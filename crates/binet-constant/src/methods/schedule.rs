//! Which work goes side by side, so that threads neither slow a small job nor break a memory limit.

use binet_arith::JobError;
use binet_arith::internal::{COMPACT, MemoryEstimate, Priority, Run, threads};

/// Work on fewer limbs does not even start the thread pool.
pub(crate) const PARALLEL_LIMBS: u128 = 1 << 11;

/// Progress is reported after this many tasks for each thread. Fewer would leave threads idle.
const BATCH_PER_THREAD: usize = 64;

/// The threads that work on this many limbs is shared between.
pub(crate) fn threads(limbs: u128) -> usize {
    if limbs < PARALLEL_LIMBS {
        1
    } else {
        threads::count()
    }
}

/// The threads that a tree with a root of this many limbs may use. A level is somewhat longer.
pub(crate) fn tree_threads(limbs: u128) -> u128 {
    threads(limbs + limbs / 4) as u128
}

/// The scratch of a tree's merges: of the root's, which gives `sums` results of `limbs` limbs from
/// `factors` factors, or of the shorter ones that run side by side below it. Those may be padded
/// more, and are not cut into blocks where a long one would be.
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

/// What the products before one with so many bytes of scratch leave behind. They are half as long.
pub(crate) fn left_by_shorter(scratch: u128, threads: u128) -> MemoryEstimate {
    MemoryEstimate::pooled(scratch / 2, threads)
}

/// Work that is cut into equal tasks.
#[derive(Clone, Copy)]
pub(crate) struct Tasks {
    pub(crate) count: usize,
    /// The limbs of them all together.
    pub(crate) limbs: usize,
    /// The most that may run side by side.
    pub(crate) at_once: usize,
}

/// Runs the tasks in batches, and hands their results to `take` in order.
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
    // As a trait object, the work is not compiled once for each of its two calls.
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

/// The stretch of a run between two amounts of its total work.
pub(crate) fn progress_range(run: Run<'_>, from: usize, to: usize, total: usize) -> Run<'_> {
    run.part(from as f64 / total as f64, to as f64 / total as f64)
}
