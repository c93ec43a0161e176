//! What `ulimit -v` and `ulimit -d` leave to the threads and to the numbers.

use super::pool::THREAD_STACK;

/// What a further thread takes: its stack, and an arena of glibc's allocator, which reserves far
/// more than it makes writable.
pub(super) const THREAD: Space = Space {
    addresses: THREAD_STACK as u64 + (64 << 20),
    data: THREAD_STACK as u64 + (1 << 20),
};

/// Threads may take one part in this many of the space.
const THREADS_SHARE: u64 = 4;

/// Bytes that count against `ulimit -v` and `ulimit -d`, even if they are never touched.
#[derive(Clone, Copy, Debug)]
pub(super) struct Space {
    pub(super) addresses: u64,
    pub(super) data: u64,
}

impl Space {
    /// The number of further threads that this space can afford.
    pub(super) fn threads(self) -> usize {
        saturate((self.addresses / THREAD.addresses).min(self.data / THREAD.data) / THREADS_SHARE)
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
