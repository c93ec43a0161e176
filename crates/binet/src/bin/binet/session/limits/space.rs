//! Divides what `ulimit -v` and `ulimit -d` allow between the threads and the computation. These
//! limits count memory that is mapped but never used, of which each thread has much.

use super::pool::THREAD_STACK;

/// The bytes that each thread other than the main one counts against `ulimit -v` and `ulimit -d`:
/// its stack, and an arena of glibc's allocator. An arena reserves far more address space than it
/// makes writable.
pub(super) const THREAD: Space = Space {
    addresses: THREAD_STACK as u64 + (64 << 20),
    data: THREAD_STACK as u64 + (1 << 20),
};

/// The threads other than the main one may together take at most 1/`THREAD_SPACE_DIVISOR` of the
/// memory that `ulimit` allows, for their stacks and allocator arenas. The rest is left for the
/// computation.
const THREAD_SPACE_DIVISOR: u64 = 4;

/// An amount of mapped memory, as `ulimit -v` and `ulimit -d` count it. Both count a mapping even
/// if its pages are never used.
#[derive(Clone, Copy, Debug)]
pub(super) struct Space {
    /// The bytes of address space, which `ulimit -v` limits.
    pub(super) addresses: u64,
    /// The bytes of private, writable mappings, which `ulimit -d` limits.
    pub(super) data: u64,
}

impl Space {
    /// Returns how many threads, besides the main one, may be started if `self` is the memory that
    /// `ulimit` still allows. Most of that memory is left for the computation.
    pub(super) fn threads(self) -> usize {
        saturate(
            (self.addresses / THREAD.addresses).min(self.data / THREAD.data) / THREAD_SPACE_DIVISOR,
        )
    }

    pub(super) fn without_threads(self, count: usize) -> Self {
        Self {
            addresses: self.addresses - count as u64 * THREAD.addresses,
            data: self.data - count as u64 * THREAD.data,
        }
    }
}

pub(super) fn saturate(count: u64) -> usize {
    count.try_into().unwrap_or(usize::MAX)
}
