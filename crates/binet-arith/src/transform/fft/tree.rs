//! The recursion tree of the power-of-two FFT that transforms each row of a polynomial (see
//! `plan.rs` for the layout).
//!
//! A *node* is one sub-transform, on a contiguous range of coefficients. The root is the whole row.
//! One *level* of radix-2 butterflies splits a node into two children of half the length, and a
//! radix-4 pass does two levels at once. The forward transform goes from the root to the leaves,
//! and the inverse transform goes from the leaves to the root.

use super::{plan::Plan, twiddles::Twiddles};
use crate::{platform::simd::Doubles, transform::Sums};
use core::ops::Range;

/// A node of the FFT's recursion tree: one sub-transform, on a contiguous range of coefficients.
#[derive(Clone, Copy)]
pub(super) struct Node {
    /// The root of unity by which the radix-3, -5 or -7 step multiplies all of this node's
    /// evaluation points, as the bits of its real and imaginary parts. `odd.rs` calls it s.
    pub(super) root: [u64; 2],
    /// The node's number, which selects its twiddle factor. Node n has children 2n and 2n + 1.
    pub(super) number: usize,
    /// The node's length, as its number of complex coefficients divided by the number of SIMD
    /// lanes.
    pub(super) columns: usize,
    /// The offset of this node's data, in complex SIMD vectors, from the start of the whole
    /// polynomial. It locates the node in a cached transform.
    pub(super) origin: usize,
    /// The offset of this node's data, in complex SIMD vectors, in the slices that the current
    /// thread works on. It differs from `origin` if the thread was given only part of each
    /// polynomial.
    pub(super) start: usize,
}

/// The context that every step of the recursive FFT needs, on SIMD vectors of `W` lanes.
pub(super) struct Tree<'a, const W: usize, D> {
    pub(super) doubles: D,
    pub(super) plan: Plan,
    pub(super) twiddles: &'a Twiddles,
    /// The sums of products to compute. The FFT works in place: its first buffers start with the
    /// factors in `sums.uncached`, and are overwritten with the sums.
    pub(super) sums: &'a Sums<'a>,
    /// Whether the transform is divided between several threads.
    pub(super) parallel: bool,
}

impl<const W: usize, D: Doubles<W>> Tree<'_, W, D> {
    /// Returns the indices of the complex SIMD vectors that belong to the sub-transform `node`.
    pub(super) fn range(&self, node: Node) -> Range<usize> {
        node.start..node.start + node.columns * self.plan.digits
    }

    /// Returns the `i`-th of the equal parts into which the FFT's recursion splits `node`, at the
    /// depth where each part has `columns * W` coefficients.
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

    /// Returns a copy of the sub-transform `node` whose position in memory is later by `times`
    /// times its own length. Its `number` is unchanged.
    pub(super) fn advanced(&self, node: Node, times: usize) -> Node {
        let vectors = times * node.columns * self.plan.digits;
        Node {
            origin: node.origin + vectors,
            start: node.start + vectors,
            ..node
        }
    }
}
