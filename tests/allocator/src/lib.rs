//! A global allocator for tests that measure memory. It passes every call on to the system's
//! allocator, and counts allocations and bytes. Any test program that uses this crate gets it as
//! its global allocator.
#![expect(unsafe_code, reason = "counting allocations takes a global allocator")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

#[global_allocator]
static ALLOCATOR: Counting = Counting;
/// The number of bytes that are allocated now, without trial allocations (see `counted`).
static HELD: AtomicUsize = AtomicUsize::new(0);
/// The total number of bytes that have ever been allocated in blocks of 1 MiB or more.
static LARGE_TOTAL: AtomicUsize = AtomicUsize::new(0);
/// The highest value of `HELD` since the last call of `peak` began.
static PEAK: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    static ALLOCATIONS: Cell<u64> = const { Cell::new(0) };
}

/// Runs `work`, and returns the number of allocations and reallocations that it made on this
/// thread.
pub fn allocations(work: impl FnOnce()) -> u64 {
    let before = ALLOCATIONS.get();
    work();
    ALLOCATIONS.get() - before
}

/// Runs `work`, and returns its result and the peak number of bytes that it had allocated at one
/// time. Byte buffers of over 16 MiB are not counted (see `counted`). All threads of the process
/// are counted, so nothing else may run meanwhile.
pub fn peak<T>(work: impl FnOnce() -> T) -> (T, u128) {
    let before = HELD.load(Relaxed);
    PEAK.store(before, Relaxed);
    let result = work();
    (result, (PEAK.load(Relaxed) - before) as u128)
}

/// Runs `work`, and returns the total number of bytes that it allocated in blocks of 1 MiB or more,
/// whether or not it freed them. Byte buffers of over 16 MiB are not counted (see `counted`).
pub fn total_in_large_blocks(work: impl FnOnce()) -> u128 {
    let before = LARGE_TOTAL.load(Relaxed);
    work();
    LARGE_TOTAL.load(Relaxed).wrapping_sub(before) as u128
}

/// Returns the number of bytes to count for an allocation: `size`, or 0 if it may be a trial
/// allocation.
///
/// Before a computation that needs over 16 MiB (4 KiB on a 32-bit target), binet reserves a byte
/// buffer (alignment 1) as large as its memory estimate, to see whether the system has that much.
/// Counting that buffer would make the estimate look exact.
fn counted(size: usize, layout: Layout) -> usize {
    let untried = if usize::BITS < 64 { 1 << 12 } else { 1 << 24 };
    if layout.align() == 1 && size > untried {
        0
    } else {
        size
    }
}

/// Records that a block changed its size from `from` bytes to `to` bytes. `from` is 0 for a new
/// block.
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
        // SAFETY: `System` has the same requirements as this method, and the caller meets them.
        unsafe { System.alloc(layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        grow(counted(layout.size(), layout), counted(size, layout));
        // SAFETY: `System` has the same requirements as this method, and the caller meets them.
        unsafe { System.realloc(pointer, layout, size) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        HELD.fetch_sub(counted(layout.size(), layout), Relaxed);
        // SAFETY: `System` has the same requirements as this method, and the caller meets them.
        unsafe { System.dealloc(pointer, layout) }
    }
}
