//! Finds out whether a very small term may still lie ahead in a sequence u(n) = A·αⁿ − B·βⁿ, where
//! |α| > |β|, and jumps over the long terms that come before it.
//!
//! The *crossover* is the index from which |A·αⁿ| is the larger part. A term near it may be far
//! smaller than its neighbours, or 0, and so have a large reciprocal or none. If |α| and |β| are
//! nearly equal, the crossover can lie far beyond the point where the other reciprocals have become
//! negligible.
//!
//! With x = B/A and q = β/α, u(n) = A·αⁿ·(1 − x·qⁿ). The crossover is *behind* if |x| ≤ 1. One that
//! lies ahead is *clear* if no |1 − x·qⁿ| is very small, so that no term nearly cancels.
//!
//! The roots have |α| − |β| ≥ 1, so 1 − |q| ≥ 1/|α|. That bounds the terms on either side:
//!
//! 1. If the crossover is behind at n, then |u(n + k)| ≥ |A·α^(n+k−1)| ≥ |u(n)·α^(k−1)|/2 for every
//!    k ≥ 1. As |α| ≥ φ, the reciprocals after u(n) total less than 3/|A·αⁿ| ≤ 6/|u(n)|.
//! 2. If it is ahead at m, then |u(n)| ≥ |B·βⁿ|/|α| for every n < m, while |u(n)| ≤ 2·|B·βⁿ| for
//!    every n ≤ m. As |B·βⁿ| is monotonic, every term between u(0) and u(m) is at least
//!    min(|u(0)|, |u(m)|)/(2|α|) in absolute value.
//!
//! The parameter `input_limbs` is a number of limbs that holds 2^59 times any coefficient or start
//! term of the recurrence.

use crate::methods::quadratic::Quadratic;
use binet_arith::internal::{Limbs, Run};
use binet_arith::{Int, JobError, Radix};
use core::ops::RangeInclusive;
use num_traits::{One, Signed};

/// Sets how nearly the two parts of a term A·αⁿ − B·βⁿ (|α| > |β|) may cancel for [`is_clear`]
/// still to accept the sequence. In a sequence that it accepts, every term exceeds
/// |A·αⁿ|/(4·BASE^g) in absolute value. BASE is the base of a limb, and g is `GAP_LENGTHS` times
/// the length in limbs of the recurrence's coefficients and start terms.
const GAP_LENGTHS: usize = 3;

/// An upper bound on the limbs in the integer part of |B/A| for a recurrence's terms A·αⁿ − B·βⁿ,
/// as a multiple of the length of its coefficients and start terms. It holds because A·B·(α − β)²
/// is an integer.
const RATIO_LENGTHS: usize = 4;

/// Returns `u1`² − `c1`·`u0`·`u1` − `c2`·`u0`², which is A·B·(α − β)² for the sequence A·αⁿ − B·βⁿ
/// that starts with `u0` and `u1` and has the coefficients `c1` and `c2`. It is 0 exactly if the
/// sequence is geometric.
pub(crate) fn norm<R: Radix>(
    [c1, c2]: &[Int<R>; 2],
    [u0, u1]: &[Int<R>; 2],
    run: Run<'_>,
) -> Result<Int<R>, JobError> {
    let mul = |x, y: &Int<R>| run.silent().mul(x, y);
    Ok(mul(u1, &(u1 - mul(c1, u0)?))? - mul(u0, &mul(c2, u0)?)?)
}

/// Returns whether |B| ≤ |A| for the sequence A·αⁿ − B·βⁿ (|α| > |β|) that starts with `u0` and
/// `u1`, and whose recurrence has the first coefficient `c1`. If so, the crossover, where A·αⁿ
/// becomes the larger part, is not ahead.
///
/// The test is exact: A² − B² = `u0`·(2·`u1` − `c1`·`u0`)/(α − β), and α − β has the sign of `c1`.
pub(super) fn is_behind<R: Radix>(c1: &Int<R>, [u0, u1]: &[Int<R>; 2]) -> bool {
    let signs = [c1.signum(), u0.signum(), (u1 * 2 - c1 * u0).signum()];
    !signs.into_iter().product::<Int<R>>().is_negative()
}

