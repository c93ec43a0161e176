//! Allocates the memory for long numbers and for their transforms (FFT or NTT).
//!
//! The page fault on the first use of a small page costs as much as transforming the page's data.
//! So large allocations ask the system for huge pages, and scratch memory is reused. A [`Buffer`]
//! is a slice of such memory. It comes from a new allocation (the module `pages`), from a pool of
//! freed buffers (the module `pool`) or from a block that a job allocates once ([`Workspace`]).
#![allow(unsafe_code)]

mod pages;
mod pool;
#[cfg_attr(not(feature = "std"), path = "no_workspace.rs")]
mod workspace;

pub(crate) use pages::{footprint, lasting_footprint};
pub(crate) use pool::release_scratch;
pub use workspace::Workspace;

use alloc::{vec, vec::Vec};
use core::marker::PhantomData;
use core::mem::MaybeUninit;
use core::ops::{Deref, DerefMut};
use pages::{
    CACHE_LINE, HUGE_PAGE, HUGE_PAGE_FROM_BYTES, Pages, advise_huge_pages, in_pages, is_fresh,
};
use workspace::Loan;

/// Returns a vector of `len` zero words. A large vector uses huge pages where the system has them.
pub(crate) fn zeroed(len: usize) -> Vec<u64> {
    if is_fresh(len.saturating_mul(size_of::<u64>())) {
        let words = vec![0; len];
        advise_huge_pages(&words);
        return words;
    }
    shifted(&[], len)
}

/// Returns a vector of `zeros` zero words followed by a copy of `source`. The vector has capacity
/// for one more word, so that pushing a carry does not reallocate it.
pub(crate) fn shifted(source: &[u64], zeros: usize) -> Vec<u64> {
    let len = zeros.saturating_add(source.len());
    let mut words = with_capacity(len.saturating_add(1));
    let (low, high) = words.spare_capacity_mut()[..len].split_at_mut(zeros);
    in_pages(low, |_, page| page.fill(MaybeUninit::new(0)));
    in_pages(high, |at, page| {
        for (slot, &word) in page.iter_mut().zip(&source[at..]) {
            slot.write(word);
        }
    });
    // SAFETY: `low` and `high` together are the first `len` words, and `in_pages` has written every
    // word of both.
    unsafe { words.set_len(len) };
    words
}

/// Returns an empty vector with capacity for `len` words. A large vector uses huge pages where the
/// system has them.
pub(crate) fn with_capacity(len: usize) -> Vec<u64> {
    let mut words = Vec::with_capacity(len);
    advise_huge_pages(words.spare_capacity_mut());
    words
}

/// Shortens `words` to `len` words. The spare capacity is freed only if the vector is so large that
/// the allocator mapped it directly from the system. Shrinking a smaller vector would make glibc
/// map new pages for every later vector of the original length.
pub(crate) fn truncate(words: &mut Vec<u64>, len: usize) {
    words.truncate(len);
    if is_fresh(words.capacity() * size_of::<u64>()) {
        words.shrink_to_fit();
    }
}

/// The number of 64-bit words in a cache line.
pub(crate) const LINE_WORDS: usize = CACHE_LINE / size_of::<u64>();

/// Returns the number of words to skip at the start of `words` to reach a cache-line boundary.
pub(crate) fn words_to_line(words: &[u64]) -> usize {
    words.as_ptr().addr().wrapping_neg() % CACHE_LINE / size_of::<u64>()
}

/// Reinterprets `words` as a slice of twice as many `u32`s, in the machine's byte order.
pub(crate) fn as_halves(words: &mut [u64]) -> &mut [u32] {
    // SAFETY: a `u32` is half the size of a `u64` and needs no stricter alignment, and every bit
    // pattern is valid in both types.
    unsafe { core::slice::from_raw_parts_mut(words.as_mut_ptr().cast(), 2 * words.len()) }
}

/// A plain-data type, which can be the item of a [`Buffer`] because any initialised bytes are a
/// valid value of it.
///
/// # Safety
/// The type must have no padding, every bit pattern must be valid for it, and its alignment must
/// divide the size of a cache line.
pub unsafe trait Plain: Copy {}
// SAFETY: an integer has no padding and no invalid bit pattern, and `u32` is aligned to at most 4
// bytes.
unsafe impl Plain for u32 {}
// SAFETY: an integer has no padding and no invalid bit pattern, and `u64` is aligned to at most 8
// bytes.
unsafe impl Plain for u64 {}
// SAFETY: an integer has no padding and no invalid bit pattern, and `i64` is aligned to at most 8
// bytes.
unsafe impl Plain for i64 {}

/// A fixed-length slice of `T` that starts on a cache line. A new buffer is initialised, but its
/// contents are unspecified, because its memory may have been used before.
#[derive(Debug)]
pub struct Buffer<T: Plain> {
    /// The buffer's storage. At least as many items as the buffer's length are initialised.
    memory: Memory,
    len: usize,
    items: PhantomData<T>,
}

