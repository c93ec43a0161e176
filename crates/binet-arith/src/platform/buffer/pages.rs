//! Allocations that are aligned to a cache line or a huge page. Their bytes are initialised only
//! when they are needed, so that unused pages cause no page faults.

use crate::platform::threads;
use alloc::boxed::Box;
use core::mem::MaybeUninit;
use core::ops::Range;

/// The size, in bytes, from which a scratch allocation is padded to whole huge pages, where the
/// system has them. From this size on, one huge page costs less than the page faults of small
/// pages.
pub(super) const HUGE_PAGE_FROM_BYTES: usize = 256 << 10;

/// For an allocation of at least this number of bytes, glibc's allocator always maps new pages from
/// the system, and does not reuse its heap.
pub(super) const FRESH_BYTES: usize = 32 << 20;

pub(super) const CACHE_LINE: usize = align_of::<CacheLine>();
pub(super) const HUGE_PAGE: usize = 2 << 20;
const HAS_HUGE_PAGES: bool = cfg!(all(feature = "std", target_os = "linux"));

/// The unit in which aligned allocations (`Pages`) are made. It is 32 bits wide because a `u32`,
/// unlike a `u64`, is aligned to its own size on every target.
type Word = MaybeUninit<u32>;
const WORD: usize = size_of::<Word>();

/// A type with the alignment of a cache line. An empty buffer uses a dangling pointer to this type,
/// so that it is aligned too.
#[repr(align(64))]
struct CacheLine;

/// An allocation whose usable part starts on a cache line or a huge page, and is initialised on
/// demand.
#[derive(Debug, Default)]
pub(super) struct Pages {
    words: Box<[Word]>,
    /// The range of this allocation that may be used, as indices of its 32-bit words. It starts on
    /// a cache line or a huge page, and the words outside it are padding.
    usable: Range<usize>,
    /// The number of 32-bit words that are initialised, counted from the aligned start of this
    /// allocation.
    initialised: usize,
}

impl Pages {
    /// Allocates room for at least `len` bytes. A large allocation is aligned and padded to huge
    /// pages where the system has them, and any other to cache lines.
    pub(super) fn new(len: usize) -> Self {
        Self::aligned(len, alignment(len as u128))
    }

    /// Allocates room for at least `len` bytes, aligned only to a cache line and so never padded to
    /// huge pages.
    pub(super) fn unpadded(len: usize) -> Self {
        Self::aligned(len, CACHE_LINE)
    }

    fn aligned(len: usize, alignment: usize) -> Self {
        if len == 0 {
            return Self::default();
        }
        let total = usize::try_from(padded(len as u128, alignment))
            .expect("the buffer exceeds the address space");
        let fresh = is_fresh(total);
        let words = if fresh {
            zeroed(total / WORD)
        } else {
            Box::new_uninit_slice(total / WORD)
        };
        advise_huge_pages(&words);
        let skip = words.as_ptr().addr().wrapping_neg() % alignment / WORD;
        let usable = skip..skip + (total - alignment) / WORD;
        Self {
            initialised: if fresh { usable.len() } else { 0 },
            words,
            usable,
        }
    }

    /// Returns the number of usable bytes in this allocation, which excludes the padding for
    /// alignment.
    pub(super) fn capacity(&self) -> usize {
        self.usable.len() * WORD
    }

    /// Returns the total bytes of this allocation, including the padding for alignment.
    pub(super) fn footprint(&self) -> usize {
        self.words.len() * WORD
    }

    /// Makes sure that the first `len` bytes after this allocation's aligned start are initialised,
    /// by zeroing those that are not yet.
    pub(super) fn initialise(&mut self, len: usize) {
        let wanted = len.div_ceil(WORD);
        if wanted > self.initialised {
            let fresh = &mut self.words[self.usable.clone()][self.initialised..wanted];
            in_pages(fresh, |_, page| page.fill(Word::new(0)));
            self.initialised = wanted;
        }
    }

