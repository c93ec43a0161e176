//! Sums one section (range of terms) of the power series to an integer, by binary splitting. The
//! terms come packed into [`blocks`], which are elements of Z\[φ\].
//!
//! Only the trace of the sum is wanted (the sum plus its conjugate), and that halves the work. Let
//! each half of a node have H terms. First the conjugates of the upper half's blocks are subtracted
//! from the lower half's, which is called [folding](blocks::fold). The halves then sum to two
//! integers, low and high, and the node's value is low + L(H)·high. All nodes of one level, in all
//! sections, share the cached transform (FFT or NTT) of L(H).

use super::blocks::{self, Block};
use super::leaf::Table;
use super::plan::Plan;
use crate::methods::schedule::{self, Tasks, progress_range};
use alloc::vec::Vec;
use binet_arith::internal::{COMPACT, Factor, Limbs, Run};
use binet_arith::{Int, JobError, Radix};

/// Returns the estimated time to sum all the series' terms by binary splitting, for progress
/// reports. The unit is the time of one transform (FFT or NTT) as long as the result.
pub(super) fn cost(plan: Plan) -> usize {
    lower_cost(plan) + 2 * plan.upper_levels as usize
}

/// Returns the estimated time for the leaves and the lower levels of the binary-splitting trees, in
/// units of one transform (FFT or NTT) as long as the result. A lower level counts for less than an
/// upper one, since short transforms take less time for each limb.
fn lower_cost(plan: Plan) -> usize {
    2 + 3 * plan.lower_levels as usize / 2
}

/// The Lucas numbers that are needed to sum the series by binary splitting: a table for the leaves
/// of the [`Tree`], and one multiplier for each level above them.
pub(super) struct Lucas<R: Radix> {
    table: Table<R>,
    /// The Lucas number L(H) for each level of the binary-splitting tree, from the leaves up. Two
    /// nodes of H terms each, with the values low and high, are combined as low + L(H)·high.
    multipliers: Vec<Int<R>>,
    /// The Lucas number L(H), where H is the number of the series' terms in one whole
    /// binary-splitting tree. It is the divisor in the last stage of the `series` method.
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

/// Sums a section (one of the equal ranges of the series' terms) by binary splitting. Each level of
/// the tree multiplies by one Lucas number. One `Tree` serves all sections, so that they share the
/// cached transforms (FFT or NTT) of these numbers.
pub(super) struct Tree<'a, R: Radix> {
    plan: Plan,
    table: &'a Table<R>,
    /// For each level of the binary-splitting tree, from the leaves up, the Lucas number by which a
    /// node multiplies the value of its upper half. Each comes with its cached transform (FFT or
    /// NTT).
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

    /// Sums a range of the series' terms to an integer, by binary splitting. `blocks` holds the
    /// terms, packed 64 to an element, and is overwritten.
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

    /// Prepares the binary-splitting tree over `blocks` (the series' packed terms), so that its
    /// segments can be summed independently. A segment is the subtree that one parallel task sums.
    ///
    /// In every node above the segments, from the root down, it [subtracts](blocks::fold) the
    /// conjugates of the upper half from the lower half. `pairs` describes the tasks of one level,
    /// each of which handles two segments.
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

    /// Sums a subtree of the binary-splitting tree to an integer, recursively. `blocks` holds its
    /// terms, packed 64 to an element, and is overwritten. `factors` has the Lucas number by which
    /// each level of the subtree multiplies, from the leaves up.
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
