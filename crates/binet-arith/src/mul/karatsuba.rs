//! Karatsuba multiplication, for factors that are too long for the schoolbook method and too short
//! for an FFT or NTT to be faster.

use super::schoolbook;
use super::thresholds::KARATSUBA_LIMBS;
use crate::limbs::{Base, linear};
use alloc::{vec, vec::Vec};

/// Returns an upper bound on the 64-bit words of scratch memory that Karatsuba's method allocates
/// for a product of `limbs` limbs. With factors of equal length, the top level of the recursion
/// takes `limbs` words and each level below takes half as many, plus a few for carries.
pub(super) fn scratch_words(limbs: u128) -> u128 {
    if limbs < 2 * KARATSUBA_LIMBS as u128 {
        0
    } else {
        limbs.saturating_mul(3)
    }
}

/// Writes x·y into `product`, by Karatsuba's method or, for short factors, the schoolbook method.
/// `product` must be all zeros and have `x.len() + y.len()` limbs.
#[inline]
pub(super) fn write(base: Base, x: &[u64], y: &[u64], product: &mut [u64]) {
    if x.len().min(y.len()) < KARATSUBA_LIMBS {
        schoolbook::write(base, x, y, product);
    } else {
        halve(base, x, y, product);
    }
}

/// Writes x·y into `product` by Karatsuba's method, splitting the longer factor in half at least
/// once, however short it is. `product` must be all zeros and have `x.len() + y.len()` limbs.
pub(super) fn halve(base: Base, x: &[u64], y: &[u64], product: &mut [u64]) {
    let (long, short) = if x.len() >= y.len() { (x, y) } else { (y, x) };
    let half = long.len().div_ceil(2);
    let (long_low, long_high) = long.split_at(half);
    if short.len() <= half {
        write(base, long_low, short, &mut product[..half + short.len()]);
        let mut high = vec![0; long_high.len() + short.len()];
        write(base, long_high, short, &mut high);
        linear::add(base, &mut product[half..], &high);
        return;
    }
    let (short_low, short_high) = short.split_at(half);
    let (low, high) = product.split_at_mut(2 * half);
    write(base, long_low, short_low, low);
    write(base, long_high, short_high, high);

    let long_sum = sum(base, long_low, long_high);
    let short_sum = (!core::ptr::eq(x, y)).then(|| sum(base, short_low, short_high));
    let mut middle = vec![0; 2 * half + 2];
    write(
        base,
        &long_sum,
        short_sum.as_ref().unwrap_or(&long_sum),
        &mut middle,
    );
    linear::sub(base, &mut middle, low);
    linear::sub(base, &mut middle, high);
    middle.truncate(product.len() - half);
    linear::add(base, &mut product[half..], &middle);
}

fn sum(base: Base, low: &[u64], high: &[u64]) -> Vec<u64> {
    let mut sum = [low, &[0]].concat();
    linear::add(base, &mut sum, high);
    sum
}
