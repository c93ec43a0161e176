//! Doubles the index k of the pair F(k), F(k − 1), at the cost of two squares.
//!
//! The trait [`Pair`] has the formulas, so that they are written once for numbers on the heap
//! ([`LongPair`]) and on the stack (`stack_pair`).

use super::forms::{Form, minus_one_to};
use binet_arith::internal::{Limbs, Run, slices, threads};
use binet_arith::{Int, JobError, Radix};
use core::mem::take;

/// The largest index n for which F(n) fits two limbs in both binary and decimal. The algorithms
/// that double the index can start from any pair F(n), F(n − 1) up to this index, which they read
/// from a table of `u128` values.
pub(super) const LAST_IN_WORDS: u64 = 173;

/// Two natural numbers that are updated in place. Between doublings of the index k, they are F(k)
/// and F(k − 1).
pub(super) trait Pair {
    /// Replaces each of the pair's two numbers by its square.
    fn square(&mut self, run: Run<'_>) -> Result<(), JobError>;

    /// Replaces the pair's two numbers x and y by `forms(x, y)` plus `addends`, element by element.
    ///
    /// `forms` is applied limb by limb, so it must be linear. In each of its two results, the
    /// absolute values of the coefficients must add up to at most 7. Neither new number may be
    /// negative.
    fn combine(&mut self, forms: impl Fn(i64, i64) -> [i64; 2] + Sync, addends: [i8; 2]);

    /// Replaces the pair F(k), F(k − 1), where k = ⌊n/2⌋, by F(n), F(n − 1).
    ///
    /// It uses F(2k − 1) = F(k)² + F(k − 1)² and F(2k + 1) = 4F(k)² − F(k − 1)² + 2(−1)^k, and then
    /// F(2k) = F(2k + 1) − F(2k − 1).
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

    /// Replaces the pair's two numbers x and y by a·x + b·y and c·x + d·y, where `forms` is
    /// `[[a, b], [c, d]]`.
    #[inline(always)]
    fn apply(&mut self, forms: [Form; 2]) {
        let [[a, b], [c, d]] = forms.map(|form| form.map(i64::from));
        self.combine(move |x, y| [a * x + b * y, c * x + d * y], [0; 2]);
    }
}

/// Two natural numbers of any length, stored on the heap. They hold F(k) and F(k − 1) while the
/// index k is doubled.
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

/// Returns how many times `n` must be halved, rounding down, to be at most `last`.
pub(super) fn halvings(n: u64, last: u64) -> u32 {
    let count = last.leading_zeros().saturating_sub(n.leading_zeros());
    count + u32::from(n >> count > last)
}
