//! A vector of residues: the one trait that the transform is written over.

use super::field::Field;
use crate::platform::simd::{Line, Vectors};

/// A prime, in every lane, with the inverse that the back end reduces by.
#[derive(Clone, Copy)]
pub(super) struct Modulus<V> {
    pub(super) prime: V,
    pub(super) inverse: V,
}

/// A ratio is held as an integer with this many bits after the point.
pub(super) const RATIO_BITS: u32 = 62;

/// Arithmetic on signed residues that are reduced lazily. `ntt/bounds.rs` proves that they never
/// outgrow what [`Lanes::mul`] accepts.
pub(super) trait Lanes<const W: usize>: Vectors<W> {
    /// Whether an operation is one instruction, so that the overhead of a short loop counts.
    const IS_VECTOR: bool = true;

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
    /// An integer below 2^51 in every lane.
    fn splat_integer(self, x: i64) -> Self::Vector;
    /// An integer within 0.66 of the sum of three terms, each a residue times a ratio from 0 to 1.
    /// Their sizes add up to less than 2^49.
    fn nearest_sum(self, x: [Self::Vector; 3], ratios: [i64; 3]) -> [i64; W];
}
