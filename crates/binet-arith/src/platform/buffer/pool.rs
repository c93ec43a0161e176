//! The buffer pool, which keeps freed scratch memory so that later operations can reuse it. Without
//! `std`, nothing is kept.
//!
//! Small buffers go to a pool of their own thread, since a lock would cost more than reusing them
//! saves. Large buffers go to one shared pool, so that the memory that is kept does not grow with
//! the number of threads.

use super::pages::{HUGE_PAGE_FROM_BYTES, Pages};
use crate::platform::MemoryEstimate;
use alloc::vec::Vec;

/// The most bytes of freed scratch memory that the shared buffer pool keeps for reuse. That pool
/// holds the large buffers of the whole process.
const POOLED_BYTES: usize = 32 << 20;

/// The most bytes that each thread keeps in its own buffer pool, in addition to the shared pool. A
/// thread's pool holds the buffers that are too small for huge pages.
const POOLED_BYTES_PER_THREAD: usize = 2 * HUGE_PAGE_FROM_BYTES;

/// A buffer pool: free allocations, sorted by capacity with the smallest first.
type Pool = Vec<Pages>;

/// Removes and returns the smallest allocation in the buffer pool that has room for `len` bytes. If
/// there is none, returns `None` and empties the pool: requests have outgrown its allocations,
/// which would only add to the peak memory.
pub(super) fn take(len: usize) -> Option<Pages> {
    with_pool(len >= HUGE_PAGE_FROM_BYTES, |pool| {
        let found = pool.iter().position(|pages| pages.capacity() >= len);
        if found.is_none() {
            pool.clear();
        }
        found.map(|i| pool.remove(i))
    })?
}

/// Puts `pages` into the buffer pool for reuse, or frees them if the pool would exceed its limit.
pub(super) fn give(pages: Pages) {
    let is_large = pages.capacity() >= HUGE_PAGE_FROM_BYTES;
    let limit = if is_large {
        POOLED_BYTES
    } else {
        POOLED_BYTES_PER_THREAD
    };
    // Pages that do not fit are returned from the closure, so that they are freed after the lock is
    // released.
    with_pool(is_large, |pool| {
        if pool.iter().map(Pages::footprint).sum::<usize>() + pages.footprint() > limit {
            return Some(pages);
        }
        let place = pool.partition_point(|other| other.capacity() < pages.capacity());
        pool.insert(place, pages);
        None
    });
}

impl MemoryEstimate {
    /// Estimates the memory that stays in the buffer pools, for reuse, after work on `threads`
    /// threads has freed `freed` bytes of scratch memory.
    ///
    /// In a parallel recursion, each thread keeps the small buffers of the last recursion level
    /// that it worked on. So each doubling of `threads` leaves the buffers of one more level, which
    /// take up to twice `freed` bytes.
    pub fn pooled(freed: u128, threads: u128) -> Self {
        let levels = u128::from(threads.next_power_of_two().ilog2());
        Self::scratch(freed.min(POOLED_BYTES as u128))
            + Self::pooled_by_threads(freed.saturating_mul(2 * levels), threads + 1)
    }

    /// Estimates the memory that `threads` threads keep in their own buffer pools, after they have
    /// freed small buffers of `freed` bytes in total.
    pub(crate) fn pooled_by_threads(freed: u128, threads: u128) -> Self {
        Self::scratch(freed.min(POOLED_BYTES_PER_THREAD as u128 * threads))
    }
}

/// Frees the memory in the shared buffer pool and in the calling thread's own buffer pool.
pub(crate) fn release_scratch() {
    for is_large in [false, true] {
        with_pool(is_large, core::mem::take);
    }
}

/// Calls `f` on the shared buffer pool if `is_large` is set, and otherwise on this thread's own.
/// Returns `None` without calling `f` if the pool is unavailable, because the thread is ending or
/// the lock is poisoned.
#[cfg(feature = "std")]
fn with_pool<T>(is_large: bool, f: impl FnOnce(&mut Pool) -> T) -> Option<T> {
    use core::cell::RefCell;
    use std::sync::Mutex;

    static LARGE: Mutex<Pool> = Mutex::new(Vec::new());
    std::thread_local!(static SMALL: RefCell<Pool> = const { RefCell::new(Vec::new()) });
    match is_large {
        true => LARGE.lock().ok().map(|mut pool| f(&mut pool)),
        false => SMALL.try_with(|pool| f(&mut pool.borrow_mut())).ok(),
    }
}

#[cfg(not(feature = "std"))]
fn with_pool<T>(_: bool, _: impl FnOnce(&mut Pool) -> T) -> Option<T> {
    None
}
