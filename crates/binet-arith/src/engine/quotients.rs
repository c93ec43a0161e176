//! Quotients, roots and changes of radix under a run.

use crate::int::{Int, Radix};
use crate::platform::job::JobError;
use crate::platform::run::Run;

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
}
