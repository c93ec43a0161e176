//! Residues held exactly in doubles and reduced with fused multiply-adds, after van der Hoeven,
//! Lecerf and Quintin.

use super::field::{Encoding, Field, Tables};
use super::lanes::{Lanes, Modulus};
use crate::platform::simd::{Doubles, Quad};

/// Adding this to a double below 2^51 rounds it to an integer and leaves that in the low bits.
const ROUNDER: f64 = (3u64 << 51) as f64;
/// A 32-bit word in the low bits of these adds itself, or itself times 2^32, to their value.
const LOW_CARRIER: f64 = (1u64 << 52) as f64;
const HIGH_CARRIER: f64 = (1u128 << 84) as f64;

static TABLES: Tables<256> = Tables::new(Encoding::Double);
static FIELDS: [Field; 3] = TABLES.fields();

impl<D: Doubles> Lanes for D {
    type Vector = D::Vector;

    fn fields(self) -> &'static [Field; 3] {
        &FIELDS
    }

    #[inline(always)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        self.with_features(work)
    }

    #[inline(always)]
    fn load(self, quad: &Quad) -> D::Vector {
        self.with_bits(quad.0)
    }

    #[inline(always)]
    fn store(self, x: D::Vector) -> Quad {
        Quad(self.bits(x))
    }

    #[inline(always)]
    fn splat(self, word: u64) -> D::Vector {
        self.with_bits([word; 4])
    }

    #[inline(always)]
    fn transpose(self, rows: [D::Vector; 4]) -> [D::Vector; 4] {
        self.transposed(rows)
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
        let excess = self.fused_sub(x, y, rounded);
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
        let quotient = nearest_product(self, x, hint);
        let rounded = self.product(x, y);
        let excess = self.fused_sub(x, y, rounded);
        self.difference(self.fused_sub(quotient, m.prime, rounded), excess)
    }

    #[inline(always)]
    fn reduce(self, x: D::Vector, m: Modulus<D::Vector>) -> D::Vector {
        self.fused_sub(nearest_product(self, x, m.inverse), m.prime, x)
    }

    #[inline(always)]
    fn residues(self, limbs: &[u64; 4], m: Modulus<D::Vector>) -> D::Vector {
        let (high, low) = self.halves(limbs, HIGH_CARRIER.to_bits(), LOW_CARRIER.to_bits());
        let high = self.difference(high, self.splat(HIGH_CARRIER.to_bits()));
        let low = self.difference(low, self.splat(LOW_CARRIER.to_bits()));
        self.sum(self.reduce(high, m), low)
    }

    #[inline(always)]
    fn integers(self, x: D::Vector) -> [i64; 4] {
        let [a, b, c, d] = self.bits(self.sum(x, self.splat(ROUNDER.to_bits())));
        let zero = ROUNDER.to_bits() as i64;
        [
            a as i64 - zero,
            b as i64 - zero,
            c as i64 - zero,
            d as i64 - zero,
        ]
    }
}

/// The integer nearest x·y, if that is below 2^51.
#[inline(always)]
fn nearest_product<D: Doubles>(doubles: D, x: D::Vector, y: D::Vector) -> D::Vector {
    let rounder = doubles.splat(ROUNDER.to_bits());
    doubles.difference(doubles.fused_add(x, y, rounder), rounder)
}
