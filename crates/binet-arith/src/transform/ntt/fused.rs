//! Implements the transform's modular arithmetic, [`Lanes`], on SIMD vectors of doubles. Each
//! residue is an integer that a double holds exactly, and products are reduced with fused
//! multiply-adds, following van der Hoeven, Lecerf and Quintin.

use super::field::{Encoding, Field, Tables};
use super::lanes::{Lanes, Modulus, RATIO_BITS};
use crate::platform::simd::{Fused, Line, array};

/// The precomputed twiddle factors, as doubles. 32 groups, each for eight radix-4 butterflies,
/// cover 1024 coefficients: the longest sub-transform that is done without recursion.
static TABLES: Tables<32> = Tables::new(Encoding::Double);
static FIELDS: [Field; 3] = TABLES.fields();

impl<const W: usize, D: Fused<W>> Lanes<W> for D {
    fn fields(self) -> &'static [Field; 3] {
        &FIELDS
    }

    #[inline(always)]
    fn add(self, x: D::Vector, y: D::Vector) -> D::Vector {
        self.sum(x, y)
    }

    #[inline(always)]
    fn sub(self, x: D::Vector, y: D::Vector) -> D::Vector {
        self.difference(x, y)
    }

    /// Multiplies `x` by `y` modulo the prime p in `m`. It reduces the rounded floating-point
    /// product, and then subtracts that product's rounding error. Both are integers that doubles
    /// hold exactly.
    ///
    /// The reduction subtracts q·p, for an integer q that differs from x·y/p by at most 1/2 +
    /// |x·y/p|/2^52, because the product and 1/p are each rounded once.
    #[inline(always)]
    fn mul(self, x: D::Vector, y: D::Vector, m: Modulus<D::Vector>) -> D::Vector {
        let rounded = self.product(x, y);
        let excess = self.mul_sub(x, y, rounded);
        self.difference(self.reduce(rounded, m), excess)
    }

    #[inline(always)]
    fn hint(self, y: D::Vector, m: Modulus<D::Vector>) -> D::Vector {
        self.product(y, m.inverse)
    }

    /// Multiplies `x` by `y` modulo the prime p in `m`, where `hint` is y/p. The result's absolute
    /// value is at most p/2 + |x·y|/2^52, as without a hint, because the estimate of x·y/p has as
    /// many roundings.
    #[inline(always)]
    fn mul_hinted(
        self,
        x: D::Vector,
        y: D::Vector,
        hint: D::Vector,
        m: Modulus<D::Vector>,
    ) -> D::Vector {
        let quotient = self.nearest_product(x, hint);
        let rounded = self.product(x, y);
        let excess = self.mul_sub(x, y, rounded);
        self.difference(self.mul_sub(quotient, m.prime, rounded), excess)
    }

    #[inline(always)]
    fn reduce(self, x: D::Vector, m: Modulus<D::Vector>) -> D::Vector {
        self.mul_sub(self.nearest_product(x, m.inverse), m.prime, x)
    }

    #[inline(always)]
    fn residues(self, limbs: &Line<W>, m: Modulus<D::Vector>) -> D::Vector {
        let [high, low] = self.halves(limbs);
        self.sum(self.reduce(high, m), low)
    }

    #[inline(always)]
    fn integers(self, x: D::Vector) -> [i64; W] {
        let words = self.words(self.constant(0.0), x);
        array(|i| words[i].cast_signed())
    }

    #[inline(always)]
    fn splat_integer(self, x: i64) -> D::Vector {
        self.constant(x as f64)
    }

    /// Returns, for each lane, an integer within 0.66 of the dot product of `[x, y, z]` and the
    /// fixed-point numbers `ratios`.
    ///
    /// Converting the ratios to doubles causes an error of at most 1/16 in total. Each of the three
    /// floating-point operations adds at most 1/32, and rounding to an integer adds 1/2.
    #[inline(always)]
    fn nearest_sum(self, [x, y, z]: [D::Vector; 3], ratios: [i64; 3]) -> [i64; W] {
        let [a, b, c] = array(|i| ratios[i] as f64 / (1u64 << RATIO_BITS) as f64);
        let small = self.mul_add(x, self.constant(a), self.product(z, self.constant(c)));
        self.integers(self.mul_add(y, self.constant(b), small))
    }
}
