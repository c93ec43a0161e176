//! Aligned bytes that are touched only as far as they are needed.

use crate::platform::threads;
use alloc::boxed::Box;
use core::mem::MaybeUninit;
use core::ops::Range;

/// From this many bytes, one huge page is cheaper than the faults of the small ones.
pub(super) const HUGE_PAGE_FROM_BYTES: usize = 256 << 10;

/// From this many bytes, glibc's allocator always maps fresh pages.
pub(super) const FRESH_BYTES: usize = 32 << 20;

pub(super) const CACHE_LINE: usize = align_of::<CacheLine>();
pub(super) const HUGE_PAGE: usize = 2 << 20;
const HAS_HUGE_PAGES: bool = cfg!(all(feature = "std", target_os = "linux"));

/// The unit of allocation. Unlike a `u64`, it is aligned to its size on every target.
type Word = MaybeUninit<u32>;
const WORD: usize = size_of::<Word>();

/// What an empty buffer points at.
#[repr(align(64))]
struct CacheLine;

#[derive(Debug, Default)]
pub(super) struct Pages {
    words: Box<[Word]>,
    /// The words that may be used: they start on a cache line or a huge page.
    usable: Range<usize>,
    /// How many of those are initialised.
    initialised: usize,
}

impl Pages {
    /// Room for at least `len` bytes.
    pub(super) fn new(len: usize) -> Self {
        Self::aligned(len, alignment(len as u128))
    }

    /// The same, aligned only to a cache line.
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

    pub(super) fn capacity(&self) -> usize {
        self.usable.len() * WORD
    }

    pub(super) fn footprint(&self) -> usize {
        self.words.len() * WORD
    }

    /// Makes sure that the first `len` bytes are initialised.
    pub(super) fn initialise(&mut self, len: usize) {
        let wanted = len.div_ceil(WORD);
        if wanted > self.initialised {
            let fresh = &mut self.words[self.usable.clone()][self.initialised..wanted];
            in_pages(fresh, |_, page| page.fill(Word::new(0)));
            self.initialised = wanted;
        }
    }

    /// The first byte, which is on a cache line even if there are none.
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

/// glibc keeps the numbers of earlier, shorter steps resident, and cannot use them for fresh pages.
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

/// Calls `write` on each huge page's worth of `memory`, with its offset. Threads share the pages,
/// and so the faults of their first use.
pub(super) fn in_pages<T: Send>(memory: &mut [T], write: impl Fn(usize, &mut [T]) + Send + Sync) {
    let (limbs, page) = (
        size_of_val(memory) / size_of::<u64>(),
        HUGE_PAGE / size_of::<T>(),
    );
    if memory.len() <= page {
        return write(0, memory);
    }
    threads::for_each(limbs, memory.chunks_mut(page).enumerate(), |(i, piece)| {
        write(i * page, piece)
    });
}

/// Whether the allocator takes so many zeroed bytes straight from the system, which then zeroes each
/// page on the thread that first touches it. Fewer are better zeroed after asking for huge pages.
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

/// The bytes allocated for a buffer of this many.
pub(crate) fn footprint(bytes: u128) -> u128 {
    if bytes == 0 {
        0
    } else {
        padded(bytes, alignment(bytes))
    }
}

/// The same for a lasting buffer.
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
