//! Decides how the `series` method divides its terms, and estimates the memory that this takes.
//!
//! From the largest part to the smallest, the terms are divided into sections, segments, leaves and
//! blocks. [`Plan`] describes them.
//!
//! The number of sections is the one choice that matters. All scratch memory is proportional to the
//! length of a section, while the time of the final division is proportional to their number.

use super::blocks::{Block, TERMS};
use crate::methods::precision::{self, MAX_LIMBS, Precision};
use crate::methods::schedule;
use alloc::vec::Vec;
use binet_arith::internal::{MemoryEstimate, Priority, TransformUse, divisor_transforms};
use binet_arith::{Job, release_scratch};

/// The smallest number of sections into which the series' terms are divided. With fewer, the
/// divisor's reciprocal and the top levels of the binary-splitting tree would cost more time than
/// the final division saves.
const FEWEST_SECTIONS: usize = 4;

/// The largest number of sections into which the series' terms are divided. More would save no
/// memory: the peak would then be the last step, which joins the parts of the result and so holds
/// it twice.
pub(super) const MOST_SECTIONS: usize = 24;

/// The largest number of sections that is tried with the fastest multiplication. If that plan
/// exceeds the memory limit, the planner switches to products that use less memory before it adds
/// more sections.
const MOST_SECTIONS_FOR_SPEED: usize = 12;

/// The largest number of terms in the series. Within this limit and [`MAX_LEAVES`] no machine word
/// overflows, as the tests in `blocks.rs` show.
#[cfg(test)]
pub(super) const MAX_TERMS: u64 = 1 << 38;
/// The largest number of leaves in the binary-splitting trees of all sections together. Within this
/// limit the two words of a [`Block`] cannot overflow, as the tests in `blocks.rs` show.
pub(super) const MAX_LEAVES: u32 = 1 << 25;

/// The most blocks of 64 terms in one leaf of the binary-splitting tree. Leaves are made longer
/// only if there would otherwise be more than [`MAX_LEAVES`] of them.
const LEAF_BLOCKS: u64 = 64;

/// Limits a segment (the range of terms that is sieved in one go) to about `SEGMENT_ROOTS`·√M
/// terms, where M is the number of terms in the series. Each segment has a fixed cost of about √M
/// divisors, so it should be much longer than that.
const SEGMENT_ROOTS: u64 = 64;

/// If a section yields at least this number of limbs, the final division computes its quotients one
/// at a time, since one already keeps all threads busy. For shorter sections it may compute two in
/// parallel.
const LONG_SECTION_LIMBS: usize = 1 << 16;

/// The memory of the sieve, in bytes for each term that it is working on. It holds an `i16`
/// coefficient for each term, and a temporary `i16` count of divisors for every second term.
const SIEVE_BYTES_PER_TERM: u64 = 3;

/// An upper bound on the bytes of the cached transforms at the lowest levels of a binary-splitting
/// tree. They are too short to be stored in the job's `Workspace`, so they count in addition to it.
const SHORT_TRANSFORMS_BYTES: u128 = 8 << 20;

/// How the `series` method divides its terms.
///
/// The terms form equal *sections*, each of which is summed by a balanced binary-splitting tree. A
/// *segment* is a subtree whose terms one task sieves, and one task later sums. A *leaf* of the
/// tree is a list of blocks, and a *block* is 64 terms.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plan {
    /// The precision of the result, in limbs after the point.
    pub(super) limbs: usize,
    pub(crate) sections: usize,
    /// The number of blocks of 64 terms in one leaf of the binary-splitting tree.
    pub(super) leaf_blocks: usize,
    /// The number of levels of the binary-splitting tree within a segment, which is the subtree
    /// that one task sums. A segment has 2^`lower_levels` leaves.
    pub(super) lower_levels: u32,
    /// The number of levels of the binary-splitting tree above the segments, which are the subtrees
    /// that one task sums. A section of the series has 2^`upper_levels` segments.
    pub(super) upper_levels: u32,
    room: Room,
}

/// How much memory a [`Plan`] may spend on speed, apart from its choice of the number of sections.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Room {
    /// Uses the fastest multiplication, runs enough tasks in parallel to keep the threads busy, and
    /// keeps the scratch memory allocated for the whole job.
    Ample,
    /// Uses the fastest multiplication, but runs fewer tasks in parallel, and does not keep the
    /// scratch memory allocated for the whole job.
    Limited,
    /// Like `Limited`, but uses the multiplication that needs the least scratch memory.
    Scarce,
}

