//! Vectors of complex numbers, and the butterflies made of them.

use crate::platform::simd::{Doubles, Line};
use core::ops::{Add, Mul, Sub};

/// The real parts and the imaginary parts, in memory.
pub(super) type Point<const W: usize> = [Line<W>; 2];

pub(super) fn points<const W: usize>(words: &[u64]) -> &[Point<W>] {
    words.as_chunks().0.as_chunks().0
}

pub(super) fn points_mut<const W: usize>(words: &mut [u64]) -> &mut [Point<W>] {
    words.as_chunks_mut().0.as_chunks_mut().0
}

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
    pub(super) fn load(doubles: D, [re, im]: &Point<W>) -> Self {
        Self::new(doubles, doubles.load(re), doubles.load(im))
    }

    #[inline(always)]
    pub(super) fn splat(doubles: D, [re, im]: [u64; 2]) -> Self {
        Self::new(doubles, doubles.splat(re), doubles.splat(im))
    }

    #[inline(always)]
    pub(super) fn store(self) -> Point<W> {
        [self.doubles.store(self.re), self.doubles.store(self.im)]
    }

    /// `self` ± i·`other`.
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

    /// `self` + `factor`·x
    #[inline(always)]
    pub(super) fn add_scaled(self, x: Self, factor: D::Vector) -> Self {
        let d = self.doubles;
        Self::new(
            d,
            d.mul_add(x.re, factor, self.re),
            d.mul_add(x.im, factor, self.im),
        )
    }

    /// `self` + x·y
    #[inline(always)]
    pub(super) fn add_product(self, x: Self, y: Self) -> Self {
        self.add_scaled(x, y.re).add_turned(x, y.im)
    }

    /// `self` + i·`factor`·x
    #[inline(always)]
    fn add_turned(self, x: Self, factor: D::Vector) -> Self {
        let d = self.doubles;
        Self::new(
            d,
            d.mul_sub(x.im, factor, self.re),
            d.mul_add(x.re, factor, self.im),
        )
    }

    /// Times `w` on the way forward, and times its conjugate on the way back.
    #[inline(always)]
    pub(super) fn turn<const FORWARD: bool>(self, w: Self) -> Self {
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

    /// One level of the tree. Forward: (x + wy, x − wy). Backward: twice the pair that it came from.
    #[inline(always)]
    pub(super) fn radix2<const FORWARD: bool>([x, y]: [Self; 2], w: Self) -> [Self; 2] {
        if FORWARD {
            let y = y * w;
            [x + y, x - y]
        } else {
            [x + y, (x - y).turn::<FORWARD>(w)]
        }
    }

    /// Two levels. Forward: the values of a + b·z + c·z² + d·z³ at w, −w, iw and −iw.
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
                b.turn::<FORWARD>(w),
                (left - right).turn::<FORWARD>(w2),
                d.turn::<FORWARD>(w3),
            ]
        }
    }

    /// Both parts dealt on the way forward, and gathered on the way back.
    #[inline(always)]
    pub(super) fn dealt<const FORWARD: bool>([a, b, c, e]: [Self; 4]) -> [Self; 4] {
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
        self.scaled(other.re).add_turned(self, other.im)
    }
}
