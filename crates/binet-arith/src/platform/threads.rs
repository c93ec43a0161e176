//! Work shared between the threads of the caller's rayon pool, or done in turn without `threads`.
//!
//! A thread chooses a product's kernel by its own rounding mode. So if it rounds to nearest, a
//! thread that does not leaves its share of the work undone, and the first thread does it.
//!
//! Work reaches rayon only as trait objects, so that rayon's generic code is compiled once.

#[cfg(feature = "threads")]
use super::rounding;
use alloc::vec::Vec;

/// From this many limbs, work is shared between threads.
pub(crate) const PARALLEL_LIMBS: usize = 1 << 14;

/// The threads that work would be shared between. This starts rayon's global pool, so ask only for
/// work that is long enough to share.
pub fn count() -> usize {
    #[cfg(feature = "threads")]
    return match rayon_core::current_thread_index() {
        Some(_) => rayon_core::current_num_threads(),
        None => global::count(),
    };
    #[cfg(not(feature = "threads"))]
    1
}

/// Runs both closures, side by side if a thread is free.
pub(crate) fn join<A: Send, B: Send>(
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    if !cfg!(feature = "threads") {
        return (a(), b());
    }
    let (mut a, mut b) = (Share::new(a), Share::new(b));
    run_both(&mut a, &mut b);
    (a.into_result(), b.into_result())
}

fn run_both(a: &mut dyn Work, b: &mut dyn Work) {
    #[cfg(feature = "threads")]
    if count() > 1 {
        let offer = Offer::new();
        rayon_core::join(
            || offer.suits_me().then(|| a.run()),
            || offer.suits_me().then(|| b.run()),
        );
    }
    a.run();
    b.run();
}

/// Maps the items, side by side if threads are free, and keeps their order.
pub fn map<T: Send, U: Send>(items: Vec<T>, f: impl Fn(T) -> U + Send + Sync) -> Vec<U> {
    map_if(usize::MAX, items, f)
}

/// [`map`], or in turn if the work on this many limbs is small.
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

/// Runs `f` on the pieces of work on this many limbs. Each thread takes the next piece that is left.
pub(crate) fn for_each<T: Send>(
    limbs: usize,
    pieces: impl IntoIterator<Item = T, IntoIter: Send>,
    f: impl Fn(T) + Send + Sync,
) {
    #[cfg(feature = "threads")]
    {
        let pieces = std::sync::Mutex::new(pieces.into_iter());
        let next = || pieces.lock().ok()?.next();
        run_on_all(limbs, &|| {
            while let Some(piece) = next() {
                f(piece);
            }
        });
    }
    #[cfg(not(feature = "threads"))]
    {
        _ = limbs;
        pieces.into_iter().for_each(f);
    }
}

/// Calls `work` once for each thread if there are enough limbs to share, and last on this thread.
#[cfg(feature = "threads")]
fn run_on_all(limbs: usize, work: &(dyn Fn() + Sync)) {
    fn spread(calls: usize, offer: Offer, work: &(dyn Fn() + Sync)) {
        if calls > 1 {
            rayon_core::join(
                || spread(calls / 2, offer, work),
                || spread(calls - calls / 2, offer, work),
            );
        } else if offer.suits_me() {
            work();
        }
    }
    if task_count(limbs) > 1 {
        spread(count(), Offer::new(), work);
    }
    work();
}

/// The terms on which a thread shares its work out.
#[cfg(feature = "threads")]
#[derive(Clone, Copy)]
struct Offer {
    needs_nearest: bool,
}

#[cfg(feature = "threads")]
impl Offer {
    fn new() -> Self {
        let needs_nearest = rounding::is_to_nearest();
        Self { needs_nearest }
    }

    /// Whether the calling thread may take a share.
    fn suits_me(self) -> bool {
        !self.needs_nearest || rounding::is_to_nearest()
    }
}

/// Work that any thread can do. Only the first call does anything.
trait Work: Send {
    fn run(&mut self);
}

/// A closure until it has run, and then its result.
struct Share<F, T> {
    closure: Option<F>,
    result: Option<T>,
}

const ALL_DONE: &str = "the calling thread does whatever work is left";

impl<F, T> Share<F, T> {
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

impl<F: FnOnce() -> T + Send, T: Send> Work for Share<F, T> {
    fn run(&mut self) {
        if let Some(closure) = self.closure.take() {
            self.result = Some(closure());
        }
    }
}

/// Into how many pieces to cut work on this many limbs: a few for each thread, so that a slow one
/// does not hold up the rest. Small work does not even start the pool.
pub fn task_count(limbs: usize) -> usize {
    if limbs < PARALLEL_LIMBS || count() == 1 {
        return 1;
    }
    count() * (limbs / PARALLEL_LIMBS).min(8)
}

/// Runs work on this many limbs that will be shared in several stages. A caller outside the pool
/// would sleep and be woken at each; a thread of the pool takes its share and stays awake.
pub fn enter<T: Send>(limbs: usize, work: impl FnOnce() -> T + Send) -> T {
    if !cfg!(feature = "threads") {
        return work();
    }
    let mut share = Share::new(work);
    run_in_pool(limbs, &mut share);
    share.into_result()
}

fn run_in_pool(limbs: usize, work: &mut dyn Work) {
    if task_count(limbs) > 1 {
        #[cfg(feature = "threads")]
        return rayon_core::scope(|_| work.run());
    }
    work.run();
}

/// rayon's global pool, which panics if its threads cannot start and hangs if they are gone.
#[cfg(feature = "threads")]
mod global {
    use std::{error::Error, fs, panic, sync::OnceLock};

    /// Its threads, or 1 if it must not be used.
    pub(super) fn count() -> usize {
        static COUNT: OnceLock<usize> = OnceLock::new();
        if is_forked() {
            return 1;
        }
        *COUNT.get_or_init(|| start().unwrap_or(1))
    }

    fn start() -> Option<usize> {
        // Where threads do not exist at all, rayon has a way of its own.
        if cfg!(target_family = "wasm") {
            return Some(rayon_core::current_num_threads());
        }
        match rayon_core::ThreadPoolBuilder::new().build_global() {
            Ok(()) => Some(rayon_core::current_num_threads()),
            Err(error) if error.source().is_some() => None,
            // The program has set it up. That may have failed, or been before a fork.
            Err(_) => {
                let alive = threads_alive().unwrap_or(usize::MAX);
                let count =
                    (alive > 1).then(|| panic::catch_unwind(rayon_core::current_num_threads));
                count?.ok().filter(|&count| count < alive)
            }
        }
    }

    /// Whether an earlier call was in another process. A fork takes no threads along.
    #[cfg(unix)]
    fn is_forked() -> bool {
        use core::sync::atomic::{AtomicU32, Ordering::SeqCst};
        static FIRST: AtomicU32 = AtomicU32::new(0);
        let process = std::process::id();
        (FIRST.compare_exchange(0, process, SeqCst, SeqCst)).is_err_and(|first| first != process)
    }

    #[cfg(not(unix))]
    fn is_forked() -> bool {
        false
    }

    /// In the whole process. Only Linux tells.
    fn threads_alive() -> Option<usize> {
        let tasks = cfg!(target_os = "linux").then(|| fs::read_dir("/proc/self/task"));
        Some(tasks?.ok()?.count())
    }
}
