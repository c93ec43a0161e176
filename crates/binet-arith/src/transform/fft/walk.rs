//! Runs the forward FFT, the pointwise products and the inverse FFT in one depth-first walk of the
//! recursion tree (see `tree.rs`). Each sub-transform is finished before the next starts, so the
//! walk makes good use of every level of the cache without knowing its size.

use super::tree::{Node, Tree};
use super::{complex::StoredComplex, odd, pointwise, twiddles::ROOT_NODE};
use crate::platform::{job::JobError, simd::Doubles, threads};
use crate::transform::sums::REPORTING_LIMBS;
use alloc::vec::Vec;

/// The size, in bytes, up to which a sub-transform of the FFT is done by a loop of passes, without
/// further recursion. Data of this size fits the first-level cache.
const LEAF_BYTES: usize = 16 << 10;

/// The least total length, in complex coefficients, at which the FFT divides a group of sibling
/// sub-transforms between threads. A shorter group runs sequentially.
const MIN_PARALLEL_LEN: usize = 1 << 12;

impl<const W: usize, D: Doubles<W>> Tree<'_, W, D> {
    /// Does the power-of-two part of the forward FFTs, the pointwise products and the power-of-two
    /// part of the inverse FFTs, in place on `polynomials`.
    pub(super) fn walk_rows(
        &self,
        polynomials: &mut [&mut [StoredComplex<W>]],
    ) -> Result<(), JobError> {
        let first = Node {
            root: [0; 2],
            number: ROOT_NODE,
            columns: self.plan.row_len / W,
            origin: 0,
            start: 0,
        };
        self.walk_each(polynomials, self.plan.rows, &|row| Node {
            root: odd::root(self.plan, row),
            ..self.advanced(first, row)
        })
    }

    /// Does the forward FFT, the pointwise products and the inverse FFT within each of the
    /// sub-transforms `node(0)` to `node(count - 1)`, in parallel if they are long enough. They
    /// must be of equal length and adjacent in memory.
    fn walk_each(
        &self,
        polynomials: &mut [&mut [StoredComplex<W>]],
        count: usize,
        node: &dyn Fn(usize) -> Node,
    ) -> Result<(), JobError> {
        if !self.parallel || count * node(0).columns * W < MIN_PARALLEL_LEN {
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
            for (task, chunk) in tasks
                .iter_mut()
                .zip(polynomial[first.start..].chunks_mut(first.len()))
            {
                task.1.push(chunk);
            }
        }
        threads::map(tasks, |(node, mut polynomials)| {
            self.walk(&mut polynomials, node)
        })
        .into_iter()
        .collect()
    }

    /// Does the sub-transform `node` of an FFT product, recursively and in place. It transforms the
    /// factors in `polynomials`, overwrites them with the pointwise sums of products, and does the
    /// inverse transform of each sum.
    fn walk(
        &self,
        polynomials: &mut [&mut [StoredComplex<W>]],
        node: Node,
    ) -> Result<(), JobError> {
        let (inputs, outputs, range) = (
            ..self.sums.uncached.len(),
            ..self.sums.sums.len(),
            self.range(node),
        );
        if range.len() * size_of::<StoredComplex<W>>() <= LEAF_BYTES {
            for polynomial in &mut polynomials[inputs] {
                self.all_levels::<true>(&mut polynomial[range.clone()], node);
            }
            pointwise::multiply(self, polynomials, node);
            for polynomial in &mut polynomials[outputs] {
                self.all_levels::<false>(&mut polynomial[range.clone()], node);
            }
            return Ok(());
        }
        if 2 * node.columns * W >= REPORTING_LIMBS {
            self.report_progress(node)?;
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

    /// Returns an error if the job is cancelled, and reports the FFT's progress, judged by how far
    /// into the data the sub-transform `node` lies. With several threads it reports no progress,
    /// because they take the sub-transforms in no fixed order.
    fn report_progress(&self, node: Node) -> Result<(), JobError> {
        match self.parallel {
            true => self.sums.run.check(),
            false => self
                .sums
                .run
                .report(0.1 + 0.8 * (node.origin * 2 * W) as f64 / self.plan.words() as f64),
        }
    }
}
