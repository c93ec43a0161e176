//! Memory for transforms and long numbers. Faulting a small page in costs as much as transforming
//! it, so large buffers ask for huge pages, and scratch is reused.
#![allow(unsafe_code)]

mod pages;
mod pool;

pub(crate) use pages::{footprint, lasting_footprint};
pub(crate) use pool::release_scratch;

use alloc::{vec, vec::Vec};
use core::marker::PhantomData;
use core::mem::MaybeUninit;
use core::ops::{Deref, DerefMut};
use pages::{HUGE_PAGE, Pages, advise_huge_pages, in_pages, is_fresh};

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

/// A type that can be laid over a buffer.
///
/// # Safety
/// It has no padding, every bit pattern is valid, and its alignment divides a cache line.
pub(crate) unsafe trait Plain: Copy {}
// SAFETY: an integer.
unsafe impl Plain for u32 {}
// SAFETY: an integer.
unsafe impl Plain for u64 {}

/// An aligned slice with unspecified contents.
pub(crate) struct Buffer<T: Plain> {
    /// Initialised for `len` items at least.
    pages: Pages,
    len: usize,
    pooled: bool,
    items: PhantomData<T>,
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
        Self::over(Pages::unpadded(Self::bytes(len)), len, false)
    }

    /// A buffer that lives long, and so must not hold a larger one out of the pool. It is used often
    /// enough to repay small pages.
    pub(crate) fn lasting(len: usize) -> Self {
        match Self::bytes(len) {
            ..HUGE_PAGE => Self::exact(len),
            bytes => Self::over(Pages::new(bytes), len, false),
        }
    }

    fn pooled(len: usize, allocate: fn(usize) -> Pages) -> Self {
        match Self::bytes(len) {
            0 => Self::exact(0),
            bytes => Self::over(
                pool::take(bytes).unwrap_or_else(|| allocate(bytes)),
                len,
                true,
            ),
        }
    }

    fn bytes(len: usize) -> usize {
        len.checked_mul(size_of::<T>())
            .expect("the buffer exceeds the address space")
    }

    fn over(mut pages: Pages, len: usize, pooled: bool) -> Self {
        pages.initialise(Self::bytes(len));
        Self {
            pages,
            len,
            pooled,
            items: PhantomData,
        }
    }
}

impl<T: Plain> Deref for Buffer<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        // SAFETY: the pages start on a cache line and are initialised this far, and `T` is `Plain`.
        unsafe { core::slice::from_raw_parts(self.pages.start().cast(), self.len) }
    }
}

impl<T: Plain> DerefMut for Buffer<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        // SAFETY: as in `deref`, and `self` is borrowed exclusively.
        unsafe { core::slice::from_raw_parts_mut(self.pages.start_mut().cast(), self.len) }
    }
}

impl<T: Plain> Drop for Buffer<T> {
    fn drop(&mut self) {
        if self.pooled {
            pool::give(core::mem::take(&mut self.pages));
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
