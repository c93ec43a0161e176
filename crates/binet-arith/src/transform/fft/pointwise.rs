//! The pointwise step of the FFT, which multiplies the transformed factors and adds up the
//! products.
//!
//! Each limb was split into K digits, which are the coefficients of a polynomial in x. So a
//! factor's value at an evaluation point y is also a polynomial in x with K coefficients, and these
//! polynomials are multiplied modulo x^K − y. A *column* is K complex SIMD vectors, and holds one
//! such polynomial in each lane.

use super::complex::{self, Complex, StoredComplex};
use super::digits::with_constant_digits;
use super::tree::{Node, Tree};
use crate::platform::buffer::Buffer;
use crate::platform::simd::Doubles;
use crate::transform::{Source, Term};

/// The number of columns that the FFT multiplies pointwise at a time when it needs scratch memory,
/// as for a sum of several products. A column is a transformed factor's data at as many evaluation
/// points as a SIMD vector has lanes.
pub(super) const CHUNK_COLUMNS: usize = 8;

/// Computes the sums of products in `tree.sums` pointwise, at the evaluation points of the
/// sub-transform `node`. On entry, the first elements of `polynomials` are the transformed factors,
/// other than those whose transforms are cached. Sum i overwrites `node`'s part of
/// `polynomials[i]`.
pub(super) fn multiply<const W: usize, D: Doubles<W>>(
    tree: &Tree<W, D>,
    polynomials: &mut [&mut [StoredComplex<W>]],
    node: Node,
) {
    use Source::{Cached, Uncached};
    let range = tree.range(node);
    let lone = match tree.sums.sums {
        [] => return,
        [[term]] if !term.negative => Some((term.left, term.right)),
        _ => None,
    };
    match (lone, polynomials) {
        (Some((Uncached(0), Uncached(0))), [x, ..]) => {
            with_constant_digits!(tree.plan, square_in_place(tree, node, &mut x[range]))
        }
        (Some((Uncached(0), Uncached(1))), [x, y, ..]) => {
            times(tree, node, &mut x[range.clone()], &y[range])
        }
        (Some((Uncached(0), Cached(i))), [x, ..]) => {
            times(tree, node, &mut x[range], cached(tree, node, i))
        }
        (_, polynomials) => {
            let columns = CHUNK_COLUMNS.min(node.columns);
            let mut scratch =
                Buffer::new((tree.sums.sums.len() + 1) * columns * tree.plan.digits * 2 * W);
            for i in 0..node.columns / columns {
                sums(
                    tree,
                    polynomials,
                    tree.descendant(node, columns, i),
                    complex::vectors_mut(&mut scratch),
                );
            }
        }
    }
}

/// Computes any sums of products in `tree.sums` pointwise, at the evaluation points of the
/// sub-transform `node`. The sums overwrite the factors in `polynomials`, so they are all built in
/// `scratch` first.
fn sums<const W: usize, D: Doubles<W>>(
    tree: &Tree<W, D>,
    polynomials: &mut [&mut [StoredComplex<W>]],
    node: Node,
    scratch: &mut [StoredComplex<W>],
) {
    let range = tree.range(node);
    let (product, totals) = scratch.split_at_mut(range.len());
    let read = |source| match source {
        Source::Uncached(i) => &polynomials[i][range.clone()],
        Source::Cached(i) => cached(tree, node, i),
    };
    let write = |target: &mut [StoredComplex<W>], term: &Term| {
        target.copy_from_slice(read(term.left));
        times(tree, node, target, read(term.right));
    };
    for (total, mut terms) in totals
        .chunks_mut(range.len())
        .zip(tree.sums.sums.iter().copied())
    {
        match terms {
            [first, rest @ ..] if !first.negative => {
                write(total, first);
                terms = rest;
            }
            _ => total.fill([[0; W]; 2]),
        }
        for term in terms {
            write(product, term);
            add(tree.doubles, total, product, term.negative);
        }
    }
    for (polynomial, total) in polynomials.iter_mut().zip(totals.chunks(range.len())) {
        polynomial[range.clone()].copy_from_slice(total);
    }
}

/// Returns the values at the evaluation points of the sub-transform `node`, for the `i`-th of the
/// factors that were transformed earlier and cached.
fn cached<'a, const W: usize, D: Doubles<W>>(
    tree: &Tree<'a, W, D>,
    node: Node,
    i: usize,
) -> &'a [StoredComplex<W>] {
    &complex::vectors(tree.sums.cached[i])[node.origin..][..tree.range(node).len()]
}

