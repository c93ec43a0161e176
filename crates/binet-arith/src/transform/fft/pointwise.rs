//! The sums of products themselves. At each value of y, a column is a polynomial modulo x^K − y.

use super::complex::{self, Complex, Point};
use super::odd;
use super::tree::{Node, Tree};
use crate::platform::simd::Doubles;
use crate::transform::{MAX_SUMS, Source, Term};

impl<const W: usize, D: Doubles<W>> Tree<'_, W, D> {
    /// Overwrites `node` of the first polynomials with the sums.
    pub(super) fn multiply(&self, polynomials: &mut [&mut [Point<W>]], node: Node) {
        match self.plan.digits {
            _ if self.sums.sums.is_empty() => {}
            3 => self.multiply_columns::<3>(polynomials, node),
            4 => self.multiply_columns::<4>(polynomials, node),
            5 => self.multiply_columns::<5>(polynomials, node),
            _ => self.multiply_columns::<6>(polynomials, node),
        }
    }

    fn multiply_columns<const K: usize>(&self, polynomials: &mut [&mut [Point<W>]], node: Node) {
        let (d, sums) = (self.doubles, self.sums.sums);
        let (level, root) = (self.descendants(node, 4), odd::root(self.plan, node.row));
        d.enter(
            #[inline(always)]
            move || {
                let zero = Complex::splat(d, [0; 2]);
                // The sums wait here until all have read the inputs that they replace.
                let mut waiting = [const { None }; MAX_SUMS];
                for i in 0..node.columns / 4 {
                    let w = level.lanes(d, i)[0] * Complex::splat(d, root);
                    let [iw, minus_iw] = zero.plus_and_minus_i(w);
                    for (j, &y) in [w, zero - w, iw, minus_iw].iter().enumerate() {
                        let at = (4 * i + j) * K;
                        for (s, terms) in sums.iter().enumerate() {
                            let mut sum = [zero; K];
                            for (t, &term) in terms.iter().enumerate() {
                                let product = self.term::<K>(polynomials, node, at, term, y);
                                for k in 0..K {
                                    sum[k] = match (t, term.negative) {
                                        (0, false) => product[k],
                                        (_, false) => sum[k] + product[k],
                                        (_, true) => sum[k] - product[k],
                                    };
                                }
                            }
                            if s + 1 == sums.len() {
                                store(&mut polynomials[s][node.start + at..], &sum);
                            } else {
                                waiting[s] = Some(sum);
                            }
                        }
                        for (polynomial, sum) in polynomials
                            .iter_mut()
                            .zip(waiting[..sums.len() - 1].iter().flatten())
                        {
                            store(&mut polynomial[node.start + at..], sum);
                        }
                    }
                }
            },
        );
    }

    /// The product of two columns, which start `at` points into the node.
    #[inline(always)]
    fn term<const K: usize>(
        &self,
        polynomials: &[&mut [Point<W>]],
        node: Node,
        at: usize,
        term: Term,
        y: Complex<W, D>,
    ) -> [Complex<W, D>; K] {
        let column = |source| match source {
            Source::Fresh(i) => &polynomials[i][node.start + at..][..K],
            Source::Kept(i) => &complex::points(&self.sums.kept[i].words)[node.origin + at..][..K],
        };
        if term.left == term.right {
            square(column(term.left), y)
        } else {
            product(column(term.left), column(term.right), y)
        }
    }
}

#[inline(always)]
fn store<const W: usize, D: Doubles<W>, const K: usize>(
    points: &mut [Point<W>],
    column: &[Complex<W, D>; K],
) {
    for (point, x) in points[..K].iter_mut().zip(column) {
        *point = x.store();
    }
}

#[inline(always)]
fn product<const W: usize, D: Doubles<W>, const K: usize>(
    a: &[Point<W>],
    b: &[Point<W>],
    y: Complex<W, D>,
) -> [Complex<W, D>; K] {
    let d = y.doubles;
    wrapped(
        y,
        #[inline(always)]
        |k| {
            let first = k.saturating_sub(K - 1);
            let mut sum = Complex::load(d, &a[first]) * Complex::load(d, &b[k - first]);
            for i in 1..K {
                if i > first && i <= k {
                    sum = sum.add_product(Complex::load(d, &a[i]), Complex::load(d, &b[k - i]));
                }
            }
            sum
        },
    )
}

/// Doubling is exact, so this has no more error than a product.
#[inline(always)]
fn square<const W: usize, D: Doubles<W>, const K: usize>(
    a: &[Point<W>],
    y: Complex<W, D>,
) -> [Complex<W, D>; K] {
    let d = y.doubles;
    wrapped(
        y,
        #[inline(always)]
        |k| {
            let first = k.saturating_sub(K - 1);
            let mut sum = Complex::load(d, &a[first]) * Complex::load(d, &a[k - first]);
            for i in 1..K {
                if i > first && 2 * i < k {
                    sum = sum.add_product(Complex::load(d, &a[i]), Complex::load(d, &a[k - i]));
                }
            }
            if 2 * first == k {
                return sum;
            }
            let middle = Complex::load(d, &a[k / 2]);
            if k % 2 == 0 {
                (sum + sum).add_product(middle, middle)
            } else {
                sum + sum
            }
        },
    )
}

/// The polynomial of degree 2K − 2 with these coefficients, modulo x^K − y.
#[inline(always)]
fn wrapped<const W: usize, D: Doubles<W>, const K: usize>(
    y: Complex<W, D>,
    coefficient: impl Fn(usize) -> Complex<W, D>,
) -> [Complex<W, D>; K] {
    let mut result = [y; K];
    // Spelled out, since the compiler would not unroll a loop of this length.
    set(&mut result, 0, y, &coefficient);
    set(&mut result, 1, y, &coefficient);
    set(&mut result, 2, y, &coefficient);
    set(&mut result, 3, y, &coefficient);
    set(&mut result, 4, y, &coefficient);
    set(&mut result, 5, y, &coefficient);
    result
}

#[inline(always)]
fn set<const W: usize, D: Doubles<W>, const K: usize>(
    result: &mut [Complex<W, D>; K],
    k: usize,
    y: Complex<W, D>,
    coefficient: &impl Fn(usize) -> Complex<W, D>,
) {
    if k + 1 < K {
        result[k] = coefficient(k).add_product(coefficient(k + K), y);
    } else if k < K {
        result[k] = coefficient(k);
    }
}
