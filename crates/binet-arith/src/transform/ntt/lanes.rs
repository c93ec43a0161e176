//! A vector of residues: the one trait that the transform is written over.

use super::field::Field;
use crate::platform::simd::{Line, Vectors};

/// A prime, in every lane, with the inverse that the back end reduces by.
#[derive(Clone, Copy)]
pub(super) struct Modulus<V> {
    pub(super) prime: V,
    pub(super) inverse: V,
}

/// Arithmetic on signed residues that are reduced lazily. `ntt/bounds.rs` proves that they never
/// outgrow what [`Lanes::mul`] accepts.
pub(super) trait Lanes<const W: usize>: Vectors<W> {
    /// The three primes and their constants, in this back end's encoding.
    fn fields(self) -> &'static [Field; 3];

    fn add(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    fn sub(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    /// For |x·y| < 4p², a residue of x·y of size at most p/2 + |x·y|/2^52.
    fn mul(self, x: Self::Vector, y: Self::Vector, m: Modulus<Self::Vector>) -> Self::Vector;
    /// The part of the work of multiplying by `y` that does not depend on the other factor.
    fn hint(self, y: Self::Vector, m: Modulus<Self::Vector>) -> Self::Vector;
    /// As [`Lanes::mul`], given `y`'s hint. It is no less work, but less of it has to wait.
    fn mul_hinted(
        self,
        x: Self::Vector,
        y: Self::Vector,
        hint: Self::Vector,
        m: Modulus<Self::Vector>,
    ) -> Self::Vector;
    /// For |x| ≤ 16p, a residue of x of size at most 0.501p.
    fn reduce(self, x: Self::Vector, m: Modulus<Self::Vector>) -> Self::Vector;

    /// Residues of limbs, each below 2^60.
    fn residues(self, limbs: &Line<W>, m: Modulus<Self::Vector>) -> Self::Vector;
    fn integers(self, x: Self::Vector) -> [i64; W];
}
