//! Memory for transforms and long numbers. A page fault costs as much as transforming the page,
//! so large buffers ask for huge pages and smaller ones are reused.
#![allow(unsafe_code)]

use crate::simd::Quad;
use alloc::{vec, vec::Vec};
use core::ops::{Deref, DerefMut, Range};

const WORD: usize = size_of::<u64>();
const CACHE_LINE: usize = 64;
const HUGE_PAGE: usize = 2 << 20;

/// Zeroed words. The system zeroes each page when it is first touched, on the touching thread.
pub(crate) fn zeroed<T: Copy + Default>(len: usize) -> Vec<T> {
    let words = vec![T::default(); len];
    advise_huge_pages(&words);
    words
}

/// An empty vector with room for `len` words.
pub(crate) fn with_capacity<T>(len: usize) -> Vec<T> {
    let mut words = Vec::with_capacity(len);
    advise_huge_pages(words.spare_capacity_mut());
    words
}

#[cfg(all(feature = "std", target_os = "linux", not(miri)))]
fn advise_huge_pages<T>(memory: &[T]) {
    use core::ffi::{c_int, c_void};
    unsafe extern "C" {
        fn madvise(start: *mut c_void, len: usize, advice: c_int) -> c_int;
    }
    const MADV_HUGEPAGE: c_int = 14;
    let start = memory.as_ptr().cast::<u8>();
    let skip = start.addr().wrapping_neg() % HUGE_PAGE;
    let len = size_of_val(memory).saturating_sub(skip) / HUGE_PAGE * HUGE_PAGE;
    if len > 0 {
        // SAFETY: the range lies within `memory`, and this advice changes no contents. If the
        // system declines it, the pages stay small.
        unsafe {
            madvise(
                start.wrapping_add(skip).cast_mut().cast(),
                len,
                MADV_HUGEPAGE,
            )
        };
    }
}

#[cfg(not(all(feature = "std", target_os = "linux", not(miri))))]
fn advise_huge_pages<T>(_: &[T]) {}

/// Aligned quads with unspecified contents.
pub(crate) struct Buffer {
    words: Vec<u64>,
    /// In bytes, since a `u64` is not aligned to its size everywhere.
    used: Range<usize>,
    pooled: bool,
}

impl Buffer {
    /// Scratch for one operation, from this thread's pool if that has enough.
    pub(crate) fn new(quads: usize) -> Self {
        Self::allocate(quads, quads > 0)
    }

    /// A buffer that lives long, and so must not hold a larger one out of the pool.
    pub(crate) fn lasting(quads: usize) -> Self {
        Self::allocate(quads, false)
    }

    /// The bytes allocated for a buffer of this many.
    pub(crate) fn footprint(bytes: u128) -> u128 {
        bytes + Self::alignment(bytes) as u128
    }

    fn alignment(bytes: u128) -> usize {
        if bytes >= HUGE_PAGE as u128 {
            HUGE_PAGE
        } else {
            CACHE_LINE
        }
    }

    fn allocate(quads: usize, pooled: bool) -> Self {
        if quads == 0 {
            return Self {
                words: Vec::new(),
                used: 0..0,
                pooled,
            };
        }
        let len = quads
            .checked_mul(4)
            .expect("the buffer exceeds the address space");
        let alignment = Self::alignment(len as u128 * WORD as u128);
        let needed = len + alignment / WORD;
        let words = pooled
            .then(|| pool::take(needed))
            .flatten()
            .unwrap_or_else(|| zeroed(needed));
        let start = words.as_ptr().addr().wrapping_neg() % alignment;
        Self {
            words,
            used: start..start + len * WORD,
            pooled,
        }
    }
}

impl Deref for Buffer {
    type Target = [Quad];

    fn deref(&self) -> &[Quad] {
        if self.used.is_empty() {
            return &[];
        }
        // SAFETY: `used` is a range of bytes within `words` that starts on a cache line, and any
        // 32 initialised bytes are a `Quad`.
        unsafe {
            let start = self.words.as_ptr().byte_add(self.used.start).cast();
            core::slice::from_raw_parts(start, self.used.len() / size_of::<Quad>())
        }
    }
}

impl DerefMut for Buffer {
    fn deref_mut(&mut self) -> &mut [Quad] {
        if self.used.is_empty() {
            return &mut [];
        }
        // SAFETY: as in `deref`, and `self` is borrowed exclusively.
        unsafe {
            let start = self.words.as_mut_ptr().byte_add(self.used.start).cast();
            core::slice::from_raw_parts_mut(start, self.used.len() / size_of::<Quad>())
        }
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        if self.pooled {
            pool::give(core::mem::take(&mut self.words));
        }
    }
}

#[cfg(feature = "std")]
mod pool {
    use crate::thresholds::POOLED_BYTES;
    use alloc::vec::Vec;
    use core::cell::RefCell;

    std::thread_local! {
        /// Shortest first.
        static POOL: RefCell<Vec<Vec<u64>>> = const { RefCell::new(Vec::new()) };
    }

    /// The shortest buffer that is long enough. If none is, the sizes have outgrown the pool, and
    /// it is emptied so as not to add to the peak.
    pub(super) fn take(len: usize) -> Option<Vec<u64>> {
        let take = |pool: &mut Vec<Vec<u64>>| {
            let found = pool
                .iter()
                .position(|words| words.len() >= len)
                .map(|i| pool.remove(i));
            if found.is_none() {
                pool.clear();
            }
            found
        };
        POOL.try_with(|pool| take(&mut pool.borrow_mut()))
            .ok()
            .flatten()
    }

    pub(super) fn give(words: Vec<u64>) {
        // While the thread is ending there is no pool, and the buffer is simply freed.
        let _ = POOL.try_with(|pool| {
            let mut pool = pool.borrow_mut();
            let total = words.len() + pool.iter().map(Vec::len).sum::<usize>();
            if total <= POOLED_BYTES / super::WORD {
                let place = pool.partition_point(|other| other.len() < words.len());
                pool.insert(place, words);
            }
        });
    }
}

#[cfg(not(feature = "std"))]
mod pool {
    use alloc::vec::Vec;

    pub(super) fn take(_: usize) -> Option<Vec<u64>> {
        None
    }

    pub(super) fn give(_: Vec<u64>) {}
}
