//! Arithmetic modulo one prime, and the butterflies made of it.

use super::field::Field;
use super::lanes::{Lanes, Modulus};
use crate::platform::simd::Line;

/// A back end bound to a prime.
#[derive(Clone, Copy)]
pub(super) struct Modular<const W: usize, L: Lanes<W>> {
    pub(super) lanes: L,
    modulus: Modulus<L::Vector>,
}

/// A factor that is ready for many products.
#[derive(Clone, Copy)]
pub(super) struct Twiddle<V> {
    value: V,
    hint: V,
}

impl<const W: usize, L: Lanes<W>> Modular<W, L> {
    #[inline(always)]
    pub(super) fn new(lanes: L, field: &Field) -> Self {
        let (prime, inverse) = (lanes.splat(field.prime), lanes.splat(field.inverse));
        Self {
            lanes,
            modulus: Modulus { prime, inverse },
        }
    }

    #[inline(always)]
    pub(super) fn add(self, x: L::Vector, y: L::Vector) -> L::Vector {
        self.lanes.add(x, y)
    }

    #[inline(always)]
    pub(super) fn sub(self, x: L::Vector, y: L::Vector) -> L::Vector {
        self.lanes.sub(x, y)
    }

    #[inline(always)]
    pub(super) fn mul(self, x: L::Vector, y: L::Vector) -> L::Vector {
        self.lanes.mul(x, y, self.modulus)
    }

    #[inline(always)]
    pub(super) fn twiddle(self, value: L::Vector) -> Twiddle<L::Vector> {
        Twiddle {
            value,
            hint: self.lanes.hint(value, self.modulus),
        }
    }

    #[inline(always)]
    pub(super) fn turn(self, x: L::Vector, w: Twiddle<L::Vector>) -> L::Vector {
        self.lanes.mul_hinted(x, w.value, w.hint, self.modulus)
    }

    #[inline(always)]
    pub(super) fn reduce(self, x: L::Vector) -> L::Vector {
        self.lanes.reduce(x, self.modulus)
    }

    #[inline(always)]
    pub(super) fn residues(self, limbs: &Line<W>) -> L::Vector {
        self.lanes.residues(limbs, self.modulus)
    }

    /// One level of the tree. Forward: (x + wy, x − wy). Backward, with w inverted: twice the
    /// pair that it came from.
    #[inline(always)]
    pub(super) fn radix2<const FORWARD: bool>(
        self,
        [x, y]: [L::Vector; 2],
        w: Twiddle<L::Vector>,
    ) -> [L::Vector; 2] {
        if FORWARD {
            let (x, y) = (self.reduce(x), self.turn(y, w));
            [self.add(x, y), self.sub(x, y)]
        } else {
            [self.reduce(self.add(x, y)), self.turn(self.sub(x, y), w)]
        }
    }

    /// Two levels of the tree, with one reduction where two calls of `radix2` would make four.
    #[inline(always)]
    pub(super) fn radix4<const FORWARD: bool>(
        self,
        [a, b, c, d]: [L::Vector; 4],
        [parent, left, right]: [Twiddle<L::Vector>; 3],
    ) -> [L::Vector; 4] {
        if FORWARD {
            let (d, c, a) = (self.turn(d, parent), self.turn(c, parent), self.reduce(a));
            let (b, d) = (
                self.turn(self.add(b, d), left),
                self.turn(self.sub(b, d), right),
            );
            let (a, c) = (self.add(a, c), self.sub(a, c));
            [
                self.add(a, b),
                self.sub(a, b),
                self.add(c, d),
                self.sub(c, d),
            ]
        } else {
            let (b, a) = (self.turn(self.sub(a, b), left), self.add(a, b));
            let (d, c) = (self.turn(self.sub(c, d), right), self.add(c, d));
            let (c, a) = (
                self.turn(self.sub(a, c), parent),
                self.reduce(self.add(a, c)),
            );
            [a, self.add(b, d), c, self.turn(self.sub(b, d), parent)]
        }
    }
}
