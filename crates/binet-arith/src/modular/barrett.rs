//! Barrett reduction: reduces a number x modulo a number m of l limbs with two multiplications and
//! no division. Any modulus works, including even ones.
//!
//! Let BASE be the base of a limb. The reciprocal r ≈ BASE^(2l + 1)/m is computed once. The
//! quotient x/m is then estimated as ⌊x/BASE^(l − 1)⌋·r/BASE^(l + 2). For |x| < BASE^(2l + 1), the
//! error of the estimate is less than the sum of:
//!
//! - 1 from truncating x,
//! - 2 from the error of r,
//! - 1 from truncating the product of the two, and
//! - l/BASE from the low limbs of that product, which are not computed.
//!
//! So the remainder may have either sign, and its absolute value is below 5m.

use super::RingScratch;
use crate::limbs::{Base, Value, linear};
use crate::mul::{self, Context, halves};
use crate::platform::{Run, job::JobError};
use alloc::vec::Vec;
use core::mem::take;

/// Residues of a modulus of up to this many limbs (an *ordinary* modulus) are multiplied in the
/// reused buffer of a [`RingScratch`], to avoid allocations. With a longer modulus, the time of an
/// allocation is negligible compared with that of a product.
pub(crate) const ORDINARY_LIMBS: usize = 256;

/// A modulus, with the precomputed reciprocal that Barrett reduction needs.
#[derive(Clone, Debug)]
pub(super) struct Barrett {
    base: Base,
    pub(super) modulus: Value,
    /// The scaled reciprocal BASE^(2l + 1)/`modulus`, with an absolute error of less than 2. BASE
    /// is the base of a limb, and l is the number of limbs in `modulus`. The reciprocal has at
    /// least l + 2 limbs.
    reciprocal: Value,
    /// The limbs of `modulus` with one zero limb added on top, or `None` if the modulus has more
    /// than [`ORDINARY_LIMBS`] limbs.
    padded: Option<Vec<u64>>,
}

impl Barrett {
    /// Prepares for Barrett reduction by `modulus`, which must be at least 1, by computing its
    /// reciprocal.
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

    /// Adds x·y to `sum`, without reducing the result by the modulus. It reuses the buffer in
    /// `scratch`, and is meant for residues of a short modulus (up to [`ORDINARY_LIMBS`] limbs).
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

    /// Replaces `x` by a congruent number, of either sign, whose absolute value is less than five
    /// times the modulus. If the modulus has l limbs, `x` may have at most 2l + 1.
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

    /// Replaces `x` by a congruent number, of either sign, whose absolute value is less than five
    /// times the modulus. The parameter `modulus` holds the limbs of the modulus with one zero limb
    /// added on top.
    ///
    /// This is Barrett reduction with only half of each of its two products. The quotient needs
    /// only the upper half of `x`·reciprocal. The remainder fits `modulus.len()` limbs, so it needs
    /// only the lower half of quotient·modulus.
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
