//! Euclid's algorithm under a run.

#[cfg(test)]
mod tests;

use crate::int::{Int, Radix};
use crate::platform::job::JobError;
use crate::platform::run::Run;

impl Run<'_> {
    /// The greatest common divisor, which is not negative.
    pub fn gcd<R: Radix>(&self, a: &Int<R>, b: &Int<R>) -> Result<Int<R>, JobError> {
        self.context::<R>().gcd(&a.value, &b.value).map(Int::wrap)
    }

    /// Gives `term` the limbs of the first terms of the continued fraction of a/b, for as long as
    /// they are certain to be those of every fraction whose two parts are within 2^32 of `a` and
    /// `b`. Panics if either is negative.
    ///
    /// It works in its operands, so `Need::gcd` includes them.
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
