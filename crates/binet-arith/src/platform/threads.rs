//! Runs work in parallel on the caller's rayon thread pool, or sequentially if the feature
//! `threads` is off.
//!
//! A product uses floating-point code only if the thread that starts it is in the rounding mode "to
//! nearest". Other threads may have another rounding mode, and would then compute wrong results. So
//! when the starting thread rounds to nearest, any thread that does not skips its tasks, and the
//! starting thread runs whatever tasks are left.
//!
//! Closures are passed to rayon only as trait objects, so that rayon's generic code is compiled
//! once.

#[cfg(feature = "threads")]
use super::{global_pool, rounding};
use alloc::vec::Vec;
#[cfg(feature = "threads")]
use core::cell::Cell;

/// Work on numbers of at least this length, in limbs, is divided between threads. Work on shorter
/// numbers stays on the calling thread.
pub(crate) const PARALLEL_LIMBS: usize = 1 << 14;

#[cfg(feature = "threads")]
std::thread_local! {
    /// Whether this thread is inside a call of [`without_pool`].
    static AVOIDS_POOL: Cell<bool> = const { Cell::new(false) };
}

/// Returns the number of threads that parallel work would use. A call from outside a thread pool
/// starts rayon's global pool, so call this only for work that is long enough to run in parallel.
pub fn count() -> usize {
    #[cfg(feature = "threads")]
    return match rayon_core::current_thread_index() {
        _ if AVOIDS_POOL.get() => 1,
        Some(_) => rayon_core::current_num_threads(),
        None => global_pool::count(),
    };
    #[cfg(not(feature = "threads"))]
    1
}

/// Runs `work`, and keeps all of its arithmetic on the calling thread, however long the numbers
/// are. Use it where the caller may hold a lock, as in formatting: waiting for the thread pool
/// would deadlock if the pool's tasks need that lock.
#[inline(always)]
pub(crate) fn without_pool<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(feature = "threads")]
    let _restore = {
        struct Restore(bool);
        impl Drop for Restore {
            fn drop(&mut self) {
                AVOIDS_POOL.set(self.0);
            }
        }
        Restore(AVOIDS_POOL.replace(true))
    };
    work()
}

/// Runs `a` and `b`, in parallel if a thread is free, and returns both results.
pub(crate) fn join<A: Send, B: Send>(
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    if !cfg!(feature = "threads") {
        return (a(), b());
    }
    let (mut a, mut b) = (ClosureTask::new(a), ClosureTask::new(b));
    run_both(&mut a, &mut b);
    (a.into_result(), b.into_result())
}

fn run_both(a: &mut dyn Work, b: &mut dyn Work) {
    #[cfg(feature = "threads")]
    if count() > 1 {
        let requirement = RoundingRequirement::new();
        rayon_core::join(
            || requirement.is_met_by_this_thread().then(|| a.run()),
            || requirement.is_met_by_this_thread().then(|| b.run()),
        );
    }
    // Run whatever is left. Work that has already run does nothing here.
    a.run();
    b.run();
}

/// Applies `f` to each of `items`, in parallel if threads are free. The results are in the order of
/// `items`.
pub fn map<T: Send, U: Send>(items: Vec<T>, f: impl Fn(T) -> U + Send + Sync) -> Vec<U> {
    map_if(usize::MAX, items, f)
}

/// Applies `f` to each of `items`, and returns the results in order. The calls run in parallel if
/// `limbs`, the length of the numbers that are worked on, is at least the threshold
/// `PARALLEL_LIMBS`.
pub(crate) fn map_if<T: Send, U: Send>(
    limbs: usize,
    items: Vec<T>,
    f: impl Fn(T) -> U + Send + Sync,
) -> Vec<U> {
    if !cfg!(feature = "threads") {
        return items.into_iter().map(f).collect();
    }
    let mut results = Vec::new();
    results.resize_with(items.len(), || None);
    let limbs = if items.len() > 1 { limbs } else { 0 };
    for_each(
        limbs,
        items.into_iter().zip(&mut results),
        |(item, result)| *result = Some(f(item)),
    );
    results
        .into_iter()
        .map(|result| result.expect(ALL_DONE))
        .collect()
}

