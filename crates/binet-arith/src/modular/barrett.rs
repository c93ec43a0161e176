//! Reduction modulo a number m of l limbs by two products, and no division (Barrett).
//!
//! With β the base of a limb, x/m is estimated as ⌊x/β^(l − 1)⌋ times β^(2l + 1)/m, over β^(l + 2).
//! For |x| < β^(2l + 1) that errs by less than 1 from cutting x, 2 from the reciprocal, 1 from
//! cutting their product, and l/β from the columns that are left out of it. So the remainder has
//! either sign and is below 5m in size. Any modulus will do, even ones too.

use super::RingScratch;
use crate::limbs::{Base, Value, linear};
use crate::mul::{self, Context, halves};
use crate::platform::{Run, job::JobError};
use alloc::vec::Vec;
use core::mem::take;

/// A modulus of up to this many limbs is of *ordinary* size: its products are made in the workspace.
/// Beside a longer product, an allocation costs nothing.
pub(crate) const ORDINARY_LIMBS: usize = 256;

#[derive(Clone, Debug)]
pub(super) struct Barrett {
    base: Base,
    pub(super) modulus: Value,
    /// β^(2l + 1)/m, within 2 units. It has at least l + 2 limbs.
    reciprocal: Value,
    /// The modulus in l + 1 limbs, if it is of ordinary size.
    padded: Option<Vec<u64>>,
}

impl Barrett {
    /// Prepares a modulus that is at least 1.
    pub(super) fn new(base: Base, modulus: Value, run: Run<'_>) -> Result<Self, JobError> {
        let (context, len) = (Context::new(base, run.silent()), modulus.len());
        Ok(Self {
            base,
            reciprocal: context.approximate_quotient(&Value::limb(1), &modulus, 2 * len + 1)?,
            padded: (len <= ORDINARY_LIMBS).then(|| [modulus.limbs(), &[0]].concat()),
            modulus,
        })
    }

    pub(super) fn is_ordinary(&self) -> bool {
        self.padded.is_some()
    }

    /// Adds x·y to the sum, and reduces nothing. The factors are of ordinary size.
    pub(super) fn add_product(
        &self,
        sum: &mut Value,
        [x, y]: [&Value; 2],
        scratch: &mut RingScratch<'_>,
    ) {
        let (len, negative) = (x.len() + y.len(), x.is_negative() != y.is_negative());
        let write = |product: &mut [u64]| mul::write(self.base, x.limbs(), y.limbs(), product);
        if sum.is_zero() {
            let mut product = take(sum).into_limbs(len);
            write(&mut product);
            *sum = Value::new(negative, product);
        } else {
            let product = zeros(&mut scratch.limbs, len);
            write(product);
            sum.add_shifted(self.base, negative, product, 0);
        }
    }

    pub(super) fn reduce(
        &self,
        x: &mut Value,
        scratch: &mut RingScratch<'_>,
    ) -> Result<(), JobError> {
        let len = self.modulus.len();
        if x.len() < len {
            return Ok(());
        } else if let Some(modulus) = &self.padded {
            self.reduce_by_halves(x, modulus, &mut scratch.limbs);
            return Ok(());
        }
        let context = Context::new(self.base, scratch.run.silent());
        let quotient = context.mul(&x.shr(len - 1), &self.reciprocal)?.shr(len + 2);
        x.sub(self.base, &context.mul(&quotient, &self.modulus)?);
        Ok(())
    }

    /// The quotient needs only the upper half of its product. The remainder is known from its
    /// lowest l + 1 limbs, and so needs only the lower half of the other.
    fn reduce_by_halves(&self, x: &mut Value, modulus: &[u64], scratch: &mut Vec<u64>) {
        let (base, len, reciprocal) = (self.base, self.modulus.len(), self.reciprocal.limbs());
        let top = &x.limbs()[len - 1..];
        let estimate_len = top.len() + reciprocal.len();
        let scratch = zeros(scratch, estimate_len + 2 * modulus.len());
        let (estimate, multiple) = scratch.split_at_mut(estimate_len);
        halves::write_upper(base, top, reciprocal, len, estimate);

        let quotient = &estimate[len + 2..estimate_len.min(2 * len + 3)];
        let multiple = &mut multiple[..quotient.len() + modulus.len()];
        halves::write_lower(base, quotient, modulus, multiple);

        let negative = x.is_negative();
        let mut remainder = take(x).into_limbs(len + 1);
        linear::sub(base, &mut remainder, &multiple[..=len]);
        let wrapped = remainder[len] >= base.value() / 2;
        *x = Value::from_complement(base, remainder, wrapped).negated_if(negative);
    }
}

fn zeros(scratch: &mut Vec<u64>, len: usize) -> &mut [u64] {
    scratch.clear();
    scratch.reserve_exact(len);
    scratch.resize(len, 0);
    scratch
}
