//! Schoolbook multiplication, for short factors.
//!
//! A *row* is one limb of the shorter factor times the whole longer factor. Up to eight rows are
//! added to the result in one pass. A limb has at most 60 bits, so unrolled code can sum the eight
//! products for one limb of the result (a *column*) in a `u128`, and then carry only once.
//!
//! In this file, the const parameter `DECIMAL` is true for limbs in base 10^18, and false for base
//! 2^60.

use super::differences;
use super::thresholds::{DIFFERENCES_LIMBS, HAS_WIDE_PRODUCT};
use crate::limbs::Base;
use crate::platform::COMPACT;

/// The maximum number of limbs of the shorter factor that one pass over the longer factor
/// multiplies. Each of them adds a product of two limbs to every limb of the result, and the carry
/// step, [`Base::split`], accepts a sum of at most eight such products.
const MAX_BLOCK_ROWS: usize = 8;

/// Whether the schoolbook method has unrolled code for each length of factor from 1 to
/// [`MAX_BLOCK_ROWS`] limbs. That code is large, and it gains little on CPUs that need a subroutine
/// to multiply two limbs.
pub(super) const UNROLLED: bool = HAS_WIDE_PRODUCT && !COMPACT;

/// The number of limbs of the shorter factor that the schoolbook method multiplies in one pass over
/// the longer factor, on this target.
pub(super) const ROWS_PER_BLOCK: usize = if UNROLLED { MAX_BLOCK_ROWS } else { 1 };

/// Turns a length that is known only at run time into a const parameter: calls
/// `$function::<DECIMAL, N>` with `N` equal to `$len`, which must be from 1 to [`MAX_BLOCK_ROWS`].
/// `DECIMAL` is the caller's own const parameter, which says whether the limbs are decimal.
macro_rules! with_constant_len {
    ($len:expr, $function:ident $arguments:tt) => {
        match $len {
            1 => $function::<DECIMAL, 1> $arguments,
            2 => $function::<DECIMAL, 2> $arguments,
            3 => $function::<DECIMAL, 3> $arguments,
            4 => $function::<DECIMAL, 4> $arguments,
            5 => $function::<DECIMAL, 5> $arguments,
            6 => $function::<DECIMAL, 6> $arguments,
            7 => $function::<DECIMAL, 7> $arguments,
            _ => $function::<DECIMAL, MAX_BLOCK_ROWS> $arguments,
        }
    };
}

/// Writes x·y into `product`, which must be all zeros and have `x.len() + y.len()` limbs.
#[inline(always)]
pub(super) fn write(base: Base, x: &[u64], y: &[u64], product: &mut [u64]) {
    match (base, UNROLLED && core::ptr::eq(x, y)) {
        (Base::Binary, true) => square::<false>(x, product),
        (Base::Decimal, true) => square::<true>(x, product),
        (Base::Binary, false) => write_product::<false>(x, y, product),
        (Base::Decimal, false) => write_product::<true>(x, y, product),
    }
}

/// Adds the product of the numbers `long` and `rows` to `total`, in one pass over `long`. `rows`
/// must have from 1 to [`ROWS_PER_BLOCK`] limbs, and no more than `long` has. `total` must be zero
/// from index `long.len()` on.
#[inline(always)]
pub(super) fn add_rows(base: Base, long: &[u64], rows: &[u64], total: &mut [u64]) {
    #[inline(always)]
    fn add<const DECIMAL: bool>(long: &[u64], rows: &[u64], total: &mut [u64]) {
        match UNROLLED {
            true => with_constant_len!(rows.len(), add_row_block(long, rows, total)),
            false => add_row_block::<DECIMAL, 1>(long, rows, total),
        }
    }
    match base {
        Base::Binary => add::<false>(long, rows, total),
        Base::Decimal => add::<true>(long, rows, total),
    }
}

const fn base(decimal: bool) -> Base {
    if decimal { Base::Decimal } else { Base::Binary }
}

#[inline(always)]
fn write_product<const DECIMAL: bool>(x: &[u64], y: &[u64], total: &mut [u64]) {
    let (long, short) = if x.len() >= y.len() { (x, y) } else { (y, x) };
    if UNROLLED && (1..=MAX_BLOCK_ROWS).contains(&short.len()) {
        with_constant_len!(short.len(), add_row_block(long, short, total));
    } else {
        write_by_row_blocks::<DECIMAL>(long, short, total);
    }
}

#[inline(never)]
fn write_by_row_blocks<const DECIMAL: bool>(long: &[u64], short: &[u64], total: &mut [u64]) {
    if UNROLLED && (DIFFERENCES_LIMBS..=differences::LONGEST).contains(&short.len()) {
        // `long` is cut into chunks as long as `short`. The shorter, leftover chunk comes first,
        // because its product may be cut up again and so needs a `total` that is all zeros.
        let leftover = long.len() % short.len();
        write_product::<DECIMAL>(&long[..leftover], short, total);
        for start in (leftover..long.len()).step_by(short.len()) {
            let chunk = &long[start..][..short.len()];
            differences::add_product(base(DECIMAL), chunk, short, &mut total[start..]);
        }
        return;
    }
    for (i, rows) in short.chunks(ROWS_PER_BLOCK).enumerate() {
        add_rows(base(DECIMAL), long, rows, &mut total[i * ROWS_PER_BLOCK..]);
    }
}

