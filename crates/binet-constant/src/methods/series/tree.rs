//! The value of a piece's blocks, by binary splitting.
//!
//! Only the trace is wanted, and that halves the work: once the upper half of a node is
//! [folded](blocks::fold) into the lower, a merge is low + L(H)·high on plain integers. All merges
//! of a level, in all pieces, share the transform of L(H).

use super::blocks::{self, Block};
use super::leaf::Table;
use super::plan::Plan;
use crate::methods::schedule::{self, Tasks, progress_range};
use alloc::vec::Vec;
use binet_arith::internal::{COMPACT, Factor, Limbs, Run};
use binet_arith::{Int, JobError, Radix};

/// The time of all the trees, in transforms of the result's length.
pub(super) fn cost(plan: Plan) -> usize {
    lower_cost(plan) + 2 * plan.upper_levels as usize
}

/// Short transforms take less time for each limb.
fn lower_cost(plan: Plan) -> usize {
    2 + 3 * plan.lower_levels as usize / 2
}

/// The Lucas numbers that a tree is built on.
pub(super) struct Lucas<R: Radix> {
    table: Table<R>,
    /// L(H) for the terms H of a leaf, and of a node at each level below the root.
    multipliers: Vec<Int<R>>,
    /// L(H) for the terms of a piece.
    highest: Int<R>,
}

impl<R: Radix> Lucas<R> {
    pub(super) fn new(plan: Plan, run: Run<'_>) -> Result<Self, JobError> {
        let (table, mut highest) = Table::new(plan.leaf_blocks);
        let mut multipliers = Vec::new();
        for _ in 0..plan.lower_levels + plan.upper_levels {
            // L(2H) = L(H)² − 2, for even H.
            let doubled = run.mul(&highest, &highest)? - Int::from(2);
            #[cfg(test)]
            let doubled = crate::verify::faults::in_product(doubled);
            multipliers.push(core::mem::replace(&mut highest, doubled));
        }
        Ok(Self {
            table,
            multipliers,
            highest,
        })
    }

    pub(super) fn into_highest(self) -> Int<R> {
        self.highest
    }
}

pub(super) struct Tree<'a, R: Radix> {
    plan: Plan,
    table: &'a Table<R>,
    /// For each level from the leaves up.
    factors: Vec<Factor<'a, R>>,
}

impl<'a, R: Radix> Tree<'a, R> {
    pub(super) fn new(lucas: &'a Lucas<R>, plan: Plan, run: Run<'_>) -> Result<Self, JobError> {
        let mut factors = Vec::with_capacity(lucas.multipliers.len());
        for multiplier in &lucas.multipliers {
            run.check()?;
            // A node is longer than L(H) only by the size of its blocks: at most two limbs.
            factors.push(run.cached_factor(multiplier, 2 * multiplier.limb_count() + 1));
        }
        Ok(Self {
            plan,
            table: &lucas.table,
            factors,
        })
    }

    /// The value of a piece's blocks, which it uses up.
    pub(super) fn sum(&self, blocks: &mut [Block], run: Run<'_>) -> Result<Int<R>, JobError> {
        if COMPACT {
            // With no threads to keep busy, a piece need not go level by level.
            let value = self.sum_subtree(blocks, &self.factors, run.silent())?;
            return run.report(1.0).map(|()| value);
        }
        let plan = self.plan;
        let (lower, upper) = self.factors.split_at(plan.lower_levels as usize);
        let tasks = |count| Tasks {
            count,
            limbs: plan.section_limbs(),
            at_once: count,
        };
        self.fold_segments(blocks, tasks(1 << plan.upper_levels >> 1), run.silent())?;

        let mut nodes = Vec::with_capacity(1 << plan.upper_levels);
        let mut done = lower_cost(plan);
        schedule::each(
            progress_range(run, 0, done, cost(plan)),
            tasks(1 << plan.upper_levels),
            blocks.chunks_mut(plan.segment_blocks()),
            |segment, run| self.sum_subtree(segment, lower, run.silent()),
            |node| nodes.push(node),
        )?;
        for lucas in upper {
            let count = nodes.len() / 2;
            let mut below = core::mem::take(&mut nodes).into_iter();
            schedule::each(
                progress_range(run, done, done + 2, cost(plan)),
                tasks(count),
                core::iter::from_fn(|| below.next().zip(below.next())),
                |(low, high), run| merge(low, high, lucas, run),
                |node| nodes.push(node),
            )?;
            done += 2;
        }
        Ok(nodes.pop().unwrap_or_default())
    }

    /// The folds of all levels above the segments. Each has the same number of `pairs` of segments.
    fn fold_segments(
        &self,
        blocks: &mut [Block],
        pairs: Tasks,
        run: Run<'_>,
    ) -> Result<(), JobError> {
        let len = self.plan.segment_blocks();
        for level in (0..self.plan.upper_levels).rev() {
            let segments = blocks.chunks_mut((2 * len) << level).flat_map(|node| {
                let (low, high) = node.split_at_mut(len << level);
                low.rchunks_mut(len).zip(high.chunks(len))
            });
            let fold = |(low, high), _: Run<'_>| {
                blocks::fold(low, high);
                Ok(())
            };
            schedule::each(run, pairs, segments, fold, drop)?;
        }
        Ok(())
    }

    fn sum_subtree(
        &self,
        blocks: &mut [Block],
        factors: &[Factor<R>],
        run: Run<'_>,
    ) -> Result<Int<R>, JobError> {
        let Some((lucas, below)) = factors.split_last() else {
            return Ok(self.table.value(blocks));
        };
        let (low, high) = blocks.split_at_mut(blocks.len() / 2);
        blocks::fold(low, high);
        let low = self.sum_subtree(low, below, run)?;
        let high = self.sum_subtree(high, below, run)?;
        merge(low, high, lucas, run)
    }
}

fn merge<R: Radix>(
    low: Int<R>,
    high: Int<R>,
    lucas: &Factor<R>,
    run: Run<'_>,
) -> Result<Int<R>, JobError> {
    let [product] = run.sums([&[(&Factor::new(&high), lucas)]])?;
    #[cfg(test)]
    let product = crate::verify::faults::in_product(product);
    Ok(product + low)
}
