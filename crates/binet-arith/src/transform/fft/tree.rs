//! The recursion tree of the power-of-two FFT. A polynomial is stored as 1, 3, 5 or 7 *rows* of
//! coefficients, and each row gets one such FFT.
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
    /// A root of unity that is a factor of every evaluation point of this sub-transform, as the
    /// bits of its real and imaginary parts. It comes from the FFT's radix-3, radix-5 or radix-7
    /// step, and is 1 if the FFT's length is a power of two.
    pub(super) root: [u64; 2],
    /// The number of this node (sub-transform) in the FFT's recursion tree, which selects its
    /// twiddle factor. Node n has children 2n and 2n + 1.
    pub(super) number: usize,
    /// The length of this sub-transform of the FFT, as its number of complex coefficients divided
    /// by the number of SIMD lanes.
    pub(super) columns: usize,
    /// The offset of this sub-transform's data, in complex SIMD vectors, from the start of the
    /// whole polynomial. It locates the matching data in a factor's cached FFT.
    pub(super) origin: usize,
    /// The offset of this sub-transform's data, in complex SIMD vectors, within the part of the
    /// polynomial that the current thread was given.
    pub(super) start: usize,
}

/// The data that all steps of one recursive FFT share: the plan, the twiddle factors and the sums
/// of products to compute. `D` provides the instructions for SIMD vectors of `W` lanes.
pub(super) struct Tree<'a, const W: usize, D> {
    pub(super) doubles: D,
    pub(super) plan: Plan,
    pub(super) twiddles: &'a Twiddles,
    /// The sums of products that this FFT computes, with their factors.
    pub(super) sums: &'a Sums<'a>,
    /// Whether the transform is divided between several threads.
    pub(super) parallel: bool,
}

impl<const W: usize, D: Doubles<W>> Tree<'_, W, D> {
    /// Returns where the data of the sub-transform `node` lies in the current thread's part of a
    /// polynomial, as a range of indices of complex SIMD vectors.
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

    /// Returns the sub-transform `node` moved forward in memory by `times` times its own length.
    /// The node keeps its number in the recursion tree, and so its twiddle factor.
    pub(super) fn advanced(&self, node: Node, times: usize) -> Node {
        let vectors = times * node.columns * self.plan.digits;
        Node {
            origin: node.origin + vectors,
            start: node.start + vectors,
            ..node
        }
    }
}
