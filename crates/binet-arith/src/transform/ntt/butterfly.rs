//! SIMD arithmetic modulo one prime, and the transform's radix-2 and radix-4 butterflies.

use super::field::Field;
use super::lanes::{Lanes, Modulus};
use crate::platform::simd::Line;

/// Arithmetic modulo one fixed prime, on SIMD vectors of `W` residues. It pairs an implementation
/// of [`Lanes`] with the prime.
#[derive(Clone, Copy)]
pub(super) struct Modular<const W: usize, L: Lanes<W>> {
    pub(super) lanes: L,
    modulus: Modulus<L::Vector>,
}

/// A multiplier `value`, usually a twiddle factor, that is prepared for many modular
/// multiplications. `hint` is `value` times the inverse of the modulus, which each multiplication
/// would otherwise have to compute.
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
    pub(super) fn mul_twiddle(self, x: L::Vector, w: Twiddle<L::Vector>) -> L::Vector {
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

    /// The radix-2 butterfly with twiddle factor `w`. If `FORWARD`, it returns
    /// `[x + w·y, x − w·y]`. Otherwise `w` must be the inverse twiddle factor, and the butterfly
    /// inverts that map, except that the result is doubled.
    #[inline(always)]
    pub(super) fn radix2<const FORWARD: bool>(
        self,
        [x, y]: [L::Vector; 2],
        w: Twiddle<L::Vector>,
    ) -> [L::Vector; 2] {
        if FORWARD {
            let (x, y) = (self.reduce(x), self.mul_twiddle(y, w));
            [self.add(x, y), self.sub(x, y)]
        } else {
            [
                self.reduce(self.add(x, y)),
                self.mul_twiddle(self.sub(x, y), w),
            ]
        }
    }

    /// The forward or inverse radix-4 butterfly. It equals two levels of [`radix2`](Self::radix2)
    /// butterflies, but needs one modular reduction where they need four.
    ///
    /// `parent` is the twiddle factor of the level that pairs `a` with `c` and `b` with `d`. `left`
    /// is the factor for pairing `a` with `b`, and `right` for pairing `c` with `d`.
    #[inline(always)]
    pub(super) fn radix4<const FORWARD: bool>(
        self,
        [a, b, c, d]: [L::Vector; 4],
        [parent, left, right]: [Twiddle<L::Vector>; 3],
    ) -> [L::Vector; 4] {
        if FORWARD {
            let (d, c, a) = (
                self.mul_twiddle(d, parent),
                self.mul_twiddle(c, parent),
                self.reduce(a),
            );
            let (b, d) = (
                self.mul_twiddle(self.add(b, d), left),
                self.mul_twiddle(self.sub(b, d), right),
            );
            let (a, c) = (self.add(a, c), self.sub(a, c));
            [
                self.add(a, b),
                self.sub(a, b),
                self.add(c, d),
                self.sub(c, d),
            ]
        } else {
            let (b, a) = (self.mul_twiddle(self.sub(a, b), left), self.add(a, b));
            let (d, c) = (self.mul_twiddle(self.sub(c, d), right), self.add(c, d));
            let (c, a) = (
                self.mul_twiddle(self.sub(a, c), parent),
                self.reduce(self.add(a, c)),
            );
            [
                a,
                self.add(b, d),
                c,
                self.mul_twiddle(self.sub(b, d), parent),
            ]
        }
    }
}
