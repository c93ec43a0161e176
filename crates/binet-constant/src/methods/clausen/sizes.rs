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

/// Sets the length of a chunk: a range of terms of Clausen's series that is summed to one exact
/// fraction. The fraction's length is the precision that the remaining terms still need, divided by
/// `CHUNK_DIVISOR`. Longer chunks mean deeper binary-splitting trees and more memory, and shorter
/// ones mean more divisions.
pub(crate) const CHUNK_DIVISOR: u128 = 2;

/// A strict upper bound, 2^−19, on how far [`log2_of_larger_root`] overestimates log₂|α|, where α
/// is the root of a quadratic polynomial with the larger absolute value.
const ROOT_ERROR: Log2 = Log2(ONE >> 19);

/// A logarithm to base 2, and so a number of bits, in fixed point with [`FRACTION`] binary places.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Log2(u128);

impl Log2 {
    /// The smallest positive logarithm that the fixed-point format can hold.
    const MIN_POSITIVE: Self = Self(1);

    /// Returns log₂ of 2^(60·`limbs`), the least number that does not fit in `limbs` limbs of 60
    /// bits.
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

    /// Returns the lower bound on log₂|α/β|, where α and β are the recurrence's roots and |α| >
    /// |β|. If no positive bound is known, it returns the smallest positive logarithm, so that a
    /// caller can always divide by the result.
    fn decay_or_min(self) -> Log2 {
        self.decay.unwrap_or(Log2::MIN_POSITIVE)
    }

    /// Returns a number of limbs, binary or decimal, that is enough to hold the absolute value of
    /// the recurrence's larger root with 59 bits (about one limb) to spare.
    pub(crate) fn root_limbs(self) -> u128 {
        self.growth.whole_bits() / 59 + 2
    }

    /// Returns the working precision, in limbs, at which to sum a recurrence's reciprocals for a
    /// result with `limbs` limbs after the point. It adds the guard limbs that absorb the sum's
    /// rounding errors.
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

    /// Returns roughly how many terms of Clausen's series for Σ 1/(A·αⁿ − B·βⁿ) give a precision of
    /// `limbs` limbs, if |A/B| is about 2^`gap_bits`. The result is at least 1.
    pub(crate) fn series_terms(self, limbs: u128, gap_bits: f64) -> u64 {
        // The first n terms gain decay·n² + slope·n bits. One step of Newton's method solves that
        // for n, from an upper bound.
        let ([growth, decay], bits) = (self.in_bits(), Log2::of_limbs(limbs).whole_bits() as f64);
        let slope = growth + gap_bits;
        let n = (((bits / decay) as u128).isqrt() as f64).min(bits / slope);
        ((decay * n * n + bits) / (2.0 * decay * n + slope) + 1.0) as u64
    }

    /// Returns an upper bound on the limbs in the exact fraction of the last term that Clausen's
    /// series for Σ 1/(A·αⁿ − B·βⁿ) needs, at a precision of `limbs` limbs. A and B have at most
    /// `amplitude_limbs` limbs.
    pub(crate) fn term_limbs(self, limbs: u128, amplitude_limbs: u128) -> u128 {
        // Term n multiplies the later terms by at most |β/α|^(2n + 1)/|α|. The two factors give two
        // bounds on the index of the last term.
        let (precision, decay) = (Log2::of_limbs(limbs + 1), self.decay_or_min());
        let last = (precision.0 / decay.0).isqrt();
        let last = last.min(precision.0 / (self.growth.0 / 2 + decay.0));
        limbs_for_bits::<Decimal>((self.growth * (4 * last + 3)).whole_bits()) + 2 * amplitude_limbs
    }

    /// Returns roughly `[log₂|α|, log₂|α/β|]`, where α and β are the recurrence's roots and |α| >
    /// |β|. Both numbers are positive.
    pub(crate) fn in_bits(self) -> [f64; 2] {
        [self.growth, self.decay_or_min()].map(|log| log.0 as f64 / ONE as f64)
    }

    /// Returns a lower and an upper bound on log₂|αⁿ|, where α is the recurrence's root with the
    /// larger absolute value. Both are at most 2^64, and that value stands for any larger one.
    pub(crate) fn power_bits(self, n: u64) -> [u128; 2] {
        let bits = |log: u128| Log2(log.saturating_mul(n.into())).whole_bits();
        [bits(self.growth.0 - ROOT_ERROR.0), bits(self.growth.0) + 1].map(|bits| bits.min(1 << 64))
    }

    /// Returns `true` if |α/β|ⁿ is certain to be at least 2^`bits`, where α and β are the
    /// recurrence's roots and |α| > |β|.
    pub(crate) fn ratio_reaches(self, n: u64, bits: u128) -> bool {
        (self.decay).is_some_and(|decay| decay.0.saturating_mul(n.into()) >= bits * ONE)
    }

    /// Returns an upper bound on the limbs by which the terms of a sequence A·αⁿ − B·βⁿ (|α| > |β|)
    /// grow, while the ratio |α/β|ⁿ grows by `limbs` limbs. If |α| and |β| are too close for their
    /// rounded logarithms to tell apart, the result is huge but is not a proven bound.
    pub(crate) fn limbs_gained_over(self, limbs: u128) -> u128 {
        self.growth.0.div_ceil(self.decay_or_min().0) * limbs + self.root_limbs()
    }
}

/// Returns the memory estimate for summing Clausen's series for Σ 1/(A·αⁿ − B·βⁿ) to `limbs` limbs
/// after the point. No term of the series is longer than `term_limbs` limbs. `root_limbs` bounds
/// the length of the larger root α, as [`Rates::root_limbs`] does.
pub(crate) fn memory(limbs: u128, term_limbs: u128, root_limbs: u128) -> MemoryEstimate {
    /// The memory for summing a range of terms of Clausen's series to one exact fraction, as a
    /// multiple of that fraction's length. It covers the fraction, the two halves that are merged
    /// into it, the powers of the recurrence's roots, and the intermediate products.
    const CHUNK_LENGTHS: u128 = 16;
    /// The number of full-precision numbers that are held while the exact sum of a range of terms
    /// of Clausen's series is converted to fixed point.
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
