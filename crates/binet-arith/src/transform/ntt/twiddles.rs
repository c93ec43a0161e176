//! Provides the twiddle factors for any range of nodes (sub-transforms) of the number-theoretic
//! transform's recursion tree. The lowest-numbered nodes have theirs in a table. For other nodes,
//! the first entries of that table are multiplied by a root of unity, so no table grows with the
//! length of the transform.

use super::butterfly::Modular;
use super::field::{DIGIT_BITS, Field, Group, Roots};
use super::lanes::Lanes;
use crate::platform::simd::MAX_LANES;
use alloc::vec::Vec;

/// Returns the tables of twiddle factors of `field`: those for the forward transform if `FORWARD`,
/// and otherwise those for the inverse transform.
#[inline(always)]
pub(super) fn roots<const FORWARD: bool>(field: &Field) -> &'static Roots {
    if FORWARD {
        field.forward_roots
    } else {
        field.inverse_roots
    }
}

/// Returns the twiddle factor of the node with number `node` in the transform's recursion tree,
/// copied to every SIMD lane.
#[inline(always)]
pub(super) fn root<const W: usize, L: Lanes<W>>(
    m: Modular<W, L>,
    roots: &Roots,
    node: usize,
) -> L::Vector {
    const MASK: usize = (1 << DIGIT_BITS) - 1;
    let mut place = if node == 0 {
        0
    } else {
        node.trailing_zeros() / DIGIT_BITS
    } as usize;
    let mut rest = node >> (DIGIT_BITS as usize * place);
    let mut product = m.lanes.splat(roots.digits[place][rest & MASK]);
    while rest > MASK {
        (place, rest) = (place + 1, rest >> DIGIT_BITS);
        product = m.mul(product, m.lanes.splat(roots.digits[place][rest & MASK]));
    }
    product
}

/// Returns the twiddle factors of `count` consecutive nodes (sub-transforms) of the transform's
/// recursion tree, from node `first` on, as the [`Group`]s of eight nodes that contain them. They
/// are borrowed from the table in `roots` if it reaches that far, and are otherwise computed in
/// `scratch`.
///
/// `count` must be a power of two that divides `first`, and at most the number of nodes in the
/// table.
#[inline(always)]
pub(super) fn groups<'a, const W: usize, L: Lanes<W>>(
    m: Modular<W, L>,
    roots: &'static Roots,
    first: usize,
    count: usize,
    scratch: &'a mut Vec<Group>,
) -> &'a [Group] {
    let (first, count) = (first / MAX_LANES, count.div_ceil(MAX_LANES));
    if let Some(groups) = roots.groups.get(first..first + count) {
        return groups;
    }
    if scratch.len() < count {
        scratch.resize(count, Group::default());
    }
    let lanes = m.lanes;
    let child = m.twiddle(root(m, roots, 2 * MAX_LANES * first));
    let parent = m.twiddle(root(m, roots, MAX_LANES * first));
    for (scaled, group) in scratch.iter_mut().zip(&roots.groups[..count]) {
        for k in 0..3 {
            for (scaled, line) in scaled[k]
                .as_chunks_mut()
                .0
                .iter_mut()
                .zip(group[k].as_chunks().0)
            {
                *scaled = lanes
                    .store(m.mul_twiddle(lanes.load(line), if k == 0 { parent } else { child }));
            }
        }
    }
    &scratch[..count]
}
