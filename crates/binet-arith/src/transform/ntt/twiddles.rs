//! The twiddles of any run of nodes: from the table where it reaches, and beyond it from the
//! table's start times one root. So no table grows with the transform.

use super::butterfly::Modular;
use super::field::{DIGIT_BITS, Field, Group, Roots};
use super::lanes::Lanes;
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
pub(super) fn root<L: Lanes>(m: Modular<L>, roots: &Roots, node: usize) -> L::Vector {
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
pub(super) fn groups<'a, L: Lanes>(
    m: Modular<L>,
    roots: &'static Roots,
    first: usize,
    count: usize,
    scratch: &'a mut Vec<Group>,
) -> &'a [Group] {
    let (first, count) = (first / 4, count.div_ceil(4));
    if let Some(groups) = roots.groups.get(first..first + count) {
        return groups;
    }
    if scratch.len() < count {
        scratch.resize(count, Group::default());
    }
    let lanes = m.lanes;
    let child = root(m, roots, 8 * first);
    let parent = root(m, roots, 4 * first);
    for (scaled, group) in scratch.iter_mut().zip(&roots.groups[..count]) {
        scaled[0] = lanes.store(m.mul(lanes.load(&group[0]), parent));
        scaled[1] = lanes.store(m.mul(lanes.load(&group[1]), child));
        scaled[2] = lanes.store(m.mul(lanes.load(&group[2]), child));
    }
    &scratch[..count]
}
