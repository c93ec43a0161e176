//! Where A·αⁿ overtakes B·βⁿ, a term may be far smaller than its neighbours, or 0. With roots of nearly
//! equal size, that *crossing* can lie far beyond the terms that are short enough to count.
//!
//! β is a root here, and BASE is that of a limb. H is a number of limbs that hold 2^59 times each
//! coefficient and start term.

use crate::methods::quadratic::Quadratic;
use binet_arith::internal::{Limbs, Run};
use binet_arith::{Int, JobError, Radix};
use num_traits::{One, Signed};

/// A clear crossing leaves every |1 − x·qⁿ| above BASE^−(this many H)/4, where x = B/A and q = β/α.
const GAP_LENGTHS: usize = 3;

/// A·B·(α − β)² is an integer, so |x| has at most this many H limbs.
pub(super) const RATIO_LENGTHS: usize = 4;

/// Whether |B| ≤ |A| for the sequence that starts with these terms. A² − B² is u(0)·(2u(1) − C₁·u(0))
/// over α − β, which has the sign of C₁.
pub(super) fn is_behind<R: Radix>(c1: &Int<R>, [u0, u1]: &[Int<R>; 2]) -> bool {
    let signs = [c1.signum(), u0.signum(), (u1 * 2 - c1 * u0).signum()];
    !signs.into_iter().product::<Int<R>>().is_negative()
}

/// From a term of more limbs than this on, the reciprocals add up to less than a unit of so many limbs,
/// if the crossing is behind or clear. They are below 21·|x|/gap times the first of them.
pub(super) fn last_limbs(limbs: u128, input_limbs: usize) -> u128 {
    limbs + ((GAP_LENGTHS + RATIO_LENGTHS) * input_limbs + 1) as u128
}

/// Whether a crossing that lies ahead is surely clear. It is if |x| is not near a power of 1/|q|.
///
/// Those powers come by squaring and go by square roots. There are fewer than BASE^H steps to the crossing,
/// and every number is at least 1, so the remainder of |x| is off by less than BASE^(H + 2) units.
pub(super) fn is_clear<R: Radix>(
    coefficients @ [c1, c2]: &[Int<R>; 2],
    [u0, u1]: &[Int<R>; 2],
    input_limbs: usize,
    run: Run<'_>,
) -> Result<bool, JobError> {
    let (limbs, run) = ((GAP_LENGTHS + 1) * input_limbs + 3, run.silent());
    let square = |x: &Int<R>| Ok(run.mul(x, x)?.shr_limbs(limbs));
    let alpha = Quadratic::new(coefficients.clone()).theta_to(limbs, run)?;
    // With b = (α − β)·B and the norm of that, x is b²/norm. Likewise 1/|q| is α²/|C₂|.
    let norm = run.mul(u1, &(u1 - c1 * u0))? - run.mul(u0, &(c2 * u0))?;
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
