//! Rounds an approximation to digits that are proven correct.
//!
//! The number is computed with *guard limbs* beyond the wanted places. If both ends of its error
//! interval round to the same digits, these are the result. Otherwise it is computed again with
//! more guard limbs (Ziv's strategy).

use crate::Error;
use binet_arith::internal::Limbs;
use binet_arith::{Int, Radix};
use num_traits::Zero;

/// The error bound that all methods meet: a fixed-point approximation differs from the true value
/// by less than `ERROR` units in the last place of its last limb.
pub(crate) const ERROR: u64 = 8;

/// The number of limbs that the first attempt computes beyond the requested places. With one, a
/// second attempt is needed only if the digits that decide the rounding are followed by about 16
/// nines or zeros in a row.
pub(crate) const GUARD_LIMBS: u128 = 1;

/// How a result is rounded to the requested number of places.
///
/// ```
/// # mod binet { pub use {binet_arith::Job, binet_constant as constant}; }
/// use binet::{Job, constant::{Constant, Rounding}};
///
/// let text = |rounding| Constant::default().digits(3, rounding, &Job::new()).unwrap().to_string();
/// assert_eq!(text(Rounding::Truncate), "3.359");
/// assert_eq!(text(Rounding::Nearest), "3.360");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rounding {
    /// The digits after the last place are cut off, so every digit of the result is a digit of the
    /// constant.
    #[default]
    Truncate,
    /// The result is the nearest number with the requested number of places.
    Nearest,
}

/// Returns the precision, in limbs after the point, that holds `places` digits in the radix `R` and
/// `guard_limbs` more limbs.
pub(crate) fn limbs<R: Radix>(places: u64, guard_limbs: u128) -> u128 {
    u128::from(places.div_ceil(R::DIGITS.into())) + guard_limbs
}

/// A number that is rounded to some number of places in the radix `R`. `scaled` holds its digits as
/// an integer, without the point.
#[derive(Debug)]
pub(crate) struct Rounded<R: Radix> {
    pub(crate) scaled: Int<R>,
    /// Whether the number was rounded up, so that its last digit is one unit more than truncation
    /// would give.
    pub(crate) is_up: bool,
    /// The rounded digits, read as an integer, modulo `VERIFICATION_PRIME`. Verification computed
    /// this residue independently, and found that the digits have it. It is `None` if they were not
    /// verified.
    pub(crate) verified_residue: Option<u64>,
}

/// Rounds a positive number to `places` digits in the radix `R`, with every digit proven correct.
///
/// `approximate(limbs)` must return the number in fixed point with `limbs` limbs after the point,
/// with an error of less than [`ERROR`] units in the last place. The first call asks for
/// `guard_limbs` limbs beyond the places, and each further call for more, until the rounding is
/// certain.
pub(crate) fn rounded<R: Radix>(
    places: u64,
    rounding: Rounding,
    mut guard_limbs: u128,
    mut approximate: impl FnMut(u128) -> Result<Int<R>, Error>,
) -> Result<Rounded<R>, Error> {
    loop {
        let limbs = limbs::<R>(places, guard_limbs);
        let value = approximate(limbs)?;
        let excess = (limbs * u128::from(R::DIGITS) - u128::from(places)) as u64;
        if let Some(certain) = cut(value, excess, rounding) {
            return Ok(certain);
        }
        guard_limbs = 2 * guard_limbs + 1;
    }
}

/// Rounds away the last `excess` digits of the approximation `value`. Returns `None` unless all
/// positive numbers within the error bound [`ERROR`] of `value` round to the same result.
fn cut<R: Radix>(value: Int<R>, excess: u64, rounding: Rounding) -> Option<Rounded<R>> {
    let mut least = (value - Int::from(ERROR)).max(Int::zero());
    // Rounding to the nearest depends on the first dropped digit, so that digit must be certain
    // too.
    let is_nearest = rounding == Rounding::Nearest;
    let doubtful = excess.checked_sub(is_nearest.into())?;
    let tail = tail(&least, excess);
    let decisive = tail.shr_digits(doubtful);
    if decisive != (tail + Int::from(2 * ERROR)).shr_digits(doubtful) {
        return None;
    }
    let radix = u64::from(R::RADIX);
    let is_half_or_more = |limb: &u64| limb % radix >= radix / 2;
    let is_up = is_nearest && decisive.limbs().first().is_some_and(is_half_or_more);
    least.drop_digits(excess);
    let scaled = least + Int::from(u64::from(is_up));
    Some(Rounded {
        scaled,
        is_up,
        verified_residue: None,
    })
}

/// Returns the lowest limbs of |`value`|, as many as are needed to hold its last `digits` digits.
fn tail<R: Radix>(value: &Int<R>, digits: u64) -> Int<R> {
    let len = digits.div_ceil(R::DIGITS.into()) as usize;
    Int::from_limbs(value.limbs()[..len.min(value.limb_count())].to_vec())
}

#[cfg(test)]
mod tests;
