//! The SIMD operations for WebAssembly. A vector is two doubles in one `v128`.

use super::{Doubles, Line, Vectors};
use core::arch::wasm32::*;

/// Provides the SIMD operations with WebAssembly's vector instructions. It is compiled only if the
/// target feature `simd128` is enabled.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Simd128;

impl Vectors<2> for Simd128 {
    type Vector = v128;

    #[inline(always)]
    #[allow(unsafe_code)]
    fn load(self, line: &Line<2>) -> v128 {
        // SAFETY: both types are 16 bytes long, and every bit pattern is valid in both.
        unsafe { core::mem::transmute(*line) }
    }

    #[inline(always)]
    #[allow(unsafe_code)]
    fn store(self, x: v128) -> Line<2> {
        // SAFETY: both types are 16 bytes long, and every bit pattern is valid in both.
        unsafe { core::mem::transmute(x) }
    }

    #[inline(always)]
    fn splat(self, word: u64) -> v128 {
        u64x2_splat(word)
    }
}

impl Doubles<2> for Simd128 {
    #[inline(always)]
    fn sum(self, x: v128, y: v128) -> v128 {
        f64x2_add(x, y)
    }

    #[inline(always)]
    fn difference(self, x: v128, y: v128) -> v128 {
        f64x2_sub(x, y)
    }

    #[inline(always)]
    fn product(self, x: v128, y: v128) -> v128 {
        f64x2_mul(x, y)
    }

    #[inline(always)]
    fn nearest_product(self, x: v128, y: v128) -> v128 {
        f64x2_nearest(f64x2_mul(x, y))
    }
}
