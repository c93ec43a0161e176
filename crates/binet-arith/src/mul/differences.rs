//! A product of two factors of equal length with half the multiplications: Karatsuba's trick on each
//! pair of limbs (Granger and Scott). For i < j,
//!
//! x(i)·y(j) + x(j)·y(i) = (x(i) − x(j))·(y(j) − y(i)) + x(i)·y(i) + x(j)·y(j).
//!
//! Limbs have bits to spare, so the differences fit a word and no column needs a carry until the end.

use crate::limbs::Base;

/// The longest factors. Their columns live on the stack.
pub(super) const LONGEST: usize = 64;

/// The rows that are added to the columns in one pass.
const STRIP: usize = 4;

/// x(i) and y(i).
type Limbs = [u64; 2];

/// Adds x·y to a total that is zero from their length on.
#[inline]
pub(super) fn add_product(base: Base, x: &[u64], y: &[u64], total: &mut [u64]) {
    // Zeroing more stack than is needed would be felt.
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
    limbs: &mut [Limbs],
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

/// Adds the term of each i < j to column i + j.
#[inline(never)]
fn add_differences(mut limbs: &[Limbs], mut columns: &mut [i128]) {
    while let (1.., [row, above @ ..]) = (limbs.len() % STRIP, limbs) {
        for (column, &other) in columns[1..].iter_mut().zip(above) {
            *column += term(*row, other);
        }
        (limbs, columns) = (above, &mut columns[2..]);
    }
    while let Some((&[a, b, c, d], above)) = limbs.split_first_chunk::<STRIP>() {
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
            add(&mut columns[STRIP..], rising);
            for (column, next) in columns[2 * STRIP - 1..]
                .iter_mut()
                .zip(above.windows(STRIP))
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
        (limbs, columns) = (above, &mut columns[2 * STRIP..]);
    }
}

#[inline(always)]
fn term([x_low, y_low]: Limbs, [x_high, y_high]: Limbs) -> i128 {
    let difference = |a: u64, b: u64| i128::from(a.cast_signed() - b.cast_signed());
    difference(x_low, x_high) * difference(y_high, y_low)
}

#[inline(always)]
fn add<const N: usize>(columns: &mut [i128], terms: [i128; N]) {
    for (column, term) in columns[..N].iter_mut().zip(terms) {
        *column += term;
    }
}

/// Adds to each column the x(i)·y(i) of the limbs that meet there, and carries.
#[inline(always)]
fn finish(base: Base, limbs: &[Limbs], columns: &mut [i128], total: &mut [u64]) {
    let (rising, falling) = columns.split_at_mut(limbs.len());
    let (low, high) = total.split_at_mut(limbs.len());
    let (mut window, mut carries) = (0, (0, 0));
    for ((limb, column), &[x, y]) in low.iter_mut().zip(&mut *rising).zip(limbs) {
        // The column's place keeps the product, for when it leaves the window.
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
