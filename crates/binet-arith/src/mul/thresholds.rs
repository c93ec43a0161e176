//! The sizes at which one product gives way to another. None affects a result.
//!
//! `cargo run --release -p binet-arith --example thresholds` prints the times that they rest on.

use crate::platform::simd::Kernel;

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

/// However short memory is, a product is not cut into blocks below this many limbs.
pub(crate) const SHORTEST_BLOCK_LIMBS: usize = 256;
