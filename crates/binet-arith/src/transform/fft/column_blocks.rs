//! Work that goes down the columns of a few rows, shared between threads.

use super::complex::{Point, points_mut};
use super::plan::Plan;
use crate::platform::threads;
use crate::transform::column_blocks::ColumnBlocks;
use core::mem::take;

/// About what a limb of the product takes in a polynomial.
const BYTES_PER_LIMB: usize = 32;

type ColumnBlock<'a, const W: usize, const N: usize> = [&'a mut [Point<W>]; N];

/// Cuts the points into `N` rows, and calls `work` on strips of whole columns, with the number of
/// the first.
#[inline(always)]
pub(super) fn for_each<const W: usize, const N: usize>(
    plan: Plan,
    points: &mut [Point<W>],
    work: &(dyn Fn(ColumnBlock<W, N>, usize) + Sync),
) {
    let limbs = plan.limbs().min(size_of_val(points) / BYTES_PER_LIMB);
    if threads::task_count(limbs) == 1 {
        return work(rows(points, points.len() / N), 0);
    }
    share_points(limbs, points, plan.digits, work);
}

#[inline(never)]
fn share_points<const W: usize, const N: usize>(
    limbs: usize,
    points: &mut [Point<W>],
    digits: usize,
    work: &(dyn Fn(ColumnBlock<W, N>, usize) + Sync),
) {
    let words = points.as_flattened_mut().as_flattened_mut();
    share_words(limbs, words, N, 2 * W * digits, &|pieces, first| {
        let mut column_block = rows(&mut [], 0);
        for i in 0..N {
            column_block[i] = points_mut(take(&mut pieces[i]));
        }
        work(column_block, first);
    });
}

type Work<'a> = &'a (dyn Fn(&mut [&mut [u64]], usize) + Sync);

/// The sharing itself knows of no vector, so that it is compiled once.
fn share_words(limbs: usize, words: &mut [u64], rows: usize, column_words: usize, work: Work) {
    let row_words = words.len() / rows;
    let columns = (row_words / column_words).div_ceil(threads::task_count(limbs));
    let column_blocks = ColumnBlocks::new(
        words.chunks_mut(row_words).collect(),
        0,
        columns * column_words,
    );
    threads::for_each(limbs, column_blocks, |(mut pieces, first)| {
        work(&mut pieces, first / column_words)
    });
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
