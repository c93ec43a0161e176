//! Each row goes down the tree, is multiplied and comes back up in one depth-first walk, which fits
//! every level of the cache without knowing its size.

use super::tree::{Node, Tree};
use super::{complex::Point, odd, pointwise, twiddles::ROW};
use crate::platform::{job::JobError, simd::Doubles, threads};
use crate::transform::sums::WATCHED_LIMBS;
use alloc::vec::Vec;

/// A node of up to this many bytes is transformed level by level, in the first-level cache.
const LEAF_BYTES: usize = 16 << 10;

/// Threads do not share a node of fewer limbs.
const SHARED_LIMBS: usize = 1 << 12;

impl<const W: usize, D: Doubles<W>> Tree<'_, W, D> {
    pub(super) fn walk_rows(&self, polynomials: &mut [&mut [Point<W>]]) -> Result<(), JobError> {
        let first = Node {
            root: [0; 2],
            number: ROW,
            columns: self.plan.row / W,
            origin: 0,
            start: 0,
        };
        self.walk_each(polynomials, self.plan.rows, &|row| Node {
            root: odd::root(self.plan, row),
            ..self.advanced(first, row)
        })
    }

    /// Walks `count` nodes that lie end to end.
    fn walk_each(
        &self,
        polynomials: &mut [&mut [Point<W>]],
        count: usize,
        node: &dyn Fn(usize) -> Node,
    ) -> Result<(), JobError> {
        if !self.shared || count * node(0).columns * W < SHARED_LIMBS {
            return (0..count).try_for_each(|i| self.walk(polynomials, node(i)));
        }
        let mut tasks: Vec<_> = (0..count)
            .map(|i| {
                (
                    Node {
                        start: 0,
                        ..node(i)
                    },
                    Vec::new(),
                )
            })
            .collect();
        let first = self.range(node(0));
        for polynomial in polynomials {
            for (task, piece) in tasks
                .iter_mut()
                .zip(polynomial[first.start..].chunks_mut(first.len()))
            {
                task.1.push(piece);
            }
        }
        threads::map(tasks, |(node, mut polynomials)| {
            self.walk(&mut polynomials, node)
        })
        .into_iter()
        .collect()
    }

    fn walk(&self, polynomials: &mut [&mut [Point<W>]], node: Node) -> Result<(), JobError> {
        let (inputs, outputs, range) = (
            ..self.sums.uncached.len(),
            ..self.sums.sums.len(),
            self.range(node),
        );
        if range.len() * size_of::<Point<W>>() <= LEAF_BYTES {
            for polynomial in &mut polynomials[inputs] {
                self.all_levels::<true>(&mut polynomial[range.clone()], node);
            }
            pointwise::multiply(self, polynomials, node);
            for polynomial in &mut polynomials[outputs] {
                self.all_levels::<false>(&mut polynomial[range.clone()], node);
            }
            return Ok(());
        }
        if 2 * node.columns * W >= WATCHED_LIMBS {
            self.watch(node)?;
        }
        for polynomial in &mut polynomials[inputs] {
            self.two_levels::<true>(&mut polynomial[range.clone()], node);
        }
        self.walk_each(polynomials, 4, &|i| {
            self.descendant(node, node.columns / 4, i)
        })?;
        for polynomial in &mut polynomials[outputs] {
            self.two_levels::<false>(&mut polynomial[range.clone()], node);
        }
        Ok(())
    }

    /// Threads take the nodes in no order, so then there is no progress to tell.
    fn watch(&self, node: Node) -> Result<(), JobError> {
        match self.shared {
            true => self.sums.run.check(),
            false => self
                .sums
                .run
                .report(0.1 + 0.8 * (node.origin * 2 * W) as f64 / self.plan.words() as f64),
        }
    }
}
