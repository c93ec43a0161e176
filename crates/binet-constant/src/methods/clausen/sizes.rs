//! Estimates the number and the length of the terms of Clausen's series, and the memory to sum
//! them.
//!
//! The series computes Σ 1/(A·αⁿ − B·βⁿ), where |α| > |β|. The estimates need only the lengths of A
//! and B, and bounds on the logarithms of |α| and |α/β|, which [`Rates`] holds.

use crate::methods::schedule;
use binet_arith::internal::{
    MemoryEstimate, Priority, limbs_for_bits,
    logarithms::{FRACTION, ONE, log2, log2_of_larger_root},
};
use binet_arith::{Binary, BinaryInt, Decimal, Radix};
use core::ops::Mul;

/// Sets the length of a chunk, which is a range of terms that is summed exactly: its fraction has
/// 1/`CHUNK_DIVISOR` of the limbs of precision that are still needed. Longer chunks mean deeper
/// binary-splitting trees and more memory, and shorter ones mean more divisions.
pub(crate) const CHUNK_DIVISOR: u128 = 2;

/// The result of [`log2_of_larger_root`] exceeds the true logarithm by less than this amount,
/// 2^−19.
const ROOT_ERROR: Log2 = Log2(ONE >> 19);

/// A logarithm to base 2, and so a number of bits, in fixed point. The field counts units of
/// 2^−[`FRACTION`] bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Log2(u128);

impl Log2 {
    /// The smallest positive logarithm that the fixed-point format can hold.
    const MIN_POSITIVE: Self = Self(1);

    /// Returns the logarithm of BASE^`limbs`, for binary limbs.
    fn of_limbs(limbs: u128) -> Self {
        Self(limbs * u128::from(Binary::DIGITS) * ONE)
    }

    /// Returns the logarithm as a whole number of bits, rounded down.
    fn whole_bits(self) -> u128 {
        self.0 >> FRACTION
    }
}

impl Mul<u128> for Log2 {
    type Output = Self;

    fn mul(self, factor: u128) -> Self {
        Self(self.0 * factor)
    }
}

/// How fast a sequence A·αⁿ − B·βⁿ with |α| > |β| grows, and how fast its second part becomes
/// negligible. These two rates determine the number and the length of the terms that Clausen's
/// series needs to sum the sequence's reciprocals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Rates {
    /// An upper bound on log₂|α|, where α is the recurrence's root with the larger absolute value.
    /// It is the number of bits that the sequence gains with each term.
    growth: Log2,
    /// A positive lower bound on log₂|α/β|, where α and β are the recurrence's roots and |α| > |β|.
    /// It is `None` if |α| and |β| are too close for the rounded logarithms to give one.
    decay: Option<Log2>,
}

impl Rates {
    /// Returns the rates of the recurrence u(n) = `c1`·u(n − 1) + `c2`·u(n − 2).
    #[inline]
    pub(crate) fn of([c1, c2]: &[BinaryInt; 2]) -> Self {
        let growth = Log2(log2_of_larger_root(c1, &-c2));
        // The roots α and β have |α·β| = |c2|, so |α/β| = α²/|c2|.
        let decay = (2 * (growth.0 - ROOT_ERROR.0)).saturating_sub(log2(c2));
        let decay = (decay > 0).then_some(Log2(decay));
        Self { growth, decay }
    }

    /// Returns the rates of the sequence φ^(`k`·n) − 1, whose roots are φ^`k` and 1.
    #[inline]
    pub(crate) fn of_phi_power(k: u64) -> Self {
        let phi = Self::of(&[1.into(), 1.into()]).growth;
        Self {
            growth: phi * u128::from(k),
            decay: Some(Log2(phi.0 - ROOT_ERROR.0) * u128::from(k)),
        }
    }

    /// Returns `decay`, or the smallest positive logarithm if `decay` is unknown. The estimates
    /// divide by the result, so they then treat the two roots as almost equal in absolute value.
    fn decay_or_min(self) -> Log2 {
        self.decay.unwrap_or(Log2::MIN_POSITIVE)
    }

    /// Returns a number of limbs that is enough, in either radix, to hold 2^59 times the absolute
    /// value of the recurrence's larger root.
    pub(crate) fn root_limbs(self) -> u128 {
        self.growth.whole_bits() / 59 + 2
    }

    /// Returns the working precision, in limbs, for a result with `limbs` limbs after the point. It
    /// adds the guard limbs that absorb the rounding errors of the sum.
    pub(crate) fn guarded(self, limbs: u128) -> u128 {
        limbs + self.root_limbs() + 1
    }

