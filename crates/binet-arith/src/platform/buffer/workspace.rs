//! A `Workspace` is one block of scratch memory that a job allocates once. Each long transform
//! borrows a range of the block as a `Loan`, and gives it back by dropping the `Loan`.

use super::pages::{CACHE_LINE, Pages};
use super::pool;
use alloc::{sync::Arc, vec::Vec};
use core::ops::Range;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// A block of scratch memory that a job allocates once and lends to each of its long products, so
/// that the block's page faults happen only once.
#[derive(Debug)]
pub struct Workspace(Option<Arc<Block>>);

#[derive(Debug)]
struct Block {
    /// The allocation behind a workspace's shared block of scratch memory. The field `bytes` says
    /// how much of it is initialised, and that part is accessed only through the pointer in the
    /// field `start`.
    pages: Pages,
    start: *mut u8,
    bytes: usize,
    /// The byte ranges of this block of scratch memory that buffers are currently borrowing, in
    /// increasing order.
    lent: Mutex<Vec<Range<usize>>>,
}

// SAFETY: the block owns the memory that `start` points at, and no two loans of it overlap.
unsafe impl Send for Block {}
// SAFETY: as for `Send`: the block owns the memory, and no two loans of it overlap.
unsafe impl Sync for Block {}

impl Block {
    fn lent(&self) -> MutexGuard<'_, Vec<Range<usize>>> {
        self.lent.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Drop for Block {
    fn drop(&mut self) {
        pool::give(core::mem::take(&mut self.pages));
    }
}

impl Workspace {
    pub(crate) fn new(bytes: usize) -> Self {
        Self((bytes > 0).then(|| {
            let mut pages = pool::take(bytes).unwrap_or_else(|| Pages::new(bytes));
            pages.initialise(bytes);
            let (start, lent) = (core::ptr::null_mut(), Mutex::default());
            let mut shared = Arc::new(Block {
                pages,
                start,
                bytes,
                lent,
            });
            // Take the pointer only now: moving `pages` into the `Arc` would invalidate an earlier
            // one.
            let block = Arc::get_mut(&mut shared).expect("the block is not shared yet");
            block.start = block.pages.start_mut();
            shared
        }))
    }

    /// Lends `bytes` bytes of this block of scratch memory, rounded up to whole cache lines, from
    /// the first free range that is long enough. Returns `None` if there is no such range.
    pub(super) fn lend(&self, bytes: usize) -> Option<Loan> {
        let (block, bytes) = (self.0.as_ref()?, bytes.next_multiple_of(CACHE_LINE));
        let mut lent = block.lent();
        let starts = [0].into_iter().chain(lent.iter().map(|range| range.end));
        let ends = lent.iter().map(|range| range.start).chain([block.bytes]);
        let mut gaps = starts.zip(ends).enumerate();
        let (place, (start, _)) = gaps.find(|(_, (start, end))| end - start >= bytes)?;
        lent.insert(place, start..start + bytes);
        Some(Loan {
            block: block.clone(),
            range: start..start + bytes,
        })
    }
}

/// A range of bytes that is borrowed from a `Workspace` (a job's block of scratch memory) until
/// this value is dropped. The bytes are initialised, start on a cache line, and overlap no other
/// loan.
#[derive(Debug)]
pub(super) struct Loan {
    block: Arc<Block>,
    range: Range<usize>,
}

impl Loan {
    pub(super) fn start(&self) -> *mut u8 {
        self.block.start.wrapping_add(self.range.start)
    }
}

impl Drop for Loan {
    fn drop(&mut self) {
        self.block.lent().retain(|range| *range != self.range);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn loans_take_the_first_gap_and_never_overlap() {
        let workspace = Workspace::new(10 * CACHE_LINE);
        let lines = |loan: &Loan| loan.range.start / CACHE_LINE..loan.range.end / CACHE_LINE;
        let [first, second, third] =
            [3, 2, 4].map(|lines| workspace.lend(lines * CACHE_LINE - 1).unwrap());
        assert_eq!([&first, &second, &third].map(lines), [0..3, 3..5, 5..9]);
        assert!(workspace.lend(CACHE_LINE + 1).is_none());
        drop(second);
        assert!(workspace.lend(3 * CACHE_LINE).is_none());
        assert_eq!(lines(&workspace.lend(1).unwrap()), 3..4);
        drop(first);
        assert_eq!(lines(&workspace.lend(5 * CACHE_LINE).unwrap()), 0..5);
        assert!(Workspace::new(0).lend(1).is_none());
    }
}
