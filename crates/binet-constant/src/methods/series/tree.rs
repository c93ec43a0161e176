//! Sums one section of the series, given as a list of [`blocks`], to an integer by binary
//! splitting.
//!
//! Only the trace of the sum in Z\[φ\] is wanted (the sum plus its conjugate), and that halves the
//! work. Let each half of a node have H terms. Once the upper half is [folded](blocks::fold) into
//! the lower, the node's value is low + L(H)·high, on plain integers. All merges of one
//! level, in all sections, share the cached transform of L(H).

use super::blocks::{self, Block};
use super::leaf::Table;
use super::plan::Plan;
use crate::methods::schedule::{self, Tasks, progress_range};
use alloc::vec::Vec;
use binet_arith::internal::{COMPACT, Factor, Limbs, Run};
use binet_arith::{Int, JobError, Radix};

/// Returns the estimated time to sum all sections of the series by binary splitting, for progress
/// reports. The unit is the time of one transform (FFT or NTT) as long as the result.
pub(super) fn cost(plan: Plan) -> usize {
    lower_cost(plan) + 2 * plan.upper_levels as usize
}

/// Returns the part of [`cost`] for the leaves and the lower levels of the binary-splitting trees.
/// A lower level counts for less than an upper one, since short transforms take less time for each
/// limb.
fn lower_cost(plan: Plan) -> usize {
    2 + 3 * plan.lower_levels as usize / 2
}

/// The Lucas numbers by which the binary-splitting [`Tree`] multiplies, at its leaves and at each
/// level.
pub(super) struct Lucas<R: Radix> {
    table: Table<R>,
    /// The multiplier for each level of merges, from the leaves up: L(H), where H is the number of
    /// terms in each of the two nodes that are merged.
    multipliers: Vec<Int<R>>,
    /// L(H), where H is the number of terms in a whole section of the series. The final division
    /// divides by it.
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

/// Sums a section of the series by binary splitting. One `Tree` serves all sections, so that they
/// share the cached transforms of its multipliers.
pub(super) struct Tree<'a, R: Radix> {
    plan: Plan,
    table: &'a Table<R>,
    /// The Lucas number by which each level of merges multiplies, with its cached transform, from
    /// the leaves up.
    factors: Vec<Factor<'a, R>>,
}

impl<'a, R: Radix> Tree<'a, R> {
    pub(super) fn new(lucas: &'a Lucas<R>, plan: Plan, run: Run<'_>) -> Result<Self, JobError> {
        let mut factors = Vec::with_capacity(lucas.multipliers.len());
        for multiplier in &lucas.multipliers {
            run.check()?;
            // A node's value is longer than its multiplier only by the length of a block's
            // coordinates, which is at most two limbs.
            factors.push(run.cached_factor(multiplier, 2 * multiplier.limb_count() + 1));
        }
        Ok(Self {
            plan,
            table: &lucas.table,
            factors,
        })
    }

    /// Sums the `blocks` of one section of the series to an integer. It overwrites `blocks`.
    pub(super) fn sum(&self, blocks: &mut [Block], run: Run<'_>) -> Result<Int<R>, JobError> {
        if COMPACT {
            // A compact build has no threads to keep busy, so plain recursion is enough.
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

    /// Applies [`blocks::fold`] to every node above the segments (the subtrees that one task sums),
    /// from the root down. `pairs` describes the tasks of one level: each folds one segment into
    /// another, so every level has the same number.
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

    /// Sums `blocks` to an integer recursively, and overwrites them. `factors` has the multiplier
    /// for each level of the subtree, from the leaves up.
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
