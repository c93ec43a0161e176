//! Short products, a strip of up to eight rows at a time. Limbs have four bits to spare, so a strip's
//! column is added up with no carries, by straight code, and divided by the base once.

use super::differences;
use super::thresholds::{DIFFERENCES_LIMBS, HAS_WIDE_PRODUCT};
use crate::limbs::Base;
use crate::platform::COMPACT;

/// The most rows that [`Base::split`] allows.
const STRIP: usize = 8;

/// Code for every height of strip is large, and gains little where a product is itself a routine.
pub(super) const UNROLLED: bool = HAS_WIDE_PRODUCT && !COMPACT;

/// The rows that are added at a time.
pub(super) const HEIGHT: usize = if UNROLLED { STRIP } else { 1 };

/// Calls `$function::<N>` for the N, from 1 to [`STRIP`], that equals `$len`.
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
            _ => $function::<DECIMAL, STRIP> $arguments,
        }
    };
}

/// Writes x·y over `product`, which is zero and as long as both together.
#[inline(always)]
pub(super) fn write(base: Base, x: &[u64], y: &[u64], product: &mut [u64]) {
    match (base, UNROLLED && core::ptr::eq(x, y)) {
        (Base::Binary, true) => square::<false>(x, product),
        (Base::Decimal, true) => square::<true>(x, product),
        (Base::Binary, false) => write_product::<false>(x, y, product),
        (Base::Decimal, false) => write_product::<true>(x, y, product),
    }
}

/// Adds `long` times a strip of up to [`HEIGHT`] rows, as [`add_strip`] does.
#[inline(always)]
pub(super) fn add_rows(base: Base, long: &[u64], rows: &[u64], total: &mut [u64]) {
    #[inline(always)]
    fn add<const DECIMAL: bool>(long: &[u64], rows: &[u64], total: &mut [u64]) {
        match UNROLLED {
            true => with_constant_len!(rows.len(), add_strip(long, rows, total)),
            false => add_strip::<DECIMAL, 1>(long, rows, total),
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
    if UNROLLED && (1..=STRIP).contains(&short.len()) {
        with_constant_len!(short.len(), add_strip(long, short, total));
    } else {
        write_in_strips::<DECIMAL>(long, short, total);
    }
}

#[inline(never)]
fn write_in_strips<const DECIMAL: bool>(long: &[u64], short: &[u64], total: &mut [u64]) {
    if UNROLLED && (DIFFERENCES_LIMBS..=differences::LONGEST).contains(&short.len()) {
        // The odd piece comes first, since it may be cut again and so needs nothing but zeros.
        let odd = long.len() % short.len();
        write_product::<DECIMAL>(&long[..odd], short, total);
        for start in (odd..long.len()).step_by(short.len()) {
            let piece = &long[start..][..short.len()];
            differences::add_product(base(DECIMAL), piece, short, &mut total[start..]);
        }
        return;
    }
    for (i, rows) in short.chunks(HEIGHT).enumerate() {
        add_rows(base(DECIMAL), long, rows, &mut total[i * HEIGHT..]);
    }
}

/// Adds `long` times `N` rows, which are no more than its limbs, to a total that is zero from its
/// length on.
#[inline(never)]
fn add_strip<const DECIMAL: bool, const N: usize>(long: &[u64], rows: &[u64], total: &mut [u64]) {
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
    if (1..=STRIP).contains(&x.len()) {
        with_constant_len!(x.len(), double_and_add_square(x, square, 0));
    } else {
        square_in_strips::<DECIMAL>(x, square);
    }
}

/// The products between different strips are made once, and doubled as the strips' own squares come.
#[inline(never)]
fn square_in_strips<const DECIMAL: bool>(x: &[u64], square: &mut [u64]) {
    // The odd strip comes first, so that no strip is longer than the limbs above it.
    let (mut start, mut len, mut carry) = (0, (x.len() + STRIP - 1) % STRIP + 1, 0);
    while start < x.len() {
        let (strip, above) = x[start..].split_at(len);
        if !above.is_empty() {
            with_constant_len!(len, add_strip(above, strip, &mut square[2 * start + len..]));
        }
        carry = with_constant_len!(
            len,
            double_and_add_square(strip, &mut square[2 * start..], carry)
        );
        (start, len) = (start + len, STRIP);
    }
}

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

/// A square's column reads the same from both ends.
#[inline(always)]
fn add_square_column<const DECIMAL: bool>(carry: &mut u64, limb: &mut u64, x: &[u64]) {
    let half = x.len() / 2;
    let middle = &x[half..x.len() - half];
    let doubled = reversed_dot(*limb, &x[..half], &x[x.len() - half..]);
    (*limb, *carry) = base(DECIMAL).split(2 * doubled + reversed_dot(0, middle, middle), *carry);
}

/// A loop of at most [`STRIP`] steps, spelled out so that the loops within have known lengths.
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
