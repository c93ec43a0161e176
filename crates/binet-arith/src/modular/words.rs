//! Arithmetic modulo a 64-bit number. It multiplies by a precomputed reciprocal in place of
//! dividing, and allocates nothing.

use super::{Ring, RingScratch};
use crate::engine::Limbs;
use crate::int::{Binary, BinaryInt, Radix};
use crate::platform::{Run, job::JobError};
use core::hint::select_unpredictable;
use core::num::NonZeroU64;
use num_bigint::BigInt;
use num_traits::Signed;

/// The ring of the residues modulo a 64-bit number. Each value is a `u64` that is less than the
/// modulus.
#[derive(Clone, Debug)]
pub struct Words {
    pub(crate) modulus: u64,
    /// The number of leading zero bits in the ring's modulus. Modular reduction divides by the
    /// modulus shifted left by this many bits, so that the divisor's top bit is set.
    pub(crate) shift: u32,
    /// The reciprocal of d, the ring's modulus shifted left until its top bit is set. It is stored
    /// without its own top bit, as ⌊(2^128 − 1)/d⌋ − 2^64.
    pub(super) reciprocal: u64,
}

impl Words {
    /// Creates the ring of the residues modulo `modulus`. It takes one division, to compute the
    /// reciprocal of `modulus`.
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

    /// Returns the modulus.
    #[inline]
    pub fn modulus(&self) -> u64 {
        self.modulus
    }

    /// Returns the ring whose modulus is this ring's modulus, shifted left until its top bit is
    /// set. A long chain of products is faster in the new ring, because they need no shifts there.
    /// The new modulus is a multiple of the old, so `self.reduce(result)` then gives the right
    /// residue.
    #[inline]
    pub fn of_divisor(&self) -> Self {
        Self {
            modulus: self.modulus << self.shift,
            shift: 0,
            reciprocal: self.reciprocal,
        }
    }

    /// Returns `x` modulo the modulus, for any `x`, by Barrett reduction.
    #[inline]
    pub fn reduce(&self, x: u64) -> u64 {
        // This is ⌊(2^64 − 1)/modulus⌋, so the quotient is too low by at most 1.
        let reciprocal = (1 << 63 | self.reciprocal >> 1) >> (63 - self.shift);
        let quotient = ((u128::from(x) * u128::from(reciprocal)) >> 64) as u64;
        let remainder = x - quotient * self.modulus;
        remainder.min(remainder.wrapping_sub(self.modulus))
    }

    /// Returns `overflows`·2^128 + `x` modulo the ring's modulus. That number is a sum, `x`, that
    /// has wrapped around `overflows` times. `overflows` must be less than the modulus.
    #[inline(always)]
    fn reduce_sum(&self, overflows: u64, x: u128) -> u64 {
        let reduce_two = |high: u64, low: u64| {
            self.reduce_shifted(
                (u128::from(high) << 64 | u128::from(low)) << (self.shift % u64::BITS),
            )
        };
        match (overflows, (x >> 64) as u64, x as u64) {
            (0, 0, low) => self.reduce(low),
            (0, high, low) if high < self.modulus => reduce_two(high, low),
            (_, high, low) => reduce_two(reduce_two(overflows, high), low),
        }
    }

    /// Returns the residue of x·y + `addend`. `x` must be less than the modulus, but `y` and
    /// `addend` may be any words.
    #[inline]
    pub fn mul_add(&self, x: u64, y: u64, addend: u64) -> u64 {
        let product = u128::from(x << self.shift) * u128::from(y);
        self.reduce_shifted(product + (u128::from(addend) << (self.shift % u64::BITS)))
    }

    /// Sets each `sums[i]` to the residue of `sums[i]` + `factor`·`values[i]`. `factor` must be
    /// less than the modulus.
    pub fn add_multiple(&self, sums: &mut [u64], values: &[u64], factor: u64) {
        for (sum, &value) in sums.iter_mut().zip(values) {
            *sum = self.mul_add(factor, value, *sum);
        }
    }

    /// Returns the multiplicative inverse of `residue`, by Fermat's little theorem. The modulus
    /// must be prime, and `residue` must not be 0.
    pub fn inverse(&self, residue: u64) -> u64 {
        self.pow(residue, self.modulus - 2)
    }