/// Returns the length in limbs beyond which the terms of a sequence A·αⁿ − B·βⁿ (|α| > |β|) can be
/// left out of the sum of its reciprocals. From a longer term on, the reciprocals total less than
/// one unit in the last of `limbs` limbs after the point. `input_limbs` is the length of the
/// recurrence's coefficients and start terms.
///
/// This requires that no later term nearly cancels, which [`is_clear`] must have shown. The total
/// is then below 21·|B/A|/g times its first reciprocal, where g is a lower bound on every |1 −
/// (B/A)·(β/α)ⁿ|.
pub(super) fn last_limbs(limbs: u128, input_limbs: u128) -> u128 {
    limbs + (GAP_LENGTHS + RATIO_LENGTHS) as u128 * input_limbs + 1
}

/// Advances `window`, which holds two consecutive terms of a sequence A·αⁿ − B·βⁿ (|α| > |β|), and
/// returns the number of steps. It goes only to terms whose length in limbs is in `lengths`, and
/// at which B·βⁿ is still the larger part. `window` must start at such a term, and no single jump
/// takes more than `most_steps` steps.
///
/// Each term that is passed is at least the smallest number with such a length, divided by 2|α|.
/// The jumps double until one goes too far, and are then halved.
pub(super) fn approach<R: Radix>(
    coefficients: &[Int<R>; 2],
    window: &mut [Int<R>; 2],
    lengths: RangeInclusive<u128>,
    most_steps: u64,
    run: Run<'_>,
) -> Result<u64, JobError> {
    let ring = Quadratic::new(coefficients.clone());
    let (mut passed, mut steps, mut is_doubling) = (0, 1, true);
    while steps > 0 {
        run.check()?;
        let next = ring.terms_at(steps, window, run)?;
        if lengths.contains(&(next[0].limb_count() as u128)) && !is_behind(&coefficients[0], &next)
        {
            (*window, passed) = (next, passed + steps);
        } else {
            is_doubling = false;
        }
        steps = match is_doubling {
            true => most_steps.min(2 * steps),
            false => steps / 2,
        };
    }
    Ok(passed)
}

/// Returns `true` if it can prove that no term of the sequence A·αⁿ − B·βⁿ nearly cancels, where
/// |α| > |β| and |B| > |A|. That is the case if |B/A| is not close to a power of |α/β|. The
/// sequence starts with `u0` and `u1`, and `input_limbs` bounds the length of these terms and of
/// the `coefficients`.
///
/// It squares |α/β| until the power exceeds |B/A|. Then it steps back down by square roots, and
/// divides |B/A| by each power that fits. What is left of |B/A| must be well away from both 1 and
/// |α/β|. The total exponent has at most `input_limbs` limbs and every number is at least 1, so
/// rounding errors spoil only the last `input_limbs` + 2 limbs of what is left.
pub(super) fn is_clear<R: Radix>(
    coefficients @ [_, c2]: &[Int<R>; 2],
    start @ [u0, u1]: &[Int<R>; 2],
    input_limbs: usize,
    run: Run<'_>,
) -> Result<bool, JobError> {
    let (limbs, run) = ((GAP_LENGTHS + 1) * input_limbs + 3, run.silent());
    let square = |x: &Int<R>| Ok(run.mul(x, x)?.shr_limbs(limbs));
    let alpha = Quadratic::new(coefficients.clone()).theta_to(limbs, run)?;
    // Let b = (α − β)·B, and let `norm` be b times its conjugate. Then |B/A| = b²/|norm|. Likewise
    // |α/β| = α²/|c2|.
    let norm = norm(coefficients, start, run)?;
    let b = u1.shl_limbs(limbs) - run.mul(&alpha, u0)?;
    let mut rest = run.approximate_quotient(&square(&b)?, &norm.abs(), 0)?;
    let step = run.approximate_quotient(&square(&alpha)?, &c2.abs(), 0)?;

    let (mut power, mut squarings) = (step.clone(), 0u64);
    while power <= rest {
        run.check()?;
        (power, squarings) = (square(&power)?, squarings + 1);
    }
    for _ in 0..squarings {
        run.check()?;
        power = run.sqrt(&power.shl_limbs(limbs))?;
        if power <= rest {
            rest = run.approximate_quotient(&rest, &power, limbs)?;
        }
    }
    let is_well_above = |x: &Int<R>, y: &Int<R>| x - y > y.shr_limbs(GAP_LENGTHS * input_limbs);
    Ok(is_well_above(&step, &rest) && is_well_above(&rest, &Int::one().shl_limbs(limbs)))
}
