//! From an approximation to digits that are certain (Ziv's strategy).

use crate::Error;
use binet_arith::internal::Limbs;
use binet_arith::{Int, Radix};
use num_traits::Zero;

/// Every method is off by less than this many units of its last limb.
pub(crate) const ERROR: u64 = 8;

/// With one guard limb, a second attempt is needed only after a run of 16 nines or zeros.
pub(crate) const GUARD_LIMBS: u128 = 1;

/// What becomes of the digits after the last place.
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
    /// They are cut off, so every digit is a digit of the constant.
    #[default]
    Truncate,
    /// The result is the nearest number with that many places.
    Nearest,
}

/// The limbs after the point that hold these places and the guard.
pub(crate) fn limbs<R: Radix>(places: u64, guard_limbs: u128) -> u128 {
    u128::from(places.div_ceil(R::DIGITS.into())) + guard_limbs
}

/// A number times RADIX^places, rounded.
#[derive(Debug)]
pub(crate) struct Rounded<R: Radix> {
    pub(crate) scaled: Int<R>,
    /// Whether `scaled` is one more than the truncated number.
    pub(crate) is_up: bool,
    /// The residue that the check demanded of `scaled`, if there was a check.
    pub(crate) verified_residue: Option<u64>,
}

/// A positive number times RADIX^places, rounded. `approximate` gives it to any number of limbs.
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

/// Rounds away the last `excess` digits, if every positive number within the error agrees.
fn cut<R: Radix>(value: Int<R>, excess: u64, rounding: Rounding) -> Option<Rounded<R>> {
    let mut least = (value - Int::from(ERROR)).max(Int::zero());
    // The nearest number is decided by the first digit that goes.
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

/// The limbs of the magnitude that hold its last `digits` digits.
pub(crate) fn tail<R: Radix>(value: &Int<R>, digits: u64) -> Int<R> {
    let len = digits.div_ceil(R::DIGITS.into()) as usize;
    Int::from_limbs(value.limbs()[..len.min(value.limb_count())].to_vec())
}

#[cfg(test)]
mod tests;
