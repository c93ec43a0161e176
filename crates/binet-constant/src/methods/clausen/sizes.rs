//! How many terms the series has and how long they are, from the sizes of its roots alone.

use crate::methods::schedule;
use binet_arith::internal::{
    MemoryEstimate, Priority, limbs_for_bits,
    logarithms::{FRACTION, ONE, log2, log2_of_larger_root},
};
use binet_arith::{Binary, BinaryInt, Decimal, Radix};

/// A stretch's exact fraction is this part of the precision that is left. Longer ones mean deeper trees
/// and more memory, and shorter ones more divisions.
pub(crate) const CHUNK_DIVISOR: u128 = 2;

/// The logarithm of a root is too high by less than this.
const ROOT_ERROR: u128 = ONE >> 19;

/// Logarithms to base 2, in units of 1/[`ONE`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Rates {
    /// At least that of |α|.
    growth: u128,
    /// At most that of |α/β|, unless it is 1, which stands for any that is too small to tell.
    decay: u128,
}

impl Rates {
    /// The rates for the roots of x² − C₁x − C₂, whose product is C₂ in size.
    #[inline]
    pub(crate) fn of([c1, c2]: &[BinaryInt; 2]) -> Self {
        let growth = log2_of_larger_root(c1, &-c2);
        let decay = (2 * (growth - ROOT_ERROR)).saturating_sub(log2(c2)).max(1);
        Self { growth, decay }
    }

    /// The rates for α = φᵏ and β = 1.
    #[inline]
    pub(crate) fn of_phi_power(k: u64) -> Self {
        let phi = Self::of(&[1.into(), 1.into()]).growth;
        let [growth, decay] = [phi, phi - ROOT_ERROR].map(|rate| rate * u128::from(k));
        Self { growth, decay }
    }

    /// So many limbs hold 2^59·|α|.
    pub(crate) fn root_limbs(self) -> u128 {
        (self.growth >> FRACTION) / 59 + 2
    }

    /// The limbs that a sum is computed to, for a result of so many.
    pub(crate) fn guarded(self, limbs: u128) -> u128 {
        limbs + self.root_limbs() + 1
    }

    /// At least the bits of the denominators before term n, if the weights A and B have so many. The
    /// n-th is below 4·A²·|α|^(4n + 3).
    pub(super) fn bits_before(self, n: u64, amplitude_bits: u128) -> u128 {
        let n = u128::from(n);
        ((self.growth * (2 * n * n + n)) >> FRACTION) + n * (2 * amplitude_bits + 3)
    }

    /// The share of a precision of so many limbs that the terms before n are sure to use up.
    pub(super) fn progress_before(self, n: u64, limbs: usize) -> f64 {
        let used = self.decay as f64 * n as f64 * n as f64;
        (used / (limbs as f64 * f64::from(Binary::DIGITS) * ONE as f64)).min(1.0)
    }

    /// At least the limbs of the last term that counts at this precision, if the weights have so many.
    pub(crate) fn term_limbs(self, limbs: u128, amplitude_limbs: u128) -> u128 {
        // Each term scales the later ones by 1/|α| or less, and term n by |q|^(2n + 1) as well.
        let precision = (limbs + 1) * u128::from(Binary::DIGITS) * ONE;
        let last = (precision / self.decay).isqrt();
        let last = last.min(precision / (self.growth / 2 + self.decay));
        limbs_for_bits::<Decimal>((self.growth * (4 * last + 3)) >> FRACTION) + 2 * amplitude_limbs
    }

    /// Roughly the limbs of all the series' exact fractions, over those of the precision.
    pub(crate) fn overhead(self) -> f64 {
        2.0 * self.growth as f64 / self.decay as f64
    }

    /// Roughly the plain terms that count at this precision.
    pub(crate) fn plain_terms(self, limbs: u128) -> f64 {
        (limbs * u128::from(Binary::DIGITS) * ONE / self.growth) as f64
    }

    /// At least the limbs that a sequence gains until |β/α|ⁿ has made up for a factor of so many limbs.
    pub(crate) fn limbs_gained_over(self, limbs: u128) -> u128 {
        self.growth.div_ceil(self.decay) * limbs + self.root_limbs()
    }
}

/// The need of a sum to so many limbs, in stretches none of whose terms is longer than `term_limbs`.
pub(crate) fn memory(limbs: u128, term_limbs: u128, root_limbs: u128) -> MemoryEstimate {
    /// A fraction, its halves, its powers and a sum's parts take this many times its length.
    const CHUNK_LENGTHS: u128 = 16;
    /// Evaluating the fraction holds this many numbers of the precision.
    const PRECISE_LENGTHS: u128 = 9;
    // A short term's numbers take more room than its limbs, and there are about √limbs terms.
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