    /// Returns the residue of `base`^`exponent`. `base` need not be reduced.
    pub(super) fn pow(&self, base: u64, exponent: u64) -> u64 {
        let bits = (0..u64::BITS - exponent.leading_zeros()).rev();
        bits.fold(self.small(1), |power, bit| {
            match (self.mul_add(power, power, 0), exponent >> bit & 1) {
                (square, 0) => square,
                (square, _) => self.mul_add(square, base, 0),
            }
        })
    }

    /// Returns the residue of −`residue` if `negate` is set, and `residue` itself otherwise.
    #[inline]
    pub(crate) fn negated_if(&self, negate: bool, residue: u64) -> u64 {
        if negate && residue > 0 {
            self.modulus - residue
        } else {
            residue
        }
    }

    /// Returns n modulo the ring's modulus m, for a number n < m·2^64. The caller passes n as `x`,
    /// already shifted left by the number of leading zero bits in m. This is Möller and Granlund's
    /// division of two words by one.
    #[inline]
    pub(crate) fn reduce_shifted(&self, x: u128) -> u64 {
        let divisor = self.modulus << self.shift;
        let estimate = (u128::from(self.reciprocal) * (x >> 64)).wrapping_add(x);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let remainder = (x as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let too_far = remainder > estimate as u64;
        let remainder = select_unpredictable(too_far, remainder.wrapping_add(divisor), remainder);
        if remainder >= divisor {
            return subtract_divisor(remainder, divisor) >> self.shift;
        }
        remainder >> self.shift
    }
}

/// Returns `remainder` − `divisor`, which corrects a modular reduction whose estimated quotient was
/// 1 too low. It is a cold function to make the compiler use a branch: the correction is so rare
/// that a branch is faster than a conditional move.
#[cold]
#[inline(never)]
fn subtract_divisor(remainder: u64, divisor: u64) -> u64 {
    remainder - divisor
}

/// Swaps `x` and `y` if `condition` is true, without a branch.
#[inline]
pub(super) fn swap_if<T: Copy>(condition: bool, x: &mut T, y: &mut T) {
    (*x, *y) = (
        select_unpredictable(condition, *y, *x),
        select_unpredictable(condition, *x, *y),
    );
}

impl Ring for Words {
    type Value = u64;

    #[inline]
    fn has_modulus(&self) -> bool {
        true
    }

    #[inline]
    fn small(&self, value: u64) -> u64 {
        self.reduce(value)
    }

    fn element(&self, x: &BinaryInt, _: Run<'_>) -> Result<u64, JobError> {
        let append = |high, &limb| self.mul_add(high, Binary::BASE, limb);
        Ok(self.negated_if(x.is_negative(), x.limbs().iter().rev().fold(0, append)))
    }

    fn integer(&self, &x: &u64) -> BigInt {
        x.into()
    }

    #[inline]
    fn add(&self, sum: &mut u64, value: &u64) {
        self.subtract(sum, &(self.modulus - value));
    }

    #[inline]
    fn subtract(&self, from: &mut u64, value: &u64) {
        let (difference, borrowed) = from.overflowing_sub(*value);
        *from = select_unpredictable(borrowed, difference.wrapping_add(self.modulus), difference);
    }

    #[inline]
    fn negate(&self, value: &mut u64) {
        let subtrahend = core::mem::take(value);
        self.subtract(value, &subtrahend);
    }

    #[inline(always)]
    fn set_dot<'a>(
        &self,
        sum: &mut u64,
        products: impl IntoIterator<Item = (&'a u64, &'a u64)>,
        _: &mut RingScratch<'_>,
    ) -> Result<(), JobError> {
        let (mut overflows, mut total) = (0, 0u128);
        for (&x, &y) in products {
            let overflowed;
            (total, overflowed) = total.overflowing_add(u128::from(x) * u128::from(y));
            overflows += u64::from(overflowed);
        }
        *sum = self.reduce_sum(overflows, total);
        Ok(())
    }

    #[inline]
    fn swap_if(condition: bool, x: &mut u64, y: &mut u64) {
        swap_if(condition, x, y);
    }
}
