//! Tests of the public API. Results are compared with simple reference formulas, and results on
//! machine integers with those on big integers. This file has the shared generator of operands.

mod euclid;
mod integers;
mod laws;
mod machine;
mod optional;
mod real;
mod text;

use binet_ring::{HalfPair, Surd};
use num_bigint::BigInt;
use num_traits::{One, Zero};
use quickcheck::{Arbitrary, Gen};

type Pair = HalfPair<BigInt>;
type Fraction = Surd<BigInt>;

/// A generator of pseudo-random operands of mixed lengths. Its seed is fixed, so tests repeat
/// exactly.
struct Samples(Gen);

impl Samples {
    fn new() -> Self {
        Self(Gen::from_size_and_seed(100, 5))
    }

    fn below(&mut self, bound: u64) -> u64 {
        u64::arbitrary(&mut self.0) % bound
    }

    /// Returns a random integer that fits a signed type of `bits` bits. It is often much shorter
    /// than that, and often the minimum or maximum of the type.
    fn integer(&mut self, bits: u64) -> BigInt {
        let length = if self.below(3) == 0 {
            bits - 1
        } else {
            self.below(bits)
        };
        let bound = BigInt::one() << length;
        let magnitude: BigInt = match self.below(4) {
            0 => &bound - 1,
            _ => {
                (0..=bits / 32).fold(BigInt::zero(), |high, _| (high << 32) + self.below(1 << 32))
                    % bound
            }
        };
        if self.below(2) == 0 {
            magnitude
        } else {
            !magnitude
        }
    }

    /// Returns a random `HalfPair` whose parts have up to about `bits` bits. One in four is a small
    /// multiple of a power of φ, so that the two terms of a + b√5 nearly cancel, either in the
    /// value or in its conjugate.
    fn pair(&mut self, bits: u64) -> Pair {
        if self.below(4) == 0 {
            let exponent =
                i64::try_from(self.below(2 * bits + 1)).unwrap() - i64::try_from(bits).unwrap();
            let factor = Pair::from_phi_basis(self.integer(2), self.integer(2));
            return Pair::phi().checked_powi(exponent * 10 / 7).unwrap() * factor;
        }
        let (a, mut b) = (self.integer(bits), self.integer(bits));
        b.set_bit(0, a.bit(0));
        Pair::new(a, b).unwrap()
    }

    fn fraction(&mut self, bits: u64) -> Fraction {
        let (a, b) = self.pair(bits).into_parts();
        let b = if self.below(5) == 0 {
            BigInt::zero()
        } else {
            b
        };
        let d = self.integer(bits);
        Fraction::new(
            a,
            b,
            if d < BigInt::zero() { !d } else { d }.max(BigInt::one()),
        )
        .unwrap()
    }
}

fn pair(text: &str) -> Pair {
    text.parse().unwrap()
}

fn fraction(text: &str) -> Fraction {
    text.parse().unwrap()
}
