//! The top of the tree, cut to the length that the product needs, so that time has no steps at
//! powers of two: van der Hoeven's truncated Fourier transform.
//!
//! It departs from the paper in stopping early. Its items are whole rows, and the rest of the tree
//! belongs to `rows.rs`.

use super::butterfly::Modular;
use super::lanes::Lanes;
use super::passes::{BACKWARD, FORWARD, Passes, Tile};
use super::quarters::{butterflies, lines, quarters, twiddles_of};
use super::twiddles::roots;

impl<const W: usize, L: Lanes<W>> Passes<W, L> {
    /// Takes node `number` down to its rows, of which only the first `wanted` come out right.
    pub(super) fn truncated_forward(&self, rows: Tile, number: usize, wanted: usize) {
        let (len, half) = (rows.len(), rows.len() / 2);
        if len == 1 || wanted == 0 {
            return;
        }
        let children = if wanted > half { children(len) } else { 2 };
        self.level::<FORWARD>(rows, number, children);
        for (i, child) in rows.chunks_mut(len / children).enumerate() {
            let wanted = wanted.saturating_sub(i * child.len());
            self.truncated_forward(child, children * number + i, wanted);
        }
    }

    /// The one or two levels between a node and so many descendants.
    fn level<const FORWARD: bool>(&self, rows: Tile, number: usize, children: usize) {
        if children == 4 {
            return self.radix4::<FORWARD>(rows, number);
        }
        let (low, high) = rows.split_at_mut(rows.len() / 2);
        self.radix2::<FORWARD>(low, high, number);
    }

    /// The two levels below node `number`, which is one of the first in the tree, on its rows.
    #[inline(never)]
    fn radix4<const FORWARD: bool>(&self, rows: Tile, number: usize) {
        let (lanes, field) = (self.lanes, self.field);
        lanes.enter(
            #[inline(always)]
            move || {
                let m = Modular::new(lanes, field);
                let twiddles = twiddles_of(m, &roots::<FORWARD>(field).groups, number);
                for ((a, b), (c, d)) in quarters(rows) {
                    let rows = [lines(a), lines(b), lines(c), lines(d)];
                    butterflies::<W, L, FORWARD>(m, rows, twiddles);
                }
            },
        );
    }

    /// Takes a node back up from all its rows.
    fn whole_backward(&self, rows: Tile, number: usize) {
        if let len @ 2.. = rows.len() {
            let children = children(len);
            for (i, child) in rows.chunks_mut(len / children).enumerate() {
                self.whole_backward(child, children * number + i);
            }
            self.level::<BACKWARD>(rows, number, children);
        }
    }

    /// Turns the first `known` rows of a transform, over half of them, into its polynomial, which
    /// is no longer. Coefficients come out scaled by the length.
    pub(super) fn truncated_backward(&self, rows: Tile, known: usize) {
        let half = rows.len() / 2;
        if known == rows.len() {
            return self.whole_backward(rows, 0);
        }
        let ((low, high), known) = (rows.split_at_mut(half), known - half);
        self.whole_backward(low, 0);
        // Where the high coefficients are zero, both children are the same.
        self.pairs::<FORWARD>(
            &mut low[known..],
            &mut high[known..],
            0,
            #[inline(always)]
            |m, [left, _], _| {
                let right = m.reduce(left);
                [m.add(left, right), right]
            },
        );
        self.backward_with_tail(high, 1, known);
        // The root's twiddle is 1.
        self.pairs::<BACKWARD>(
            low,
            &mut high[..known],
            0,
            #[inline(always)]
            |m, [left, right], _| [m.reduce(m.add(left, right)), m.reduce(m.sub(left, right))],
        );
    }

    /// The same for any node, given the polynomial's other rows, scaled alike, after the known.
    fn backward_with_tail(&self, rows: Tile, number: usize, known: usize) {
        let half = rows.len() / 2;
        if known == rows.len() {
            return self.whole_backward(rows, number);
        }
        let (low, high) = rows.split_at_mut(half);
        if known > half {
            let known = known - half;
            self.whole_backward(low, 2 * number);
            // The left child and the high coefficients give the right child's tail.
            self.pairs::<FORWARD>(
                &mut low[known..],
                &mut high[known..],
                number,
                #[inline(always)]
                |m, [left, high], w| {
                    let right = m.reduce(m.sub(left, m.turn(high, w)));
                    [m.add(left, right), right]
                },
            );
            self.backward_with_tail(high, 2 * number + 1, known);
            self.radix2::<BACKWARD>(low, &mut high[..known], number);
        } else {
            let one_half = self.field.halvings[1];
            // The known coefficients give the left child's tail.
            self.pairs::<FORWARD>(
                &mut low[known..],
                &mut high[known..],
                number,
                #[inline(always)]
                |m, [low, high], w| {
                    [
                        m.mul(m.add(low, m.turn(high, w)), m.lanes.splat(one_half)),
                        high,
                    ]
                },
            );
            self.backward_with_tail(low, 2 * number, known);
            self.pairs::<FORWARD>(
                low,
                &mut high[..known],
                number,
                #[inline(always)]
                |m, [left, high], w| [m.reduce(m.sub(m.add(left, left), m.turn(high, w))), high],
            );
        }
    }
}

/// The descendants that a node of so many rows is split into: four, unless its depth is odd.
fn children(rows: usize) -> usize {
    if rows.ilog2().is_multiple_of(2) { 4 } else { 2 }
}
