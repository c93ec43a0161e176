//! A schoolbook product of two factors of equal length, with about half the usual number of limb
//! multiplications. It applies Karatsuba's trick to each pair of limbs (Granger and Scott). Write
//! x(i) and y(i) for limb i of the two factors. Then for i < j,
//!
//! x(i)·y(j) + x(j)·y(i) = (x(i) − x(j))·(y(j) − y(i)) + x(i)·y(i) + x(j)·y(j).
//!
//! Column k of the product is the sum of x(i)·y(j) over all i + j = k. Limbs have at most 60 bits,
//! so the differences fit an `i64`, and the columns can be summed in `i128` with no carries until
//! the end.

use crate::limbs::Base;

/// The maximum length, in limbs, of a factor in the schoolbook variant that multiplies differences
/// of limbs ([`add_product`]). There is a limit because the product is summed in arrays on the
/// stack.
pub(super) const LONGEST: usize = 64;

/// The number of limb indices i that one pass of [`add_differences`] handles together. For each
/// such i, and every j > i, the pass adds `(x[i] − x[j])·(y[j] − y[i])` to column i + j of the
/// product of the factors x and y.
const ROWS_PER_BLOCK: usize = 4;

/// The limbs of two factors x and y at one index i, as `[x[i], y[i]]`.
type LimbPair = [u64; 2];

/// Adds x·y to `total`. The factors must have the same length, of at most [`LONGEST`] limbs, and
/// `total` must be zero from index `x.len()` on.
#[inline]
pub(super) fn add_product(base: Base, x: &[u64], y: &[u64], total: &mut [u64]) {
    // The arrays on the stack must be zeroed, so oversized ones would cost noticeable time.
    match x.len() {
        ..=20 => on_stack::<20>(base, x, y, total),
        21..=40 => on_stack::<40>(base, x, y, total),
        _ => on_stack::<LONGEST>(base, x, y, total),
    }
}

#[inline(never)]
fn on_stack<const N: usize>(base: Base, x: &[u64], y: &[u64], total: &mut [u64]) {
    let (mut limbs, mut columns) = ([[0; 2]; N], [[0; 2]; N]);
    let (limbs, columns) = (&mut limbs[..x.len()], columns[..x.len()].as_flattened_mut());
    add_product_in(base, [x, y], limbs, columns, total);
}

#[inline(never)]
fn add_product_in(
    base: Base,
    [x, y]: [&[u64]; 2],
    limbs: &mut [LimbPair],
    columns: &mut [i128],
    total: &mut [u64],
) {
    for (limbs, (&x, &y)) in limbs.iter_mut().zip(x.iter().zip(y)) {
        *limbs = [x, y];
    }
    add_differences(limbs, columns);
    match base {
        Base::Binary => finish(Base::Binary, limbs, columns, total),
        Base::Decimal => finish(Base::Decimal, limbs, columns, total),
    }
}

/// For each pair of indices i < j, adds `(x[i] − x[j])·(y[j] − y[i])` to `columns[i + j]`, the
/// running sum for limb i + j of the product x·y. The two factors are given as
/// `limbs[i] = [x[i], y[i]]`.
#[inline(never)]
fn add_differences(mut limbs: &[LimbPair], mut columns: &mut [i128]) {
    while let (1.., [row, above @ ..]) = (limbs.len() % ROWS_PER_BLOCK, limbs) {
        for (column, &other) in columns[1..].iter_mut().zip(above) {
            *column += term(*row, other);
        }
        (limbs, columns) = (above, &mut columns[2..]);
    }
    while let Some((&[a, b, c, d], above)) = limbs.split_first_chunk::<ROWS_PER_BLOCK>() {
        let own = [
            term(a, b),
            term(a, c),
            term(a, d) + term(b, c),
            term(b, d),
            term(c, d),
        ];
        add(&mut columns[1..], own);
        if let (&[e, f, g, ..], &[.., u, v, w]) = (above, above) {
            let rising = [
                term(a, e),
                term(a, f) + term(b, e),
                term(a, g) + term(b, f) + term(c, e),
            ];
            add(&mut columns[ROWS_PER_BLOCK..], rising);
            for (column, next) in columns[2 * ROWS_PER_BLOCK - 1..]
                .iter_mut()
                .zip(above.windows(ROWS_PER_BLOCK))
            {
                *column +=
                    term(a, next[3]) + term(b, next[2]) + term(c, next[1]) + term(d, next[0]);
            }
            let falling = [
                term(b, w) + term(c, v) + term(d, u),
                term(c, w) + term(d, v),
                term(d, w),
            ];
            add(&mut columns[limbs.len()..], falling);
        }
        (limbs, columns) = (above, &mut columns[2 * ROWS_PER_BLOCK..]);
    }
}

#[inline(always)]
fn term([x_low, y_low]: LimbPair, [x_high, y_high]: LimbPair) -> i128 {
    let difference = |a: u64, b: u64| i128::from(a.cast_signed() - b.cast_signed());
    difference(x_low, x_high) * difference(y_high, y_low)
}

#[inline(always)]
fn add<const N: usize>(columns: &mut [i128], terms: [i128; N]) {
    for (column, term) in columns[..N].iter_mut().zip(terms) {
        *column += term;
    }
}

/// Completes the product of two factors x and y of n limbs, given as `limbs[i] = [x[i], y[i]]`, and
/// adds it to `total`, with carries.
///
/// `columns[k]` must hold the sum of `(x[i] − x[j])·(y[j] − y[i])` over i < j with i + j = k, as
/// [`add_differences`] leaves it. This function adds what is missing: each `x[i]·y[i]` belongs to
/// the n columns from i on.
#[inline(always)]
fn finish(base: Base, limbs: &[LimbPair], columns: &mut [i128], total: &mut [u64]) {
    let (rising, falling) = columns.split_at_mut(limbs.len());
    let (low, high) = total.split_at_mut(limbs.len());
    let (mut window, mut carries) = (0, (0, 0));
    for ((limb, column), &[x, y]) in low.iter_mut().zip(&mut *rising).zip(limbs) {
        // `window` is the sum of the x·y that belong to this column. The column's entry is free
        // now, so it stores `product` until the second loop subtracts that from `window`.
        let product = (u128::from(x) * u128::from(y)).cast_signed();
        window += product;
        let column = core::mem::replace(column, product) + window + i128::from(*limb);
        *limb = base.split_long(column.cast_unsigned(), &mut carries);
    }
    for ((limb, column), product) in high.iter_mut().zip(falling).zip(rising) {
        window -= *product;
        *limb = base.split_long((*column + window).cast_unsigned(), &mut carries);
    }
}
