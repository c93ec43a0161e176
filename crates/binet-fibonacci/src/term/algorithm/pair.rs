//! The doubling of the pair F(k), F(k − 1), at two squares a bit.

use super::forms::{Form, minus_one_to};
use binet_arith::internal::{Limbs, Run, slices, threads};
use binet_arith::{Int, JobError, Radix};
use core::mem::take;

/// The last index whose term has two limbs in either radix.
pub(super) const LAST_IN_WORDS: u64 = 173;

/// Natural numbers x and y.
pub(super) trait Pair {
    /// Squares both.
    fn square(&mut self, run: Run<'_>) -> Result<(), JobError>;

    /// Replaces them by two linear forms plus the addends. The sizes of a form's coefficients add up
    /// to at most 7, and neither result is negative.
    fn combine(&mut self, forms: impl Fn(i64, i64) -> [i64; 2] + Sync, addends: [i8; 2]);

    /// Takes the pair from k = ⌊n/2⌋ to n, by F(2k − 1) = F(k)² + F(k − 1)² and
    /// F(2k + 1) = 4F(k)² − F(k − 1)² + 2(−1)^k. F(2k) is their difference.
    #[inline(always)]
    fn double(&mut self, n: u64, run: Run<'_>) -> Result<(), JobError> {
        let twice_sign = 2 * minus_one_to(n / 2);
        self.square(run)?;
        if n % 2 == 1 {
            self.combine(|a, b| [4 * a - b, 3 * a - 2 * b], [twice_sign; 2]);
        } else {
            self.combine(|a, b| [3 * a - 2 * b, a + b], [twice_sign, 0]);
        }
        Ok(())
    }

    /// Replaces the pair by the values of two forms.
    #[inline(always)]
    fn apply(&mut self, forms: [Form; 2]) {
        let [[a, b], [c, d]] = forms.map(|form| form.map(i64::from));
        self.combine(move |x, y| [a * x + b * y, c * x + d * y], [0; 2]);
    }
}

/// A pair of any length.
pub(super) struct LongPair<R: Radix>(pub(super) [Int<R>; 2]);

impl<R: Radix> Pair for LongPair<R> {
    fn square(&mut self, run: Run<'_>) -> Result<(), JobError> {
        let in_parallel = threads::task_count(4 * self.0[0].limb_count()) > 1;
        self.0 = run.halves(in_parallel, take(&mut self.0), |x, run| run.mul(&x, &x))?;
        Ok(())
    }

    fn combine(&mut self, forms: impl Fn(i64, i64) -> [i64; 2] + Sync, addends: [i8; 2]) {
        slices::combine_integers(&mut self.0, forms, addends.map(i64::from));
    }
}

/// How often n must be halved to be at most `last`.
pub(super) fn halvings(n: u64, last: u64) -> u32 {
    let count = last.leading_zeros().saturating_sub(n.leading_zeros());
    count + u32::from(n >> count > last)
}
