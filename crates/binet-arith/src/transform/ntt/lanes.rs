//! Defines [`Lanes`], the modular arithmetic on SIMD vectors in terms of which the whole
//! number-theoretic transform is written.

use super::field::Field;
use crate::platform::simd::{Line, Vectors};

/// A prime and the inverse that is used to reduce modulo that prime, each copied to every lane of a
/// SIMD vector of type `V`.
#[derive(Clone, Copy)]
pub(super) struct Modulus<V> {
    pub(super) prime: V,
    pub(super) inverse: V,
}

/// The number of fractional bits in the fixed-point multipliers that [`Lanes::nearest_sum`] takes.
/// That method computes a rounded dot product, to estimate the carry out of a limb.
pub(super) const RATIO_BITS: u32 = 62;

/// Arithmetic modulo a prime on SIMD vectors of `W` signed residues.
///
/// Reduction is lazy: `add` and `sub` do not reduce their results. `ntt/bounds.rs` proves that the
/// residues in a transform never grow beyond what [`Lanes::mul`] accepts.
pub(super) trait Lanes<const W: usize>: Vectors<W> {
    /// Whether each operation is a real SIMD instruction, as opposed to a loop over the lanes. If
    /// so, the overhead of a short loop matters, and the transform uses specialised code for short
    /// loops.
    const IS_VECTOR: bool = true;

    /// Returns the transform's three primes and their constants, in the form (doubles or Montgomery
    /// integers) that this implementation computes with.
    fn fields(self) -> &'static [Field; 3];

    fn add(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    fn sub(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    /// Multiplies `x` by `y` modulo the prime p in `m`. It requires |x·y| < 4p², and the result's
    /// absolute value is at most p/2 + |x·y|/2^52. An implementation that uses Montgomery
    /// multiplication returns x·y/2^64 modulo p.
    fn mul(self, x: Self::Vector, y: Self::Vector, m: Modulus<Self::Vector>) -> Self::Vector;
    /// Precomputes the part of a modular multiplication by `y` that does not depend on the other
    /// factor. Pass the result to [`Lanes::mul_hinted`].
    fn hint(self, y: Self::Vector, m: Modulus<Self::Vector>) -> Self::Vector;
    /// Multiplies `x` by `y` modulo the prime in `m`, using the `hint` that [`Lanes::hint`]
    /// precomputed for `y`. It has the same precondition and bound as [`Lanes::mul`], but lower
    /// latency, because fewer of its operations wait for each other.
    fn mul_hinted(
        self,
        x: Self::Vector,
        y: Self::Vector,
        hint: Self::Vector,
        m: Modulus<Self::Vector>,
    ) -> Self::Vector;
    /// Reduces `x` modulo the prime p in `m`. It requires |x| ≤ 16p, and the result's absolute
    /// value is at most 0.501p.
    fn reduce(self, x: Self::Vector, m: Modulus<Self::Vector>) -> Self::Vector;

    /// Converts `limbs`, which must each be below 2^60, to residues modulo the prime in `m`.
    fn residues(self, limbs: &Line<W>, m: Modulus<Self::Vector>) -> Self::Vector;
    /// Returns the lanes of `x` as integers, without reducing them.
    fn integers(self, x: Self::Vector) -> [i64; W];
    /// Returns a vector with the integer `x` in every lane. `x` must be below 2^51 in absolute
    /// value.
    fn splat_integer(self, x: i64) -> Self::Vector;
    /// Returns, for each lane, an integer within 0.66 of the sum of the three products
    /// `x[k]`·`ratios[k]`.
    ///
    /// Each ratio is a fixed-point number from 0 to 1, with `RATIO_BITS` fractional bits. The
    /// absolute values of the three products must add up to less than 2^49.
    fn nearest_sum(self, x: [Self::Vector; 3], ratios: [i64; 3]) -> [i64; W];
}
