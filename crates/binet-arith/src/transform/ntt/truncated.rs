//! The top of the tree, cut to the length that the product needs, so that time has no steps at
//! powers of two: van der Hoeven's truncated Fourier transform.
//!
//! It departs from the paper in stopping early. A node that is needed whole is taken down only to
//! `unit` lines; the rest of the tree belongs to `rows.rs`.

use super::lanes::Lanes;
use super::passes::{BACKWARD, FORWARD, Node, Passes};
use crate::platform::simd::Line;

impl<const W: usize, L: Lanes<W>> Passes<W, L> {
    /// Makes the first `wanted` lines of the transform from the first `filled` of the polynomial.
    /// The others count as zero, whatever they hold.
    pub(super) fn truncated_forward(
        &mut self,
        lines: &mut [Line<W>],
        number: usize,
        filled: usize,
        wanted: usize,
        unit: usize,
    ) {
        let (len, half) = (lines.len(), lines.len() / 2);
        let node = Node {
            number,
            start: 0,
            len,
        };
        if wanted == len && (len <= unit || filled > half) {
            lines[filled..].fill([0; W]);
            return self.levels::<FORWARD>(&mut [lines], node, unit.min(len));
        }
        let (low, high) = lines.split_at_mut(half);
        let paired = filled.saturating_sub(half);
        let filled = filled.min(half);
        if wanted > half {
            high[paired..filled].copy_from_slice(&low[paired..filled]);
        }
        self.pairs::<FORWARD>(
            low,
            &mut high[..paired],
            number,
            #[inline(always)]
            |m, pair, w| m.radix2::<FORWARD>(pair, w),
        );
        self.truncated_forward(low, 2 * number, filled, wanted.min(half), unit);
        if wanted > half {
            self.truncated_forward(high, 2 * number + 1, filled, wanted - half, unit);
        }
    }

    /// Turns the first `known` lines of a transform, over half of them, into its polynomial, which
    /// is no longer. Coefficients come out scaled by the length.
    pub(super) fn truncated_backward(&mut self, lines: &mut [Line<W>], known: usize, unit: usize) {
        let half = lines.len() / 2;
        if known == lines.len() {
            return self.backward_with_tail(lines, 0, known, unit);
        }
        let ((low, high), known) = (lines.split_at_mut(half), known - half);
        self.backward_with_tail(low, 0, half, unit);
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
        self.backward_with_tail(high, 1, known, unit);
        // The root's twiddle is 1.
        self.pairs::<BACKWARD>(
            low,
            &mut high[..known],
            0,
            #[inline(always)]
            |m, [left, right], _| [m.reduce(m.add(left, right)), m.reduce(m.sub(left, right))],
        );
    }

    /// The same for any node, given the polynomial's other lines, scaled alike, after the known.
    fn backward_with_tail(
        &mut self,
        lines: &mut [Line<W>],
        number: usize,
        known: usize,
        unit: usize,
    ) {
        let (len, half) = (lines.len(), lines.len() / 2);
        if known == len {
            let node = Node {
                number,
                start: 0,
                len,
            };
            return self.levels::<BACKWARD>(&mut [lines], node, unit.min(len));
        }
        let (low, high) = lines.split_at_mut(half);
        if known > half {
            let known = known - half;
            self.backward_with_tail(low, 2 * number, half, unit);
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
            self.backward_with_tail(high, 2 * number + 1, known, unit);
            self.pairs::<BACKWARD>(
                low,
                &mut high[..known],
                number,
                #[inline(always)]
                |m, pair, w| m.radix2::<BACKWARD>(pair, w),
            );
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
            self.backward_with_tail(low, 2 * number, known, unit);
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
