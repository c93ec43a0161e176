//! Fast arithmetic modulo a number below 2^54. Values are `i64`s that are only partly reduced. They
//! have enough spare bits that no operation needs a conditional correction.

use super::{Ring, RingScratch, Words};
use crate::int::BinaryInt;
use crate::platform::{Run, job::JobError};
use num_bigint::BigInt;

/// For partly reduced arithmetic ([`LooseWords`]), the modulus is shifted left until it has exactly
/// this many bits. Products are reduced only by that multiple of the modulus, which is called the
/// divisor.
const DIVISOR_BITS: u32 = 54;

/// The number of low bits that are dropped from an `i128` before it is multiplied by a reciprocal,
/// to estimate the quotient in a modular reduction. The bits that remain fit an `i64`.
const CUT_BITS: u32 = 51;

/// The ring of the residues modulo a number m < 2^54, each represented by any `i64` that is
/// congruent to it. Addition and subtraction do not reduce their results.
///
/// A sum of products of residues is reduced only by d, the multiple of m that is m shifted left
/// until it has 54 bits. The absolute value of the sum must be below 2^114, so the factors of a
/// single product may be up to 8d.
///
/// The absolute value of the reduced sum is below 7d/4. That is because its quotient by d is
/// estimated with an error of less than 1/4 from dropping the sum's low bits, 1/2 from the rounded
/// reciprocal of d, and 1 from rounding down.
#[derive(Clone, Debug)]
pub struct LooseWords<'a> {
    words: &'a Words,
    divisor: i64,
    /// The scaled reciprocal of d, the modulus shifted left until it has 54 bits. It is 2^(64 +
    /// [`CUT_BITS`])/d, too low by at most 1. `CUT_BITS` is the number of low bits that are dropped
    /// from a number before it is multiplied by this reciprocal.
    reciprocal: i64,
}

impl<'a> LooseWords<'a> {
    /// Returns the ring of partly reduced residues with the same modulus as the ring `words`, or
    /// `None` if that modulus is 2^54 or more.
    #[inline]
    pub fn new(words: &'a Words) -> Option<Self> {
        let shift = words.shift.checked_sub(u64::BITS - DIVISOR_BITS)?;
        // With its implicit top bit, the reciprocal in `words` is that of
        // divisor·2^(64 − DIVISOR_BITS), to 128 binary places.
        let reciprocal = (1 << 63 | words.reciprocal >> 1) >> (DIVISOR_BITS - CUT_BITS - 1);
        Some(Self {
            words,
            divisor: (words.modulus << shift).cast_signed(),
            reciprocal: reciprocal.cast_signed(),
        })
    }

    /// Fully reduces `x`: returns its residue from 0 to the modulus minus 1.
    #[inline]
    pub fn residue(&self, x: i64) -> u64 {
        (self.words).negated_if(x < 0, self.words.reduce(x.unsigned_abs()))
    }
}

impl Ring for LooseWords<'_> {
    type Value = i64;

    #[inline]
    fn has_modulus(&self) -> bool {
        true
    }

    #[inline]
    fn small(&self, value: u64) -> i64 {
        self.words.small(value).cast_signed()
    }

    #[inline]
    fn element(&self, x: &BinaryInt, run: Run<'_>) -> Result<i64, JobError> {
        self.words.element(x, run).map(u64::cast_signed)
    }

    #[inline]
    fn integer(&self, &x: &i64) -> BigInt {
        self.residue(x).into()
    }

    #[inline]
    fn add(&self, sum: &mut i64, value: &i64) {
        *sum += value;
    }

    #[inline]
    fn subtract(&self, from: &mut i64, value: &i64) {
        *from -= value;
    }

    #[inline]
    fn negate(&self, value: &mut i64) {
        *value = -*value;
    }

    #[inline(always)]
    fn set_dot<'a>(
        &self,
        sum: &mut i64,
        products: impl IntoIterator<Item = (&'a i64, &'a i64)>,
        _: &mut RingScratch<'_>,
    ) -> Result<(), JobError> {
        let wide = |x: i64, y: i64| i128::from(x) * i128::from(y);
        let total: i128 = products.into_iter().map(|(&x, &y)| wide(x, y)).sum();
        debug_assert!(total.unsigned_abs() < 1 << (63 + CUT_BITS));
        let quotient = (wide((total >> CUT_BITS) as i64, self.reciprocal) >> 64) as i64;
        *sum = (total as i64).wrapping_sub(quotient.wrapping_mul(self.divisor));
        Ok(())
    }

    #[inline]
    fn swap_if(condition: bool, x: &mut i64, y: &mut i64) {
        super::words::swap_if(condition, x, y);
    }
}