impl Plan {
    /// Returns the fastest plan for `precision` whose peak fits in `memory`. That is the estimate
    /// from [`memory`], which the caller has already checked against the job's memory limit.
    pub(crate) fn within(precision: Precision, memory: MemoryEstimate) -> Self {
        let limbs = precision.limbs();
        let mut plan = Self::fastest(limbs);
        if plan.peak_bytes() > memory.peak() {
            // Buffers that an earlier step left in the buffer pool would be in addition to the
            // limit.
            release_scratch();
            for (room, most) in [
                (Room::Limited, MOST_SECTIONS_FOR_SPEED),
                (Room::Scarce, MOST_SECTIONS),
            ] {
                for sections in FEWEST_SECTIONS..most + 1 {
                    plan = Self::new(limbs, sections, room);
                    if plan.peak_bytes() <= memory.peak() {
                        return plan;
                    }
                }
            }
        }
        plan
    }

    fn fastest(limbs: usize) -> Self {
        // The transform for a remainder of the division has a power of two as its length. If a
        // section is just beyond a power of two, one more section halves that length. The term
        // `limbs / 32` allows for rounding up the number of terms in a section.
        let width = |sections: usize| ((limbs + limbs / 32) / sections + 8).next_power_of_two();
        let one_more = width(FEWEST_SECTIONS + 1) < width(FEWEST_SECTIONS);
        Self::new(limbs, FEWEST_SECTIONS + usize::from(one_more), Room::Ample)
    }

    /// Returns the plan that uses the least memory for `limbs` limbs after the point.
    fn smallest(limbs: usize) -> Self {
        Self::new(limbs, MOST_SECTIONS, Room::Scarce)
    }

    /// Returns the plan that computes `limbs` limbs after the point in `sections` sections. Each
    /// section gets a number of terms H with φ^H > 2^44·BASE^h, where h is `limbs / sections`
    /// rounded up. The error bound requires that.
    pub(crate) fn new(limbs: usize, sections: usize, room: Room) -> Self {
        let terms = precision::exponent(limbs.div_ceil(sections) as u128) as u64;
        let blocks = terms.div_ceil(TERMS as u64);
        let levels_for = |count: u64| count.next_power_of_two().ilog2();
        let most_levels = (MAX_LEAVES / sections as u32).ilog2();
        let levels = levels_for(blocks.div_ceil(LEAF_BLOCKS)).min(most_levels);
        let segment_terms = SEGMENT_ROOTS << (terms * sections as u64).ilog2().div_ceil(2);
        let upper_levels = levels_for(terms.div_ceil(segment_terms)).min(levels);
        Self {
            limbs,
            sections,
            leaf_blocks: blocks.div_ceil(1 << levels) as usize,
            lower_levels: levels - upper_levels,
            upper_levels,
            room,
        }
    }

    pub(super) fn priority(self) -> Priority {
        match self.room {
            Room::Ample | Room::Limited => Priority::Speed,
            Room::Scarce => Priority::Memory,
        }
    }

    pub(super) fn segment_blocks(self) -> usize {
        self.leaf_blocks << self.lower_levels
    }

    /// Returns the number of terms in one section of the series.
    pub(crate) fn section_terms(self) -> u64 {
        (self.segment_blocks() as u64 * TERMS as u64) << self.upper_levels
    }

    /// Returns the number of limbs of the result for each section of the series. Each round of the
    /// final division yields up to that number of limbs.
    pub(super) fn section_limbs(self) -> usize {
        self.limbs.div_ceil(self.sections)
    }

    /// Returns the most segments (ranges of terms) that may be sieved in parallel. Unless memory is
    /// ample, that is about a quarter of a section, so that the sieves use only the memory that the
    /// products will need afterwards anyway.
    pub(super) fn sieves_at_once(self) -> usize {
        let segments = 1 << self.upper_levels;
        if self.room == Room::Ample {
            segments
        } else {
            segments / 4 + 1
        }
    }

    /// Returns the most quotients that the final division may compute in parallel: 1 or 2.
    pub(super) fn quotients_at_once(self) -> usize {
        1 + usize::from(self.room == Room::Ample && self.section_limbs() < LONG_SECTION_LIMBS)
    }

    /// Lists the transforms for which the job reserves a `Workspace`, or none unless memory is
    /// ample. Only the transforms of the final division are listed, as they take more memory than
    /// everything that the earlier steps put there.
    pub(super) fn workspace(self) -> Vec<TransformUse> {
        let section = precision::limbs_holding(self.section_terms().into());
        match self.room {
            Room::Ample => divisor_transforms(section).into(),
            Room::Limited | Room::Scarce => Vec::new(),
        }
    }

