//! The passes of butterflies that make up the power-of-two FFT of one polynomial. A radix-2 pass
//! splits a sub-transform (a *node* of the recursion tree) into two halves, and a radix-4 pass
//! splits it into four quarters.
//!
//! Each function does the forward transform if its parameter `FORWARD` is true, and the inverse
//! transform otherwise.

use super::column_blocks;
use super::complex::{Complex, StoredComplex};
use super::tree::{Node, Tree};
use super::twiddles::Level;
use crate::platform::simd::Doubles;

impl<const W: usize, D: Doubles<W>> Tree<'_, W, D> {
    /// Does one pass of forward or inverse radix-4 butterflies across the four quarters of
    /// `vectors`, which is the data of the sub-transform `node`. A long pass is divided between
    /// threads.
    #[inline(never)]
    pub(super) fn two_levels<const FORWARD: bool>(
        &self,
        vectors: &mut [StoredComplex<W>],
        node: Node,
    ) {
        let (doubles, level) = (self.doubles, self.twiddles.starting_at(node.number));
        column_blocks::for_each(self.plan, vectors, &|quarters, _| {
            doubles.enter(
                #[inline(always)]
                move || butterflies::<W, D, FORWARD>(quarters, level.splat(doubles, 0)),
            );
        });
    }

    /// Does the whole forward or inverse FFT of `vectors`, which is the data of a sub-transform
    /// `node` that fits the cache. The forward transform leaves the values in a permuted order,
    /// which the pointwise step and the inverse transform expect.
    #[inline(never)]
    pub(super) fn all_levels<const FORWARD: bool>(
        &self,
        vectors: &mut [StoredComplex<W>],
        node: Node,
    ) {
        self.doubles.enter(
            #[inline(always)]
            move || {
                // The number of levels whose butterflies combine whole vectors. They end at nodes
                // of four coefficients, or of `W` if that is more.
                let depth = (node.columns * W / W.max(4)).ilog2();
                if !FORWARD {
                    self.across_lanes::<FORWARD>(vectors, node);
                } else if depth % 2 == 1 {
                    self.one_level::<FORWARD>(vectors, node);
                }
                for i in 0..depth / 2 {
                    let depth = depth % 2 + 2 * if FORWARD { i } else { depth / 2 - 1 - i };
                    let level = self.twiddles.starting_at(node.number << depth);
                    let len = vectors.len() >> depth;
                    for i in 0..1 << depth {
                        let quarters = column_blocks::rows(&mut vectors[i * len..], len / 4);
                        butterflies::<W, D, FORWARD>(quarters, level.splat(self.doubles, i));
                    }
                }
                if FORWARD {
                    self.across_lanes::<FORWARD>(vectors, node);
                } else if depth % 2 == 1 {
                    self.one_level::<FORWARD>(vectors, node);
                }
            },
        );
    }

    /// Returns the twiddle factors of the sub-transforms of `len` coefficients each into which the
    /// FFT's recursion splits `node`.
    #[inline(always)]
    pub(super) fn descendants(&self, node: Node, len: usize) -> Level<'_> {
        self.twiddles
            .starting_at(node.number * (node.columns * W / len))
    }

    /// Does one pass of forward or inverse radix-2 butterflies across the two halves of `vectors`,
    /// which is the data of the sub-transform `node`.
    #[inline(always)]
    fn one_level<const FORWARD: bool>(&self, vectors: &mut [StoredComplex<W>], node: Node) {
        let d = self.doubles;
        let [_, w, _] = self.twiddles.starting_at(node.number).splat(d, 0);
        let [low, high] = column_blocks::rows(vectors, vectors.len() / 2);
        for (x, y) in low.iter_mut().zip(high) {
            let [u, v] = Complex::radix2::<FORWARD>([Complex::load(d, x), Complex::load(d, y)], w);
            (*x, *y) = (u.store(), v.store());
        }
    }

    /// Does the butterflies of the sub-transform `node` that combine lanes of the same SIMD vector,
    /// in its data `vectors`. They end the forward FFT and start the inverse FFT.
    ///
    /// For the radix-4 butterflies, four vectors at a time are deinterleaved, so that each lane has
    /// its own group of four coefficients.
    #[inline(always)]
    fn across_lanes<const FORWARD: bool>(&self, vectors: &mut [StoredComplex<W>], node: Node) {
        let (d, digits) = (self.doubles, self.plan.digits);
        if W == 8 && FORWARD {
            self.across_halves::<FORWARD>(vectors, node);
        }
        let level = self.descendants(node, 4);
        for i in 0..node.columns / 4 {
            let twiddles = level.lanes(d, i);
            for_each_four(
                d,
                column_blocks::rows(&mut vectors[4 * i * digits..], digits),
                #[inline(always)]
                |x| {
                    if FORWARD {
                        Complex::radix4::<FORWARD>(Complex::regroup_lanes::<FORWARD>(x), twiddles)
                    } else {
                        Complex::regroup_lanes::<FORWARD>(Complex::radix4::<FORWARD>(x, twiddles))
                    }
                },
            );
        }
        if W == 8 && !FORWARD {
            self.across_halves::<FORWARD>(vectors, node);
        }
    }

    /// Does the forward or inverse radix-2 butterflies between the lower and upper four lanes of
    /// each SIMD vector. Only vectors of eight lanes need this step.
    #[inline(always)]
    fn across_halves<const FORWARD: bool>(&self, vectors: &mut [StoredComplex<W>], node: Node) {
        let (d, digits, level) = (self.doubles, self.plan.digits, self.descendants(node, 8));
        for i in 0..node.columns / 2 {
            let [w, _] =
                Complex::exchange_halves([level.splat(d, 2 * i)[1], level.splat(d, 2 * i + 1)[1]]);
            let [left, right] = column_blocks::rows(&mut vectors[2 * i * digits..], digits);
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
    quarters: [&mut [StoredComplex<W>]; 4],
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
    [a, b, c, d]: [&mut [StoredComplex<W>]; 4],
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
