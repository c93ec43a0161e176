//! The SIMD operations for SSE2, which every x86-64 CPU has. A vector is two doubles in one
//! register.
#![allow(unsafe_code)]

use super::{Doubles, Line, Vectors};
use core::arch::x86_64::*;
use core::mem::transmute;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Sse2;

impl Vectors<2> for Sse2 {
    type Vector = __m128d;

    #[inline(always)]
    fn load(self, line: &Line<2>) -> __m128d {
        // SAFETY: both types are 16 bytes long, and every bit pattern is valid in both.
        unsafe { transmute(*line) }
    }

    #[inline(always)]
    fn store(self, x: __m128d) -> Line<2> {
        // SAFETY: both types are 16 bytes long, and every bit pattern is valid in both.
        unsafe { transmute(x) }
    }
}

impl Doubles<2> for Sse2 {
    #[inline(always)]
    fn sum(self, x: __m128d, y: __m128d) -> __m128d {
        // SAFETY: the target has SSE2.
        unsafe { _mm_add_pd(x, y) }
    }

    #[inline(always)]
    fn difference(self, x: __m128d, y: __m128d) -> __m128d {
        // SAFETY: the target has SSE2.
        unsafe { _mm_sub_pd(x, y) }
    }

    #[inline(always)]
    fn product(self, x: __m128d, y: __m128d) -> __m128d {
        // SAFETY: the target has SSE2.
        unsafe { _mm_mul_pd(x, y) }
    }
}
