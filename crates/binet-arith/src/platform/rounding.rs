//! The floating-point rounding mode. Each thread has its own, and foreign code can change it.

use core::hint::black_box;

/// Whether this thread rounds to nearest, as the proofs of the transforms assume.
#[inline]
pub(super) fn is_to_nearest() -> bool {
    const STEP: f64 = f64::EPSILON;
    // WebAssembly has no other mode.
    cfg!(target_family = "wasm") || {
        let one = black_box(1.0);
        one + STEP / 4.0 == 1.0 && one + 3.0 * STEP / 4.0 == 1.0 + STEP
    }
}
