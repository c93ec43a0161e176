//! Conversions between a precision in limbs and a power of φ.
//!
//! The error of each method falls as a power of 1/φ, so the exponent of that power decides how many
//! terms the method sums.

use crate::Error;

/// The logarithm to base φ of the base of a limb, in thousandths and rounded up. The base of a limb
/// is at most 2^60, which is φ^86.42520….
const MILLI_PHI_PER_LIMB: u128 = 86_426;

/// The safety margin in the exponent M, when a method sums a series until its terms have shrunk to
/// about φ^−M. The method's error is then some factor times φ^−M. Adding 64 to M divides the error
/// by φ^64 > 2^44, which exceeds every method's factor.
const GUARD_EXPONENT: u128 = 64;

/// The highest precision that is accepted, in limbs after the point. It keeps the `series` method
/// within 2^38 terms, up to which none of its machine words overflows.
pub(crate) const MAX_LIMBS: u128 = 2_800_000_000;

/// A number of limbs after the point. It is known to fit a `usize` and to be at most [`MAX_LIMBS`],
/// up to which the error bounds are proven.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Precision(usize);

impl Precision {
    pub(crate) fn new(limbs: u128) -> Result<Self, Error> {
        let fitting = usize::try_from(limbs).ok().filter(|_| limbs <= MAX_LIMBS);
        fitting.map(Self).ok_or(Error::TooPrecise)
    }

    pub(crate) fn limbs(self) -> usize {
        self.0
    }

    /// Returns an exponent M such that a series reaches this precision once its terms have shrunk
    /// to about φ^−M. With a safety factor, 2^44·φ^−M is less than one unit in the last place. M is
    /// below 2^38.
    pub(crate) fn exponent(self) -> u64 {
        exponent(self.0 as u128) as u64
    }
}

/// Returns an exponent M such that a series reaches `limbs` limbs after the point once its terms
/// have shrunk to about φ^−M. With a safety factor, 2^44·φ^−M is less than one unit in the last
/// place, for binary or decimal limbs.
pub(crate) fn exponent(limbs: u128) -> u128 {
    (limbs * MILLI_PHI_PER_LIMB).div_ceil(1000) + GUARD_EXPONENT
}

/// Returns a lower bound on the length of φ^`exponent` in limbs: a number n with BASE^n ≤
/// φ^`exponent`, where BASE is the base of a limb, binary or decimal. It is close to the largest
/// such n.
pub(crate) fn limbs_within(exponent: u128) -> u128 {
    exponent * 1000 / MILLI_PHI_PER_LIMB
}

/// Returns a number of limbs that is enough to hold φ^`exponent` with 60 bits to spare, whether the
/// limbs are binary or decimal. The smaller base of a limb, 10^18, is φ^86.129….
pub(crate) fn limbs_holding(exponent: u128) -> u128 {
    exponent / 86 + 3
}

#[cfg(test)]
mod tests {
    use super::*;
    use binet_fibonacci::lucas;

    #[test]
    fn the_conversions_err_on_the_safe_side() {
        // φ^n and L(n) differ by less than 1.
        let bits = |exponent: u128| u128::from(lucas(exponent as i64).bits());
        for limbs in [0, 1, 2, 3, 1000, 20_000] {
            assert!(bits(exponent(limbs)) > 60 * limbs + 44);
            let n = 87 * limbs;
            assert!(bits(n) > 60 * limbs_within(n));
            assert!((bits(n) + 60) * 100 <= 5979 * limbs_holding(n));
        }
    }

    #[test]
    fn the_stated_limit_is_allowed_and_a_little_more_is_not() {
        assert!(Precision::new(50_000_000_000 / 18 + 100).is_ok());
        assert!(Precision::new(160_000_000_000 / 60 + 100).is_ok());
        assert_eq!(
            Precision::new(MAX_LIMBS + 1).unwrap_err(),
            Error::TooPrecise
        );
    }
}
