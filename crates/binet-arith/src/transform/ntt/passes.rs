//! Whole levels of the tree, applied to several polynomials at once so that they share twiddles.

use super::butterfly::{Modular, Twiddle};
use super::field::{Field, Group};
use super::lanes::Lanes;
use super::quarters::{butterflies, lines, load4, split4, store4, twiddles_of};
use super::twiddles::{groups, root, roots};
use crate::platform::simd::{Line, MAX_LANES};
use alloc::vec::Vec;
use core::ops::Range;

/// A node of this many words is transformed level by level; two of them and their twiddles fit a
/// 32 KiB first-level cache.
const LEAF_WORDS: usize = 1024;

pub(super) const FORWARD: bool = true;
pub(super) const BACKWARD: bool = false;

/// A node of the tree, and where its polynomial lies: a power of two of lines.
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

/// Some columns of the rows of a node.
pub(super) type Tile<'a, 'b> = &'a mut [&'b mut [u64]];

/// Runs passes modulo one prime, on one thread.
pub(super) struct Passes<const W: usize, L> {
    pub(super) lanes: L,
    pub(super) field: &'static Field,
    scratch: Vec<Group>,
}

impl<const W: usize, L: Lanes<W>> Passes<W, L> {
    pub(super) fn new(lanes: L, field: &'static Field) -> Self {
        Self {
            lanes,
            field,
            scratch: Vec::new(),
        }
    }

    /// The longest node that can be taken down to single coefficients level by level.
    pub(super) fn longest_leaf(&self) -> usize {
        LEAF_WORDS.min(4 * MAX_LANES * self.field.forward.groups.len()) / W
    }

