//! Which work goes side by side, so that threads neither slow a small job nor break a memory limit.

use alloc::vec::Vec;
use binet_arith::JobError;
use binet_arith::engine::{self, Run};

/// Work on fewer limbs does not even start the thread pool.
const PARALLEL_LIMBS: u128 = 1 << 11;

/// Progress is reported after this many tasks for each thread. Fewer would leave threads idle.
const BATCH_PER_THREAD: usize = 64;

/// The threads that work on this many limbs is shared between.
pub(crate) fn threads(limbs: u128) -> usize {
    if limbs < PARALLEL_LIMBS {
        1
    } else {
        engine::threads()
    }
}

/// The size of each task in a [`map`].
#[derive(Clone, Copy)]
pub(crate) struct TaskSize {
    pub(crate) limbs: u128,
    /// The bytes that it needs only while it runs.
    pub(crate) scratch: u128,
}

/// Runs equal tasks in batches, as many at once as fit half the run's scratch; kept transforms may
/// have the other half.
pub(crate) fn map<T: Send, U: Send>(
    run: Run<'_>,
    size: TaskSize,
    tasks: Vec<T>,
    work: impl Fn(T, Run<'_>) -> Result<U, JobError> + Send + Sync,
) -> Result<Vec<U>, JobError> {
    let count = tasks.len();
    let width = match threads(size.limbs * count as u128) {
        1 => 1,
        threads => {
            let fitting = run.scratch() / 2 / size.scratch.max(1);
            fitting.clamp(1, (BATCH_PER_THREAD * threads) as u128) as usize
        }
    };
    let share = |done: usize| done as f64 / count as f64;
    let mut results = Vec::with_capacity(count);
    let mut tasks = tasks.into_iter();
    while results.len() < count {
        let batch: Vec<T> = tasks.by_ref().take(width).collect();
        let part = run.part(share(results.len()), share(results.len() + batch.len()));
        let inner = if batch.len() == 1 {
            part
        } else {
            part.silent()
        };
        for result in engine::map(batch, |task| inner.check().and_then(|()| work(task, inner))) {
            results.push(result?);
        }
        part.report(1.0)?;
    }
    Ok(results)
}

/// Runs the two halves of work on this many limbs. Only the first reports progress if they run side
/// by side; under a tight memory limit they go in turn.
pub(crate) fn halves<T: Send>(
    run: Run<'_>,
    limbs: u128,
    work: impl Fn(usize, Run<'_>) -> Result<T, JobError> + Sync,
) -> Result<[T; 2], JobError> {
    if threads(limbs) == 1 || run.scratch() < u128::MAX {
        return Ok([work(0, run.part(0.0, 0.5))?, work(1, run.part(0.5, 1.0))?]);
    }
    let (first, second) = engine::join(|| work(0, run), || work(1, run.silent()));
    Ok([first?, second?])
}
