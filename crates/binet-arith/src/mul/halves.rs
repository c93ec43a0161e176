//! Computes only the upper or the lower half of a product of short factors, in little more than
//! half the time of the whole product. Barrett reduction needs one of each.

use super::schoolbook::{ROWS_PER_BLOCK, add_rows};
use super::thresholds::halves_limbs;
use crate::limbs::Base;
use crate::platform::simd::Kernel;

/// Writes an approximation of `short`·`long` into `product`, for a caller that needs only its upper
/// limbs. It may omit the terms `short[i]`·`long[j]` with i + j < `first`. The result is then too
/// low by less than `first`·BASE^(`first` + 1), where BASE is the base of a limb.
///
/// `product` must be all zeros and as long as both factors together. `short` must be no longer than
/// `long`, and `first` must be an index into `long`.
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
    for (row, rows) in (0..)
        .step_by(ROWS_PER_BLOCK)
        .zip(short.chunks(ROWS_PER_BLOCK))
    {
        let skipped = (first + 1).saturating_sub(row + rows.len());
        add_rows(base, &long[skipped..], rows, &mut product[row + skipped..]);
    }
}

/// Writes the lowest `long.len()` limbs of `short`·`long` into `product`, and leaves unspecified
/// values in the limbs above them.
///
/// `product` must be all zeros and as long as both factors together. `short` must be no longer than
/// `long`.
pub(crate) fn write_lower(base: Base, short: &[u64], long: &[u64], product: &mut [u64]) {
    if short.len() >= halves_limbs(Kernel::best()) {
        return super::write_by_length(base, short, long, product);
    }
    for (row, rows) in (0..)
        .step_by(ROWS_PER_BLOCK)
        .zip(short.chunks(ROWS_PER_BLOCK))
    {
        add_rows(base, &long[..long.len() - row], rows, &mut product[row..]);
    }
}
