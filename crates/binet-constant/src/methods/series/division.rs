//! From the pieces t₁ … tₖ to the limbs of trace(X)/L(M), by dividing by L = L(H) alone.
//!
//! The pieces are digits with the weights wⱼ = L((k − j)·H) and wₖ = 1, and the divisor is w₀. As
//! L·wⱼ = wⱼ₋₁ + wⱼ₊₁, a multiple of L in a digit carries into both its neighbours. So this is a
//! change of radix: a round multiplies every digit by B^h, where B is the base, and carries. What
//! reaches w₀ is the next h limbs of the result, and the last digit is no longer needed.
//!
//! **Sizes.** A position of a piece gathers one term from each piece, so |tⱼ| < 2^20·L at first.
//! The plan has L > 2^44·B^h, so a quotient is below 2^−23·L and a remainder below 2L, and later
//! digits are below 3L.
//!
//! **Error.** A round with m digits [leaves out](LeftOut) less than 5L·wₘ, and that is later
//! multiplied by at most B^((m−1)·h). Against w₀ this is about 5·2^(−44(m−1)) units. The last round
//! leaves out only its remainder and less than wₘ₊₁·L, which is 2 units and a trifle.

use super::plan::Plan;
use crate::methods::schedule::{self, Tasks, progress_range};
use alloc::vec::Vec;
use binet_arith::internal::{Divisor, Limbs, Run};
use binet_arith::{Int, JobError, Radix};

/// The time of the reciprocal and its transforms, in steps of the division.
const PREPARATION_STEPS: usize = 3;

/// What a round drops with its last digit, the m-th.
pub(crate) struct LeftOut<'a, R: Radix> {
    /// The limbs by which the round multiplied the digits.
    pub(crate) shift: usize,
    /// The quotients of digits m − 1 and m, which were carried up but not down.
    pub(crate) quotients: [&'a Int<R>; 2],
    /// The remainder of digit m.
    pub(crate) remainder: Int<R>,
    pub(crate) divisor: &'a Int<R>,
}

/// Who is told of it. All that is left out makes up the remainder of the whole division.
pub(crate) type Witness<'a, R> = dyn FnMut(LeftOut<'_, R>) + Send + 'a;

/// The time of the division, in transforms of the result's length.
pub(super) fn cost(plan: Plan) -> usize {
    7 * steps(plan) / plan.sections
}

fn steps(plan: Plan) -> usize {
    PREPARATION_STEPS + plan.sections * (plan.sections + 1) / 2
}

/// BASE^limbs·Σ tⱼ·wⱼ/w₀, off by less than 3, as parts to [`join`].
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

/// The sum of numbers that are each shifted by some limbs, the highest first.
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
