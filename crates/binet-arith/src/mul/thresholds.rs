//! The sizes at which one product gives way to another. None affects a result.
//!
//! `cargo run --release -p binet-arith --example thresholds` prints the times that they rest on.

use crate::platform::COMPACT;
use crate::platform::simd::{HAS_DOUBLES, Kernel};

/// Whether the CPU multiplies two limbs at once. Without that the schoolbook is several times slower.
pub(super) const HAS_WIDE_PRODUCT: bool = usize::BITS == 64 && !cfg!(target_family = "wasm");

/// Below this many limbs in the shorter factor, no kernel beats an unrolled schoolbook.
pub(super) const SCHOOLBOOK_LIMBS: usize = 32;

/// From this many limbs in the shorter factor, the schoolbook multiplies differences.
pub(super) const DIFFERENCES_LIMBS: usize = 14;

/// From this many limbs in the shorter factor, Karatsuba's product beats the schoolbook.
pub(super) const KARATSUBA_LIMBS: usize = 65;

/// From this many limbs in each of two like factors, a transform beats both.
#[inline]
pub(super) fn transform_limbs(kernel: Kernel) -> usize {
    match (kernel, kernel.fused_lanes()) {
        _ if COMPACT => usize::MAX,
        (Kernel::Integer, _) => 1000,
        (_, Some(_)) => 62,
        (_, None) if HAS_WIDE_PRODUCT => 180,
        (_, None) => 12,
    }
}

/// Up to this many limbs in a product, the FFT needs only three digits for each.
pub(super) const THREE_DIGIT_LIMBS: usize = 126;

/// A longer product takes the FFT twice the time. So unless it shares its transforms, it wins only
/// from this many limbs in the shorter factor.
#[inline]
pub(super) fn four_digit_limbs(kernel: Kernel) -> usize {
    match kernel.fused_lanes() {
        Some(8) => 74,
        Some(_) => 86,
        None => 0,
    }
}

/// From this many limbs, a whole product is faster than half of one by the schoolbook.
#[inline]
pub(super) fn halves_limbs(kernel: Kernel) -> usize {
    match kernel.fused_lanes() {
        Some(_) if !COMPACT => 96,
        _ => transform_limbs(kernel).saturating_mul(3) / 2,
    }
}

/// Below this many 64-bit words in the shorter factor, num-bigint is faster than converting to limbs.
pub(super) const BIGINT_WORDS: usize = match (HAS_WIDE_PRODUCT, HAS_DOUBLES) {
    (true, _) => 24,
    (false, true) => 32,
    (false, false) => 640,
};

/// However short memory is, a product is not cut into blocks below this many limbs.
pub(super) const SHORTEST_BLOCK_LIMBS: usize = 256;
