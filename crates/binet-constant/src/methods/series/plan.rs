//! How the series is cut up, as plain data, and what memory that takes.
//!
//! The number of pieces is the one choice that matters. All scratch is in proportion to a piece,
//! and the time of the division to their number.

use super::blocks::{Block, TERMS};
use crate::methods::precision::{self, MAX_LIMBS, Precision};
use crate::methods::schedule;
use alloc::vec::Vec;
use binet_arith::internal::{MemoryEstimate, Priority, TransformUse, divisor_transforms};
use binet_arith::{Job, release_scratch};

/// With fewer pieces the reciprocal and the top of the tree cost more than the division saves.
const FEWEST_SECTIONS: usize = 4;

/// With more, the peak would be the joining of the result, which holds it twice.
pub(super) const MOST_SECTIONS: usize = 24;

/// Where this many do not fit, the products are made leaner first.
const MOST_SECTIONS_FOR_SPEED: usize = 12;

/// Up to this many terms and leaves no word overflows, as the tests in `blocks.rs` show.
#[cfg(test)]
pub(super) const MAX_TERMS: u64 = 1 << 38;
pub(super) const MAX_LEAVES: u32 = 1 << 25;

/// A leaf has up to this many blocks, unless there would be too many leaves.
const LEAF_BLOCKS: u64 = 64;

/// A segment has up to this many times √M terms. The sieve pays for √M divisors in each.
const SEGMENT_ROOTS: u64 = 64;

/// From this many limbs, one quotient keeps the threads busy by itself.
const LONG_SECTION_LIMBS: usize = 1 << 16;

/// The sieve holds a segment's coefficients, and the counts for half of them.
const SIEVE_BYTES_PER_TERM: u64 = 3;

/// The kept transforms of a tree's lowest levels borrow nothing from a workspace, and take at most this.
const SHORT_TRANSFORMS_BYTES: u128 = 8 << 20;

/// Equal pieces, each a balanced tree. A segment is a subtree that one task sieves, and later sums.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plan {
    /// The limbs after the point.
    pub(super) limbs: usize,
    pub(crate) sections: usize,
    pub(super) leaf_blocks: usize,
    /// The levels of merges within a segment.
    pub(super) lower_levels: u32,
    /// The levels from the segments up to a piece.
    pub(super) upper_levels: u32,
    room: Room,
}

/// What memory is spent on, besides long pieces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Room {
    /// The fastest products, keeping threads busy, and keeping their scratch throughout.
    Ample,
    /// The fastest products.
    Limited,
    Scarce,
}

impl Plan {
    /// The fastest plan that fits a [`memory`] which has been admitted.
    pub(crate) fn within(precision: Precision, memory: MemoryEstimate) -> Self {
        let limbs = precision.limbs();
        let mut plan = Self::fastest(limbs);
        if plan.peak_bytes() > memory.peak() {
            // What an earlier step left in the pool would come on top of the limit.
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
        // A remainder's transform has a power of two for its length, and is twice as long for a
        // piece just beyond one. The 32nd covers the rounding of a piece's terms.
        let width = |sections: usize| ((limbs + limbs / 32) / sections + 8).next_power_of_two();
        let one_more = width(FEWEST_SECTIONS + 1) < width(FEWEST_SECTIONS);
        Self::new(limbs, FEWEST_SECTIONS + usize::from(one_more), Room::Ample)
    }

    fn smallest(limbs: usize) -> Self {
        Self::new(limbs, MOST_SECTIONS, Room::Scarce)
    }

    /// A piece has enough terms for 2^44·φ^−H to be less than a unit of its limbs.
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

    /// H, the terms of a piece.
    pub(crate) fn section_terms(self) -> u64 {
        (self.segment_blocks() as u64 * TERMS as u64) << self.upper_levels
    }

    /// h, the limbs of the result that come from one round of the division.
    pub(super) fn section_limbs(self) -> usize {
        self.limbs.div_ceil(self.sections)
    }

    /// The most segments that are sieved side by side. Without room to spare they get what the
    /// merges will need after them.
    pub(super) fn sieves_at_once(self) -> usize {
        let segments = 1 << self.upper_levels;
        if self.room == Room::Ample {
            segments
        } else {
            segments / 4 + 1
        }
    }

    /// The most quotients that are taken side by side.
    pub(super) fn quotients_at_once(self) -> usize {
        1 + usize::from(self.room == Room::Ample && self.section_limbs() < LONG_SECTION_LIMBS)
    }

    /// What a workspace is kept for. The division's transforms take more room than the trees' and
    /// their blocks.
    pub(super) fn workspace(self) -> Vec<TransformUse> {
        let section = precision::limbs_holding(self.section_terms().into());
        match self.room {
            Room::Ample => divisor_transforms(section).into(),
            Room::Limited | Room::Scarce => Vec::new(),
        }
    }

    /// An upper bound on the bytes that are held at once.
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

/// The series never cuts a product into blocks. Under a limit it takes more, shorter pieces.
pub(crate) fn memory(limbs: u128, job: &Job<'_>) -> MemoryEstimate {
    // A job beyond this is refused, and is told its size by proportion.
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

    /// The plan for this many places under a limit, on two threads.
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
