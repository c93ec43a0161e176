//! Whole levels of the tree, applied to several polynomials at once so that they share twiddles.

use super::butterfly::{Modular, Twiddle};
use super::field::{Field, Group};
use super::lanes::Lanes;
use super::twiddles::{groups, root, roots};
use crate::platform::simd::Quad;
use alloc::vec::Vec;
use core::ops::Range;

/// A node of this many quads is transformed level by level; two of them and their twiddles fit a
/// 32 KiB first-level cache.
const LEAF_QUADS: usize = 256;

pub(super) const FORWARD: bool = true;
pub(super) const BACKWARD: bool = false;

/// A node of the tree, and where its polynomial lies: a power of two of quads.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Node {
    pub(super) number: usize,
    pub(super) start: usize,
    pub(super) len: usize,
}

impl Node {
    pub(super) fn range(self) -> Range<usize> {
        self.start..self.start + self.len
    }

    pub(super) fn grandchild(self, i: usize) -> Self {
        let len = self.len / 4;
        Self {
            number: 4 * self.number + i,
            start: self.start + i * len,
            len,
        }
    }
}

/// Runs passes modulo one prime, on one thread.
pub(super) struct Passes<L> {
    pub(super) lanes: L,
    pub(super) field: &'static Field,
    scratch: Vec<Group>,
}

impl<L: Lanes> Passes<L> {
    pub(super) fn new(lanes: L, field: &'static Field) -> Self {
        Self {
            lanes,
            field,
            scratch: Vec::new(),
        }
    }

    /// The longest node that can be taken down to single coefficients level by level.
    pub(super) fn longest_leaf(&self) -> usize {
        LEAF_QUADS.min(4 * self.field.forward.groups.len())
    }

    /// All the levels between `node` and its descendants of `unit` quads.
    pub(super) fn levels<const FORWARD: bool>(
        &mut self,
        polynomials: &mut [&mut [Quad]],
        node: Node,
        unit: usize,
    ) {
        let depth = node.len.ilog2() - unit.ilog2();
        let (odd, pairs) = (depth % 2, depth / 2);
        if FORWARD && odd == 1 {
            self.one_level::<FORWARD>(polynomials, node);
        }
        for i in 0..pairs {
            let pair = if FORWARD { i } else { pairs - 1 - i };
            self.two_levels::<FORWARD>(polynomials, node, odd + 2 * pair);
        }
        if !FORWARD && odd == 1 {
            self.one_level::<FORWARD>(polynomials, node);
        }
    }

    /// The level between `node` and its children.
    pub(super) fn one_level<const FORWARD: bool>(
        &self,
        polynomials: &mut [&mut [Quad]],
        node: Node,
    ) {
        for polynomial in polynomials {
            let (low, high) = polynomial[node.range()].split_at_mut(node.len / 2);
            self.pairs::<FORWARD>(
                low,
                high,
                node.number,
                #[inline(always)]
                |m, pair, w| m.radix2::<FORWARD>(pair, w),
            );
        }
    }

    /// Applies `step` to corresponding quads of two slices, with the twiddle of node `number`.
    pub(super) fn pairs<const FORWARD: bool>(
        &self,
        low: &mut [Quad],
        high: &mut [Quad],
        number: usize,
        step: impl Fn(Modular<L>, [L::Vector; 2], Twiddle<L::Vector>) -> [L::Vector; 2],
    ) {
        let (lanes, field) = (self.lanes, self.field);
        lanes.enter(
            #[inline(always)]
            move || {
                let m = Modular::new(lanes, field);
                let w = m.twiddle(root(m, roots::<FORWARD>(field), number));
                for (x, y) in low.iter_mut().zip(high) {
                    let [u, v] = step(m, [lanes.load(x), lanes.load(y)], w);
                    (*x, *y) = (lanes.store(u), lanes.store(v));
                }
            },
        );
    }

