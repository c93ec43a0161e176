//! The memory that a computation needs.
//!
//! Each routine that allocates has a constructor of [`MemoryEstimate`] beside it, such as `MemoryEstimate::products`
//! or `MemoryEstimate::division`. A caller adds up the needs of what it holds and calls, and hands the total
//! to [`Run::admit`](super::Run::admit).

use super::job::Job;
use core::ops::{Add, Mul};

/// With less scratch than this, the blocks of a product are too short to be efficient.
const LEAST_SCRATCH: u128 = 1 << 20;

/// A lean plan gets at least a byte of scratch for this many bytes of its numbers. With less, the
/// longest products would be over ten times as slow.
const NUMBERS_PER_SCRATCH: u128 = 4;

/// An upper bound on the bytes that some work holds at once, under either of two plans. The fast
/// plan makes every product in one piece. The *lean* plan makes long products block by block, in
/// whatever scratch the job's limit leaves.
///
/// Sizes saturate, so they may be far beyond any memory.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct MemoryEstimate {
    /// The bytes of the lean plan's numbers, without its scratch.
    numbers: u128,
    /// All the bytes of the fast plan, which are never fewer.
    peak: u128,
}

impl MemoryEstimate {
    /// Short numbers, spare limbs and lists of factors, which no estimate counts one by one.
    pub const BOOKKEEPING: Self = Self::bytes(1 << 10);

    /// Bytes that both plans hold.
    pub const fn bytes(bytes: u128) -> Self {
        Self {
            numbers: bytes,
            peak: bytes,
        }
    }

    /// Limbs that both plans hold.
    pub const fn limbs(limbs: u128) -> Self {
        Self::bytes(limbs.saturating_mul(size_of::<u64>() as u128))
    }

    /// Bytes that a lean plan saves.
    pub(crate) const fn scratch(bytes: u128) -> Self {
        Self {
            numbers: 0,
            peak: bytes,
        }
    }

    /// The need of work that chooses among plans of its own: as much as the job allows, between
    /// the bytes of its leanest plan and those of its fastest.
    pub fn between(leanest: u128, fastest: u128, job: &Job) -> Self {
        Self::bytes(u128::from(job.limit()).max(leanest).min(fastest))
    }

    /// The need of two pieces of work, one after the other. `+` gives that of both at once.
    #[must_use]
    pub fn max(self, other: Self) -> Self {
        Self {
            numbers: self.numbers.max(other.numbers),
            peak: self.peak.max(other.peak),
        }
    }

    /// The same work, if its numbers take at most `numbers` when its products go block by block.
    #[must_use]
    pub fn with_low_memory_mode(self, numbers: Self) -> Self {
        Self {
            numbers: numbers.peak,
            peak: self.peak.max((numbers + Self::BOOKKEEPING).peak),
        }
    }

    /// The same work, if it cannot make its products block by block.
    #[must_use]
    pub const fn without_low_memory_mode(self) -> Self {
        Self::bytes(self.peak)
    }

    /// The bytes of the fast plan.
    pub const fn peak(self) -> u128 {
        self.peak
    }

    /// The bytes of the lean plan's numbers.
    pub const fn numbers(self) -> u128 {
        self.numbers
    }

    /// The fewest bytes in which the work takes an acceptable time.
    pub fn least(self) -> u128 {
        let scratch = (self.numbers / NUMBERS_PER_SCRATCH).max(LEAST_SCRATCH);
        (self + Self::BOOKKEEPING)
            .numbers
            .saturating_add(scratch)
            .min(self.peak)
    }

    /// The bytes that the work gets under this job. They exceed its limit only if no plan fits.
    pub fn bytes_under(self, job: &Job) -> u128 {
        self.bytes_under_with_held(0, job)
    }

    /// The same for a job that already holds so many bytes, those included.
    pub fn bytes_under_with_held(self, held: u128, job: &Job) -> u128 {
        let [least, peak] = [self.least(), self.peak].map(|bytes| bytes.saturating_add(held));
        Self::between(least, peak, job).peak
    }
}

impl Add for MemoryEstimate {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            numbers: self.numbers.saturating_add(other.numbers),
            peak: self.peak.saturating_add(other.peak),
        }
    }
}

impl Mul<u128> for MemoryEstimate {
    type Output = Self;

    fn mul(self, count: u128) -> Self {
        Self {
            numbers: self.numbers.saturating_mul(count),
            peak: self.peak.saturating_mul(count),
        }
    }
}
