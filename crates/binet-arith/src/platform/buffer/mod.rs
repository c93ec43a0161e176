//! Memory for transforms and long numbers. Faulting a small page in costs as much as transforming
//! it, so large buffers ask for huge pages, and scratch is reused.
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

/// Zeroed words.
pub(crate) fn zeroed(len: usize) -> Vec<u64> {
    if is_fresh(len.saturating_mul(size_of::<u64>())) {
        let words = vec![0; len];
        advise_huge_pages(&words);
        return words;
    }
    shifted(&[], len)
}

/// `zeros` zeros and then `source`. It has one word to spare, or a carry would move them all.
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
    // SAFETY: `low` and `high` are the first `len` words, and all their pages were written.
    unsafe { words.set_len(len) };
    words
}

/// An empty vector with room for `len` words.
pub(crate) fn with_capacity(len: usize) -> Vec<u64> {
    let mut words = Vec::with_capacity(len);
    advise_huge_pages(words.spare_capacity_mut());
    words
}

/// Shortens the words. It frees the rest only of so many as have pages of their own, since glibc
/// would otherwise map fresh pages for every later vector of the full length.
pub(crate) fn truncate(words: &mut Vec<u64>, len: usize) {
    words.truncate(len);
    if is_fresh(words.capacity() * size_of::<u64>()) {
        words.shrink_to_fit();
    }
}

/// The words of a cache line.
pub(crate) const LINE_WORDS: usize = CACHE_LINE / size_of::<u64>();

/// How many of the words come before the first that starts a cache line.
pub(crate) fn words_to_line(words: &[u64]) -> usize {
    words.as_ptr().addr().wrapping_neg() % CACHE_LINE / size_of::<u64>()
}

/// The memory of the words, as twice as many halves.
pub(crate) fn as_halves(words: &mut [u64]) -> &mut [u32] {
    // SAFETY: a `u32` is half as long and no more aligned, and every bit pattern is valid in both.
    unsafe { core::slice::from_raw_parts_mut(words.as_mut_ptr().cast(), 2 * words.len()) }
}

/// A type that can be laid over a buffer.
///
/// # Safety
/// It has no padding, every bit pattern is valid, and its alignment divides a cache line.
pub unsafe trait Plain: Copy {}
// SAFETY: an integer.
unsafe impl Plain for u32 {}
// SAFETY: an integer.
unsafe impl Plain for u64 {}
// SAFETY: an integer.
unsafe impl Plain for i64 {}

/// An aligned slice with unspecified contents.
#[derive(Debug)]
pub struct Buffer<T: Plain> {
    /// Initialised for `len` items at least.
    memory: Memory,
    len: usize,
    items: PhantomData<T>,
}

#[derive(Debug)]
enum Memory {
    Own(Pages),
    /// These pages go to the pool when they are dropped.
    Pooled(Pages),
    Lent(Loan),
}

impl<T: Plain> Buffer<T> {
    /// Scratch for one operation, from the pool if that has enough.
    pub(crate) fn new(len: usize) -> Self {
        Self::pooled(len, Pages::new)
    }

    /// The same, but never padded to huge pages, which memory estimates would have to allow for.
    pub(crate) fn unpadded(len: usize) -> Self {
        Self::pooled(len, Pages::unpadded)
    }

    /// A buffer that takes no more than its length, and leaves nothing in the pool.
    pub(crate) fn exact(len: usize) -> Self {
        Self::over(Pages::unpadded(Self::bytes(len)), len, Memory::Own)
    }

    /// A buffer that lives long, and so must not hold a larger one out of the pool. It is used often
    /// enough to repay small pages.
    pub(crate) fn lasting(len: usize) -> Self {
        match Self::bytes(len) {
            ..HUGE_PAGE => Self::exact(len),
            bytes => Self::over(Pages::new(bytes), len, Memory::Own),
        }
    }

    /// A part of the workspace, or else the buffer that `allocate` gives. A short one is not worth the
    /// lock.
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
        // SAFETY: the memory starts on a cache line and is initialised this far, and `T` is `Plain`.
        unsafe { core::slice::from_raw_parts(start.cast(), self.len) }
    }
}

impl<T: Plain> DerefMut for Buffer<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        let start = match &mut self.memory {
            Memory::Own(pages) | Memory::Pooled(pages) => pages.start_mut(),
            Memory::Lent(loan) => loan.start(),
        };
        // SAFETY: as in `deref`, and `self` is borrowed exclusively.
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
