//! SIMD vectors of complex numbers, and the FFT's radix-2 and radix-4 butterflies on them.

use crate::platform::simd::{Doubles, Line};
use core::ops::{Add, Mul, Sub};

/// A SIMD vector of `W` complex numbers as it is stored in memory: the `W` real parts and then the
/// `W` imaginary parts, each as the bits of a double.
pub(super) type StoredComplex<const W: usize> = [Line<W>; 2];

pub(super) fn vectors<const W: usize>(words: &[u64]) -> &[StoredComplex<W>] {
    words.as_chunks().0.as_chunks().0
}

pub(super) fn vectors_mut<const W: usize>(words: &mut [u64]) -> &mut [StoredComplex<W>] {
    words.as_chunks_mut().0.as_chunks_mut().0
}

/// A SIMD vector of `W` complex numbers in registers. `doubles` provides the instructions for it.
#[derive(Clone, Copy)]
pub(super) struct Complex<const W: usize, D: Doubles<W>> {
    pub(super) doubles: D,
    pub(super) re: D::Vector,
    pub(super) im: D::Vector,
}

impl<const W: usize, D: Doubles<W>> Complex<W, D> {
    #[inline(always)]
    pub(super) fn new(doubles: D, re: D::Vector, im: D::Vector) -> Self {
        Self { doubles, re, im }
    }

    #[inline(always)]
    pub(super) fn load(doubles: D, [re, im]: &StoredComplex<W>) -> Self {
        Self::new(doubles, doubles.load(re), doubles.load(im))
    }

    #[inline(always)]
    pub(super) fn splat(doubles: D, [re, im]: [u64; 2]) -> Self {
        Self::new(doubles, doubles.splat(re), doubles.splat(im))
    }

    #[inline(always)]
    pub(super) fn store(self) -> StoredComplex<W> {
        [self.doubles.store(self.re), self.doubles.store(self.im)]
    }

    /// Returns `[self + i·other, self − i·other]`, where i is the imaginary unit.
    #[inline(always)]
    pub(super) fn plus_and_minus_i(self, other: Self) -> [Self; 2] {
        let d = self.doubles;
        [
            Self::new(d, d.difference(self.re, other.im), d.sum(self.im, other.re)),
            Self::new(d, d.sum(self.re, other.im), d.difference(self.im, other.re)),
        ]
    }

    #[inline(always)]
    pub(super) fn scaled(self, factor: D::Vector) -> Self {
        let d = self.doubles;
        Self::new(d, d.product(self.re, factor), d.product(self.im, factor))
    }

    /// Returns `self + factor·x`, where `factor` is real.
    #[inline(always)]
    pub(super) fn add_scaled(self, x: Self, factor: D::Vector) -> Self {
        let d = self.doubles;
        Self::new(
            d,
            d.mul_add(x.re, factor, self.re),
            d.mul_add(x.im, factor, self.im),
        )
    }

    /// Returns `self + x·y`.
    #[inline(always)]
    pub(super) fn add_product(self, x: Self, y: Self) -> Self {
        self.add_scaled(x, y.re).add_scaled_by_i(x, y.im)
    }

    /// Returns `self + i·factor·x`, where `factor` is real and i is the imaginary unit.
    #[inline(always)]
    fn add_scaled_by_i(self, x: Self, factor: D::Vector) -> Self {
        let d = self.doubles;
        Self::new(
            d,
            d.mul_sub(x.im, factor, self.re),
            d.mul_add(x.re, factor, self.im),
        )
    }

    /// Multiplies `self` by the twiddle factor `w` in a forward transform (`FORWARD` is true), or
    /// by the conjugate of `w` in an inverse transform.
    #[inline(always)]
    pub(super) fn mul_twiddle<const FORWARD: bool>(self, w: Self) -> Self {
        if FORWARD {
            return self * w;
        }
        let (d, part) = (self.doubles, self.scaled(w.re));
        Self::new(
            d,
            d.mul_add(self.im, w.im, part.re),
            d.mul_sub(self.re, w.im, part.im),
        )
    }

    /// The radix-2 butterfly with twiddle factor `w`. If `FORWARD`, it returns
    /// `[x + w·y, x − w·y]`. Otherwise it inverts that map, except that the result is doubled.
    #[inline(always)]
    pub(super) fn radix2<const FORWARD: bool>([x, y]: [Self; 2], w: Self) -> [Self; 2] {
        if FORWARD {
            let y = y * w;
            [x + y, x - y]
        } else {
            [x + y, (x - y).mul_twiddle::<FORWARD>(w)]
        }
    }

    /// The radix-4 butterfly, given a twiddle factor `w`, its square `w2` and its cube `w3`. If
    /// `FORWARD`, it returns the values of the polynomial a + b·z + c·z² + d·z³ at z = w, −w, i·w
    /// and −i·w. Otherwise it inverts that map, except that the result is multiplied by 4.
    #[inline(always)]
    pub(super) fn radix4<const FORWARD: bool>(
        [a, b, c, d]: [Self; 4],
        [w, w2, w3]: [Self; 3],
    ) -> [Self; 4] {
        if FORWARD {
            let (b, c, d) = (b * w, c * w2, d * w3);
            let (even, odd) = (a + c, b + d);
            let [third, fourth] = (a - c).plus_and_minus_i(b - d);
            [even + odd, even - odd, third, fourth]
        } else {
            let (left, right) = (a + b, c + d);
            let [d, b] = (a - b).plus_and_minus_i(c - d);
            [
                left + right,
                b.mul_twiddle::<FORWARD>(w),
                (left - right).mul_twiddle::<FORWARD>(w2),
                d.mul_twiddle::<FORWARD>(w3),
            ]
        }
    }

    /// Deinterleaves four vectors if `FORWARD`, so that vector j gets elements j, j + 4, j + 8, …
    /// of their concatenation. Otherwise it interleaves them, which restores the original order.
    #[inline(always)]
    pub(super) fn regroup_lanes<const FORWARD: bool>([a, b, c, e]: [Self; 4]) -> [Self; 4] {
        let (d, re, im) = (
            a.doubles,
            [a.re, b.re, c.re, e.re],
            [a.im, b.im, c.im, e.im],
        );
        let (re, im) = if FORWARD {
            (d.deinterleave(re), d.deinterleave(im))
        } else {
            (d.interleave(re), d.interleave(im))
        };
        [
            Self::new(d, re[0], im[0]),
            Self::new(d, re[1], im[1]),
            Self::new(d, re[2], im[2]),
            Self::new(d, re[3], im[3]),
        ]
    }

    /// Returns one vector with the lower half of the lanes of `x` and of `y`, and one with the
    /// upper halves.
    #[inline(always)]
    pub(super) fn exchange_halves([x, y]: [Self; 2]) -> [Self; 2] {
        let d = x.doubles;
        let (re, im) = (
            d.exchange_halves([x.re, y.re]),
            d.exchange_halves([x.im, y.im]),
        );
        [Self::new(d, re[0], im[0]), Self::new(d, re[1], im[1])]
    }
}

impl<const W: usize, D: Doubles<W>> Add for Complex<W, D> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        let d = self.doubles;
        Self::new(d, d.sum(self.re, other.re), d.sum(self.im, other.im))
    }
}

impl<const W: usize, D: Doubles<W>> Sub for Complex<W, D> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        let d = self.doubles;
        Self::new(
            d,
            d.difference(self.re, other.re),
            d.difference(self.im, other.im),
        )
    }
}

impl<const W: usize, D: Doubles<W>> Mul for Complex<W, D> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        self.scaled(other.re).add_scaled_by_i(self, other.im)
    }
}
