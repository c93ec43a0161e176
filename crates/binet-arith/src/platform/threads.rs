//! Work shared between the threads of the caller's rayon pool, or done in turn without `threads`.
//!
//! A thread chooses a product's kernel by its own rounding mode. So if it rounds to nearest, a
//! thread that does not hands its share of the work back.

#[cfg(feature = "threads")]
use super::rounding;
use alloc::vec::Vec;
#[cfg(feature = "threads")]
use rayon::prelude::*;

/// From this many limbs, work is shared between threads.
pub(crate) const PARALLEL_LIMBS: usize = 1 << 14;

/// The threads that work would be shared between. This starts rayon's global pool, so ask only for
/// work that is long enough to share.
pub fn count() -> usize {
    #[cfg(feature = "threads")]
    return match rayon::current_thread_index() {
        Some(_) => rayon::current_num_threads(),
        None => global::count(),
    };
    #[cfg(not(feature = "threads"))]
    1
}

/// Runs both closures, side by side if a thread is free.
pub fn join<A: Send, B: Send>(
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    #[cfg(feature = "threads")]
    {
        let (a, b) = if count() > 1 {
            let offer = Offer::new();
            rayon::join(|| offer.take(a, |a| a()), || offer.take(b, |b| b()))
        } else {
            (Err(a), Err(b))
        };
        (a.unwrap_or_else(|a| a()), b.unwrap_or_else(|b| b()))
    }
    #[cfg(not(feature = "threads"))]
    (a(), b())
}

/// Maps the items, side by side if threads are free, and keeps their order.
pub fn map<T: Send, U: Send>(items: Vec<T>, f: impl Fn(T) -> U + Send + Sync) -> Vec<U> {
    #[cfg(feature = "threads")]
    if items.len() > 1 && count() > 1 {
        let (offer, items) = (Offer::new(), items.into_par_iter().with_max_len(1));
        let results: Vec<_> = items.map(|item| offer.take(item, &f)).collect();
        return (results.into_iter().map(|result| result.unwrap_or_else(&f))).collect();
    }
    items.into_iter().map(f).collect()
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

    /// Does the share on this thread, or hands it back.
    fn take<T, U>(self, share: T, work: impl FnOnce(T) -> U) -> Result<U, T> {
        if self.needs_nearest && !rounding::is_to_nearest() {
            return Err(share);
        }
        Ok(work(share))
    }
}

/// Into how many pieces to cut work on this many limbs: a few for each thread, so that a slow one
/// does not hold up the rest. Small work does not even start the pool.
pub fn shares(limbs: usize) -> usize {
    if limbs < PARALLEL_LIMBS || count() == 1 {
        return 1;
    }
    count() * (limbs / PARALLEL_LIMBS).min(8)
}

/// Runs `f` on the pieces of work on this many limbs.
pub(crate) fn for_each<T: Send>(
    limbs: usize,
    pieces: impl IntoIterator<Item = T>,
    f: impl Fn(T) + Send + Sync,
) {
    if shares(limbs) == 1 {
        pieces.into_iter().for_each(f);
    } else {
        map(pieces.into_iter().collect(), f);
    }
}

/// [`map`], or in turn if the work on this many limbs is small.
pub(crate) fn map_if<T: Send, U: Send>(
    limbs: usize,
    items: Vec<T>,
    f: impl Fn(T) -> U + Send + Sync,
) -> Vec<U> {
    if shares(limbs) == 1 {
        items.into_iter().map(f).collect()
    } else {
        map(items, f)
    }
}

/// Runs work on this many limbs that will be shared in several stages. A caller outside the pool
/// would sleep and be woken at each; a thread of the pool takes its share and stays awake.
pub fn enter<T: Send>(limbs: usize, work: impl FnOnce() -> T + Send) -> T {
    if shares(limbs) == 1 {
        return work();
    }
    #[cfg(feature = "threads")]
    return rayon::scope(|_| work());
    #[cfg(not(feature = "threads"))]
    work()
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
            return Some(rayon::current_num_threads());
        }
        match rayon::ThreadPoolBuilder::new().build_global() {
            Ok(()) => Some(rayon::current_num_threads()),
            Err(error) if error.source().is_some() => None,
            // The program has set it up. That may have failed, or been before a fork.
            Err(_) => {
                let alive = threads_alive().unwrap_or(usize::MAX);
                let count = (alive > 1).then(|| panic::catch_unwind(rayon::current_num_threads));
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
