//! Verifies the finished digits of the `series` method modulo a prime.
//!
//! The [`series`] method sums M terms of a power series to an integer T, and divides T by the Lucas
//! number L(M). With BASE as the base of a limb, its result V, with n limbs after the point,
//! satisfies
//!
//! T·BASE^n = V·L(M) + R
//!
//! exactly, where the remainder R is the total of the values that the division
//! [discarded](LeftOut). The check tests this equation modulo the prime. It gets T independently
//! from [`hyperbola`], L(M) from powers of φ, and V from the digits that are returned. Any V
//! satisfies the equation with some R, so it also checks that each part of R is as small as the
//! error bound assumes.
//!
//! The check does not trust the [`Plan`], which divides the M terms into equal sections. It takes n
//! from the request, and accepts the number and the length of the sections only if they are enough
//! for n limbs. Nor does it trust the rounding: it finds the place of the point from the [`Places`]
//! that were asked for, and rounds V again in machine words.
//!
//! The check must use no table, bound or arithmetic that the computation uses, since an error in
//! shared code would pass. Where both need the same fact, the check has its own copy.

#[cfg(test)]
pub(crate) mod faults;
mod hyperbola;
mod residue;
#[cfg(test)]
mod tests;

use crate::methods::precision::Precision;
use crate::methods::series::{self, LeftOut, Plan};
use crate::names::sum::Target;
use crate::results::certify::{self, GUARD_LIMBS, Rounded};
use crate::{Error, Rounding};
use binet_arith::internal::{Limbs, Run};
use binet_arith::{Int, Job, JobError, Radix};
use num_traits::Signed;
use residue::Residue;

/// The error, in units in the last place, that verification allows for in an approximation when it
/// decides whether the rounded digits are certain. It must be at least the `series` method's bound
/// of 4, and at most `certify::ERROR`, or correct digits could be refused.
const TOLERANCE: i64 = 8;

/// The precision that a user asked for: `count` digits after the point, in the given `radix` (2, 10
/// or 16).
#[derive(Clone, Copy)]
pub(crate) struct Places {
    radix: u64,
    count: u64,
}

impl Places {
    pub(crate) const fn new(radix: u64, count: u64) -> Self {
        Self { radix, count }
    }
}

/// Computes `target` by the `series` method, rounded to `digits` digits after the point in the
/// radix `R`. Then verifies, modulo a prime, that the result is `target` rounded to the places
/// `asked`. Returns [`Error::Mismatch`] if it is not.
pub(crate) fn rounded<R: Radix>(
    target: Target,
    digits: u64,
    asked: Places,
    rounding: Rounding,
    job: &Job<'_>,
) -> Result<Rounded<R>, Error> {
    let mut expected = None;
    let mut rounded = certify::rounded(digits, rounding, GUARD_LIMBS, |limbs| {
        let memory = series::memory(limbs, job);
        let run = Run::admit(job, memory)?;
        let plan = Plan::within(Precision::new(limbs)?, memory);
        let (value, residue) = audited::<R>(target, limbs as u64, plan, run)?;
        expected = residue.and_then(|residue| {
            let excess = excess_digits::<R>(limbs as u64, asked)?;
            after_rounding(residue, &value, excess, rounding)
        });
        run.report(1.0)?;
        Ok(value)
    })?;
    #[cfg(test)]
    faults::in_digits(&mut rounded.scaled);
    let residue = expected.filter(|&expected| Residue::of(&rounded.scaled) == Some(expected));
    rounded.verified_residue = Some(residue.ok_or(Error::Mismatch)?.get());
    Ok(rounded)
}

/// Computes the constant `target` by the `series` method under `plan`. Returns the fixed-point
/// value, and the residue modulo `VERIFICATION_PRIME` that a correct value with `limbs` limbs after
/// the point must have. The residue is `None` if `plan`, or the method's final division, breaks an
/// assumption of the method's error bound.
fn audited<R: Radix>(
    target: Target,
    limbs: u64,
    plan: Plan,
    run: Run<'_>,
) -> Result<(Int<R>, Option<Residue>), JobError> {
    let (sections, section_terms) = (plan.sections as u64, plan.section_terms());
    let section_limbs = limbs.div_ceil(sections);
    if !is_enough(section_terms, section_limbs) {
        return Ok((Int::default(), None));
    }
    let lucas = |n| Residue::PHI.pow(n) + (Residue::ONE - Residue::PHI).pow(n);
    let weight = |position| match sections - position {
        0 => Residue::ONE,
        above => lucas(above * section_terms),
    };
    // A quotient q at `position` takes q·L(section_terms) out of its digit, and carries q into the
    // digit above. This is the rest, for q = 1, which belongs to the digits below.
    let downward = |position| match position {
        0 => Residue::ZERO,
        _ => lucas(section_terms) * weight(position) - weight(position - 1),
    };

    // `state` holds T·BASE^n − R for the n limbs produced so far, the number of rounds still due,
    // and the number of limbs still due. It becomes `None` when a check fails.
    let mut state = Some((
        hyperbola::trace(target, sections * section_terms),
        sections,
        limbs,
    ));
    let mut witness = |left_out: LeftOut<'_, R>| {
        state = state.and_then(|(rest, position, limbs_due)| {
            let (shift, [above, last]) = (left_out.shift as u64, left_out.quotients);
            let (rounds_due, limbs_due) = (position.checked_sub(1)?, limbs_due.checked_sub(shift)?);
            let rest = rest * Residue::new(R::BASE).pow(shift)
                - Residue::of(above)? * downward(position - 1)
                - Residue::of(last)? * downward(position)
                - Residue::of(&left_out.remainder)? * weight(position);
            let is_small = limbs_due <= rounds_due * section_limbs
                && Residue::of(left_out.divisor)? == lucas(section_terms)
                && is_within_bounds(&left_out);
            is_small.then_some((rest, rounds_due, limbs_due))
        });
    };
    let value = series::sum(target, plan, Some(&mut witness), run)?;
    let finished = state.filter(|&(_, rounds_due, _)| rounds_due == 0);
    Ok((value, finished.map(|(rest, ..)| rest * weight(0).inverse())))
}