    /// Returns a pointer to the first usable byte of this allocation. The pointer is aligned to a
    /// cache line even if the allocation is empty.
    pub(super) fn start(&self) -> *const u8 {
        match self.usable.is_empty() {
            true => core::ptr::dangling::<CacheLine>().cast(),
            false => self.words[self.usable.clone()].as_ptr().cast(),
        }
    }

    pub(super) fn start_mut(&mut self) -> *mut u8 {
        match self.usable.is_empty() {
            true => core::ptr::dangling_mut::<CacheLine>().cast(),
            false => self.words[self.usable.clone()].as_mut_ptr().cast(),
        }
    }
}

/// Asks glibc to return its free heap memory to the system. glibc otherwise keeps the memory of
/// earlier, shorter numbers resident, although it cannot use that memory for a large allocation,
/// for which it maps new pages.
fn trim_heap() {
    #[cfg(all(feature = "std", target_os = "linux", target_env = "gnu"))]
    {
        unsafe extern "C" {
            safe fn malloc_trim(padding: usize) -> core::ffi::c_int;
        }
        malloc_trim(0);
    }
}

fn zeroed(len: usize) -> Box<[Word]> {
    trim_heap();
    let words = Box::into_raw(alloc::vec![0u32; len].into_boxed_slice());
    // SAFETY: the pointer comes from a box, and a `Word` has the layout of a `u32`.
    unsafe { Box::from_raw(words as *mut [Word]) }
}

/// Splits `memory` into chunks of the size of a huge page, and calls `write(offset, chunk)` on
/// each, where `offset` is the index of the chunk's first item. The calls run in parallel, which
/// spreads the page faults of new memory over the threads.
pub(super) fn in_pages<T: Send>(memory: &mut [T], write: impl Fn(usize, &mut [T]) + Send + Sync) {
    let (limbs, page) = (
        size_of_val(memory) / size_of::<u64>(),
        HUGE_PAGE / size_of::<T>(),
    );
    if memory.len() <= page {
        return write(0, memory);
    }
    threads::for_each(limbs, memory.chunks_mut(page).enumerate(), |(i, chunk)| {
        write(i * page, chunk)
    });
}

/// Returns whether a zeroed allocation of `bytes` bytes is large enough to come straight from the
/// system. The system then zeroes each page on the thread that first touches it. A smaller
/// allocation is better zeroed by the caller, after asking for huge pages.
pub(super) fn is_fresh(bytes: usize) -> bool {
    bytes >= FRESH_BYTES
}

fn alignment(bytes: u128) -> usize {
    if HAS_HUGE_PAGES && bytes >= HUGE_PAGE_FROM_BYTES as u128 {
        HUGE_PAGE
    } else {
        CACHE_LINE
    }
}

/// Returns the bytes that a scratch buffer (`Buffer::new`) allocates for `bytes` bytes of contents,
/// including the padding for alignment.
pub(crate) fn footprint(bytes: u128) -> u128 {
    if bytes == 0 {
        0
    } else {
        padded(bytes, alignment(bytes))
    }
}

/// Returns the bytes that a long-lived buffer (`Buffer::lasting`) allocates for `bytes` bytes of
/// contents, including the padding for alignment.
pub(crate) fn lasting_footprint(bytes: u128) -> u128 {
    if bytes < HUGE_PAGE as u128 {
        padded(bytes, CACHE_LINE)
    } else {
        footprint(bytes)
    }
}

fn padded(bytes: u128, alignment: usize) -> u128 {
    bytes.next_multiple_of(alignment as u128) + alignment as u128
}

/// Asks Linux to use huge pages for each whole, aligned huge page that lies within `memory`.
#[cfg(all(feature = "std", target_os = "linux"))]
pub(super) fn advise_huge_pages<T>(memory: &[T]) {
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

#[cfg(not(all(feature = "std", target_os = "linux")))]
pub(super) fn advise_huge_pages<T>(_: &[T]) {}
