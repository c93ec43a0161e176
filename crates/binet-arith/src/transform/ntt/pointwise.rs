//! The pointwise step of the number-theoretic transform, which multiplies the transformed factors
//! and adds up the products.

use super::butterfly::Modular;
use super::lanes::Lanes;
use super::passes::{Node, Passes};
use super::plan::Plan;
use super::rows::Rows;
use crate::platform::simd::Line;
use crate::transform::{MAX_SUMS, Source, Term};

impl<const W: usize> Rows<'_, W> {
    /// Multiplies the transformed factors pointwise and adds up the products, as `self.sums`
    /// requests, within the sub-transform `node`. Sum i overwrites that part of `polynomials[i]`.
    /// `polynomials` holds a slice of each factor, and `origin` is the offset of that slice, in
    /// SIMD vectors, in a factor whose whole transform is cached.
    ///
    /// Each sum is then multiplied by one constant, which also reduces it. The constant normalises
    /// the inverse transform in advance, and includes the factor that the Chinese remainder theorem
    /// needs, `Field::scale`.
    pub(super) fn multiply<L: Lanes<W>>(
        self,
        passes: &Passes<W, L>,
        plan: Plan,
        polynomials: &mut [&mut [Line<W>]],
        node: Node,
        origin: usize,
    ) {
        let (lanes, field) = (passes.lanes, passes.field);
        lanes.enter(
            #[inline(always)]
            move || {
                let m = Modular::new(lanes, field);
                let inverse_len =
                    lanes.splat(field.halvings[(plan.tree_rows() * plan.row_len).ilog2() as usize]);
                let scale = m.twiddle(m.mul(lanes.splat(field.scale), inverse_len));
                match (self.sums, polynomials) {
                    // A single product or square whose first factor is uncached is computed in
                    // place.
                    (
                        [
                            [
                                Term {
                                    left: Source::Uncached(0),
                                    right,
                                    negative: false,
                                },
                            ],
                        ],
                        [x, rest @ ..],
                    ) => {
                        let x = &mut x[node.range()];
                        let y = match *right {
                            Source::Uncached(0) => None,
                            Source::Uncached(i) => Some(&rest[i - 1][node.start..]),
                            Source::Cached(i) => Some(&self.cached[i][origin + node.start..]),
                        };
                        if let Some(y) = y {
                            for (x, y) in x.iter_mut().zip(y) {
                                *x = lanes.store(
                                    m.mul_twiddle(m.mul(lanes.load(x), lanes.load(y)), scale),
                                );
                            }
                        } else {
                            for x in x {
                                *x = lanes.store(
                                    m.mul_twiddle(m.mul(lanes.load(x), lanes.load(x)), scale),
                                );
                            }
                        }
                    }
                    (_, polynomials) => {
                        // The sums are collected here first, because they overwrite factors that
                        // other sums still need.
                        let mut totals = [[lanes.splat(0); 4]; MAX_SUMS];
                        for at in node.range().step_by(4) {
                            for (total, terms) in totals.iter_mut().zip(self.sums) {
                                *total = self.sum(m, terms, polynomials, at, origin);
                            }
                            for (output, total) in
                                polynomials[..self.sums.len()].iter_mut().zip(&totals)
                            {
                                for (line, &sum) in output[at..at + 4].iter_mut().zip(total) {
                                    *line = lanes.store(m.mul_twiddle(sum, scale));
                                }
                            }
                        }
                    }
                }
            },
        );
    }

    /// Returns the pointwise sum of the products `terms`, for four consecutive SIMD vectors of each
    /// transformed factor. They start at index `at` for a factor in `polynomials`, and at
    /// `origin + at` for a factor whose transform is cached.
    #[inline(always)]
    fn sum<L: Lanes<W>>(
        self,
        m: Modular<W, L>,
        terms: &[Term],
        polynomials: &[&mut [Line<W>]],
        at: usize,
        origin: usize,
    ) -> [L::Vector; 4] {
        let read = |source| match source {
            Source::Uncached(i) => &polynomials[i][at..at + 4],
            Source::Cached(i) => &self.cached[i][origin + at..origin + at + 4],
        };
        let mut sums = [m.lanes.splat(0); 4];
        for term in terms {
            let (x, y) = (read(term.left), read(term.right));
            for (i, sum) in sums.iter_mut().enumerate() {
                let product = m.mul(m.lanes.load(&x[i]), m.lanes.load(&y[i]));
                *sum = if term.negative {
                    m.sub(*sum, product)
                } else {
                    m.add(*sum, product)
                };
            }
        }
        sums
    }
}
