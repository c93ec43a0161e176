//! The lengths at which multiplication changes from one method to another. They affect only the
//! speed, and never a result.
//!
//! `cargo run --release -p binet-arith --example thresholds` prints the timings that they are based
//! on.

use crate::platform::COMPACT;
use crate::platform::simd::{HAS_DOUBLES, Kernel};

/// Whether the CPU has instructions for the 128-bit product of two 64-bit words. Without them,
/// schoolbook multiplication is several times slower.
pub(super) const HAS_WIDE_PRODUCT: bool = usize::BITS == 64 && !cfg!(target_family = "wasm");

/// If the shorter factor has fewer limbs than this, the schoolbook method (on targets where it is
/// unrolled) is the fastest on every CPU. So it is used without checking which vector instructions
/// the CPU has.
pub(super) const SCHOOLBOOK_LIMBS: usize = 32;

/// If the shorter factor has at least this many limbs, the unrolled schoolbook method switches to a
/// variant that multiplies [differences of limbs](super::differences), and so needs about half as
/// many limb multiplications. Squares do not use that variant.
pub(super) const DIFFERENCES_LIMBS: usize = 14;

/// If the shorter factor has at least this many limbs, Karatsuba's method is faster than the
/// schoolbook method. It is then used, unless an FFT or NTT is faster still.
pub(super) const KARATSUBA_LIMBS: usize = 65;

/// Returns the length, in limbs, from which two factors of about that length are multiplied faster
/// by an FFT or NTT, on the instruction set `kernel`, than by the schoolbook method or Karatsuba's.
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

/// The longest product, in limbs, for which the FFT is exact with each limb cut into three
/// floating-point digits. A longer product needs at least four digits per limb.
pub(super) const THREE_DIGIT_LIMBS: usize = 126;

/// Returns the number of limbs that the shorter factor needs for an FFT on the instruction set
/// `kernel` to be the fastest method, if the FFT must cut each limb into four floating-point
/// digits. Returns 0 if the usual threshold, [`transform_limbs`], is enough.
///
/// Products of more than [`THREE_DIGIT_LIMBS`] limbs need four digits in place of three, which
/// doubles the FFT's time. This threshold applies only to a product that shares no transform with
/// another.
#[inline]
pub(super) fn four_digit_limbs(kernel: Kernel) -> usize {
    match kernel.fused_lanes() {
        Some(8) => 74,
        Some(_) => 86,
        None => 0,
    }
}

/// Returns the length of the shorter factor, in limbs, from which computing a whole product (on the
/// instruction set `kernel`) is faster than computing only its upper or lower half by the
/// schoolbook method.
#[inline]
pub(super) fn halves_limbs(kernel: Kernel) -> usize {
    match kernel.fused_lanes() {
        Some(_) if !COMPACT => 96,
        _ => transform_limbs(kernel).saturating_mul(3) / 2,
    }
}

/// If the shorter of two num-bigint factors has fewer 64-bit words than this, num-bigint multiplies
/// them itself. That is faster than converting them to binet's limbs and back.
pub(super) const BIGINT_WORDS: usize = match (HAS_WIDE_PRODUCT, HAS_DOUBLES) {
    (true, _) => 24,
    (false, true) => 32,
    (false, false) => 640,
};

/// When the factors of a product are cut into blocks of limbs to save memory, cutting stops once no
/// block has more limbs than this, even if the memory limit is still exceeded.
pub(super) const SHORTEST_BLOCK_LIMBS: usize = 256;
