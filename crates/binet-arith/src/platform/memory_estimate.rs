//! Upper bounds on the memory that a computation needs, worked out before it starts.
//!
//! Each routine that allocates defines a constructor of [`MemoryEstimate`] next to its own code,
//! such as `MemoryEstimate::products` or `MemoryEstimate::division`. A caller adds up the estimates
//! for the numbers that it holds and the routines that it calls. It passes the total to
//! [`Run::admit`](super::Run::admit), which checks it against the job's memory limit.

use super::job::Job;
use core::ops::{Add, Mul};

/// The least scratch memory, in bytes, with which work runs in low-memory mode. That mode
/// multiplies block by block, and with less memory the blocks are too short to be efficient.
const LEAST_SCRATCH: u128 = 1 << 20;

/// The largest allowed ratio of the memory for a computation's numbers to its scratch memory, in
/// low-memory mode (multiplying block by block). With less scratch memory, the longest products
/// would be over ten times as slow.
const NUMBERS_PER_SCRATCH: u128 = 4;

/// An upper bound on the bytes that some work holds at one time, for each of two modes. The normal
/// mode is the fastest, and computes each product whole. *Low-memory mode* computes long products
/// block by block, in whatever scratch memory the job's limit leaves.
///
/// `a + b` is the estimate for holding both at once. The arithmetic saturates, so an estimate may
/// be far larger than any real memory.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct MemoryEstimate {
    /// The bytes that the computation's operands and results take in low-memory mode (multiplying
    /// block by block), not counting scratch memory.
    numbers: u128,
    /// The most bytes that the computation holds at one time if it uses its fastest method, scratch
    /// memory included. It is never less than the field `numbers`.
    peak: u128,
}

impl MemoryEstimate {
    /// A fixed allowance for small allocations that estimates do not count one by one: short
    /// numbers, spare limbs and lists of factors.
    pub const BOOKKEEPING: Self = Self::bytes(1 << 10);

    /// Returns the estimate for holding `bytes` bytes of data. Unlike scratch memory, these bytes
    /// are needed however low the memory limit is.
    pub const fn bytes(bytes: u128) -> Self {
        Self {
            numbers: bytes,
            peak: bytes,
        }
    }

    /// Returns the estimate for holding `limbs` limbs of 8 bytes each, which no slower method can
    /// reduce.
    pub const fn limbs(limbs: u128) -> Self {
        Self::bytes(limbs.saturating_mul(size_of::<u64>() as u128))
    }

    /// Returns the estimate for `bytes` bytes of scratch memory that only the fastest method needs.
    /// They are not counted for low-memory mode, which multiplies block by block.
    pub(crate) const fn scratch(bytes: u128) -> Self {
        Self {
            numbers: 0,
            peak: bytes,
        }
    }

    /// Returns the estimate for work that makes its own trade between memory and speed. The work
    /// needs at least `least` bytes, and is fastest with `fastest` bytes. The estimate is the
    /// memory limit of `job`, clamped to that range.
    pub fn between(least: u128, fastest: u128, job: &Job) -> Self {
        Self::bytes(u128::from(job.limit()).max(least).min(fastest))
    }

    /// Returns the estimate for doing the work of `self` and the work of `other` one after the
    /// other. Use `+` if both hold their memory at the same time.
    #[must_use]
    pub fn max(self, other: Self) -> Self {
        Self {
            numbers: self.numbers.max(other.numbers),
            peak: self.peak.max(other.peak),
        }
    }

    /// Returns this estimate with a new bound for low-memory mode, in which long products are
    /// computed block by block. `numbers` bounds what the work then holds, not counting scratch
    /// memory. The peak at full speed is raised, if necessary, to cover `numbers`.
    #[must_use]
    pub fn with_low_memory_mode(self, numbers: Self) -> Self {
        Self {
            numbers: numbers.peak,
            peak: self.peak.max((numbers + Self::BOOKKEEPING).peak),
        }
    }

    /// Returns this estimate changed for work that has no slower method with less memory, and so
    /// always needs as many bytes as its fastest method.
    #[must_use]
    pub const fn without_low_memory_mode(self) -> Self {
        Self::bytes(self.peak)
    }

    /// Returns the most bytes that the estimated work holds at one time if it uses its fastest
    /// method, scratch memory included.
    pub const fn peak(self) -> u128 {
        self.peak
    }

    /// Returns the bytes that the operands and results of the estimated work take in low-memory
    /// mode (multiplying block by block), not counting scratch memory.
    pub const fn numbers(self) -> u128 {
        self.numbers
    }

    /// Returns the fewest bytes in which the estimated work takes an acceptable time: the memory
    /// for its operands and results, plus a minimum of scratch memory. The result is at most
    /// [`peak`](Self::peak), the bytes that the fastest method needs.
    pub fn least(self) -> u128 {
        let scratch = (self.numbers / NUMBERS_PER_SCRATCH).max(LEAST_SCRATCH);
        (self + Self::BOOKKEEPING)
            .numbers
            .saturating_add(scratch)
            .min(self.peak)
    }

    /// Returns the bytes that the estimated work may use under `job`: the job's memory limit,
    /// clamped between the [`least`](Self::least) that the work needs and its [`peak`](Self::peak)
    /// at full speed. The result exceeds the limit only if the work cannot fit.
    pub fn bytes_under(self, job: &Job) -> u128 {
        self.bytes_under_with_held(0, job)
    }

    /// Returns the total bytes that `job` may use for the estimated work and for `held` bytes that
    /// it has already allocated. This is the job's memory limit, clamped between `held` plus the
    /// least that the work needs, and `held` plus what its fastest method needs.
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
