//! The twiddles of any run of nodes: from the table where it reaches, and beyond it from the
//! table's start times one root. So no table grows with the transform.

use super::butterfly::Modular;
use super::field::{DIGIT_BITS, Field, Group, Roots};
use super::lanes::Lanes;
use crate::platform::simd::MAX_LANES;
use alloc::vec::Vec;

/// The roots of one prime in one direction.
#[inline(always)]
pub(super) fn roots<const FORWARD: bool>(field: &Field) -> &'static Roots {
    if FORWARD {
        field.forward
    } else {
        field.backward
    }
}

/// w(node) in every lane.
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

/// The groups that hold the `count` nodes from `first` on. `count` is a power of two that divides
/// `first`, and no more than the table holds.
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
                *scaled =
                    lanes.store(m.turn(lanes.load(line), if k == 0 { parent } else { child }));
            }
        }
    }
    &scratch[..count]
}
