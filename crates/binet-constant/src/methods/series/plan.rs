//! Decides how the `series` method divides the terms of its power series into parts, and estimates
//! the memory that the method then takes.
//!
//! The largest parts are *sections*, which are summed one after another. They are divided further
//! into segments, leaves and blocks, which [`Plan`] describes.
//!
//! The number of sections is the one choice that matters. All scratch memory is proportional to the
//! length of a section, while the time of the division that ends the method is proportional to
//! their number.

use super::blocks::{Block, TERMS};
use crate::methods::precision::{self, MAX_LIMBS, Precision};
use crate::methods::schedule;
use alloc::vec::Vec;
use binet_arith::internal::{MemoryEstimate, Priority, TransformUse, divisor_transforms};
use binet_arith::{Job, release_scratch};

/// The smallest number of sections (equal ranges of terms, summed one after another) into which the
/// `series` method divides its series. Fewer sections would mean fewer steps in the method's final
/// division. But its longer divisor, and the taller binary-splitting trees, would cost more time
/// than that saves.
const FEWEST_SECTIONS: usize = 4;

/// The largest number of sections (equal ranges of terms, summed one after another) into which the
/// `series` method divides its series. More would save no memory: the peak would then be the last
/// step, which joins the parts of the result and so holds the result twice.
pub(super) const MOST_SECTIONS: usize = 24;

/// The largest number of sections (equal ranges of the series' terms) that is tried with the
/// fastest multiplication. More sections take less memory. If this number still exceeds the memory
/// limit, [`Plan::within`] tries again with a multiplication that uses less memory.
const MOST_SECTIONS_FOR_SPEED: usize = 12;

/// The largest number of terms that the `series` method sums. The tests in `blocks.rs` show that no
/// machine word overflows within this limit and the limit [`MAX_LEAVES`] on the size of its trees.
#[cfg(test)]
pub(super) const MAX_TERMS: u64 = 1 << 38;
/// The largest total number of leaves in the binary-splitting trees of the `series` method. Within
/// this limit the two `i64`s of a [`Block`] (64 packed terms of the series) cannot overflow, as the
/// tests in `blocks.rs` show.
pub(super) const MAX_LEAVES: u32 = 1 << 25;

/// The usual limit on the length of a leaf of the binary-splitting tree, in blocks of 64 terms of
/// the series. A leaf is longer only if there would otherwise be more than [`MAX_LEAVES`] leaves.
const LEAF_BLOCKS: u64 = 64;

/// Limits a segment (a range of the series' terms whose coefficients are sieved in one go) to about
/// `SEGMENT_ROOTS`·√M terms, where M is the number of terms in the series. The sieve tries about √M
/// divisors however short a segment is, so a segment should be much longer than √M.
const SEGMENT_ROOTS: u64 = 64;

/// The length in limbs from which the `series` method's final division computes its partial
/// quotients one at a time, since one already keeps all threads busy. It may compute two shorter
/// ones in parallel.
const LONG_SECTION_LIMBS: usize = 1 << 16;

/// The memory of the sieve that computes the series' coefficients, in bytes for each term that it
/// is working on. It holds an `i16` coefficient for each term, and a temporary `i16` count of
/// divisors for every second term.
const SIEVE_BYTES_PER_TERM: u64 = 3;

/// An upper bound on the bytes of the cached transforms (FFT or NTT) at the lowest levels of a
/// binary-splitting tree. They are too short to be stored in the `Workspace`, the job's one
/// preallocated block of scratch memory, so they count in addition to it.
const SHORT_TRANSFORMS_BYTES: u128 = 8 << 20;

