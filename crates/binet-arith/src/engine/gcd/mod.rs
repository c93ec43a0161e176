//! Euclid's algorithm under a run.

#[cfg(test)]
mod tests;

use super::memory::{BOOKKEEPING, bytes, division_memory, kept_by_threads, product_scratch};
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
    /// It works in its operands, so [`gcd_memory`] includes them.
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

/// The numbers and the scratch that the gcd of numbers of these lengths needs, itself included and
/// its operands not.
///
/// With less scratch it works in blocks; the numbers alone take at most `64 * longer_limbs` bytes.
pub fn gcd_memory(longer_limbs: u128, shorter_limbs: u128) -> u128 {
    if shorter_limbs <= 1 {
        return bytes(longer_limbs).saturating_add(BOOKKEEPING);
    }
    let limbs = shorter_limbs.saturating_add(8);
    // The longest products apply a matrix, of four quarter lengths, to the pair's lower halves. The
    // results are three quarters long, and the pair's reduced top waits beside them. A product of
    // two matrices is shorter, and has more factors.
    let scratch = product_scratch(limbs - limbs / 4, 6, 2).max(product_scratch(limbs / 3, 8, 4));
    let applying = bytes(limbs.saturating_mul(4)).saturating_add(scratch);
    // The short products before them leave their buffers with the thread.
    let kept = kept_by_threads(scratch / 2, 1);
    bytes(limbs.saturating_mul(2))
        .saturating_add(applying.max(division_memory(longer_limbs)))
        .saturating_add(kept + BOOKKEEPING)
}
