//! Residues held exactly in doubles and reduced with fused multiply-adds, after van der Hoeven,
//! Lecerf and Quintin.

use super::field::{Encoding, Field, Tables};
use super::lanes::{Lanes, Modulus, RATIO_BITS};
use crate::platform::simd::{Fused, Line, array};

/// These tables hold the twiddles of one whole leaf.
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

    /// The rounded product and its excess over x·y are both exact doubles. The quotient is off by
    /// at most 1/2 + |x·y/p|/2^52, since the product and 1/p are each rounded once.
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

    /// The same bound holds: here y/p is rounded in place of the product.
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

    /// Rounding the ratios costs at most 1/16 in all, and each of three operations 1/32.
    #[inline(always)]
    fn nearest_sum(self, [x, y, z]: [D::Vector; 3], ratios: [i64; 3]) -> [i64; W] {
        let [a, b, c] = array(|i| ratios[i] as f64 / (1u64 << RATIO_BITS) as f64);
        let small = self.mul_add(x, self.constant(a), self.product(z, self.constant(c)));
        self.integers(self.mul_add(y, self.constant(b), small))
    }
}