    /// All the levels between `node` and single lines.
    #[inline(never)]
    pub(super) fn levels<const FORWARD: bool>(
        &mut self,
        polynomials: &mut [&mut [Line<W>]],
        node: Node,
    ) {
        let depth = node.len.ilog2();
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
    fn one_level<const FORWARD: bool>(&self, polynomials: &mut [&mut [Line<W>]], node: Node) {
        for polynomial in polynomials {
            let words = polynomial[node.range()].as_flattened_mut();
            let (low, high) = words.split_at_mut(words.len() / 2);
            self.radix2::<FORWARD>(&mut [low], &mut [high], node.number);
        }
    }

    /// The level between node `number` and its children, on corresponding rows.
    #[inline(never)]
    pub(super) fn radix2<const FORWARD: bool>(&self, low: Tile, high: Tile, number: usize) {
        self.pairs::<FORWARD>(
            low,
            high,
            number,
            #[inline(always)]
            |m, pair, w| m.radix2::<FORWARD>(pair, w),
        );
    }

    /// Applies `step` to corresponding lines of two lists of rows, with the twiddle of node `number`.
    pub(super) fn pairs<const FORWARD: bool>(
        &self,
        low: Tile,
        high: Tile,
        number: usize,
        step: impl Fn(Modular<W, L>, [L::Vector; 2], Twiddle<L::Vector>) -> [L::Vector; 2],
    ) {
        let (lanes, field) = (self.lanes, self.field);
        lanes.enter(
            #[inline(always)]
            move || {
                let m = Modular::new(lanes, field);
                let w = m.twiddle(root(m, roots::<FORWARD>(field), number));
                for (low, high) in low.iter_mut().zip(high) {
                    for (x, y) in lines(low).iter_mut().zip(lines(high)) {
                        let [u, v] = step(m, [lanes.load(x), lanes.load(y)], w);
                        (*x, *y) = (lanes.store(u), lanes.store(v));
                    }
                }
            },
        );
    }

    /// The two levels below the descendants of `node` at `depth`.
    #[inline(never)]
    pub(super) fn two_levels<const FORWARD: bool>(
        &mut self,
        polynomials: &mut [&mut [Line<W>]],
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
                    let lines = &mut polynomial[node.range()];
                    let skip = first % MAX_LANES;
                    // Short quarters get loops of a length that the compiler knows.
                    match quarter {
                        1 if L::IS_VECTOR => blocks::<W, L, FORWARD>(m, lines, 1, groups, skip),
                        4 if L::IS_VECTOR => blocks::<W, L, FORWARD>(m, lines, 4, groups, skip),
                        _ => blocks::<W, L, FORWARD>(m, lines, quarter, groups, skip),
                    }
                }
            },
        );
    }

    /// The levels that lie within each line.
    #[inline(never)]
    pub(super) fn within_lines<const FORWARD: bool>(
        &mut self,
        polynomials: &mut [&mut [Line<W>]],
        node: Node,
    ) {
        if W == 8 && FORWARD {
            self.across_halves::<FORWARD>(polynomials, node);
        }
        self.last_levels::<FORWARD>(polynomials, node);
        if W == 8 && !FORWARD {
            self.across_halves::<FORWARD>(polynomials, node);
        }
    }

    /// With eight lanes, the level between the halves of each line.
    fn across_halves<const FORWARD: bool>(
        &mut self,
        polynomials: &mut [&mut [Line<W>]],
        node: Node,
    ) {
        let (lanes, field, scratch) = (self.lanes, self.field, &mut self.scratch);
        lanes.enter(
            #[inline(always)]
            move || {
                let (m, first) = (Modular::new(lanes, field), node.number * node.len);
                let groups = groups(m, roots::<FORWARD>(field), first, node.len, scratch);
                let root = |i: usize| groups[i / MAX_LANES][0][i % MAX_LANES];
                for polynomial in polynomials {
                    let pairs = polynomial[node.range()].as_chunks_mut().0;
                    for (i, [x, y]) in (first % MAX_LANES..).step_by(2).zip(pairs) {
                        let [w, _] =
                            lanes.exchange_halves([lanes.splat(root(i)), lanes.splat(root(i + 1))]);
                        let halves = lanes.exchange_halves([lanes.load(x), lanes.load(y)]);
                        let [u, v] =
                            lanes.exchange_halves(m.radix2::<FORWARD>(halves, m.twiddle(w)));
                        (*x, *y) = (lanes.store(u), lanes.store(v));
                    }
                }
            },
        );
    }

    /// The last two levels. They work on four lines that are dealt so that each lane has a node of
    /// its own, and leave them so: the pointwise product does not care about the order.
    fn last_levels<const FORWARD: bool>(&mut self, polynomials: &mut [&mut [Line<W>]], node: Node) {
        let (lanes, field, scratch) = (self.lanes, self.field, &mut self.scratch);
        lanes.enter(
            #[inline(always)]
            move || {
                let (m, count) = (Modular::new(lanes, field), node.len * W / 4);
                let groups = groups(
                    m,
                    roots::<FORWARD>(field),
                    node.number * count,
                    count,
                    scratch,
                );
                for polynomial in polynomials {
                    let fours = polynomial[node.range()].as_chunks_mut().0;
                    for (i, [a, b, c, d]) in fours.iter_mut().enumerate() {
                        let ([u, v, w], part) = (&groups[i * W / MAX_LANES], i % (MAX_LANES / W));
                        let twiddles = [
                            m.twiddle(lanes.load(&u.as_chunks().0[part])),
                            m.twiddle(lanes.load(&v.as_chunks().0[part])),
                            m.twiddle(lanes.load(&w.as_chunks().0[part])),
                        ];
                        let x = load4(lanes, [a, b, c, d]);
                        let y = if FORWARD {
                            m.radix4::<FORWARD>(lanes.deinterleave(x), twiddles)
                        } else {
                            lanes.interleave(m.radix4::<FORWARD>(x, twiddles))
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
fn blocks<const W: usize, L: Lanes<W>, const FORWARD: bool>(
    m: Modular<W, L>,
    mut lines: &mut [Line<W>],
    quarter: usize,
    groups: &[Group],
    skip: usize,
) {
    let mut i = skip;
    while let Some((block, rest)) = lines.split_at_mut_checked(4 * quarter) {
        butterflies::<W, L, FORWARD>(m, split4(block), twiddles_of(m, groups, i));
        (lines, i) = (rest, i + 1);
    }
}
