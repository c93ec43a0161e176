//! Van der Hoeven's truncated Fourier transform, for the butterflies that combine different rows of
//! the matrix that holds a polynomial's coefficients. It computes only as many rows as the product
//! needs, so the running time does not jump at powers of two.
//!
//! Unlike van der Hoeven's version, the recursion stops early: it treats a whole row as one
//! element. `rows.rs` does the butterflies within each row.

use super::butterfly::Modular;
use super::lanes::Lanes;
use super::passes::{FORWARD, INVERSE, Passes, Tile};
use super::quarters::{butterflies, lines, quarters, twiddles_of};
use super::twiddles::roots;

impl<const W: usize, L: Lanes<W>> Passes<W, L> {
    /// Does the forward butterflies that combine different `rows` of a matrix of coefficients. The
    /// rows are the data of the sub-transform with number `number` in the recursion tree. Only the
    /// first `wanted` rows of the output are valid, because work that only the others need is
    /// skipped.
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

    /// Does one pass of forward or inverse butterflies on `rows`, the data of the sub-transform
    /// with number `number` in the recursion tree. `children` is the radix of the pass: 2 or 4.
    fn level<const FORWARD: bool>(&self, rows: Tile, number: usize, children: usize) {
        if children == 4 {
            return self.radix4::<FORWARD>(rows, number);
        }
        let (low, high) = rows.split_at_mut(rows.len() / 2);
        self.radix2::<FORWARD>(low, high, number);
    }

    /// Does one pass of forward or inverse radix-4 butterflies on `rows`, the data of the
    /// sub-transform with number `number` in the recursion tree. `number` must be low enough for
    /// its twiddle factors to be among those that are computed at compile time.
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

    /// Does all the inverse butterflies that combine different `rows` of a matrix of coefficients.
    /// The rows are the data of the sub-transform with number `number` in the recursion tree, and
    /// unlike in a truncated transform they must all hold transformed values.
    fn full_inverse(&self, rows: Tile, number: usize) {
        if let len @ 2.. = rows.len() {
            let children = children(len);
            for (i, child) in rows.chunks_mut(len / children).enumerate() {
                self.full_inverse(child, children * number + i);
            }
            self.level::<INVERSE>(rows, number, children);
        }
    }

    /// Does the truncated inverse transform down each column of the matrix `rows`. On entry, the
    /// first `known` rows hold transformed values, and they must be more than half of the rows.
    ///
    /// On return, those rows hold the coefficients of the polynomial that has those values,
    /// multiplied by `rows.len()`. Its coefficients in the other rows must be zero.
    pub(super) fn truncated_inverse(&self, rows: Tile, known: usize) {
        let half = rows.len() / 2;
        if known == rows.len() {
            return self.full_inverse(rows, 0);
        }
        let ((low, high), known) = (rows.split_at_mut(half), known - half);
        self.full_inverse(low, 0);
        // Where the upper half of the polynomial is zero, both children have the same coefficients.
        // So the left child gives the right child's last rows.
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
        self.inverse_with_tail(high, 1, known);
        // The twiddle factor of the root node is 1, so this butterfly needs no multiplication.
        self.pairs::<INVERSE>(
            low,
            &mut high[..known],
            0,
            #[inline(always)]
            |m, [left, right], _| [m.reduce(m.add(left, right)), m.reduce(m.sub(left, right))],
        );
    }

    /// Does the truncated inverse transform down each column of the matrix `rows`, for a polynomial
    /// whose highest coefficients are already known. The rows are the data of the sub-transform
    /// with number `number` in the recursion tree.
    ///
    /// On entry, the first `known` rows hold transformed values. The other rows (the tail) hold the
    /// polynomial's coefficients, multiplied by `rows.len()`. On return, the first `known` rows
    /// hold coefficients too, with the same multiplier.
    fn inverse_with_tail(&self, rows: Tile, number: usize, known: usize) {
        let half = rows.len() / 2;
        if known == rows.len() {
            return self.full_inverse(rows, number);
        }
        let (low, high) = rows.split_at_mut(half);
        if known > half {
            let known = known - half;
            self.full_inverse(low, 2 * number);
            // Compute the right child's tail from the left child, which is now complete, and from
            // this node's tail.
            self.pairs::<FORWARD>(
                &mut low[known..],
                &mut high[known..],
                number,
                #[inline(always)]
                |m, [left, high], w| {
                    let right = m.reduce(m.sub(left, m.mul_twiddle(high, w)));
                    [m.add(left, right), right]
                },
            );
            self.inverse_with_tail(high, 2 * number + 1, known);
            self.radix2::<INVERSE>(low, &mut high[..known], number);
        } else {
            let one_half = self.field.halvings[1];
            // Compute the left child's tail from this node's tail.
            self.pairs::<FORWARD>(
                &mut low[known..],
                &mut high[known..],
                number,
                #[inline(always)]
                |m, [low, high], w| {
                    [
                        m.mul(m.add(low, m.mul_twiddle(high, w)), m.lanes.splat(one_half)),
                        high,
                    ]
                },
            );
            self.inverse_with_tail(low, 2 * number, known);
            self.pairs::<FORWARD>(
                low,
                &mut high[..known],
                number,
                #[inline(always)]
                |m, [left, high], w| {
                    [
                        m.reduce(m.sub(m.add(left, left), m.mul_twiddle(high, w))),
                        high,
                    ]
                },
            );
        }
    }
}

/// Returns the radix of the butterflies that split a sub-transform on `rows` rows of a matrix of
/// coefficients: 4 if `rows` is a power of four, and otherwise 2.
fn children(rows: usize) -> usize {
    if rows.ilog2().is_multiple_of(2) { 4 } else { 2 }
}
