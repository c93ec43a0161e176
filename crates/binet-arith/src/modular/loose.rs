//! Residues modulo a short word, with bits to spare so that no operation needs a correction.

use super::{Ring, RingScratch, Words};
use crate::int::BinaryInt;
use crate::platform::{Run, job::JobError};
use num_bigint::BigInt;

/// The modulus is shifted to a *divisor* d of this many bits.
const DIVISOR_BITS: u32 = 54;

/// So many low bits of a sum of products play no part in its quotient.
const CUT_BITS: u32 = 51;

/// The residues modulo m < 2^54, as any signed words that stand for them. Adding reduces nothing.
///
/// A sum of products must be below 2^114 in size, so a factor may be up to 8d. The quotient by d then
/// errs by less than 1/4 from the cut bits, 1/2 from the reciprocal and 1 from rounding down. So the
/// result is below 7d/4 in size.
#[derive(Clone, Debug)]
pub struct LooseWords<'a> {
    words: &'a Words,
    divisor: i64,
    /// 2^(64 + `CUT_BITS`)/d, too low by at most 1.
    reciprocal: i64,
}

impl<'a> LooseWords<'a> {
    /// The same residues as those of `words`, if its modulus is short enough.
    #[inline]
    pub fn new(words: &'a Words) -> Option<Self> {
        let shift = words.shift.checked_sub(u64::BITS - DIVISOR_BITS)?;
        // The reciprocal in `words` is that of d·2^(64 − DIVISOR_BITS), to 128 binary places.
        let reciprocal = (1 << 63 | words.reciprocal >> 1) >> (DIVISOR_BITS - CUT_BITS - 1);
        Some(Self {
            words,
            divisor: (words.modulus << shift).cast_signed(),
            reciprocal: reciprocal.cast_signed(),
        })
    }

    /// The residue in 0..m.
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
