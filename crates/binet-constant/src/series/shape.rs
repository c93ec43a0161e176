//! The shape of the tree, as plain data.

use super::blocks::TERMS;

/// A leaf has up to this many blocks, unless the tree would get too deep.
const LEAF_BLOCKS: u128 = 64;

/// Each level may double a block; see the tests in `blocks.rs`.
pub(super) const MAX_LEVELS: u32 = 25;

/// A segment has up to this many times √M terms. The sieve pays for √M divisors in each.
const SEGMENT_ROOTS: u128 = 64;

/// Even the smallest job has four segments, which keeps its sieve and its table small.
const LEAST_UPPER_LEVELS: u32 = 2;

/// A balanced tree. A segment is a subtree that one task sieves, and later sums.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shape {
    pub(super) leaf_blocks: u128,
    /// The levels of merges within a segment.
    pub(super) lower_levels: u32,
    /// The levels above the segments.
    pub(super) upper_levels: u32,
}

impl Shape {
    /// A tree of at least this many terms.
    pub(super) fn new(terms: u128) -> Self {
        let blocks = terms.div_ceil(TERMS as u128);
        let levels = blocks
            .div_ceil(LEAF_BLOCKS)
            .next_power_of_two()
            .ilog2()
            .clamp(LEAST_UPPER_LEVELS, MAX_LEVELS);
        let segments = terms.isqrt().div_ceil(SEGMENT_ROOTS).next_power_of_two();
        let upper_levels = segments.ilog2().clamp(LEAST_UPPER_LEVELS, levels);
        let leaf_blocks = blocks.div_ceil(1 << levels);
        Self {
            leaf_blocks,
            lower_levels: levels - upper_levels,
            upper_levels,
        }
    }

    pub(super) fn segment_terms(self) -> u128 {
        (self.leaf_blocks * TERMS as u128) << self.lower_levels
    }

    pub(super) fn terms(self) -> u128 {
        self.segment_terms() << self.upper_levels
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::precision::{MAX_LIMBS, exponent};
    use crate::series::MAX_TERMS;

    #[test]
    fn every_tree_is_large_enough_and_not_much_larger() {
        let sizes = core::iter::successors(Some(MAX_LIMBS), |&n| (n > 0).then(|| n * 99 / 100));
        for terms in sizes.map(exponent) {
            let shape = Shape::new(terms);
            assert!(
                (terms..=terms + terms / 32 + 256).contains(&shape.terms()),
                "{shape:?}"
            );
            assert!(shape.terms() <= MAX_TERMS.into());
            assert!(shape.lower_levels + shape.upper_levels <= MAX_LEVELS);
        }
    }
}
