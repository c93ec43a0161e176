//! Residues modulo a machine word, with no division and no allocation.

use super::Ring;
use crate::engine::Limbs;
use crate::int::{Binary, BinaryInt, Radix};
use crate::platform::{Run, job::JobError};
use core::hint::select_unpredictable;
use core::num::NonZeroU64;
use num_bigint::BigInt;
use num_traits::Signed;

/// The ring of the residues 0..m.
#[derive(Clone, Debug)]
pub struct Words {
    pub(crate) modulus: u64,
    /// The shift that brings the modulus up to the top bit, where it is called the divisor.
    pub(crate) shift: u32,
    /// ⌊(2^128 − 1)/divisor⌋ − 2^64
    reciprocal: u64,
}

impl Words {
    /// Prepares the modulus, by one division.
    #[inline]
    pub fn new(modulus: NonZeroU64) -> Self {
        let (shift, modulus) = (modulus.leading_zeros(), modulus.get());
        let reciprocal = (u128::MAX / u128::from(modulus << shift)) as u64;
        Self {
            modulus,
            shift,
            reciprocal,
        }
    }

    /// The residue of x·y + `addend`. Only x must be a residue itself.
    #[inline]
    pub(crate) fn mul_add(&self, x: u64, y: u64, addend: u64) -> u64 {
        let product = u128::from(x << self.shift) * u128::from(y);
        self.reduce_shifted(product + (u128::from(addend) << (self.shift % u64::BITS)))
    }

    /// The residue of a power of any word.
    pub(super) fn pow(&self, base: u64, exponent: u64) -> u64 {
        let bits = (0..u64::BITS - exponent.leading_zeros()).rev();
        bits.fold(self.small(1), |power, bit| {
            match (self.mul_add(power, power, 0), exponent >> bit & 1) {
                (square, 0) => square,
                (square, _) => self.mul_add(square, base, 0),
            }
        })
    }

    /// The residue, or its negative.
    #[inline]
    pub fn negated_if(&self, negate: bool, residue: u64) -> u64 {
        if negate && residue > 0 {
            self.modulus - residue
        } else {
            residue
        }
    }

    /// The residue of some x < m·2^64, given as x·2^shift (Möller and Granlund).
    #[inline]
    pub(crate) fn reduce_shifted(&self, x: u128) -> u64 {
        let divisor = self.modulus << self.shift;
        let estimate = (u128::from(self.reciprocal) * (x >> 64)).wrapping_add(x);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let remainder = (x as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let too_far = remainder > estimate as u64;
        let remainder = select_unpredictable(too_far, remainder.wrapping_add(divisor), remainder);
        remainder.min(remainder.wrapping_sub(divisor)) >> self.shift
    }
}

impl Ring for Words {
    type Value = u64;

    #[inline]
    fn has_modulus(&self) -> bool {
        true
    }

    #[inline]
    fn small(&self, value: u8) -> u64 {
        self.mul_add(0, 0, value.into())
    }

    fn element(&self, x: &BinaryInt, _: Run<'_>) -> Result<u64, JobError> {
        let append = |high, &limb| self.mul_add(high, Binary::BASE, limb);
        Ok(self.negated_if(x.is_negative(), x.limbs().iter().rev().fold(0, append)))
    }

    fn integer(&self, &x: &u64) -> BigInt {
        x.into()
    }

    #[inline]
    fn subtract(&self, from: &mut u64, value: &u64) {
        let (difference, borrowed) = from.overflowing_sub(*value);
        *from = difference.wrapping_add(if borrowed { self.modulus } else { 0 });
    }

    #[inline]
    fn dot<const N: usize>(
        &self,
        products: [(&u64, &u64); N],
        _: Run<'_>,
    ) -> Result<u64, JobError> {
        Ok(products
            .into_iter()
            .fold(0, |sum, (&x, &y)| self.mul_add(x, y, sum)))
    }
}
