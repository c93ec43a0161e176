//! Division, square roots, gcds and changes of radix, as methods of [`Run`], the handle that
//! reports a job's progress, can cancel it and limits its memory. [`Divisor`] speeds up many
//! divisions by one number.

use crate::algorithms::divide::{GUARD_LIMBS, Reciprocal};
use crate::int::{Int, Radix};
use crate::mul::{Operand, Product, Spectrum, TransformUse};
use crate::platform::job::JobError;
use crate::platform::{MemoryEstimate, Priority, Run};

/// A divisor that is prepared for many divisions. It holds the divisor's reciprocal, and cached
/// transforms (FFT or NTT) of both numbers. Each quotient then takes two transforms, and each
/// remainder takes two more, which may be shorter.
pub struct Divisor<'a, R: Radix> {
    int: &'a Int<R>,
    spectrum: Option<Spectrum>,
    reciprocal: Reciprocal,
}

impl<'a, R: Radix> Divisor<'a, R> {
    /// Prepares to divide by `int`, which must not be zero, by computing its reciprocal. The
    /// quotients must fit in `limbs` limbs.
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

    /// Returns an approximate quotient: `a`, shifted left by `shift` limbs, divided by this
    /// divisor. The absolute error is less than 2.
    pub fn quotient(&self, a: &Int<R>, shift: usize, run: Run<'_>) -> Result<Int<R>, JobError> {
        let context = run.context::<R>();
        let quotient = self.reciprocal.quotient(context, &a.value, shift, 0)?;
        Ok(Int::wrap(quotient))
    }

    /// Returns the remainder of a division by this divisor: `a`, shifted left by `shift` limbs,
    /// minus `quotient` times the divisor. `quotient` must be accurate enough that the remainder's
    /// absolute value is below twice the divisor.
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
        // The remainder's allocation is as long as the product. Returning a copy frees the excess.
        Ok(Int::wrap(remainder.clone()))
    }
}

/// Lists the transforms (FFT or NTT) that need scratch memory at the same time when dividing by a
/// prepared [`Divisor`]: the cached transform of its reciprocal, the cached transform of the
/// divisor itself, and the product that gives one quotient. Neither the divisor nor the quotient
/// may have more than `limbs` limbs.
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
    /// Returns two memory estimates: the first for a [`Divisor`] (a number prepared for many
    /// divisions), and the second for what computing one quotient and its remainder takes in
    /// addition. Neither the divisor nor the quotient may have more than `limbs` limbs. Preparing
    /// the divisor takes less than the sum of the two.
    pub fn divisor_and_quotient(priority: Priority, limbs: u128) -> [Self; 2] {
        let number = Self::limbs(limbs + GUARD_LIMBS / 2);
        let transforms = |factors| Self::transforms(priority, 2 * limbs + GUARD_LIMBS, factors, 1);
        [number + transforms(1) * 2, number + transforms(2)]
    }
}

impl Run<'_> {
    /// Returns an approximate quotient: `a`, shifted left by `shift_limbs` limbs, divided by `b`.
    /// The absolute error is less than 2. Panics if `b` is zero.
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

    /// Returns `(a / b, a % b)`, with the quotient rounded toward zero. Panics if `b` is zero.
    pub fn div_rem<R: Radix>(&self, a: &Int<R>, b: &Int<R>) -> Result<(Int<R>, Int<R>), JobError> {
        let (quotient, remainder) = self.context::<R>().div_rem(&a.value, &b.value)?;
        Ok((Int::wrap(quotient), Int::wrap(remainder)))
    }

    /// Returns the square root of `a`, rounded down. Panics if `a` is negative.
    pub fn sqrt<R: Radix>(&self, a: &Int<R>) -> Result<Int<R>, JobError> {
        self.context::<R>().sqrt(&a.value).map(Int::wrap)
    }

    /// Converts `x` from the radix `From` to the radix `To`.
    pub fn convert<From: Radix, To: Radix>(&self, x: &Int<From>) -> Result<Int<To>, JobError> {
        self.context::<To>()
            .rebase(From::LIMB, &x.value)
            .map(Int::wrap)
    }

    /// Returns the greatest common divisor of `a` and `b`, which is never negative.
    pub fn gcd<R: Radix>(&self, a: &Int<R>, b: &Int<R>) -> Result<Int<R>, JobError> {
        self.context::<R>().gcd(&a.value, &b.value).map(Int::wrap)
    }

    /// Calls `term` with the limbs of each leading term of the continued fraction of `a`/`b`, in
    /// order. It continues for as long as the terms are certain to be shared by every fraction
    /// whose numerator is within 2^32 of `a` and whose denominator is within 2^32 of `b`.
    ///
    /// It reuses the memory of `a` and `b`, so the memory estimate for a gcd
    /// (`MemoryEstimate::gcd`) covers both numbers too. Panics if `a` or `b` is negative.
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
