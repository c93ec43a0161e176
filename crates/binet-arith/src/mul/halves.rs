//! The upper or the lower half of a short product, in little more than half its time.
//!
//! Both functions write over a `product` that is zero and as long as both factors together, and
//! `short` is no longer than `long`.

use super::schoolbook::{HEIGHT, add_rows};
use super::thresholds::halves_limbs;
use crate::limbs::Base;
use crate::platform::simd::Kernel;

/// Writes `short`·`long`, but may leave out the products of limbs that lie below limb `first`, which
/// is within `long`. The result is then too low by less than `first`·base^(`first` + 1).
pub(crate) fn write_upper(
    base: Base,
    short: &[u64],
    long: &[u64],
    first: usize,
    product: &mut [u64],
) {
    if short.len() >= halves_limbs(Kernel::best()) {
        return super::write_by_length(base, short, long, product);
    }
    for (row, rows) in (0..).step_by(HEIGHT).zip(short.chunks(HEIGHT)) {
        let skipped = (first + 1).saturating_sub(row + rows.len());
        add_rows(base, &long[skipped..], rows, &mut product[row + skipped..]);
    }
}

/// Writes as many of the lowest limbs of `short`·`long` as `long` has. Those above mean nothing.
pub(crate) fn write_lower(base: Base, short: &[u64], long: &[u64], product: &mut [u64]) {
    if short.len() >= halves_limbs(Kernel::best()) {
        return super::write_by_length(base, short, long, product);
    }
    for (row, rows) in (0..).step_by(HEIGHT).zip(short.chunks(HEIGHT)) {
        add_rows(base, &long[..long.len() - row], rows, &mut product[row..]);
    }
}
