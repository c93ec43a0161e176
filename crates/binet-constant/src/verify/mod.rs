//! The check of finished digits modulo a prime.
//!
//! The series' value V satisfies trace(X)·B^limbs = V·L(M) + R exactly, where R is what the rounds
//! of the division [left out](LeftOut). The check takes trace(X) from the [`hyperbola`], L(M) from
//! powers of φ, and V from the digits that are returned. It also holds each part of R to the size
//! on which the error bound rests, since any V has some R.

#[cfg(test)]
pub(crate) mod faults;
mod hyperbola;
mod residue;
#[cfg(test)]
mod tests;

use crate::certify::{self, GUARD_LIMBS, Rounded};
use crate::precision::Precision;
use crate::series::{self, LeftOut, Plan};
use crate::sum::Target;
use crate::{Error, Rounding};
use binet_arith::engine::Limbs;
use binet_arith::platform::Run;
use binet_arith::{Int, Job, JobError, Radix};
use num_traits::Signed;
use residue::Residue;

/// [`certify::rounded`] by the series, checked.
pub(crate) fn rounded<R: Radix>(
    target: Target,
    places: u64,
    rounding: Rounding,
    job: &Job<'_>,
) -> Result<Rounded<R>, Error> {
    let mut expected = None;
    let Rounded { scaled, is_up } = certify::rounded(places, rounding, GUARD_LIMBS, |limbs| {
        let need = series::need(limbs, job);
        let run = Run::admit(job, need)?;
        let plan = Plan::within(Precision::new(limbs)?, need);
        let (value, residue) = audited::<R>(target, plan, run)?;
        let excess = (limbs * u128::from(R::DIGITS) - u128::from(places)) as u64;
        expected = residue.map(|residue| after_rounding(residue, &value, excess, rounding));
        run.report(1.0)?;
        Ok(value)
    })?;
    #[cfg(test)]
    let scaled = faults::in_digits(scaled);
    if expected == Some(Residue::of(&scaled)) {
        Ok(Rounded { scaled, is_up })
    } else {
        Err(Error::Mismatch)
    }
}

/// The series' value, and the residue that it must have; none if the remainder is too large.
fn audited<R: Radix>(
    target: Target,
    plan: Plan,
    run: Run<'_>,
) -> Result<(Int<R>, Option<Residue>), JobError> {
    let (pieces, piece_terms) = (plan.pieces as u64, plan.piece_terms());
    let lucas = |n| Residue::PHI.pow(n) + (Residue::ONE - Residue::PHI).pow(n);
    let weight = |position| match pieces - position {
        0 => Residue::ONE,
        above => lucas(above * piece_terms),
    };
    // The worth of a unit of quotient, less what it is given in the digit above.
    let downward = |position| match position {
        0 => Residue::ZERO,
        _ => lucas(piece_terms) * weight(position) - weight(position - 1),
    };

    // trace(X)·B^limbs − R, for the limbs so far.
    let mut rest = hyperbola::trace(target, pieces * piece_terms);
    let mut is_small = true;
    let mut witness = |left_out: LeftOut<'_, R>| {
        let (position, [above, last]) = (left_out.position as u64, left_out.quotients);
        rest = rest * Residue::new(R::BASE).pow(left_out.shift as u64)
            - Residue::of(above) * downward(position - 1)
            - Residue::of(last) * downward(position)
            - Residue::of(&left_out.remainder) * weight(position);
        is_small &= is_within_bounds(left_out);
    };
    let value = series::sum(target, plan, Some(&mut witness), run)?;
    Ok((value, is_small.then(|| rest * weight(0).inverse())))
}

/// Whether the quotients are below the divisor in size, and the remainder below twice that.
fn is_within_bounds<R: Radix>(left_out: LeftOut<'_, R>) -> bool {
    let divisor = left_out.divisor;
    let is_below = |x: &Int<R>| {
        let by_limbs = || x.limbs().iter().rev().cmp(divisor.limbs().iter().rev());
        let by_length = x.limb_count().cmp(&divisor.limb_count());
        by_length.then_with(by_limbs).is_lt()
    };
    let remainder = left_out.remainder;
    let size = if remainder.is_negative() {
        -remainder
    } else {
        remainder
    };
    left_out.quotients.into_iter().all(is_below) && size - divisor < *divisor
}

/// The residue of `value` with its last `excess` digits rounded away, from the residue that it must
/// have. Only the limbs that hold those digits are read.
fn after_rounding<R: Radix>(
    residue: Residue,
    value: &Int<R>,
    excess: u64,
    rounding: Rounding,
) -> Residue {
    let tail = certify::tail(value, excess);
    let tail = if value.is_negative() { -tail } else { tail };
    let half = match rounding {
        Rounding::Truncate => Int::default(),
        Rounding::Nearest => Int::from(R::RADIX / 2).shl_digits(excess - 1),
    };
    let unit = Residue::new(R::RADIX.into()).pow(excess);
    let rounded_tail = (half + &tail).shr_digits(excess);
    (residue - Residue::of(&tail)) * unit.inverse() + Residue::of(&rounded_tail)
}
