//! The SIMD operations for AVX2 with FMA. A vector is four doubles in one register.
#![allow(unsafe_code)]

use super::{Doubles, Fused, Line, Vectors};
use core::arch::x86_64::*;
use core::mem::transmute;

/// A token that proves that the CPU has AVX2 and FMA. Only `detect` creates one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Avx2(());

impl Avx2 {
    pub(super) fn detect() -> Option<Self> {
        #[cfg(feature = "std")]
        let present = std::is_x86_feature_detected!("avx2") && std::is_x86_feature_detected!("fma");
        #[cfg(not(feature = "std"))]
        let present = cfg!(all(target_feature = "avx2", target_feature = "fma"));
        present.then_some(Self(()))
    }
}

impl Vectors<4> for Avx2 {
    type Vector = __m256d;

    #[inline(always)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx2,fma")]
        fn enabled<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: a value of `Avx2` exists only if the CPU has AVX2 and FMA.
        unsafe { enabled(work) }
    }

    #[inline(always)]
    fn load(self, line: &Line<4>) -> __m256d {
        // SAFETY: both types are 32 bytes long, and every bit pattern is valid in both.
        unsafe { transmute(*line) }
    }

    #[inline(always)]
    fn store(self, x: __m256d) -> Line<4> {
        // SAFETY: both types are 32 bytes long, and every bit pattern is valid in both.
        unsafe { transmute(x) }
    }

    #[inline(always)]
    fn deinterleave(self, [a, b, c, d]: [__m256d; 4]) -> [__m256d; 4] {
        // SAFETY: a value of `Avx2` exists only if the CPU has AVX2 and FMA.
        unsafe {
            let (ab_even, ab_odd) = (_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b));
            let (cd_even, cd_odd) = (_mm256_unpacklo_pd(c, d), _mm256_unpackhi_pd(c, d));
            [
                _mm256_permute2f128_pd::<0x20>(ab_even, cd_even),
                _mm256_permute2f128_pd::<0x20>(ab_odd, cd_odd),
                _mm256_permute2f128_pd::<0x31>(ab_even, cd_even),
                _mm256_permute2f128_pd::<0x31>(ab_odd, cd_odd),
            ]
        }
    }

    /// Interleaves the lanes of four vectors. With four lanes that is a 4×4 transposition, and so
    /// the same operation as `deinterleave`.
    #[inline(always)]
    fn interleave(self, vectors: [__m256d; 4]) -> [__m256d; 4] {
        self.deinterleave(vectors)
    }

    #[inline(always)]
    fn predecessors(self, previous: __m256d, x: __m256d) -> __m256d {
        // SAFETY: a value of `Avx2` exists only if the CPU has AVX2 and FMA.
        unsafe { _mm256_shuffle_pd::<0b0101>(_mm256_permute2f128_pd::<0x21>(previous, x), x) }
    }
}

impl Doubles<4> for Avx2 {
    #[inline(always)]
    fn sum(self, x: __m256d, y: __m256d) -> __m256d {
        // SAFETY: a value of `Avx2` exists only if the CPU has AVX2 and FMA.
        unsafe { _mm256_add_pd(x, y) }
    }

    #[inline(always)]
    fn difference(self, x: __m256d, y: __m256d) -> __m256d {
        // SAFETY: a value of `Avx2` exists only if the CPU has AVX2 and FMA.
        unsafe { _mm256_sub_pd(x, y) }
    }

    #[inline(always)]
    fn product(self, x: __m256d, y: __m256d) -> __m256d {
        // SAFETY: a value of `Avx2` exists only if the CPU has AVX2 and FMA.
        unsafe { _mm256_mul_pd(x, y) }
    }

    #[inline(always)]
    fn mul_add(self, x: __m256d, y: __m256d, z: __m256d) -> __m256d {
        // SAFETY: a value of `Avx2` exists only if the CPU has AVX2 and FMA.
        unsafe { _mm256_fmadd_pd(x, y, z) }
    }

    #[inline(always)]
    fn mul_sub(self, x: __m256d, y: __m256d, z: __m256d) -> __m256d {
        // SAFETY: a value of `Avx2` exists only if the CPU has AVX2 and FMA.
        unsafe { _mm256_fnmadd_pd(x, y, z) }
    }

    #[inline(always)]
    fn split_words(self, words: &Line<4>, high: u64, low: u64) -> [__m256d; 2] {
        // SAFETY: a value of `Avx2` exists only if the CPU has AVX2 and FMA.
        unsafe {
            let words = _mm256_castpd_si256(self.load(words));
            let (high, low) = (
                _mm256_set1_epi64x(high as i64),
                _mm256_set1_epi64x(low as i64),
            );
            [
                _mm256_castsi256_pd(_mm256_or_si256(_mm256_srli_epi64::<32>(words), high)),
                _mm256_castsi256_pd(_mm256_blend_epi32::<0b1010_1010>(words, low)),
            ]
        }
    }

    #[inline(always)]
    fn join_words(self, high: __m256d, low: __m256d, offset: u64) -> Line<4> {
        // SAFETY: a value of `Avx2` exists only if the CPU has AVX2 and FMA.
        unsafe {
            let high = _mm256_slli_epi64::<32>(_mm256_castpd_si256(high));
            let low = _mm256_sub_epi64(_mm256_castpd_si256(low), _mm256_set1_epi64x(offset as i64));
            self.store(_mm256_castsi256_pd(_mm256_add_epi64(high, low)))
        }
    }
}

impl Fused<4> for Avx2 {}