    /// Returns an upper bound on the total bits of the denominators before term `n` of Clausen's
    /// series for Σ 1/(A·αⁿ − B·βⁿ), if A and B have at most `amplitude_bits` bits. The denominator
    /// of term n is below 4·A²·|α|^(4n + 3).
    pub(super) fn bits_before(self, n: u64, amplitude_bits: u128) -> u128 {
        let n = u128::from(n);
        (self.growth * (2 * n * n + n)).whole_bits() + n * (2 * amplitude_bits + 3)
    }

    /// Returns the progress, from 0 to 1, after the first `n` terms of Clausen's series. It is the
    /// fraction of a precision of `limbs` limbs that these terms are sure to reach.
    pub(super) fn progress_before(self, n: u64, limbs: usize) -> f64 {
        let used = self.decay_or_min().0 as f64 * n as f64 * n as f64;
        (used / (limbs as f64 * f64::from(Binary::DIGITS) * ONE as f64)).min(1.0)
    }

    /// Returns an upper bound on the length, in limbs, of the last term that Clausen's series for
    /// Σ 1/(A·αⁿ − B·βⁿ) needs at a precision of `limbs` limbs. A and B have at most
    /// `amplitude_limbs` limbs.
    pub(crate) fn term_limbs(self, limbs: u128, amplitude_limbs: u128) -> u128 {
        // Term n multiplies the later terms by at most |β/α|^(2n + 1)/|α|. The two factors give two
        // bounds on the index of the last term.
        let (precision, decay) = (Log2::of_limbs(limbs + 1), self.decay_or_min());
        let last = (precision.0 / decay.0).isqrt();
        let last = last.min(precision.0 / (self.growth.0 / 2 + decay.0));
        limbs_for_bits::<Decimal>((self.growth * (4 * last + 3)).whole_bits()) + 2 * amplitude_limbs
    }

    /// Returns roughly the total length of the exact fractions that Clausen's series computes, as a
    /// multiple of the precision. It is large if the two roots are close in absolute value.
    pub(crate) fn overhead(self) -> f64 {
        2.0 * self.growth.0 as f64 / self.decay_or_min().0 as f64
    }

    /// Returns roughly how many reciprocals must be added one by one, without Clausen's series, to
    /// reach a precision of `limbs` limbs.
    pub(crate) fn plain_terms(self, limbs: u128) -> f64 {
        (Log2::of_limbs(limbs).0 / self.growth.0) as f64
    }

    /// Returns an upper bound on the limbs by which a sequence with the roots α and β grows, during
    /// the n steps that it takes |α/β|ⁿ to reach BASE^`limbs`. If `decay` is `None`, the result is
    /// huge but is not a proven bound.
    pub(crate) fn limbs_gained_over(self, limbs: u128) -> u128 {
        self.growth.0.div_ceil(self.decay_or_min().0) * limbs + self.root_limbs()
    }
}

/// Returns the memory estimate for summing Clausen's series to `limbs` limbs after the point. No
/// term is longer than `term_limbs` limbs, and `root_limbs` is [`Rates::root_limbs`].
pub(crate) fn memory(limbs: u128, term_limbs: u128, root_limbs: u128) -> MemoryEstimate {
    /// The memory for summing a chunk of terms exactly, as a multiple of the length of its
    /// fraction. It covers the fraction, the two halves that are merged into it, the powers of the
    /// roots, and the intermediate products.
    const CHUNK_LENGTHS: u128 = 16;
    /// The number of full-precision numbers that are held while a chunk's exact fraction is
    /// converted to fixed point.
    const PRECISE_LENGTHS: u128 = 9;
    // The numbers of a short term take more memory than their limbs alone, and there are about
    // √limbs terms.
    let chunk = limbs / CHUNK_DIVISOR + 2 * limbs.isqrt() + 8;
    let (longest, precise) = (chunk.max(term_limbs), limbs + 3 * root_limbs + 8);
    let merging = MemoryEstimate::limbs(CHUNK_LENGTHS * longest + 3 * precise);
    let evaluating = MemoryEstimate::limbs(4 * longest + PRECISE_LENGTHS * precise);
    let merge = schedule::merge_scratch(Priority::Speed, chunk, 8, 3);
    let merge = merge.max(MemoryEstimate::transforms(
        Priority::Speed,
        term_limbs,
        4,
        3,
    ));
    let product = MemoryEstimate::transforms(Priority::Speed, 2 * precise, 2, 1);
    let scratch = merge.max(product).peak();
    let pooled = schedule::left_by_shorter(scratch, schedule::tree_threads(chunk));
    let peak =
        (merging + merge).max(evaluating + product) + pooled + MemoryEstimate::BOOKKEEPING * 4;
    peak.with_low_memory_mode(merging.max(evaluating) + MemoryEstimate::BOOKKEEPING * 4)
}
