//! The SIMD operations for ARM's NEON. A vector is four doubles in two registers.
#![allow(unsafe_code)]

use super::{Doubles, Fused, Line, Vectors};
use core::arch::aarch64::*;
use core::mem::transmute;

/// Provides the SIMD operations with NEON instructions. It needs no check at run time, because it
/// is compiled only for targets that always have NEON.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Neon;

type Pair = [float64x2_t; 2];

impl Vectors<4> for Neon {
    type Vector = Pair;

    #[inline(always)]
    fn load(self, line: &Line<4>) -> Pair {
        // SAFETY: both types are 32 bytes long, and every bit pattern is valid in both.
        unsafe { transmute(*line) }
    }

    #[inline(always)]
    fn store(self, x: Pair) -> Line<4> {
        // SAFETY: both types are 32 bytes long, and every bit pattern is valid in both.
        unsafe { transmute(x) }
    }

    #[inline(always)]
    fn deinterleave(self, [a, b, c, d]: [Pair; 4]) -> [Pair; 4] {
        // SAFETY: the target has NEON.
        unsafe {
            [
                [vzip1q_f64(a[0], b[0]), vzip1q_f64(c[0], d[0])],
                [vzip2q_f64(a[0], b[0]), vzip2q_f64(c[0], d[0])],
                [vzip1q_f64(a[1], b[1]), vzip1q_f64(c[1], d[1])],
                [vzip2q_f64(a[1], b[1]), vzip2q_f64(c[1], d[1])],
            ]
        }
    }

    /// Interleaves the lanes of four vectors. With four lanes that is a 4×4 transposition, and so
    /// the same operation as `deinterleave`.
    #[inline(always)]
    fn interleave(self, vectors: [Pair; 4]) -> [Pair; 4] {
        self.deinterleave(vectors)
    }
}

impl Doubles<4> for Neon {
    #[inline(always)]
    fn sum(self, x: Pair, y: Pair) -> Pair {
        // SAFETY: the target has NEON.
        unsafe { [vaddq_f64(x[0], y[0]), vaddq_f64(x[1], y[1])] }
    }

    #[inline(always)]
    fn difference(self, x: Pair, y: Pair) -> Pair {
        // SAFETY: the target has NEON.
        unsafe { [vsubq_f64(x[0], y[0]), vsubq_f64(x[1], y[1])] }
    }

    #[inline(always)]
    fn product(self, x: Pair, y: Pair) -> Pair {
        // SAFETY: the target has NEON.
        unsafe { [vmulq_f64(x[0], y[0]), vmulq_f64(x[1], y[1])] }
    }

    #[inline(always)]
    fn mul_add(self, x: Pair, y: Pair, z: Pair) -> Pair {
        // SAFETY: the target has NEON.
        unsafe { [vfmaq_f64(z[0], x[0], y[0]), vfmaq_f64(z[1], x[1], y[1])] }
    }

    #[inline(always)]
    fn mul_sub(self, x: Pair, y: Pair, z: Pair) -> Pair {
        // SAFETY: the target has NEON.
        unsafe { [vfmsq_f64(z[0], x[0], y[0]), vfmsq_f64(z[1], x[1], y[1])] }
    }
}

impl Fused<4> for Neon {}
