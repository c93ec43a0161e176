//! Whole levels of the tree, on one polynomial.

use super::column_blocks;
use super::complex::{Complex, Point};
use super::tree::{Node, Tree};
use super::twiddles::Level;
use crate::platform::simd::Doubles;

impl<const W: usize, D: Doubles<W>> Tree<'_, W, D> {
    /// The two levels below a long node.
    #[inline(never)]
    pub(super) fn two_levels<const FORWARD: bool>(&self, points: &mut [Point<W>], node: Node) {
        let (doubles, level) = (self.doubles, self.twiddles.starting_at(node.number));
        column_blocks::for_each(self.plan, points, &|quarters, _| {
            doubles.enter(
                #[inline(always)]
                move || butterflies::<W, D, FORWARD>(quarters, level.splat(doubles, 0)),
            );
        });
    }

    /// All the levels below a short node. It is left in an order of its own, which
    /// `pointwise.rs` knows.
    #[inline(never)]
    pub(super) fn all_levels<const FORWARD: bool>(&self, points: &mut [Point<W>], node: Node) {
        self.doubles.enter(
            #[inline(always)]
            move || {
                // Down to nodes of four limbs, or of one column if that is more.
                let depth = (node.columns * W / W.max(4)).ilog2();
                if !FORWARD {
                    self.across_lanes::<FORWARD>(points, node);
                } else if depth % 2 == 1 {
                    self.one_level::<FORWARD>(points, node);
                }
                for i in 0..depth / 2 {
                    let depth = depth % 2 + 2 * if FORWARD { i } else { depth / 2 - 1 - i };
                    let level = self.twiddles.starting_at(node.number << depth);
                    let len = points.len() >> depth;
                    for i in 0..1 << depth {
                        let quarters = column_blocks::rows(&mut points[i * len..], len / 4);
                        butterflies::<W, D, FORWARD>(quarters, level.splat(self.doubles, i));
                    }
                }
                if FORWARD {
                    self.across_lanes::<FORWARD>(points, node);
                } else if depth % 2 == 1 {
                    self.one_level::<FORWARD>(points, node);
                }
            },
        );
    }

    /// The twiddles of the node's descendants of this many limbs.
    #[inline(always)]
    pub(super) fn descendants(&self, node: Node, limbs: usize) -> Level<'_> {
        self.twiddles
            .starting_at(node.number * (node.columns * W / limbs))
    }

    #[inline(always)]
    fn one_level<const FORWARD: bool>(&self, points: &mut [Point<W>], node: Node) {
        let d = self.doubles;
        let [_, w, _] = self.twiddles.starting_at(node.number).splat(d, 0);
        let [low, high] = column_blocks::rows(points, points.len() / 2);
        for (x, y) in low.iter_mut().zip(high) {
            let [u, v] = Complex::radix2::<FORWARD>([Complex::load(d, x), Complex::load(d, y)], w);
            (*x, *y) = (u.store(), v.store());
        }
    }

    /// The last two levels, on four columns that are dealt so that each lane has a node of four limbs.
    #[inline(always)]
    fn across_lanes<const FORWARD: bool>(&self, points: &mut [Point<W>], node: Node) {
        let (d, digits) = (self.doubles, self.plan.digits);
        if W == 8 && FORWARD {
            self.across_halves::<FORWARD>(points, node);
        }
        let level = self.descendants(node, 4);
        for i in 0..node.columns / 4 {
            let twiddles = level.lanes(d, i);
            for_each_four(
                d,
                column_blocks::rows(&mut points[4 * i * digits..], digits),
                #[inline(always)]
                |x| {
                    if FORWARD {
                        Complex::radix4::<FORWARD>(Complex::dealt::<FORWARD>(x), twiddles)
                    } else {
                        Complex::dealt::<FORWARD>(Complex::radix4::<FORWARD>(x, twiddles))
                    }
                },
            );
        }
        if W == 8 && !FORWARD {
            self.across_halves::<FORWARD>(points, node);
        }
    }

    /// With eight lanes, the level between the halves of each column.
    #[inline(always)]
    fn across_halves<const FORWARD: bool>(&self, points: &mut [Point<W>], node: Node) {
        let (d, digits, level) = (self.doubles, self.plan.digits, self.descendants(node, 8));
        for i in 0..node.columns / 2 {
            let [w, _] =
                Complex::exchange_halves([level.splat(d, 2 * i)[1], level.splat(d, 2 * i + 1)[1]]);
            let [left, right] = column_blocks::rows(&mut points[2 * i * digits..], digits);
            for (x, y) in left.iter_mut().zip(right) {
                let halves = Complex::exchange_halves([Complex::load(d, x), Complex::load(d, y)]);
                let [u, v] = Complex::exchange_halves(Complex::radix2::<FORWARD>(halves, w));
                (*x, *y) = (u.store(), v.store());
            }
        }
    }
}

#[inline(always)]
fn butterflies<const W: usize, D: Doubles<W>, const FORWARD: bool>(
    quarters: [&mut [Point<W>]; 4],
    twiddles: [Complex<W, D>; 3],
) {
    for_each_four(
        twiddles[0].doubles,
        quarters,
        #[inline(always)]
        |x| Complex::radix4::<FORWARD>(x, twiddles),
    );
}

#[inline(always)]
fn for_each_four<const W: usize, D: Doubles<W>>(
    doubles: D,
    [a, b, c, d]: [&mut [Point<W>]; 4],
    step: impl Fn([Complex<W, D>; 4]) -> [Complex<W, D>; 4],
) {
    for ((a, b), (c, d)) in a.iter_mut().zip(b).zip(c.iter_mut().zip(d)) {
        let y = step([
            Complex::load(doubles, a),
            Complex::load(doubles, b),
            Complex::load(doubles, c),
            Complex::load(doubles, d),
        ]);
        (*a, *b, *c, *d) = (y[0].store(), y[1].store(), y[2].store(), y[3].store());
    }
}
