//! The kinds of arithmetic that a recurrence of order 2 runs in.

use super::fiduccia::{DOUBLING, EVEN};
use super::jump::Arithmetic;
use super::polynomial::Long;
use binet_arith::engine::{Factor, Limbs};
use binet_arith::platform::Run;
use binet_arith::{Binary, BinaryInt, Decimal, DecimalInt, Int, JobError, Radix};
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

    fn report(&self, bits_left: u64, bits: u64) -> Result<(), JobError> {
        self.0.report(DOUBLING(bits_left, bits))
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

/// Barrett's reduction modulo any m ≥ 1.
#[derive(Clone, Debug)]
pub(super) struct Barrett {
    pub(super) modulus: BinaryInt,
    /// β^(2l + 1)/m within 2 units, where m has l limbs of base β.
    reciprocal: BinaryInt,
}

impl Barrett {
    pub(super) fn new(modulus: BinaryInt, run: Run<'_>) -> Result<Self, JobError> {
        let shift = 2 * modulus.limb_count() + 1;
        let reciprocal = run
            .silent()
            .approximate_quotient(&Int::one(), &modulus, shift)?;
        Ok(Self {
            modulus,
            reciprocal,
        })
    }
}

impl Long for Barrett {
    type Radix = Binary;

    /// A residue of either sign below 5m, for an x below β^(2l + 1). The estimate of x/m errs by
    /// less than 1 from cutting x, 2 from the reciprocal and 1 from cutting their product.
    fn reduce(&self, x: BinaryInt, run: Run<'_>) -> Result<BinaryInt, JobError> {
        let (run, limbs) = (run.silent(), self.modulus.limb_count());
        let quotient = run
            .mul(&x.shr_limbs(limbs - 1), &self.reciprocal)?
            .shr_limbs(limbs + 2);
        Ok(x - run.mul(&quotient, &self.modulus)?)
    }
}

/// Residues modulo any m ≥ 1.
pub(super) struct Residues<'a>(pub(super) &'a Barrett, pub(super) Run<'a>);

impl Arithmetic for Residues<'_> {
    type Value = BinaryInt;

    fn small(&self, value: u8) -> BinaryInt {
        value.into()
    }

    fn dot<const N: usize>(
        &self,
        products: [(&BinaryInt, &BinaryInt); N],
    ) -> Result<BinaryInt, JobError> {
        self.0.reduce(sum_of_products(products, self.1)?, self.1)
    }

    fn report(&self, bits_left: u64, bits: u64) -> Result<(), JobError> {
        self.1.report(EVEN(bits_left, bits))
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
        self.run.report(EVEN(bits_left, bits))
    }
}

/// The number modulo 10^count, in memory of its own length.
pub(crate) fn last_digits(number: DecimalInt, count: u64) -> DecimalInt {
    if number.digit_count() <= count {
        return number;
    }
    let per_limb = u64::from(Decimal::DIGITS);
    let top = (count / per_limb) as usize;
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
