//! Four doubles in one AVX register.
#![allow(unsafe_code)]

use super::Doubles;
use core::arch::x86_64::*;
use core::mem::transmute;

/// Proof that the CPU has AVX2 and FMA.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx2(());

impl Avx2 {
    pub(super) const NAME: &str = "avx2";

    pub(super) fn detect() -> Option<Self> {
        #[cfg(feature = "std")]
        let present = std::is_x86_feature_detected!("avx2") && std::is_x86_feature_detected!("fma");
        #[cfg(not(feature = "std"))]
        let present = cfg!(all(target_feature = "avx2", target_feature = "fma"));
        present.then_some(Self(()))
    }
}

impl Doubles for Avx2 {
    type Vector = __m256d;

    #[inline(always)]
    fn with_features<T>(self, work: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx2,fma")]
        fn enabled<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: `self` proves the features.
        unsafe { enabled(work) }
    }

    #[inline(always)]
    fn with_bits(self, bits: [u64; 4]) -> __m256d {
        // SAFETY: both types are 32 bytes of which every pattern is valid.
        unsafe { transmute(bits) }
    }

    #[inline(always)]
    fn bits(self, x: __m256d) -> [u64; 4] {
        // SAFETY: both types are 32 bytes of which every pattern is valid.
        unsafe { transmute(x) }
    }

    #[inline(always)]
    fn halves(self, words: &[u64; 4], high: u64, low: u64) -> (__m256d, __m256d) {
        // SAFETY: `self` proves the features.
        unsafe {
            let words = _mm256_castpd_si256(self.with_bits(*words));
            let (high, low) = (
                _mm256_set1_epi64x(high as i64),
                _mm256_set1_epi64x(low as i64),
            );
            (
                _mm256_castsi256_pd(_mm256_or_si256(_mm256_srli_epi64::<32>(words), high)),
                _mm256_castsi256_pd(_mm256_blend_epi32::<0b1010_1010>(words, low)),
            )
        }
    }

    #[inline(always)]
    fn transposed(self, [a, b, c, d]: [__m256d; 4]) -> [__m256d; 4] {
        // SAFETY: `self` proves the features.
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

    #[inline(always)]
    fn sum(self, x: __m256d, y: __m256d) -> __m256d {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_add_pd(x, y) }
    }

    #[inline(always)]
    fn difference(self, x: __m256d, y: __m256d) -> __m256d {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_sub_pd(x, y) }
    }

    #[inline(always)]
    fn product(self, x: __m256d, y: __m256d) -> __m256d {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_mul_pd(x, y) }
    }

    #[inline(always)]
    fn fused_add(self, x: __m256d, y: __m256d, z: __m256d) -> __m256d {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_fmadd_pd(x, y, z) }
    }

    #[inline(always)]
    fn fused_sub(self, x: __m256d, y: __m256d, z: __m256d) -> __m256d {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_fnmadd_pd(x, y, z) }
    }
}