    /// The two levels below the descendants of `node` at `depth`.
    pub(super) fn two_levels<const FORWARD: bool>(
        &mut self,
        polynomials: &mut [&mut [Quad]],
        node: Node,
        depth: u32,
    ) {
        let (lanes, field, scratch) = (self.lanes, self.field, &mut self.scratch);
        let (first, quarter) = (node.number << depth, node.len >> (depth + 2));
        lanes.enter(
            #[inline(always)]
            move || {
                let m = Modular::new(lanes, field);
                let groups = groups(m, roots::<FORWARD>(field), first, 1 << depth, scratch);
                for polynomial in polynomials {
                    let quads = &mut polynomial[node.range()];
                    // Short quarters get loops of a length that the compiler knows.
                    match quarter {
                        1 => blocks::<L, FORWARD>(m, quads, 1, groups, first % 4),
                        4 => blocks::<L, FORWARD>(m, quads, 4, groups, first % 4),
                        _ => blocks::<L, FORWARD>(m, quads, quarter, groups, first % 4),
                    }
                }
            },
        );
    }

    /// The last two levels, which lie within each quad. They work on four quads transposed, and
    /// leave them so: the pointwise product does not care about the order.
    pub(super) fn within_quads<const FORWARD: bool>(
        &mut self,
        polynomials: &mut [&mut [Quad]],
        node: Node,
    ) {
        let (lanes, field, scratch) = (self.lanes, self.field, &mut self.scratch);
        lanes.enter(
            #[inline(always)]
            move || {
                let m = Modular::new(lanes, field);
                let first = node.number * node.len;
                let groups = groups(m, roots::<FORWARD>(field), first, node.len, scratch);
                for polynomial in polynomials {
                    let (squares, _) = polynomial[node.range()].as_chunks_mut::<4>();
                    for ([a, b, c, d], [u, v, w]) in squares.iter_mut().zip(groups) {
                        let twiddles = [
                            m.twiddle(lanes.load(u)),
                            m.twiddle(lanes.load(v)),
                            m.twiddle(lanes.load(w)),
                        ];
                        let x = load4(lanes, [a, b, c, d]);
                        let y = if FORWARD {
                            m.radix4::<FORWARD>(lanes.transpose(x), twiddles)
                        } else {
                            lanes.transpose(m.radix4::<FORWARD>(x, twiddles))
                        };
                        store4(lanes, [a, b, c, d], y);
                    }
                }
            },
        );
    }
}

/// Radix-4 butterflies on consecutive nodes, the first of which has lane `skip` of `groups`.
#[inline(always)]
fn blocks<L: Lanes, const FORWARD: bool>(
    m: Modular<L>,
    mut quads: &mut [Quad],
    quarter: usize,
    groups: &[Group],
    skip: usize,
) {
    let lanes = m.lanes;
    let mut i = skip;
    while let Some((block, rest)) = quads.split_at_mut_checked(4 * quarter) {
        let ([u, v, w], lane) = (&groups[i / 4], i % 4);
        let twiddles = [
            m.twiddle(lanes.splat(u.0[lane])),
            m.twiddle(lanes.splat(v.0[lane])),
            m.twiddle(lanes.splat(w.0[lane])),
        ];
        let (low, high) = block.split_at_mut(2 * quarter);
        let ((a, b), (c, d)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
        for ((a, b), (c, d)) in a.iter_mut().zip(b).zip(c.iter_mut().zip(d)) {
            let y = m.radix4::<FORWARD>(load4(lanes, [a, b, c, d]), twiddles);
            store4(lanes, [a, b, c, d], y);
        }
        (quads, i) = (rest, i + 1);
    }
}

#[inline(always)]
fn load4<L: Lanes>(lanes: L, [a, b, c, d]: [&Quad; 4]) -> [L::Vector; 4] {
    [lanes.load(a), lanes.load(b), lanes.load(c), lanes.load(d)]
}

#[inline(always)]
fn store4<L: Lanes>(lanes: L, [a, b, c, d]: [&mut Quad; 4], x: [L::Vector; 4]) {
    (*a, *b) = (lanes.store(x[0]), lanes.store(x[1]));
    (*c, *d) = (lanes.store(x[2]), lanes.store(x[3]));
}
