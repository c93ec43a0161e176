//! Precision, in limbs after the point and in powers of φ.

use crate::Error;

/// A limb is at most 2^60, which is φ^86.42520…. This is the exponent in thousandths, rounded up.
const MILLI_PHI_PER_LIMB: u128 = 86_426;

/// φ^64 > 2^44 covers the factor in front of φ^−M in every method's error.
const GUARD_EXPONENT: u128 = 64;

/// Keeps the series within 2^38 terms, up to which none of its words overflows.
pub(crate) const MAX_LIMBS: u128 = 2_800_000_000;

/// A number of limbs after the point, within the range of the proofs and of the address space.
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

    /// [`exponent`] at this precision. It is below 2^38.
    pub(crate) fn exponent(self) -> u64 {
        exponent(self.0 as u128) as u64
    }
}

/// An M for which 2^44·φ^−M is less than a unit of the last of these limbs.
pub(crate) fn exponent(limbs: u128) -> u128 {
    (limbs * MILLI_PHI_PER_LIMB).div_ceil(1000) + GUARD_EXPONENT
}

/// A number of limbs whose value is at most φ^exponent, and nearly the most such.
pub(crate) fn limbs_within(exponent: u128) -> u128 {
    exponent * 1000 / MILLI_PHI_PER_LIMB
}

/// Enough limbs for 2^60·φ^exponent in either radix; 10^18 is φ^86.129….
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