/// Adds `long` times the first `N` limbs of `rows` to `total`, which must be zero from index
/// `long.len()` on. `long` must have at least `N` limbs.
#[inline(never)]
fn add_row_block<const DECIMAL: bool, const N: usize>(
    long: &[u64],
    rows: &[u64],
    total: &mut [u64],
) {
    let (rows, first, last) = (&rows[..N], &long[..N], &long[long.len() - N..]);
    let (rising, rest) = total[..long.len() + N].split_at_mut(N - 1);
    let (level, falling) = rest.split_at_mut(long.len() - (N - 1));
    let mut carry = 0;
    for_each_below(
        N - 1,
        #[inline(always)]
        |k| add_column::<DECIMAL>(&mut carry, &mut rising[k], &first[..=k], &rows[..=k]),
    );
    for (limb, window) in level.iter_mut().zip(long.windows(N)) {
        add_column::<DECIMAL>(&mut carry, limb, window, rows);
    }
    for_each_below(
        N - 1,
        #[inline(always)]
        |k| add_column::<DECIMAL>(&mut carry, &mut falling[k], &last[k + 1..], &rows[k + 1..]),
    );
    falling[N - 1] = carry;
}

#[inline(always)]
fn add_column<const DECIMAL: bool>(carry: &mut u64, limb: &mut u64, x: &[u64], y: &[u64]) {
    (*limb, *carry) = base(DECIMAL).split(reversed_dot(*limb, x, y), *carry);
}

#[inline(always)]
fn square<const DECIMAL: bool>(x: &[u64], square: &mut [u64]) {
    if (1..=MAX_BLOCK_ROWS).contains(&x.len()) {
        with_constant_len!(x.len(), double_and_add_square(x, square, 0));
    } else {
        square_by_row_blocks::<DECIMAL>(x, square);
    }
}

/// Writes x² into `square`, which must be all zeros. It cuts `x` into blocks of up to
/// [`MAX_BLOCK_ROWS`] limbs. The product of two different blocks is computed only once, and is
/// doubled in the pass that adds each block's own square.
#[inline(never)]
fn square_by_row_blocks<const DECIMAL: bool>(x: &[u64], square: &mut [u64]) {
    // The shorter, leftover block comes first, so that no block is longer than the part of `x`
    // above it.
    let (mut start, mut len, mut carry) =
        (0, (x.len() + MAX_BLOCK_ROWS - 1) % MAX_BLOCK_ROWS + 1, 0);
    while start < x.len() {
        let (block, above) = x[start..].split_at(len);
        if !above.is_empty() {
            with_constant_len!(
                len,
                add_row_block(above, block, &mut square[2 * start + len..])
            );
        }
        carry = with_constant_len!(
            len,
            double_and_add_square(block, &mut square[2 * start..], carry)
        );
        (start, len) = (start + len, MAX_BLOCK_ROWS);
    }
}

/// Doubles the lowest 2·`N` limbs of `total`, and adds `carry` and the square of the `N` limbs of
/// `x`. Returns the carry out of those limbs.
#[inline(never)]
fn double_and_add_square<const DECIMAL: bool, const N: usize>(
    x: &[u64],
    total: &mut [u64],
    mut carry: u64,
) -> u64 {
    let (x, total) = (&x[..N], &mut total[..2 * N]);
    for_each_below(
        N,
        #[inline(always)]
        |k| add_square_column::<DECIMAL>(&mut carry, &mut total[k], &x[..=k]),
    );
    for_each_below(
        N,
        #[inline(always)]
        |k| add_square_column::<DECIMAL>(&mut carry, &mut total[N + k], &x[k + 1..]),
    );
    carry
}

/// Computes one limb of a square. It adds up 2·`limb`, `carry` and the dot product of the limbs `x`
/// with their own reverse, and stores the total's lowest limb in `limb` and the rest in `carry`.
/// The dot product is symmetric, so half of it is computed and doubled.
#[inline(always)]
fn add_square_column<const DECIMAL: bool>(carry: &mut u64, limb: &mut u64, x: &[u64]) {
    let half = x.len() / 2;
    let middle = &x[half..x.len() - half];
    let doubled = reversed_dot(*limb, &x[..half], &x[x.len() - half..]);
    (*limb, *carry) = base(DECIMAL).split(2 * doubled + reversed_dot(0, middle, middle), *carry);
}

/// Calls `step` for each index in `0..end`, where `end` is at most 8 ([`MAX_BLOCK_ROWS`]). The loop
/// is unrolled by hand, so that the compiler knows the length of each loop inside `step`.
#[inline(always)]
fn for_each_below(end: usize, mut step: impl FnMut(usize)) {
    macro_rules! steps {
        ($($k:literal)*) => { $(if $k < end { step($k) })* };
    }
    steps!(0 1 2 3 4 5 6 7);
}

#[inline(always)]
fn reversed_dot(start: u64, x: &[u64], y: &[u64]) -> u128 {
    let mut sum = start.into();
    for i in 0..x.len() {
        sum += u128::from(x[i]) * u128::from(y[x.len() - 1 - i]);
    }
    sum
}
