//! Arithmetic modulo `VERIFICATION_PRIME`, a prime that fits one word.

use binet_arith::internal::Limbs;
use binet_arith::{Int, Radix};
use binet_fibonacci::VERIFICATION_PRIME as PRIME;
use core::ops::{Add, Mul, Sub};

/// An integer modulo `VERIFICATION_PRIME`, stored as the least non-negative residue.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Residue(u64);

impl Residue {
    pub(super) const ZERO: Self = Self(0);
    pub(super) const ONE: Self = Self(1);
    /// The residue that stands for φ: a root of x² − x − 1 modulo `VERIFICATION_PRIME`. The other
    /// root, 1 − `PHI`, stands for the conjugate of φ.
    pub(super) const PHI: Self = Self(627_309_579_088_991_163);

    pub(super) fn new(value: u64) -> Self {
        Self(value % PRIME)
    }

    /// Returns `value`, which may be negative, modulo `VERIFICATION_PRIME`.
    pub(super) fn signed(value: i64) -> Self {
        Self(value.max(0) as u64) - Self(value.min(0).unsigned_abs())
    }

    /// Returns `int` modulo `VERIFICATION_PRIME`. Returns `None` if its limbs are malformed: if one
    /// is not below the base of a limb, or the top one is zero.
    pub(super) fn of<R: Radix>(int: &Int<R>) -> Option<Self> {
        int.residue(PRIME).map(Self)
    }

    pub(super) fn get(self) -> u64 {
        self.0
    }

    pub(super) fn pow(self, exponent: u64) -> Self {
        let bits = (0..u64::BITS - exponent.leading_zeros()).rev();
        bits.fold(Self::ONE, |power, bit| match exponent >> bit & 1 {
            0 => power * power,
            _ => power * power * self,
        })
    }

    /// Returns the multiplicative inverse of a non-zero residue, by Fermat's little theorem.
    pub(super) fn inverse(self) -> Self {
        self.pow(PRIME - 2)
    }
}

impl Add for Residue {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self - Self(PRIME - other.0)
    }
}

impl Sub for Residue {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        let (difference, borrowed) = self.0.overflowing_sub(other.0);
        Self(difference.wrapping_add(if borrowed { PRIME } else { 0 }))
    }
}

impl Mul for Residue {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self((u128::from(self.0) * u128::from(other.0) % u128::from(PRIME)) as u64)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use num_bigint::BigUint;

    #[test]
    fn phi_is_a_root() {
        assert_eq!(Residue::PHI * Residue::PHI, Residue::PHI + Residue::ONE);
    }

    /// The Miller–Rabin test with the first twelve primes as bases is exact for 64-bit numbers.
    #[test]
    fn the_prime_and_its_half_are_prime() {
        for n in [PRIME, PRIME / 2] {
            let twos = (n - 1).trailing_zeros();
            for base in [2u8, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37] {
                let power = |e: u64| BigUint::from(base).modpow(&e.into(), &n.into());
                let reaches_minus_one = (1..=twos).any(|i| power((n - 1) >> i) == (n - 1).into());
                assert!(reaches_minus_one || power((n - 1) >> twos) == 1u8.into());
            }
        }
    }
}