    /// Returns an upper bound on the bytes that the `series` method holds at one time under this
    /// plan.
    fn peak_bytes(self) -> u128 {
        let limbs = precision::limbs_holding(self.section_terms().into());
        let (section, priority) = (MemoryEstimate::limbs(limbs).peak(), self.priority());
        let threads = schedule::threads((self.section_limbs() * self.sections) as u128) as u128;
        let at_once = |most: usize| threads.min(most as u128);
        let pooled = |scratch| schedule::left_by_shorter(scratch, threads).peak();

        let blocks = 2 * self.section_terms() / TERMS as u64 * size_of::<Block>() as u64;
        let table =
            MemoryEstimate::limbs((self.leaf_blocks * (self.leaf_blocks + 4)) as u128).peak();
        let levels = 0..self.lower_levels + self.upper_levels;
        let cached = levels
            .map(|level| MemoryEstimate::transforms(priority, (limbs >> level) + 6, 1, 1).peak());
        let held = match MemoryEstimate::workspace(priority, &self.workspace()).peak() {
            0 => u128::from(blocks) + cached.sum::<u128>(),
            workspace => workspace + SHORT_TRANSFORMS_BYTES,
        };
        let tree = held + table + 2 * section;
        let sieve = SIEVE_BYTES_PER_TERM * (self.section_terms() >> self.upper_levels);
        let sieving = at_once(self.sieves_at_once()) * u128::from(sieve);
        let merge = schedule::merge_scratch(priority, limbs, 2, 1).peak();
        let summing = tree + sieving.max(section + merge) + pooled(merge);

        let [divisor, quotient] =
            MemoryEstimate::divisor_and_quotient(priority, limbs).map(MemoryEstimate::peak);
        let quotients = at_once(self.quotients_at_once()) * quotient;
        let dividing = 3 * section + divisor + quotients + pooled(quotient);

        let number = section * self.sections as u128;
        let joining = number + pooled(2 * quotients);
        number + summing.max(dividing).max(joining) + MemoryEstimate::BOOKKEEPING.peak()
    }
}

/// Returns the memory estimate of the `series` method for `limbs` limbs after the point. It is the
/// limit of `job`, clamped between the peaks of the smallest plan and of the fastest.
///
/// The method never uses low-memory mode. Under a limit it divides its terms into more, shorter
/// sections instead.
pub(crate) fn memory(limbs: u128, job: &Job<'_>) -> MemoryEstimate {
    // A job of more than `most` limbs is refused. Its estimate is scaled up from the estimate for
    // `most`, so that the error can still report one.
    let most = MAX_LIMBS.min(usize::MAX as u128 / 8);
    let (planned, times) = (limbs.min(most) as usize, limbs.div_ceil(most).max(1));
    let bytes = |plan: Plan| plan.peak_bytes() * times;
    MemoryEstimate::between(
        bytes(Plan::smallest(planned)),
        bytes(Plan::fastest(planned)),
        job,
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::methods::precision::exponent;

    fn sizes() -> impl Iterator<Item = usize> {
        let largest = MAX_LIMBS.min(usize::MAX as u128 / 8) as usize;
        core::iter::successors(Some(largest), |&n| (n > 0).then(|| n - n.div_ceil(30)))
    }

    #[test]
    fn every_plan_is_large_enough_and_not_much_larger() {
        for limbs in sizes() {
            for sections in FEWEST_SECTIONS..=MOST_SECTIONS {
                let plan = Plan::new(limbs, sections, Room::Scarce);
                let least = exponent(plan.section_limbs() as u128) as u64;
                let terms = plan.section_terms();
                assert!((least..least + least / 32 + 64).contains(&terms));
                assert!(terms * sections as u64 <= MAX_TERMS, "{plan:?}");
                let leaves = sections << (plan.lower_levels + plan.upper_levels);
                assert!(leaves <= MAX_LEAVES as usize, "{plan:?}");
            }
        }
    }

    /// Returns the plan for `places` decimal places under a memory limit of `limit` bytes on two
    /// threads, and its peak in bytes.
    #[cfg(all(feature = "threads", target_pointer_width = "64"))]
    fn plan_under(places: u128, limit: u64) -> (Plan, u128) {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build();
        pool.unwrap().install(|| {
            let (limbs, job) = (places / 18 + 2, Job::new().max_memory(limit));
            let plan = Plan::within(Precision::new(limbs).unwrap(), memory(limbs, &job));
            (plan, plan.peak_bytes())
        })
    }

    #[cfg(all(feature = "threads", target_pointer_width = "64"))]
    #[test]
    fn a_long_job_gets_the_fewest_sections_that_fit() {
        for (places, limit) in [(100_000_000, 230_000_000), (10u128.pow(10), 23_000_000_000)] {
            let (plan, memory) = plan_under(places, limit);
            assert!(
                memory <= limit.into() && plan.sections < MOST_SECTIONS,
                "{plan:?}"
            );
            let roomier = plan_under(places, limit * 3 / 2).0;
            assert!(
                roomier.sections < plan.sections
                    || roomier.room == Room::Limited && plan.room == Room::Scarce
            );
        }
    }
}
