//! Detects the floating-point rounding mode. Each thread has its own mode, and foreign code, such
//! as a C library, can change it.

use core::hint::black_box;

/// Returns whether this thread's floating-point arithmetic rounds to nearest. The proofs that the
/// floating-point FFT and NTT are exact assume this mode.
#[inline]
pub(super) fn is_to_nearest() -> bool {
    const STEP: f64 = f64::EPSILON;
    // WebAssembly always rounds to nearest.
    cfg!(target_family = "wasm") || {
        let one = black_box(1.0);
        one + STEP / 4.0 == 1.0 && one + 3.0 * STEP / 4.0 == 1.0 + STEP
    }
}