/// How the `series` method divides the terms of its power series into parts.
///
/// The terms form equal *sections*, each of which is summed by a balanced binary-splitting tree. A
/// *segment* is a subtree whose terms one task sieves, and one task later sums. A *leaf* of the
/// tree is a list of blocks, and a *block* is 64 terms.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plan {
    /// The precision of the result, in limbs after the point.
    pub(super) limbs: usize,
    pub(crate) sections: usize,
    /// The length of one leaf of the binary-splitting tree, in blocks of 64 terms of the series.
    pub(super) leaf_blocks: usize,
    /// The height of a segment: a subtree of the binary-splitting tree that one parallel task sums.
    /// A segment has 2^`lower_levels` leaves.
    pub(super) lower_levels: u32,
    /// The number of levels of a binary-splitting tree above its segments, which are the subtrees
    /// that one parallel task sums. Each tree has 2^`upper_levels` segments.
    pub(super) upper_levels: u32,
    room: Room,
}

/// How freely the `series` method may spend memory on speed: on faster multiplication, on parallel
/// tasks, and on keeping its scratch memory allocated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Room {
    /// Memory is plentiful. The `series` method uses the fastest multiplication, runs enough tasks
    /// in parallel to keep the threads busy, and keeps its scratch memory allocated for the whole
    /// job.
    Ample,
    /// Memory is somewhat short. The `series` method still uses the fastest multiplication, but
    /// runs few tasks in parallel, and does not keep its scratch memory allocated for the whole
    /// job.
    Limited,
    /// Memory is very short. The `series` method uses the multiplication that needs the least
    /// scratch memory, runs few tasks in parallel, and does not keep its scratch memory allocated
    /// for the whole job.
    Scarce,
}

impl Plan {
    /// Returns the fastest way to divide up the series that reaches `precision` and fits in
    /// `memory`. The caller must have got that estimate from the function [`memory`], and checked
    /// it against the job's memory limit.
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

    /// Returns the way to divide up the series that uses the least memory, for a result with
    /// `limbs` limbs after the point.
    fn smallest(limbs: usize) -> Self {
        Self::new(limbs, MOST_SECTIONS, Room::Scarce)
    }

    /// Returns the plan that divides the series into `sections` equal ranges of terms, for a result
    /// with `limbs` limbs after the point.
    ///
    /// The error bound requires that each range has a number of terms H with φ^H > 2^44·BASE^h.
    /// Here BASE is the base of a limb, and h is `limbs / sections` rounded up.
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

    /// Returns the number of terms in each section: one of the equal ranges into which the plan
    /// divides the series.
    pub(crate) fn section_terms(self) -> u64 {
        (self.segment_blocks() as u64 * TERMS as u64) << self.upper_levels
    }

    /// Returns the result's precision in limbs, divided by the number of sections (equal ranges of
    /// the series' terms) and rounded up. The method's final division yields the result in parts of
    /// at most this length.
    pub(super) fn section_limbs(self) -> usize {
        self.limbs.div_ceil(self.sections)
    }

    /// Returns the most segments (ranges of the series' terms) whose coefficients may be sieved in
    /// parallel. If memory is short, that is about a quarter of the segments of one
    /// binary-splitting tree. The sieves then use only memory that the tree's products will need
    /// afterwards anyway.
    pub(super) fn sieves_at_once(self) -> usize {
        let segments = 1 << self.upper_levels;
        if self.room == Room::Ample {
            segments
        } else {
            segments / 4 + 1
        }
    }

    /// Returns the most partial quotients that the `series` method's final division may compute in
    /// parallel: 1 or 2.
    pub(super) fn quotients_at_once(self) -> usize {
        1 + usize::from(self.room == Room::Ample && self.section_limbs() < LONG_SECTION_LIMBS)
    }

    /// Lists the transforms (FFT or NTT) for which scratch memory is allocated once, as a
    /// `Workspace`, and kept for the whole job. The list is empty if memory is short. Otherwise it
    /// has those of the `series` method's final division, which need more of that memory than any
    /// earlier step.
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

/// Returns the memory estimate of the `series` method for `limbs` limbs after the point. The method
/// adapts to the memory limit of `job`, so the estimate is that limit, clamped between the least
/// memory that the method can work in and the memory that it takes at full speed.
///
/// The method never multiplies block by block to save memory (low-memory mode). It divides its
/// series into more, shorter parts instead.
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