/// The storage of a `Buffer`. The variant decides what happens to it when the buffer is dropped.
#[derive(Debug)]
enum Memory {
    /// An allocation that is freed with the buffer.
    Own(Pages),
    /// An allocation that is offered to the buffer pool for reuse when the buffer is dropped.
    Pooled(Pages),
    /// A part of a `Workspace` (a job's block of scratch memory), which gets it back when the
    /// buffer is dropped.
    Lent(Loan),
}

impl<T: Plain> Buffer<T> {
    /// Returns a buffer of `len` items, as scratch memory for one operation. It reuses memory from
    /// the pool of freed buffers if possible, and offers its memory to that pool when it is
    /// dropped.
    pub(crate) fn new(len: usize) -> Self {
        Self::pooled(len, Pages::new)
    }

    /// Returns a scratch buffer of `len` items, from the pool of freed buffers if possible. Unlike
    /// in [`new`](Self::new), a new allocation is never padded to whole huge pages, so memory
    /// estimates need not allow for that padding.
    pub(crate) fn unpadded(len: usize) -> Self {
        Self::pooled(len, Pages::unpadded)
    }

    /// Allocates a buffer of `len` items that is padded only for cache-line alignment. It neither
    /// takes memory from the pool of freed buffers nor leaves any there.
    pub(crate) fn exact(len: usize) -> Self {
        Self::over(Pages::unpadded(Self::bytes(len)), len, Memory::Own)
    }

    /// Allocates a long-lived buffer of `len` items. It does not reuse a freed buffer, which might
    /// be larger than needed and would be unavailable to others for a long time.
    ///
    /// A buffer smaller than a huge page is not padded to one, since it is used often enough to
    /// repay the page faults of small pages.
    pub(crate) fn lasting(len: usize) -> Self {
        match Self::bytes(len) {
            ..HUGE_PAGE => Self::exact(len),
            bytes => Self::over(Pages::new(bytes), len, Memory::Own),
        }
    }

    /// Returns a buffer of `len` items that is borrowed from `workspace`, a job's block of scratch
    /// memory. Calls `allocate(len)` instead if there is no workspace, if it has no room, or if the
    /// buffer is too short to be worth locking the workspace for.
    #[inline]
    pub(crate) fn lent_or(
        workspace: Option<&Workspace>,
        len: usize,
        allocate: fn(usize) -> Self,
    ) -> Self {
        let workspace = workspace.filter(|_| Self::bytes(len) >= HUGE_PAGE_FROM_BYTES);
        match workspace.and_then(|workspace| workspace.lend(Self::bytes(len))) {
            Some(loan) => Self {
                memory: Memory::Lent(loan),
                len,
                items: PhantomData,
            },
            None => allocate(len),
        }
    }

    fn pooled(len: usize, allocate: fn(usize) -> Pages) -> Self {
        match Self::bytes(len) {
            0 => Self::exact(0),
            bytes => Self::over(
                pool::take(bytes).unwrap_or_else(|| allocate(bytes)),
                len,
                Memory::Pooled,
            ),
        }
    }

    fn bytes(len: usize) -> usize {
        len.checked_mul(size_of::<T>())
            .expect("the buffer exceeds the address space")
    }

    fn over(mut pages: Pages, len: usize, memory: fn(Pages) -> Memory) -> Self {
        pages.initialise(Self::bytes(len));
        Self {
            memory: memory(pages),
            len,
            items: PhantomData,
        }
    }
}

impl<T: Plain> Deref for Buffer<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        let start = match &self.memory {
            Memory::Own(pages) | Memory::Pooled(pages) => pages.start(),
            Memory::Lent(loan) => loan.start(),
        };
        // SAFETY: the memory starts on a cache line and is initialised for `len` items. `T` is
        // `Plain`, so that alignment suffices and any initialised bytes are valid.
        unsafe { core::slice::from_raw_parts(start.cast(), self.len) }
    }
}

impl<T: Plain> DerefMut for Buffer<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        let start = match &mut self.memory {
            Memory::Own(pages) | Memory::Pooled(pages) => pages.start_mut(),
            Memory::Lent(loan) => loan.start(),
        };
        // SAFETY: the memory is aligned, initialised and valid for `T`, as in `deref`. `self` is
        // borrowed exclusively, so nothing else refers to the memory.
        unsafe { core::slice::from_raw_parts_mut(start.cast(), self.len) }
    }
}

impl<T: Plain> Drop for Buffer<T> {
    fn drop(&mut self) {
        if let Memory::Pooled(pages) = &mut self.memory {
            pool::give(core::mem::take(pages));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_shifted_copy_is_whole_across_pages() {
        const PAGE: usize = 1 << 18;
        let source: Vec<u64> = (1..).take(2 * PAGE + 1).collect();
        for (zeros, len) in [
            (0, 0),
            (3, 5),
            (PAGE, PAGE + 1),
            (PAGE + 1, PAGE),
            (1, source.len()),
        ] {
            let expected = [&vec![0; zeros], &source[..len]].concat();
            assert!(
                shifted(&source[..len], zeros) == expected,
                "{zeros} and {len}"
            );
        }
    }
}
