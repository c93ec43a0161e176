//! Work that goes down the columns of a few rows, shared between threads.

use super::plan::Plan;
use crate::platform::threads;
use core::mem::take;

/// About what a limb of the product takes in a polynomial.
const BYTES_PER_LIMB: usize = 32;

/// Calls `work` on strips of whole columns, with the number of the first.
#[inline(always)]
pub(super) fn for_each<T: Send, const N: usize>(
    plan: Plan,
    rows: [&mut [T]; N],
    work: impl Fn([&mut [T]; N], usize) + Sync,
) {
    match threads::shares(plan.limbs().min(N * size_of_val(rows[0]) / BYTES_PER_LIMB)) {
        1 => work(rows, 0),
        shares => halve(plan, rows, 0, shares, &work),
    }
}

type Work<'a, T, const N: usize> = &'a (dyn Fn([&mut [T]; N], usize) + Sync);

fn halve<T: Send, const N: usize>(
    plan: Plan,
    mut low: [&mut [T]; N],
    first: usize,
    shares: usize,
    work: Work<T, N>,
) {
    let half = low[0].len() / plan.digits / 2;
    if shares == 1 || half == 0 {
        return work(low, first);
    }
    let high = low.each_mut().map(|row| {
        let high;
        (*row, high) = take(row).split_at_mut(half * plan.digits);
        high
    });
    threads::join(
        || halve(plan, low, first, shares / 2, work),
        || halve(plan, high, first + half, shares / 2, work),
    );
}

/// `N` rows of `len` items each.
#[inline(always)]
pub(super) fn rows<T, const N: usize>(mut items: &mut [T], len: usize) -> [&mut [T]; N] {
    core::array::from_fn(|_| {
        let row;
        (row, items) = take(&mut items).split_at_mut(len);
        row
    })
}
