//! The sums of products themselves. At each value of y, a column is a polynomial modulo x^K − y.

use super::complex::{self, Complex, Point};
use super::digits::with_constant_digits;
use super::tree::{Node, Tree};
use crate::platform::buffer::Buffer;
use crate::platform::simd::Doubles;
use crate::transform::{Source, Term};

/// Sums of several terms are made so many columns at a time.
pub(super) const PIECE_COLUMNS: usize = 8;

/// Overwrites `node` of the first polynomials with the sums.
pub(super) fn multiply<const W: usize, D: Doubles<W>>(
    tree: &Tree<W, D>,
    polynomials: &mut [&mut [Point<W>]],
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
            let columns = PIECE_COLUMNS.min(node.columns);
            let mut scratch =
                Buffer::new((tree.sums.sums.len() + 1) * columns * tree.plan.digits * 2 * W);
            for i in 0..node.columns / columns {
                sums(
                    tree,
                    polynomials,
                    tree.descendant(node, columns, i),
                    complex::points_mut(&mut scratch),
                );
            }
        }
    }
}

/// The sums wait in the scratch until all have read the inputs that they replace.
fn sums<const W: usize, D: Doubles<W>>(
    tree: &Tree<W, D>,
    polynomials: &mut [&mut [Point<W>]],
    node: Node,
    scratch: &mut [Point<W>],
) {
    let range = tree.range(node);
    let (product, totals) = scratch.split_at_mut(range.len());
    let read = |source| match source {
        Source::Uncached(i) => &polynomials[i][range.clone()],
        Source::Cached(i) => cached(tree, node, i),
    };
    let write = |target: &mut [Point<W>], term: &Term| {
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

fn cached<'a, const W: usize, D: Doubles<W>>(
    tree: &Tree<'a, W, D>,
    node: Node,
    i: usize,
) -> &'a [Point<W>] {
    &complex::points(tree.sums.cached[i])[node.origin..][..tree.range(node).len()]
}

#[inline(never)]
fn times<const W: usize, D: Doubles<W>>(
    tree: &Tree<W, D>,
    node: Node,
    points: &mut [Point<W>],
    other: &[Point<W>],
) {
    with_constant_digits!(tree.plan, multiply_in_place(tree, node, points, other));
}

#[inline(never)]
fn multiply_in_place<const W: usize, D: Doubles<W>, const K: usize>(
    tree: &Tree<W, D>,
    node: Node,
    points: &mut [Point<W>],
    other: &[Point<W>],
) {
    let other = other.as_chunks::<K>().0;
    for_each_column(
        tree,
        node,
        points,
        #[inline(always)]
        |column: &[_; K], i, y| product(column, &other[i], y),
    );
}

#[inline(never)]
fn square_in_place<const W: usize, D: Doubles<W>, const K: usize>(
    tree: &Tree<W, D>,
    node: Node,
    points: &mut [Point<W>],
) {
    for_each_column(
        tree,
        node,
        points,
        #[inline(always)]
        |column: &[_; K], _, y| square(column, y),
    );
}

/// Replaces each column by what `step` makes of it, its number and its values of y.
#[inline(always)]
fn for_each_column<const W: usize, D: Doubles<W>, const K: usize>(
    tree: &Tree<W, D>,
    node: Node,
    points: &mut [Point<W>],
    step: impl Fn(&[Point<W>; K], usize, Complex<W, D>) -> [Complex<W, D>; K],
) {
    let (d, level, root) = (tree.doubles, tree.descendants(node, 4), node.root);
    d.enter(
        #[inline(always)]
        move || {
            let zero = Complex::splat(d, [0; 2]);
            for (i, four) in points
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
    total: &mut [Point<W>],
    term: &[Point<W>],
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
