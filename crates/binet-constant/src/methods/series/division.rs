//! The final division of the `series` method: computes trace(X)/L(M) from the values t₁ … tₖ of the
//! k sections. The [parent module](super) defines these symbols.
//!
//! It only ever divides by the short number D = L(H), where H is the number of terms in a section.
//! Treat the tⱼ as *digits* with the weights wⱼ = L((k − j)·H), except that wₖ = 1. Then
//! trace(X) = Σ tⱼ·wⱼ, and L(M) is w₀. Apart from the last two weights, D·wⱼ = wⱼ₋₁ + wⱼ₊₁, so a
//! multiple of D in one digit can be carried into both its neighbours.
//!
//! The division is then a change of radix, in k *rounds*. Let h be the precision in limbs divided
//! by k, rounded up. A round multiplies every digit by BASE^h, divides it by D, and carries the
//! quotient. The carry that reaches w₀ is the next h limbs of the result, and the last digit is
//! discarded.
//!
//! # Bounds on the digits
//!
//! 1. After folding, each position in a section holds at most one term from each section. So
//!    |tⱼ| < 2^20·D at first.
//! 2. The plan ensures that D > 2^44·BASE^h. So a quotient is below 2^−23·D, and a remainder is
//!    below 2D.
//! 3. The digits of later rounds are therefore below 3D.
//!
//! # Error
//!
//! 1. A round with m digits [discards](LeftOut) less than 5D·wₘ.
//! 2. The later rounds multiply that by at most BASE^((m−1)·h). Divided by w₀, it is about
//!    5·2^(−44(m−1)) ulps (units in the last place).
//! 3. The last round discards only its remainder, which is less than 2 ulps, and a carry of less
//!    than wₘ₊₁·D, which is far smaller.

use super::plan::Plan;
use crate::methods::schedule::{self, Tasks, progress_range};
use alloc::vec::Vec;
use binet_arith::internal::{Divisor, Limbs, Run};
use binet_arith::{Int, JobError, Radix};

/// The time to compute the divisor's reciprocal and its cached transforms, for progress reports.
/// The unit is one step of the division: one quotient with its remainder.
const PREPARATION_STEPS: usize = 3;

/// What one round of the series' final division discards. The dividend is a list of long "digits".
/// A round divides each by `divisor`, carries the quotient into both neighbouring digits, and then
/// drops the last digit.
pub(crate) struct LeftOut<'a, R: Radix> {
    /// The round multiplied each digit of the dividend by BASE^`shift` before dividing it.
    pub(crate) shift: usize,
    /// The quotients of the dividend's second-to-last digit (0 if there is none) and of its last
    /// digit. Each was carried into the digit above it, but its carry into the digit below was
    /// discarded.
    pub(crate) quotients: [&'a Int<R>; 2],
    /// The remainder of the dividend's last digit after its division by `divisor`.
    pub(crate) remainder: Int<R>,
    pub(crate) divisor: &'a Int<R>,
}

/// A callback that receives what each round of the series' final division discards. Together these
/// values make up the remainder of the whole division, which verification needs.
pub(crate) type Witness<'a, R> = dyn FnMut(LeftOut<'_, R>) + Send + 'a;

/// Returns the estimated time of the series' final division, for progress reports. The unit is the
/// time of one transform (FFT or NTT) as long as the result.
pub(super) fn cost(plan: Plan) -> usize {
    7 * steps(plan) / plan.sections
}

/// Returns the work of the final division in steps, each of which is one quotient with its
/// remainder.
fn steps(plan: Plan) -> usize {
    PREPARATION_STEPS + plan.sections * (plan.sections + 1) / 2
}

/// Performs the final division of the `series` method. `digits` are the values of the series'
/// sections, and `lucas` is L(`plan.section_terms()`). The module comment gives the method.
///
/// Returns the constant times BASE^`plan.limbs`, as pairs of a number and its shift in limbs, which
/// [`join`] adds up. The division adds an error of less than 3. `witness`, if given, is called with
/// what each round discards.
pub(super) fn quotient<R: Radix>(
    mut digits: Vec<Int<R>>,
    lucas: Int<R>,
    plan: Plan,
    mut witness: Option<&mut Witness<'_, R>>,
    run: Run<'_>,
) -> Result<Vec<(Int<R>, usize)>, JobError> {
    let mut done = PREPARATION_STEPS;
    let preparing = progress_range(run, 0, done, steps(plan));
    let divisor = Divisor::new(&lucas, plan.section_limbs() + 1, preparing)?;
    let mut parts = Vec::with_capacity(plan.sections);
    let mut below = plan.limbs;
    #[cfg(test)]
    crate::verify::faults::in_scale(&mut below);
    while !digits.is_empty() {
        let (count, shift) = (digits.len(), below.min(plan.section_limbs()));
        let wants_last_remainder = witness.is_some();
        let divide = |(digit, position), run: Run<'_>| {
            let quotient = divisor.quotient(&digit, shift, run.part(0.0, 0.6))?;
            #[cfg(test)]
            let quotient = crate::verify::faults::in_quotient(quotient);
            let remainder = if position < count || wants_last_remainder {
                divisor.remainder(digit, shift, &quotient, run.part(0.6, 1.0))?
            } else {
                Int::default()
            };
            Ok((quotient, remainder))
        };

        let mut carried = Vec::with_capacity(count);
        let (mut quotient_above, mut digit_above) = (Int::default(), Int::default());
        let carry = |(quotient, remainder): (Int<R>, Int<R>)| {
            carried.push(core::mem::take(&mut digit_above) + &quotient);
            if carried.len() < count {
                digit_above = remainder + core::mem::replace(&mut quotient_above, quotient);
            } else if let Some(witness) = &mut witness {
                witness(LeftOut {
                    shift,
                    quotients: [&quotient_above, &quotient],
                    remainder,
                    divisor: &lucas,
                });
            }
        };
        let size = Tasks {
            count,
            limbs: count * shift,
            at_once: plan.quotients_at_once(),
        };
        let round = progress_range(run, done, done + count, steps(plan));
        schedule::each(round, size, digits.into_iter().zip(1..), divide, carry)?;
        (done, below) = (done + count, below - shift);
        parts.push((carried.remove(0), below));
        digits = carried;
    }
    Ok(parts)
}

/// Returns the sum of part·BASE^shift over the `(part, shift)` pairs in `parts`, which are ordered
/// from the largest shift to the smallest.
pub(super) fn join<R: Radix>(
    parts: Vec<(Int<R>, usize)>,
    run: Run<'_>,
) -> Result<Int<R>, JobError> {
    let mut total = Int::default();
    for (part, shift) in parts {
        run.check()?;
        total.add_shifted(&part, shift);
    }
    Ok(total)
}
