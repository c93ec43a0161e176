//! Work shared between the threads of the caller's rayon pool, or done in turn without `threads`.

use alloc::vec::Vec;
#[cfg(feature = "threads")]
use rayon::prelude::*;

/// From this many limbs, work is shared between threads.
pub(crate) const PARALLEL_LIMBS: usize = 1 << 14;

/// The threads that work would be shared between.
pub fn count() -> usize {
    core::cfg_select! {
        feature = "threads" => rayon::current_num_threads(),
        _ => 1,
    }
}

/// Runs both closures, side by side if a thread is free.
pub fn join<A: Send, B: Send>(
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    #[cfg(feature = "threads")]
    if count() > 1 {
        return rayon::join(a, b);
    }
    (a(), b())
}

/// Maps the items, side by side if threads are free, and keeps their order.
pub fn map<T: Send, U: Send>(items: Vec<T>, f: impl Fn(T) -> U + Send + Sync) -> Vec<U> {
    #[cfg(feature = "threads")]
    if items.len() > 1 && count() > 1 {
        return items.into_par_iter().with_max_len(1).map(f).collect();
    }
    items.into_iter().map(f).collect()
}

/// Into how many pieces to cut work on this many limbs: a few for each thread, so that a slow one
/// does not hold up the rest. Small work does not even start the pool.
pub(crate) fn shares(limbs: usize) -> usize {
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
pub(crate) fn enter<T: Send>(limbs: usize, work: impl FnOnce() -> T + Send) -> T {
    if shares(limbs) == 1 {
        return work();
    }
    core::cfg_select! {
        feature = "threads" => rayon::scope(|_| work()),
        _ => work(),
    }
}
