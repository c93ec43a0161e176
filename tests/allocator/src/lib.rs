//! The system's allocator, counted. A test program that uses this crate runs on it.
#![expect(unsafe_code, reason = "counting allocations takes a global allocator")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

#[global_allocator]
static ALLOCATOR: Counting = Counting;
static HELD: AtomicUsize = AtomicUsize::new(0);
static LARGE_TOTAL: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    static ALLOCATIONS: Cell<u64> = const { Cell::new(0) };
}

/// How often the work allocates on this thread.
pub fn allocations(work: impl FnOnce()) -> u64 {
    let before = ALLOCATIONS.get();
    work();
    ALLOCATIONS.get() - before
}

/// The work's result, and the most bytes that it held at once. Every thread of the process counts,
/// so nothing else may run meanwhile.
pub fn peak<T>(work: impl FnOnce() -> T) -> (T, u128) {
    let before = HELD.load(Relaxed);
    PEAK.store(before, Relaxed);
    let result = work();
    (result, (PEAK.load(Relaxed) - before) as u128)
}

/// The bytes that the work allocates in blocks of a megabyte or more, whether or not it frees them.
pub fn total_in_large_blocks(work: impl FnOnce()) -> u128 {
    let before = LARGE_TOTAL.load(Relaxed);
    work();
    LARGE_TOTAL.load(Relaxed).wrapping_sub(before) as u128
}

/// Byte vectors are left out. A job reserves its whole estimate in one to see whether the system
/// would give it, and that would make any estimate look exact.
fn counted(size: usize, layout: Layout) -> usize {
    if layout.align() == 1 { 0 } else { size }
}

fn grow(from: usize, to: usize) {
    let difference = to.wrapping_sub(from);
    let held = HELD.fetch_add(difference, Relaxed).wrapping_add(difference);
    PEAK.fetch_max(held, Relaxed);
    if to >= 1 << 20 {
        LARGE_TOTAL.fetch_add(to.saturating_sub(from), Relaxed);
    }
    ALLOCATIONS.set(ALLOCATIONS.get() + 1);
}

struct Counting;

// SAFETY: every call is passed on to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        grow(0, counted(layout.size(), layout));
        // SAFETY: the caller's promises are passed on.
        unsafe { System.alloc(layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        grow(counted(layout.size(), layout), counted(size, layout));
        // SAFETY: the caller's promises are passed on.
        unsafe { System.realloc(pointer, layout, size) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        HELD.fetch_sub(counted(layout.size(), layout), Relaxed);
        // SAFETY: the caller's promises are passed on.
        unsafe { System.dealloc(pointer, layout) }
    }
}
