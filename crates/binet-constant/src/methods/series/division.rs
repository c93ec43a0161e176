//! The final division of the `series` method, which turns its exact sums into a fixed-point number.
//!
//! The series has k sections of H terms each, and these were summed to the integers t₁ … tₖ. Give
//! these integers the weights wⱼ = L((k − j)·H), except that wₖ = 1. The constant is then nearly (Σ
//! tⱼ·wⱼ)/w₀, where w₀ = L(k·H).
//!
//! That quotient is found by dividing only by the short number D = L(H). Treat the tⱼ as *digits*.
//! Apart from the last two weights, D·wⱼ = wⱼ₋₁ + wⱼ₊₁, so a multiple of D in one digit can be
//! carried into both its neighbours.
//!
//! The division is then a change of radix, in k *rounds*. Let BASE be the base of a limb, and h the
//! precision in limbs divided by k, rounded up. A round multiplies every digit by BASE^h, divides
//! it by D, and carries the quotient. The carry that reaches w₀ is the next h limbs of the result,
//! and the last digit is discarded.
//!
//! # Bounds on the digits
//!
//! 1. Each section was [folded](super::blocks::fold) into the next, so each position in a section
//!    holds at most one term from each section. So |tⱼ| < 2^20·D at first.
//! 2. H is chosen so that D > 2^44·BASE^h. So a quotient is below 2^−23·D, and a remainder is below
//!    2D.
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

/// The time that the `series` method's final division takes to prepare its divisor (its reciprocal
/// and cached transforms), for progress reports. The unit is one step of that division: one partial
/// quotient with its remainder.
const PREPARATION_STEPS: usize = 3;

/// The values that one round of the `series` method's final division discards, which verification
/// needs. The dividend is a list of long "digits". A round divides each digit by `divisor`, carries
/// the quotient into both neighbouring digits, and then drops the last digit.
pub(crate) struct LeftOut<'a, R: Radix> {
    /// The number of limbs that this round of the `series` method's final division added to the
    /// result. The round shifted the dividend left by `shift` limbs before it divided.
    pub(crate) shift: usize,
    /// The last two partial quotients of this round of the `series` method's final division (the
    /// first is 0 if the round had only one). The dividend is a list of long "digits", and a round
    /// carries the quotient of each into both its neighbours. For these two, the carry into the
    /// lower neighbour was discarded.
    pub(crate) quotients: [&'a Int<R>; 2],
    /// The last remainder of this round of the `series` method's final division. A round divides
    /// each long "digit" of the dividend by `self.divisor`, and discards the remainder of the
    /// lowest one.
    pub(crate) remainder: Int<R>,
    pub(crate) divisor: &'a Int<R>,
}

/// A callback that receives the values that the `series` method's final division discards, once for
/// each pass over the dividend. Together they make up the remainder of the whole division, which
/// verification needs.
pub(crate) type Witness<'a, R> = dyn FnMut(LeftOut<'_, R>) + Send + 'a;

/// Returns the estimated time of the long division that ends the `series` method, for progress
/// reports. The unit is the time of one transform (FFT or NTT) as long as the result.
pub(super) fn cost(plan: Plan) -> usize {
    7 * steps(plan) / plan.sections
}

/// Returns the amount of work in the long division that ends the `series` method, for progress
/// reports. The unit is one step: one partial quotient with its remainder.
fn steps(plan: Plan) -> usize {
    PREPARATION_STEPS + plan.sections * (plan.sections + 1) / 2
}

/// Performs the long division that ends the `series` method. The series was summed in equal
/// sections, and `digits` has the integer for each. Together these are the dividend. Every step
/// divides by `lucas`, the Lucas number L(H), where H is the number of terms in a section.
///
/// Returns the constant in fixed point, with `plan.limbs` limbs after the point, as pairs of a
/// number and its left shift in limbs, which [`join`] adds up. The division adds an error of less
/// than 3 units in the last place. `witness`, if given, is called with each part of the remainder.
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

/// Shifts the number in each pair of `parts` left by the pair's count of limbs, and returns the
/// sum. The pairs are ordered from the largest shift to the smallest.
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
