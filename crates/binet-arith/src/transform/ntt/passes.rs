//! The passes of butterflies that make up the number-theoretic transform. A radix-2 pass splits a
//! sub-transform (a *node* of the recursion tree) into two halves, and a radix-4 pass splits it
//! into four quarters.
//!
//! A pass takes several polynomials at once, so that they share the work of finding its twiddle
//! factors. It does the forward transform if its parameter `FORWARD` is true, and the inverse
//! transform otherwise.

use super::butterfly::{Modular, Twiddle};
use super::field::{Field, Group};
use super::lanes::Lanes;
use super::quarters::{butterflies, lines, load4, split4, store4, twiddles_of};
use super::twiddles::{groups, root, roots};
use crate::platform::simd::{Line, MAX_LANES};
use alloc::vec::Vec;
use core::ops::Range;

/// The most coefficients (one word each) in a sub-transform that is done by a loop of passes,
/// without further recursion. Two such sub-transforms and their twiddle factors fit a 32 KiB
/// first-level cache.
const LEAF_WORDS: usize = 1024;

pub(super) const FORWARD: bool = true;
pub(super) const INVERSE: bool = false;

/// A node of the transform's recursion tree: one sub-transform, on the `len` SIMD vectors from
/// index `start` on. `len` is a power of two.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Node {
    /// The number of this node (sub-transform) at its depth of the recursion tree, which selects
    /// its twiddle factor. Node j has children 2j and 2j + 1.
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

/// A range of adjacent columns of the matrix that holds a polynomial, as one slice from each of the
/// rows that are being transformed.
pub(super) type Tile<'a, 'b> = &'a mut [&'b mut [u64]];

/// The state with which one thread runs passes of butterflies modulo one prime: the SIMD
/// arithmetic, the prime's constants, and scratch memory for computed twiddle factors.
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

    /// Returns the length, in SIMD vectors, of the longest sub-transform that is done by a loop of
    /// passes, without further recursion. It is limited by the cache and by the table of twiddle
    /// factors.
    pub(super) fn longest_leaf(&self) -> usize {
        LEAF_WORDS.min(4 * MAX_LANES * self.field.forward_roots.groups.len()) / W
    }

    /// Does all the forward or inverse butterflies of the sub-transform `node` that combine whole
    /// SIMD vectors, in each of `polynomials`. The butterflies between the lanes of one vector are
    /// left to [`within_vectors`](Self::within_vectors).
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

    /// Does one pass of forward or inverse radix-2 butterflies across the two halves of the
    /// sub-transform `node`, in each of `polynomials`.
    fn one_level<const FORWARD: bool>(&self, polynomials: &mut [&mut [Line<W>]], node: Node) {
        for polynomial in polynomials {
            let words = polynomial[node.range()].as_flattened_mut();
            let (low, high) = words.split_at_mut(words.len() / 2);
            self.radix2::<FORWARD>(&mut [low], &mut [high], node.number);
        }
    }

    /// Does forward or inverse radix-2 butterflies between corresponding elements of `low` and
    /// `high`. They are the two halves of the node with number `number` in the recursion tree,
    /// which selects the twiddle factor.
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

    /// Replaces each pair of corresponding SIMD vectors in `low` and `high` with the result of
    /// `step`. `step` also receives the modular arithmetic, and the forward or inverse twiddle
    /// factor of the sub-transform with number `number` in the transform's recursion tree.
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

    /// Does one pass of forward or inverse radix-4 butterflies in each of `polynomials`. It covers
    /// the 2^`depth` sub-transforms that are `depth` levels below `node` in the recursion tree.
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
                    // Passing a short length as a literal lets the compiler specialise the loop.
                    match quarter {
                        1 if L::IS_VECTOR => blocks::<W, L, FORWARD>(m, lines, 1, groups, skip),
                        4 if L::IS_VECTOR => blocks::<W, L, FORWARD>(m, lines, 4, groups, skip),
                        _ => blocks::<W, L, FORWARD>(m, lines, quarter, groups, skip),
                    }
                }
            },
        );
    }

    /// Does the forward or inverse butterflies of the sub-transform `node` that combine lanes of
    /// the same SIMD vector. They are the last levels of the forward transform.
    #[inline(never)]
    pub(super) fn within_vectors<const FORWARD: bool>(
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

    /// Does the forward or inverse radix-2 butterflies between the lower and upper four lanes of
    /// each SIMD vector. Only vectors of eight lanes need this step.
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

    /// Does the radix-4 butterflies on groups of four adjacent coefficients, in the sub-transform
    /// `node` of each of `polynomials`. They end the forward transform and start the inverse
    /// transform.
    ///
    /// Four SIMD vectors at a time are deinterleaved, so that each lane has its own group. The
    /// values stay in that order until the inverse transform, because the order does not matter to
    /// the pointwise product.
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

/// Splits `lines` into blocks of `4 * quarter` SIMD vectors, and does radix-4 butterflies across
/// the four quarters of each block. `groups` lists sets of twiddle factors, eight sets to a
/// [`Group`], and block i uses set `skip` + i.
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
