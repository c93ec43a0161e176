//! Implements [`Ring`] for integers of any length, either exact or modulo some number.

use super::{Ring, RingScratch, barrett::Barrett};
use crate::engine::Limbs;
use crate::int::{BinaryInt, Int, Radix};
use crate::mul::{Context, Product};
use crate::platform::{Run, job::JobError};
use alloc::vec::Vec;
use core::marker::PhantomData;
use num_bigint::BigInt;
use num_integer::Integer;

/// When [`Ring::set_multiple`] multiplies a residue by a coefficient whose absolute value is below
/// this limit, it skips the modular reduction, unless the modulus is long. The product of two
/// residues and three such coefficients is still short enough for Barrett reduction.
const SHORT_COEFFICIENT: u64 = 1 << 16;

/// A [`Ring`] whose values are [`Int`]s: the exact integers, or their residues modulo a number of
/// any length.
#[derive(Clone, Debug)]
pub struct Integers<R: Radix>(Modulus, PhantomData<R>);

#[derive(Clone, Debug)]
enum Modulus {
    None,
    /// The modulus is 2 or 10 (the radix of the ring's integers) raised to this exponent, so
    /// reducing a number keeps that many of its last digits. The numbers must never be negative.
    Digits(u64),
    /// The modulus is any number m ≥ 1, and Barrett reduction is used. A reduced number may have
    /// either sign, and its absolute value is below 5m.
    Any(Barrett),
}

impl<R: Radix> Integers<R> {
    /// The ring of the exact integers, with no modulus.
    pub const EXACT: &'static Self = &Self(Modulus::None, PhantomData);

    /// Returns the ring that keeps only the last `count` digits, in the radix `R`, of each value.
    /// Its values must never become negative.
    pub fn last_digits(count: u64) -> Self {
        Self(Modulus::Digits(count), PhantomData)
    }

    /// Returns the ring of the residues modulo `modulus`, which must be at least 1.
    pub fn modulo(modulus: Int<R>, run: Run<'_>) -> Result<Self, JobError> {
        let barrett = Barrett::new(R::LIMB, modulus.value, run)?;
        Ok(Self(Modulus::Any(barrett), PhantomData))
    }

    /// Returns the length of the ring's modulus in limbs, if that is at most 256
    /// ([`ORDINARY_LIMBS`](super::ORDINARY_LIMBS)). Returns `None` for a longer modulus, and for a
    /// ring that is exact or only keeps the last digits of its values.
    pub(crate) fn ordinary_limbs(&self) -> Option<usize> {
        self.ordinary().map(|barrett| barrett.modulus.len())
    }

    fn ordinary(&self) -> Option<&Barrett> {
        match &self.0 {
            Modulus::Any(barrett) if barrett.is_ordinary() => Some(barrett),
            _ => None,
        }
    }

    /// Reduces `x`, typically a sum of products of the ring's values, to a value of the ring. If
    /// the ring was made by [`modulo`](Self::modulo) with a modulus of l limbs, `x` may have at
    /// most 2l + 1 limbs. With no modulus, `x` is returned unchanged.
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

    /// Returns the sum of x·y over the pairs (x, y) in `products`, reduced by the ring's modulus if
    /// it has one. The products are computed together, so that long factors share their FFTs or
    /// NTTs.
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
            // The remainder has the sign of x, so a small negative number stays short.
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