/// Returns whether `terms` terms of a power series in 1/φ are enough to yield `limbs` limbs of the
/// result. The error bound of the `series` method requires φ^`terms` > 2^44·BASE^`limbs`. BASE, the
/// base of a limb, is taken as 2^60, which covers decimal limbs too.
fn is_enough(terms: u64, limbs: u64) -> bool {
    /// The precision that each term of a power series in 1/φ adds, in millionths of a bit: log₂φ,
    /// rounded down.
    const MICROBITS_PER_TERM: u128 = 694_241;
    u128::from(terms) * MICROBITS_PER_TERM >= (60 * u128::from(limbs) + 44) * 1_000_000
}

/// Returns whether the values in `left_out`, which the `series` method's final division discarded,
/// are as small as that method's error bound assumes. In absolute value, its two quotients must be
/// below its divisor, and its remainder below twice its divisor.
fn is_within_bounds<R: Radix>(left_out: &LeftOut<'_, R>) -> bool {
    // |x| is below factor·divisor if subtracting |x| + 1 from that leaves no borrow.
    let is_below = |x: &Int<R>, factor: i64| {
        let len = x.limb_count().max(left_out.divisor.limb_count());
        let carry = (0..len).fold(-1, |carry, i| {
            let difference = factor * limb(left_out.divisor, i) - limb(x, i);
            (difference + carry).div_euclid(R::BASE as i64)
        });
        carry >= 0
    };
    left_out.quotients.iter().all(|x| is_below(x, 1)) && is_below(&left_out.remainder, 2)
}

/// Returns the limb of |`x`| at `index`, counted from the lowest, or 0 if `x` has no such limb.
fn limb<R: Radix>(x: &Int<R>, index: usize) -> i64 {
    x.limbs().get(index).map_or(0, |&limb| limb as i64)
}

/// Returns how many digits in the radix `R` must be dropped from a number with `limbs` limbs after
/// the point, to leave the places `asked`. Returns `None` if the number has too few places, or if
/// dropping that many digits would put the point in the wrong place.
fn excess_digits<R: Radix>(limbs: u64, asked: Places) -> Option<u64> {
    let radix = u64::from(R::RADIX);
    let kept = asked.count.checked_mul(asked.radix.ilog(radix).into())?;
    let excess = (limbs * u64::from(R::DIGITS)).checked_sub(kept)?;
    let scale = Residue::new(asked.radix).pow(asked.count) * Residue::new(radix).pow(excess);
    (scale == Residue::new(R::BASE).pow(limbs)).then_some(excess)
}

/// Given the `residue` modulo `VERIFICATION_PRIME` that the approximation `value` must have,
/// returns the residue that it must have after its last `excess` digits are rounded away. Returns
/// `None` if a number within [`TOLERANCE`] of `value` would round differently. It reads only the
/// limbs of `value` that hold the dropped digits.
fn after_rounding<R: Radix>(
    mut residue: Residue,
    value: &Int<R>,
    excess: u64,
    rounding: Rounding,
) -> Option<Residue> {
    let (sign, per_limb) = (if value.is_negative() { -1 } else { 1 }, R::DIGITS.into());
    // What the digits dropped so far carry into the next digit, at each end of the error interval.
    let mut carries = [-TOLERANCE, TOLERANCE];
    for index in 0..excess.div_ceil(per_limb) {
        let digits_left = excess - index * per_limb;
        let unit = i64::from(R::RADIX).pow(digits_left.min(per_limb) as u32);
        let dropped = sign * (limb(value, index as usize) % unit);
        let adds_half = rounding == Rounding::Nearest && digits_left <= per_limb;
        let half = if adds_half { unit / 2 } else { 0 };
        carries = carries.map(|carry| (dropped + half + carry).div_euclid(unit));
        residue = (residue - Residue::signed(dropped)) * Residue::signed(unit).inverse();
    }
    // The constant is positive, so a value that is nearly 0 can only round to 0.
    let is_nearly_zero = value.limb_count() <= 1 && limb(value, 0) <= TOLERANCE;
    let [least, most] = carries;
    (least == most || is_nearly_zero).then_some(residue + Residue::signed(most))
}
