//! Every size at which one method gives way to another. None affects a result.
//!
//! `cargo run --release -p binet-arith --example thresholds` prints the times that they rest on.

use crate::simd::Kernel;

/// From this many limbs in the shorter factor, the transform beats the schoolbook product.
pub(crate) fn transform_limbs(kernel: Kernel) -> usize {
    if kernel.is_vectorised() { 64 } else { 240 }
}

/// The same where a factor's transform is already made.
pub(crate) fn kept_transform_limbs(kernel: Kernel) -> usize {
    transform_limbs(kernel) * 3 / 4
}

/// From this many bits in the shorter factor, converting to limbs and back beats num-bigint.
pub(crate) fn bigint_product_bits(kernel: Kernel) -> u64 {
    if kernel.is_vectorised() {
        5_500
    } else {
        40_000
    }
}

/// Below this many bits in a divisor or a radicand, num-bigint does the work. It is faster for a
/// while longer, but from 64 of its words on, its releases 0.4.7 and 0.5.0 can panic.
pub(crate) const BIGINT_NEWTON_BITS: u64 = 63 * usize::BITS as u64;

/// From this many bits, printing through decimal limbs beats num-bigint.
pub(crate) const BIGINT_TEXT_BITS: u64 = 900;

/// Up to this many limbs, num-bigint divides and takes roots. That is below the sizes at which its
/// releases 0.4.7 and 0.5.0 can panic.
pub(crate) const SMALL_DIVISION_LIMBS: usize = 24;

/// Up to this many limbs, a change of radix goes by Horner's rule.
pub(crate) const HORNER_LIMBS: usize = 24;

/// However short memory is, a product is not cut into blocks below this many limbs.
pub(crate) const SHORTEST_BLOCK_LIMBS: usize = 256;

/// From this many limbs, work is shared between threads.
pub(crate) const PARALLEL_LIMBS: usize = 1 << 14;

/// From this many limbs, a transform reports its progress and can be cancelled on the way.
pub(crate) const WATCHED_LIMBS: usize = 1 << 13;

/// A node of this many quads is transformed level by level; two of them and their twiddles fit a
/// 32 KiB first-level cache.
pub(crate) const LEAF_QUADS: usize = 256;

/// Up to this many quads, a polynomial is transformed where it lies, unless threads are to share it.
pub(crate) const IN_PLACE_QUADS: usize = 1 << 15;

/// Such a transform's length is a multiple of this fraction of its power of two.
pub(crate) const IN_PLACE_STEPS: usize = 32;

/// A longer polynomial has up to this many rows.
pub(crate) const TILED_ROWS: usize = 32;

/// A tile of its columns has this many quads.
pub(crate) const TILE_QUADS: usize = 2048;

/// Up to this many bytes of scratch are kept for later products, in the whole process.
pub const POOLED_BYTES: usize = 32 << 20;

/// Each thread keeps up to this many more, in buffers too small for huge pages.
pub const POOLED_BYTES_PER_THREAD: usize = 2 * HUGE_PAGE_FROM_BYTES;

/// From this many bytes, one huge page is cheaper than the faults of the small ones.
pub(crate) const HUGE_PAGE_FROM_BYTES: usize = 256 << 10;

/// From this many bytes, glibc's allocator always maps fresh pages.
pub(crate) const FRESH_BYTES: usize = 32 << 20;
