//! Integers of any length, exact or under a modulus.

use super::{Ring, RingScratch, barrett::Barrett};
use crate::engine::Limbs;
use crate::int::{BinaryInt, Int, Radix};
use crate::mul::{Context, Product};
use crate::platform::{Run, job::JobError};
use alloc::vec::Vec;
use core::marker::PhantomData;
use num_bigint::BigInt;
use num_integer::Integer;

/// The product of two values and of three coefficients below this is short enough to be reduced.
const SHORT_COEFFICIENT: u64 = 1 << 16;

/// A ring whose values are [`Int`]s.
#[derive(Clone, Debug)]
pub struct Integers<R: Radix>(Modulus, PhantomData<R>);

#[derive(Clone, Debug)]
enum Modulus {
    None,
    /// The radix to this power. No value is negative.
    Digits(u64),
    /// Any m ≥ 1. A reduced value has either sign, and is below 5m in size.
    Any(Barrett),
}

impl<R: Radix> Integers<R> {
    /// The integers themselves.
    pub const EXACT: &'static Self = &Self(Modulus::None, PhantomData);

    /// The last `count` digits of numbers that are never negative.
    pub fn last_digits(count: u64) -> Self {
        Self(Modulus::Digits(count), PhantomData)
    }

    /// The residues modulo a number that is at least 1.
    pub fn modulo(modulus: Int<R>, run: Run<'_>) -> Result<Self, JobError> {
        let barrett = Barrett::new(R::LIMB, modulus.value, run)?;
        Ok(Self(Modulus::Any(barrett), PhantomData))
    }

    /// The limbs of the modulus, if it is of ordinary size.
    pub(crate) fn ordinary_limbs(&self) -> Option<usize> {
        self.ordinary().map(|barrett| barrett.modulus.len())
    }

    fn ordinary(&self) -> Option<&Barrett> {
        match &self.0 {
            Modulus::Any(barrett) if barrett.is_ordinary() => Some(barrett),
            _ => None,
        }
    }

    /// The value for a sum of products of values, which has at most a limb more than twice the
    /// modulus has.
    pub fn reduce(&self, mut x: Int<R>, run: Run<'_>) -> Result<Int<R>, JobError> {
        Ok(match &self.0 {
            &Modulus::Digits(count) if x.digit_count() > count => {
                let (top, digits) = (count / u64::from(R::DIGITS), count % u64::from(R::DIGITS));
                let mut limbs = x.limbs()[..=top as usize].to_vec();
                limbs[top as usize] %= u64::from(R::RADIX).pow(digits as u32);
                Int::from_limbs(limbs)
            }
            Modulus::Any(barrett) => {
                barrett.reduce(&mut x.value, &mut RingScratch::new(run))?;
                x
            }
            _ => x,
        })
    }

    /// A reduced sum of products, which share their transforms.
    fn long_dot(&self, products: &[(&Int<R>, &Int<R>)], run: Run<'_>) -> Result<Int<R>, JobError> {
        let products: Vec<_> = (products.iter())
            .map(|(x, y)| Product::from([&x.value, &y.value]))
            .collect();
        let mut sums = Context::new(R::LIMB, run.silent()).sums(&[&products])?;
        self.reduce(Int::wrap(sums.swap_remove(0)), run)
    }
}

impl<R: Radix> Ring for Integers<R> {
    type Value = Int<R>;

    fn has_modulus(&self) -> bool {
        !matches!(self.0, Modulus::None)
    }

    fn small(&self, value: u64) -> Int<R> {
        value.into()
    }

    fn element(&self, x: &BinaryInt, run: Run<'_>) -> Result<Int<R>, JobError> {
        let x = run.silent().convert(x)?;
        match &self.0 {
            // A remainder with the sign of x keeps a small negative number short.
            Modulus::Any(Barrett { modulus, .. }) => {
                let context = Context::new(R::LIMB, run.silent());
                Ok(Int::wrap(context.div_rem(&x.value, modulus)?.1))
            }
            _ => self.reduce(x, run),
        }
    }

    fn integer(&self, x: &Int<R>) -> BigInt {
        match &self.0 {
            Modulus::Any(barrett) => x.mod_floor(&Int::wrap(barrett.modulus.clone())).into(),
            _ => x.into(),
        }
    }

    fn add(&self, sum: &mut Int<R>, value: &Int<R>) {
        *sum += value;
    }

    fn subtract(&self, from: &mut Int<R>, value: &Int<R>) {
        *from -= value;
    }

    fn negate(&self, value: &mut Int<R>) {
        *value = -core::mem::take(value);
    }

    fn set_multiple(
        &self,
        multiple: &mut Int<R>,
        [coefficient, x]: [&Int<R>; 2],
        scratch: &mut RingScratch<'_>,
    ) -> Result<(), JobError> {
        let (Some(_), &[limb @ ..SHORT_COEFFICIENT]) = (self.ordinary(), coefficient.limbs())
        else {
            return self.set_dot(multiple, [(coefficient, x)], scratch);
        };
        multiple.clone_from(x);
        if limb > 1 {
            multiple.value.mul_add_limb(R::LIMB, limb, 0);
        }
        if coefficient.value.is_negative() {
            self.negate(multiple);
        }
        Ok(())
    }

    fn set_dot<'a>(
        &self,
        sum: &mut Int<R>,
        products: impl IntoIterator<Item = (&'a Int<R>, &'a Int<R>)>,
        scratch: &mut RingScratch<'_>,
    ) -> Result<(), JobError> {
        let Some(barrett) = self.ordinary() else {
            // The old sum is freed first, since it may be long.
            *sum = Int::default();
            *sum = self.long_dot(&Vec::from_iter(products), scratch.run)?;
            return Ok(());
        };
        sum.value.clear();
        for (x, y) in products {
            barrett.add_product(&mut sum.value, [&x.value, &y.value], scratch);
        }
        barrett.reduce(&mut sum.value, scratch)
    }
}
