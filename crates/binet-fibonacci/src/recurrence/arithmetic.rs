//! The kinds of arithmetic that a recurrence runs in.

use super::jump::Arithmetic;
use crate::memory;
use binet_arith::engine::{Factor, Limbs, Run};
use binet_arith::{BinaryInt, Decimal, DecimalInt, Int, JobError, Radix};
use core::marker::PhantomData;
use core::num::NonZeroU64;
use num_traits::One;

/// The integers themselves.
pub(crate) struct Exact<'a, R>(pub(crate) Run<'a>, pub(crate) PhantomData<R>);

impl<R: Radix> Arithmetic for Exact<'_, R> {
    type Value = Int<R>;

    fn small(&self, value: u8) -> Int<R> {
        value.into()
    }

    fn dot<const N: usize>(&self, products: [(&Int<R>, &Int<R>); N]) -> Result<Int<R>, JobError> {
        sum_of_products(products, self.0)
    }

    /// Each bit costs as much as all before it.
    fn report(&self, bits_left: u64, _: u64) -> Result<(), JobError> {
        self.0.report(1.0 / (1u128 << bits_left) as f64)
    }
}

/// Residues modulo a machine word. Nothing is allocated.
pub(crate) struct WordResidues(pub(crate) NonZeroU64);

impl Arithmetic for WordResidues {
    type Value = u64;

    fn small(&self, value: u8) -> u64 {
        value.into()
    }

    fn dot<const N: usize>(&self, products: [(&u64, &u64); N]) -> Result<u64, JobError> {
        let modulus = u128::from(self.0.get());
        // A product of two words plus a third is below 2^128.
        let add = |sum, (&x, &y): (&u64, &u64)| (sum + u128::from(x) * u128::from(y)) % modulus;
        Ok(products.into_iter().fold(0, add) as u64)
    }

    fn report(&self, _: u64, _: u64) -> Result<(), JobError> {
        Ok(())
    }
}

/// Residues modulo any m ≥ 1, by Barrett's reduction. A value has either sign and is below 5m.
pub(crate) struct Residues<'a> {
    modulus: &'a BinaryInt,
    /// β^(2l + 1)/m within 2 units, where m has l limbs of base β.
    reciprocal: BinaryInt,
    run: Run<'a>,
}

impl<'a> Residues<'a> {
    pub(crate) fn new(modulus: &'a BinaryInt, run: Run<'a>) -> Result<Self, JobError> {
        let shift = 2 * modulus.limb_count() + 1;
        let reciprocal = run
            .silent()
            .approximate_quotient(&Int::one(), modulus, shift)?;
        Ok(Self {
            modulus,
            reciprocal,
            run,
        })
    }
}

impl Arithmetic for Residues<'_> {
    type Value = BinaryInt;

    fn small(&self, value: u8) -> BinaryInt {
        value.into()
    }

    /// The sum x is below β^(2l + 1). The estimate of x/m errs by less than 1 from cutting x, 2
    /// from the reciprocal and 1 from cutting their product.
    fn dot<const N: usize>(
        &self,
        products: [(&BinaryInt, &BinaryInt); N],
    ) -> Result<BinaryInt, JobError> {
        let (run, limbs) = (self.run.silent(), self.modulus.limb_count());
        let sum = sum_of_products(products, run)?;
        let quotient = run
            .mul(&sum.shr_limbs(limbs - 1), &self.reciprocal)?
            .shr_limbs(limbs + 2);
        Ok(sum - run.mul(&quotient, self.modulus)?)
    }

    fn report(&self, bits_left: u64, bits: u64) -> Result<(), JobError> {
        report_evenly(bits_left, bits, self.run)
    }
}

/// The last `count` decimal digits of numbers that are never negative.
pub(crate) struct LastDigits<'a> {
    pub(crate) count: u64,
    pub(crate) run: Run<'a>,
}

impl Arithmetic for LastDigits<'_> {
    type Value = DecimalInt;

    fn small(&self, value: u8) -> DecimalInt {
        value.into()
    }

    fn dot<const N: usize>(
        &self,
        products: [(&DecimalInt, &DecimalInt); N],
    ) -> Result<DecimalInt, JobError> {
        Ok(last_digits(
            sum_of_products(products, self.run)?,
            self.count,
        ))
    }

    fn report(&self, bits_left: u64, bits: u64) -> Result<(), JobError> {
        report_evenly(bits_left, bits, self.run)
    }
}

/// The number modulo 10^count, in memory of its own length.
pub(crate) fn last_digits(number: DecimalInt, count: u64) -> DecimalInt {
    if number.digit_count() <= count {
        return number;
    }
    let per_limb = u64::from(Decimal::DIGITS);
    let top = memory::admitted((count / per_limb).into());
    let mut limbs = number.limbs()[..=top].to_vec();
    limbs[top] %= 10u64.pow((count % per_limb) as u32);
    DecimalInt::from_limbs(limbs)
}

fn sum_of_products<R: Radix, const N: usize>(
    products: [(&Int<R>, &Int<R>); N],
    run: Run<'_>,
) -> Result<Int<R>, JobError> {
    let factors = products.map(|(x, y)| (Factor::new(x), Factor::new(y)));
    let [sum] = run
        .silent()
        .sums([&factors.each_ref().map(|(x, y)| (x, y))])?;
    Ok(sum)
}

/// Under a modulus every bit costs the same.
fn report_evenly(bits_left: u64, bits: u64, run: Run<'_>) -> Result<(), JobError> {
    run.report(1.0 - bits_left as f64 / bits as f64)
}
