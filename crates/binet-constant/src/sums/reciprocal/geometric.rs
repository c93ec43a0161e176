//! The exact sum of the reciprocals of a geometric sequence, and of any terms before it.

use crate::Error;
use crate::methods::clausen::sizes;
use crate::methods::tail::plain;
use alloc::vec::Vec;
use binet_arith::internal::logarithms::{FRACTION, log2};
use binet_arith::internal::{Limbs, MemoryEstimate, Run, limbs_for_bits};
use binet_arith::{Binary, BinaryInt, Decimal, Int, JobError, Radix};
use num_traits::Signed;

/// The sequence `first`·`ratio`ⁿ for n ≥ `skipped`. `first` is not 0, and |`ratio`| is at least 2.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Geometric {
    first: BinaryInt,
    ratio: BinaryInt,
    skipped: u64,
}

impl Geometric {
    /// Describes the sequence `first`·`ratio`ⁿ for n ≥ 0, where neither number is 0. Fails if the
    /// terms do not grow.
    #[inline]
    pub(super) fn new(first: BinaryInt, ratio: BinaryInt) -> Result<Self, Error> {
        if ratio.limbs() == [1] {
            return Err(Error::Divergent);
        }
        Ok(Self {
            first,
            ratio,
            skipped: 0,
        })
    }

    /// Returns this sequence without its first `count` terms, and computes none of them.
    pub(super) fn without_first(mut self, count: u64) -> Self {
        self.skipped += count;
        self
    }

    /// Returns `true` if the sequence's reciprocals are certain to total less than one unit in the
    /// last of `limbs` limbs after the point. The total is at most twice the first of them.
    pub(super) fn is_negligible(&self, limbs: u128) -> bool {
        let [first, ratio] = [&self.first, &self.ratio].map(|x| u128::from(x.digit_count() - 1));
        first + ratio * u128::from(self.skipped) > limbs * u128::from(Binary::DIGITS) + 1
    }

    /// Returns an upper bound on the length, in binary or decimal limbs, of the sequence's first
    /// term times twice its ratio. A length of over 2^64 bits counts as 2^64 bits.
    pub(super) fn input_limbs(&self) -> u128 {
        let power = log2(&self.ratio).saturating_mul(u128::from(self.skipped) + 1) >> FRACTION;
        limbs_for_bits::<Decimal>(power.min(1 << 64) + u128::from(self.first.digit_count()) + 2) + 1
    }

    /// Returns the memory estimate for computing the [`sum`](Self::sum) of the reciprocals of
    /// `leading` and of this sequence, and then doing work whose estimate is `later`.
    #[inline]
    pub(super) fn memory(&self, leading: &[BinaryInt], later: MemoryEstimate) -> MemoryEstimate {
        let listed = plain::total_limbs(leading);
        let limbs = listed + self.input_limbs();
        let product = MemoryEstimate::products(limbs, 2, 1).max(MemoryEstimate::conversion(limbs));
        let joining = MemoryEstimate::limbs(5 * limbs) + product;
        plain::list_memory(leading) + sizes::memory(2 * listed, 0, 0).max(joining).max(later)
    }

    /// Returns the exact sum of the reciprocals of `leading` and of this sequence, as
    /// `[numerator, denominator]` with a positive denominator. It is not in lowest terms.
    pub(super) fn sum<R: Radix>(
        &self,
        leading: &[BinaryInt],
        run: Run<'_>,
    ) -> Result<[Int<R>; 2], JobError> {
        let run = run.silent();
        let [numerator, denominator] = match leading {
            [] => [0, 1].map(Int::from),
            _ => {
                let terms = leading.iter().map(|term| run.convert(term));
                plain::fraction(&terms.collect::<Result<Vec<_>, _>>()?, run)?
            }
        };
        // From a term u on, the reciprocals add up to ratio/(u·(ratio − 1)).
        let ratio: Int<R> = run.convert(&self.ratio)?;
        let mut below = run.mul(&run.convert(&self.first)?, &(&ratio - 1))?;
        below = run.mul(&below, &run.pow(&ratio, self.skipped)?)?;
        let sum = [
            run.mul(&numerator, &below)? + run.mul(&denominator, &ratio)?,
            run.mul(&denominator, &below)?,
        ];
        let is_negative = sum[1].is_negative();
        Ok(sum.map(|part| if is_negative { -part } else { part }))
    }
}