/// Calls `f` on each of `tasks`. If `limbs`, the length of the numbers that are worked on, is at
/// least the threshold `PARALLEL_LIMBS`, the calls run in parallel: each thread repeatedly takes
/// the next task.
pub(crate) fn for_each<T: Send>(
    limbs: usize,
    tasks: impl IntoIterator<Item = T, IntoIter: Send>,
    f: impl Fn(T) + Send + Sync,
) {
    #[cfg(feature = "threads")]
    {
        let tasks = std::sync::Mutex::new(tasks.into_iter());
        let next = || tasks.lock().ok()?.next();
        run_on_all(limbs, &|| {
            while let Some(task) = next() {
                f(task);
            }
        });
    }
    #[cfg(not(feature = "threads"))]
    {
        _ = limbs;
        tasks.into_iter().for_each(f);
    }
}

/// Calls `work` in parallel, once per thread of the thread pool, if `limbs`, the length of the
/// numbers that are worked on, is large enough. Then always calls `work` on this thread, so that it
/// can finish any tasks that the other calls left.
#[cfg(feature = "threads")]
fn run_on_all(limbs: usize, work: &(dyn Fn() + Sync)) {
    fn spread(calls: usize, requirement: RoundingRequirement, work: &(dyn Fn() + Sync)) {
        if calls > 1 {
            rayon_core::join(
                || spread(calls / 2, requirement, work),
                || spread(calls - calls / 2, requirement, work),
            );
        } else if requirement.is_met_by_this_thread() {
            work();
        }
    }
    if task_count(limbs) > 1 {
        spread(count(), RoundingRequirement::new(), work);
    }
    work();
}

/// The floating-point rounding mode that a thread must have in order to run another thread's tasks.
/// If the thread that hands out the tasks rounds to nearest, its helpers must do so too.
#[cfg(feature = "threads")]
#[derive(Clone, Copy)]
struct RoundingRequirement {
    needs_nearest: bool,
}

#[cfg(feature = "threads")]
impl RoundingRequirement {
    fn new() -> Self {
        let needs_nearest = rounding::is_to_nearest();
        Self { needs_nearest }
    }

    /// Returns whether the calling thread may run tasks for the thread that created this
    /// requirement. It may not if that thread's floating-point arithmetic rounds to nearest and its
    /// own does not.
    fn is_met_by_this_thread(self) -> bool {
        !self.needs_nearest || rounding::is_to_nearest()
    }
}

/// Work that any thread can run. The first call of `run` does the work, and later calls do nothing.
trait Work: Send {
    fn run(&mut self);
}

/// A task for another thread. It holds a closure until the closure has run, and from then on holds
/// the closure's result.
struct ClosureTask<F, T> {
    closure: Option<F>,
    result: Option<T>,
}

const ALL_DONE: &str = "the calling thread does whatever work is left";

impl<F, T> ClosureTask<F, T> {
    fn new(closure: F) -> Self {
        Self {
            closure: Some(closure),
            result: None,
        }
    }

    fn into_result(self) -> T {
        self.result.expect(ALL_DONE)
    }
}

impl<F: FnOnce() -> T + Send, T: Send> Work for ClosureTask<F, T> {
    fn run(&mut self) {
        if let Some(closure) = self.closure.take() {
            self.result = Some(closure());
        }
    }
}

/// Returns the number of tasks into which to divide work on numbers of `limbs` limbs. Long work
/// gets up to 8 tasks per thread, so that one slow thread does not delay the rest. For numbers too
/// short for parallel work the result is 1, and the thread pool is not started.
pub fn task_count(limbs: usize) -> usize {
    if limbs < PARALLEL_LIMBS || count() == 1 {
        return 1;
    }
    count() * (limbs / PARALLEL_LIMBS).min(8)
}

/// Runs `work` on a thread of rayon's pool if `limbs`, the length of its numbers, is large enough
/// for parallel work. Otherwise runs `work` on the calling thread.
///
/// Use this around work that has several parallel stages. A caller outside the pool would sleep and
/// be woken at each stage, whereas a thread of the pool runs some of the tasks and stays awake.
pub fn enter<T: Send>(limbs: usize, work: impl FnOnce() -> T + Send) -> T {
    if !cfg!(feature = "threads") {
        return work();
    }
    let mut task = ClosureTask::new(work);
    run_in_pool(limbs, &mut task);
    task.into_result()
}

fn run_in_pool(limbs: usize, work: &mut dyn Work) {
    if task_count(limbs) > 1 {
        #[cfg(feature = "threads")]
        return rayon_core::scope(|_| work.run());
    }
    work.run();
}