#[inline(never)]
fn times<const W: usize, D: Doubles<W>>(
    tree: &Tree<W, D>,
    node: Node,
    vectors: &mut [StoredComplex<W>],
    other: &[StoredComplex<W>],
) {
    with_constant_digits!(tree.plan, multiply_in_place(tree, node, vectors, other));
}

#[inline(never)]
fn multiply_in_place<const W: usize, D: Doubles<W>, const K: usize>(
    tree: &Tree<W, D>,
    node: Node,
    vectors: &mut [StoredComplex<W>],
    other: &[StoredComplex<W>],
) {
    let other = other.as_chunks::<K>().0;
    for_each_column(
        tree,
        node,
        vectors,
        #[inline(always)]
        |column: &[_; K], i, y| product(column, &other[i], y),
    );
}

#[inline(never)]
fn square_in_place<const W: usize, D: Doubles<W>, const K: usize>(
    tree: &Tree<W, D>,
    node: Node,
    vectors: &mut [StoredComplex<W>],
) {
    for_each_column(
        tree,
        node,
        vectors,
        #[inline(always)]
        |column: &[_; K], _, y| square(column, y),
    );
}

/// Replaces each column of `vectors` with `step(column, index, y)`. A column is the `K` vectors
/// that hold a factor's transformed digits at `W` evaluation points, one point in each SIMD lane.
/// `index` counts the columns of `node`, and `y` holds the points.
#[inline(always)]
fn for_each_column<const W: usize, D: Doubles<W>, const K: usize>(
    tree: &Tree<W, D>,
    node: Node,
    vectors: &mut [StoredComplex<W>],
    step: impl Fn(&[StoredComplex<W>; K], usize, Complex<W, D>) -> [Complex<W, D>; K],
) {
    let (d, level, root) = (tree.doubles, tree.descendants(node, 4), node.root);
    d.enter(
        #[inline(always)]
        move || {
            let zero = Complex::splat(d, [0; 2]);
            for (i, four) in vectors
                .as_chunks_mut()
                .0
                .as_chunks_mut::<4>()
                .0
                .iter_mut()
                .enumerate()
            {
                let w = level.lanes(d, i)[0] * Complex::splat(d, root);
                let [iw, minus_iw] = zero.plus_and_minus_i(w);
                for (j, (column, &y)) in four
                    .iter_mut()
                    .zip(&[w, zero - w, iw, minus_iw])
                    .enumerate()
                {
                    let result = step(column, 4 * i + j, y);
                    for k in 0..K {
                        column[k] = result[k].store();
                    }
                }
            }
        },
    );
}

#[inline(never)]
fn add<const W: usize, D: Doubles<W>>(
    d: D,
    total: &mut [StoredComplex<W>],
    term: &[StoredComplex<W>],
    negative: bool,
) {
    d.enter(
        #[inline(always)]
        move || {
            for (total, term) in total.iter_mut().zip(term) {
                let (x, y) = (Complex::load(d, total), Complex::load(d, term));
                *total = if negative { x - y } else { x + y }.store();
            }
        },
    );
}

/// Returns the product of two polynomials in x, modulo x^`K` − `y`. `a` and `b` each hold the `K`
/// coefficients of one polynomial.
#[inline(always)]
fn product<const W: usize, D: Doubles<W>, const K: usize>(
    a: &[StoredComplex<W>],
    b: &[StoredComplex<W>],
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

/// Returns the square of the polynomial in x whose `K` coefficients are `a`, modulo x^`K` − `y`.
/// Each cross product is computed once and doubled. Doubling is exact, so the rounding error has
/// the same bound as in a general product.
#[inline(always)]
fn square<const W: usize, D: Doubles<W>, const K: usize>(
    a: &[StoredComplex<W>],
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

/// Reduces a polynomial in x of degree 2·`K` − 2 modulo x^`K` − `y`, and returns the `K`
/// coefficients of the remainder. `coefficient(k)` must return the polynomial's coefficient of x^k.
#[inline(always)]
fn wrapped<const W: usize, D: Doubles<W>, const K: usize>(
    y: Complex<W, D>,
    coefficient: impl Fn(usize) -> Complex<W, D>,
) -> [Complex<W, D>; K] {
    let mut result = [y; K];
    // Unrolled by hand, because the compiler would not unroll a loop with this much code.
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
