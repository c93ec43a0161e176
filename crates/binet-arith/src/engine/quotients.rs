//! Quotients under a run, and what comes of them: roots, gcds and changes of radix.

use crate::algorithms::divide::{GUARD_LIMBS, Reciprocal};
use crate::int::{Int, Radix};
use crate::mul::{Operand, Product, Spectrum, TransformUse};
use crate::platform::job::JobError;
use crate::platform::{MemoryEstimate, Priority, Run};

/// A divisor that is prepared for many quotients: each then takes two transforms, and its remainder
/// two that may be shorter.
pub struct Divisor<'a, R: Radix> {
    int: &'a Int<R>,
    spectrum: Option<Spectrum>,
    reciprocal: Reciprocal,
}

impl<'a, R: Radix> Divisor<'a, R> {
    /// Prepares `int`, which is not zero, for quotients below BASE^limbs.
    pub fn new(int: &'a Int<R>, limbs: usize, run: Run<'_>) -> Result<Self, JobError> {
        let context = run.context::<R>();
        let reciprocal = Reciprocal::new(context.part(0.0, 0.8), &int.value, limbs)?;
        run.report(0.8)?;
        let reciprocal = reciprocal.cached(context);
        run.check()?;
        Ok(Self {
            int,
            spectrum: context.residual_spectrum(&int.value, int.value.len() + 1),
            reciprocal,
        })
    }

    /// The quotient of a·BASE^shift by the divisor, off by less than 2.
    pub fn quotient(&self, a: &Int<R>, shift: usize, run: Run<'_>) -> Result<Int<R>, JobError> {
        let context = run.context::<R>();
        let quotient = self.reciprocal.quotient(context, &a.value, shift, 0)?;
        Ok(Int::wrap(quotient))
    }

    /// a·BASE^shift less `quotient` times the divisor, where that is below twice the divisor.
    pub fn remainder(
        &self,
        a: Int<R>,
        shift: usize,
        quotient: &Int<R>,
        run: Run<'_>,
    ) -> Result<Int<R>, JobError> {
        let divisor = Operand {
            spectrum: self.spectrum.as_ref(),
            ..(&self.int.value).into()
        };
        let product = Product((&quotient.value).into(), divisor);
        let (context, limbs) = (run.context::<R>(), self.int.value.len() + 1);
        let remainder = context.residual(&a.value, shift, product, limbs)?;
        drop(a);
        // The remainder lies in memory as long as the product, which a copy frees.
        Ok(Int::wrap(remainder.clone()))
    }
}

/// The transforms that a [`Divisor`] and one quotient hold, if neither the divisor nor the quotient
/// has more than `limbs` limbs.
pub fn divisor_transforms(limbs: u128) -> [TransformUse; 3] {
    let whole = 2 * limbs + GUARD_LIMBS;
    let wrapped = whole.min((limbs + 2).next_power_of_two());
    [
        TransformUse::Cached(whole),
        TransformUse::Cached(wrapped),
        TransformUse::OneUncached(whole),
    ]
}

impl MemoryEstimate {
    /// What a [`Divisor`] holds, and what a quotient with its remainder takes beside that, if neither
    /// the divisor nor the quotient has more than `limbs` limbs. Preparing takes less than the two.
    pub fn divisor_and_quotient(priority: Priority, limbs: u128) -> [Self; 2] {
        let number = Self::limbs(limbs + GUARD_LIMBS / 2);
        let transforms = |factors| Self::transforms(priority, 2 * limbs + GUARD_LIMBS, factors, 1);
        [number + transforms(1) * 2, number + transforms(2)]
    }
}

impl Run<'_> {
    /// a·BASE^shift/b, off by less than 2. Panics if `b` is zero.
    pub fn approximate_quotient<R: Radix>(
        &self,
        a: &Int<R>,
        b: &Int<R>,
        shift_limbs: usize,
    ) -> Result<Int<R>, JobError> {
        self.context::<R>()
            .approximate_quotient(&a.value, &b.value, shift_limbs)
            .map(Int::wrap)
    }

    /// `a / b` and `a % b`. Panics if `b` is zero.
    pub fn div_rem<R: Radix>(&self, a: &Int<R>, b: &Int<R>) -> Result<(Int<R>, Int<R>), JobError> {
        let (quotient, remainder) = self.context::<R>().div_rem(&a.value, &b.value)?;
        Ok((Int::wrap(quotient), Int::wrap(remainder)))
    }

    /// ⌊√a⌋. Panics if `a` is negative.
    pub fn sqrt<R: Radix>(&self, a: &Int<R>) -> Result<Int<R>, JobError> {
        self.context::<R>().sqrt(&a.value).map(Int::wrap)
    }

    /// The same number in another radix.
    pub fn convert<From: Radix, To: Radix>(&self, x: &Int<From>) -> Result<Int<To>, JobError> {
        self.context::<To>()
            .rebase(From::LIMB, &x.value)
            .map(Int::wrap)
    }

    /// The greatest common divisor, which is not negative.
    pub fn gcd<R: Radix>(&self, a: &Int<R>, b: &Int<R>) -> Result<Int<R>, JobError> {
        self.context::<R>().gcd(&a.value, &b.value).map(Int::wrap)
    }

    /// Gives `term` the limbs of the first terms of the continued fraction of a/b, for as long as
    /// they are certain to be those of every fraction whose two parts are within 2^32 of `a` and
    /// `b`. Panics if either is negative.
    /// It works in its operands, so `MemoryEstimate::gcd` covers them too.
    pub fn certain_quotients<R: Radix>(
        &self,
        a: Int<R>,
        b: Int<R>,
        mut term: impl FnMut(&[u64]),
    ) -> Result<(), JobError> {
        self.context::<R>()
            .certain_quotients([a.value, b.value], &mut term)
    }
}
