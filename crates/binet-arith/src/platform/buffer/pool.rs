//! The scratch that is kept between operations. Without `std` none is.
//!
//! Small buffers stay with their thread, since a lock would cost more than they save. Large ones
//! are shared, so that what is kept does not grow with the number of threads.

use super::pages::{HUGE_PAGE_FROM_BYTES, Pages};
use crate::platform::MemoryEstimate;
use alloc::vec::Vec;

/// Up to this many bytes of scratch are kept for later products, in the whole process.
const POOLED_BYTES: usize = 32 << 20;

/// Each thread keeps up to this many more, in buffers too small for huge pages.
const POOLED_BYTES_PER_THREAD: usize = 2 * HUGE_PAGE_FROM_BYTES;

/// Smallest first.
type Pool = Vec<Pages>;

/// The smallest pages with room for `len` bytes. If none have, the sizes have outgrown the pool,
/// and it is emptied so as not to add to the peak.
pub(super) fn take(len: usize) -> Option<Pages> {
    with_pool(len >= HUGE_PAGE_FROM_BYTES, |pool| {
        let found = pool.iter().position(|pages| pages.capacity() >= len);
        if found.is_none() {
            pool.clear();
        }
        found.map(|i| pool.remove(i))
    })?
}

pub(super) fn give(pages: Pages) {
    let is_large = pages.capacity() >= HUGE_PAGE_FROM_BYTES;
    let limit = if is_large {
        POOLED_BYTES
    } else {
        POOLED_BYTES_PER_THREAD
    };
    // Pages that do not fit come back, to be freed after the lock is released.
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
    /// What stays allocated for later products, after work on so many threads has freed `freed`
    /// bytes of scratch.
    ///
    /// A thread keeps the short buffers of the last level of a tree that it worked on, so each
    /// doubling of the threads leaves one more level's: up to twice the freed bytes.
    pub fn pooled(freed: u128, threads: u128) -> Self {
        let levels = u128::from(threads.next_power_of_two().ilog2());
        Self::scratch(freed.min(POOLED_BYTES as u128))
            + Self::pooled_by_threads(freed.saturating_mul(2 * levels), threads + 1)
    }

    /// How many of `freed` bytes, in short buffers, so many threads keep for themselves.
    pub(crate) fn pooled_by_threads(freed: u128, threads: u128) -> Self {
        Self::scratch(freed.min(POOLED_BYTES_PER_THREAD as u128 * threads))
    }
}

/// Frees the shared scratch and this thread's.
pub(crate) fn release_scratch() {
    for is_large in [false, true] {
        with_pool(is_large, core::mem::take);
    }
}

/// `None` while the thread is ending.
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
