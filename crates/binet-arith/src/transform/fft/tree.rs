//! The nodes of a row's tree, and where their points lie.

use super::{plan::Plan, twiddles::Twiddles};
use crate::{platform::simd::Doubles, transform::Sums};
use core::ops::Range;

#[derive(Clone, Copy)]
pub(super) struct Node {
    /// The value of s in its row; see `odd.rs`.
    pub(super) root: [u64; 2],
    pub(super) number: usize,
    pub(super) columns: usize,
    /// Its first point in a whole polynomial.
    pub(super) origin: usize,
    /// Its first point in the slices at hand.
    pub(super) start: usize,
}

pub(super) struct Tree<'a, const W: usize, D> {
    pub(super) doubles: D,
    pub(super) plan: Plan,
    pub(super) twiddles: &'a Twiddles,
    /// The first polynomials are its fresh factors, and are overwritten with its sums.
    pub(super) sums: &'a Sums<'a>,
    pub(super) shared: bool,
}

impl<const W: usize, D: Doubles<W>> Tree<'_, W, D> {
    pub(super) fn range(&self, node: Node) -> Range<usize> {
        node.start..node.start + node.columns * self.plan.digits
    }

    /// The i-th of the node's descendants of so many columns.
    pub(super) fn descendant(&self, node: Node, columns: usize, i: usize) -> Node {
        let number = (node.number << (node.columns.ilog2() - columns.ilog2())) + i;
        self.advanced(
            Node {
                number,
                columns,
                ..node
            },
            i,
        )
    }

    /// The node moved on by so many times its length.
    pub(super) fn advanced(&self, node: Node, times: usize) -> Node {
        let points = times * node.columns * self.plan.digits;
        Node {
            origin: node.origin + points,
            start: node.start + points,
            ..node
        }
    }
}
