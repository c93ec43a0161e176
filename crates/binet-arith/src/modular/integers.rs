//! Integers of any length, exact or under a modulus. β is the base of a limb.

use super::Ring;
use crate::engine::{Factor, Limbs};
use crate::int::{BinaryInt, Int, Radix};
use crate::platform::{Run, job::JobError};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

/// A ring whose values are [`Int`]s.
#[derive(Clone, Debug)]
pub struct Integers<R: Radix>(Modulus<R>);

#[derive(Clone, Debug)]
enum Modulus<R: Radix> {
    None,
    /// The radix to this power. No value is negative.
    Digits(u64),
    /// Any m ≥ 1, of l limbs. A value has either sign, and is below 5m in size.
    Any {
        modulus: Int<R>,
        /// β^(2l + 1)/m, within 2 units.
        reciprocal: Int<R>,
    },
}

impl<R: Radix> Integers<R> {
    /// The integers themselves.
    pub const EXACT: &'static Self = &Self(Modulus::None);

    /// The last `count` digits of numbers that are never negative.
    pub fn last_digits(count: u64) -> Self {
        Self(Modulus::Digits(count))
    }

    /// The residues modulo a number that is at least 1.
    pub fn modulo(modulus: Int<R>, run: Run<'_>) -> Result<Self, JobError> {
        let shift = 2 * modulus.limb_count() + 1;
        let reciprocal = run
            .silent()
            .approximate_quotient(&Int::one(), &modulus, shift)?;
        Ok(Self(Modulus::Any {
            modulus,
            reciprocal,
        }))
    }

    /// The value for a sum of products of values, which under a modulus is below β^(2l + 1).
    pub fn reduce(&self, x: Int<R>, run: Run<'_>) -> Result<Int<R>, JobError> {
        Ok(match &self.0 {
            &Modulus::Digits(count) if x.digit_count() > count => {
                let (top, digits) = (count / u64::from(R::DIGITS), count % u64::from(R::DIGITS));
                let mut limbs = x.limbs()[..=top as usize].to_vec();
                limbs[top as usize] %= u64::from(R::RADIX).pow(digits as u32);
                Int::from_limbs(limbs)
            }
            // Barrett's estimate of x/m errs by less than 1 from cutting x, 2 from the reciprocal
            // and 1 from cutting their product.
            Modulus::Any {
                modulus,
                reciprocal,
            } => {
                let (run, limbs) = (run.silent(), modulus.limb_count());
                let quotient = run
                    .mul(&x.shr_limbs(limbs - 1), reciprocal)?
                    .shr_limbs(limbs + 2);
                x - run.mul(&quotient, modulus)?
            }
            _ => x,
        })
    }
}

impl<R: Radix> Ring for Integers<R> {
    type Value = Int<R>;

    fn has_modulus(&self) -> bool {
        !matches!(self.0, Modulus::None)
    }

    fn small(&self, value: u8) -> Int<R> {
        value.into()
    }

    fn element(&self, x: &BinaryInt, run: Run<'_>) -> Result<Int<R>, JobError> {
        let x = run.silent().convert(x)?;
        match &self.0 {
            // A remainder with the sign of x keeps a small negative number short.
            Modulus::Any { modulus, .. } => Ok(run.silent().div_rem(&x, modulus)?.1),
            _ => self.reduce(x, run),
        }
    }

    fn integer(&self, x: &Int<R>) -> BigInt {
        match &self.0 {
            Modulus::Any { modulus, .. } => x.mod_floor(modulus).into(),
            _ => x.into(),
        }
    }

    fn subtract(&self, from: &mut Int<R>, value: &Int<R>) {
        *from -= value;
    }

    fn dot<const N: usize>(
        &self,
        products: [(&Int<R>, &Int<R>); N],
        run: Run<'_>,
    ) -> Result<Int<R>, JobError> {
        let factors = products.map(|(x, y)| (Factor::new(x), Factor::new(y)));
        let [sum] = run
            .silent()
            .sums([&factors.each_ref().map(|(x, y)| (x, y))])?;
        self.reduce(sum, run)
    }
}
