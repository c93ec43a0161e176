//! The SIMD operations for AVX-512. A vector is eight doubles in one register.
#![allow(unsafe_code)]

use super::avx2::Avx2;
use super::{Doubles, Fused, Line, Vectors, array};
use core::arch::x86_64::*;
use core::mem::transmute;

/// A token that proves that the CPU has AVX-512F, AVX2 and FMA. Only `detect` creates one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Avx512(());

impl Avx512 {
    pub(super) fn detect() -> Option<Self> {
        // The compiler assumes that AVX-512F implies AVX2 and FMA, but a virtual machine may hide
        // those two, so check them as well.
        Avx2::detect()?;
        std::is_x86_feature_detected!("avx512f").then_some(Self(()))
    }
}

impl Vectors<8> for Avx512 {
    type Vector = __m512d;

    #[inline(always)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx512f")]
        fn enabled<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: a value of `Avx512` exists only if the CPU has AVX-512F, AVX2 and FMA.
        unsafe { enabled(work) }
    }

    #[inline(always)]
    fn load(self, line: &Line<8>) -> __m512d {
        // SAFETY: both types are 64 bytes long, and every bit pattern is valid in both.
        unsafe { transmute(*line) }
    }

    #[inline(always)]
    fn store(self, x: __m512d) -> Line<8> {
        // SAFETY: both types are 64 bytes long, and every bit pattern is valid in both.
        unsafe { transmute(x) }
    }

    #[inline(always)]
    fn shuffle(self, [x, y]: [__m512d; 2], source: impl Fn(usize) -> usize) -> __m512d {
        let sources = self.load(&array(|i| source(i) as u64));
        // SAFETY: a value of `Avx512` exists only if the CPU has AVX-512F, AVX2 and FMA.
        unsafe { _mm512_permutex2var_pd(x, _mm512_castpd_si512(sources), y) }
    }
}

impl Doubles<8> for Avx512 {
    #[inline(always)]
    fn sum(self, x: __m512d, y: __m512d) -> __m512d {
        // SAFETY: a value of `Avx512` exists only if the CPU has AVX-512F, AVX2 and FMA.
        unsafe { _mm512_add_pd(x, y) }
    }

    #[inline(always)]
    fn difference(self, x: __m512d, y: __m512d) -> __m512d {
        // SAFETY: a value of `Avx512` exists only if the CPU has AVX-512F, AVX2 and FMA.
        unsafe { _mm512_sub_pd(x, y) }
    }

    #[inline(always)]
    fn product(self, x: __m512d, y: __m512d) -> __m512d {
        // SAFETY: a value of `Avx512` exists only if the CPU has AVX-512F, AVX2 and FMA.
        unsafe { _mm512_mul_pd(x, y) }
    }

    #[inline(always)]
    fn mul_add(self, x: __m512d, y: __m512d, z: __m512d) -> __m512d {
        // SAFETY: a value of `Avx512` exists only if the CPU has AVX-512F, AVX2 and FMA.
        unsafe { _mm512_fmadd_pd(x, y, z) }
    }

    #[inline(always)]
    fn mul_sub(self, x: __m512d, y: __m512d, z: __m512d) -> __m512d {
        // SAFETY: a value of `Avx512` exists only if the CPU has AVX-512F, AVX2 and FMA.
        unsafe { _mm512_fnmadd_pd(x, y, z) }
    }
}

impl Fused<8> for Avx512 {}
