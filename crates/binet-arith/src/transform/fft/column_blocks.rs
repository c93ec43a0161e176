//! Divides a pass of the FFT between threads. The data is seen as a matrix of a few long rows, and
//! each task gets the same range of columns from every row.

use super::complex::{StoredComplex, vectors_mut};
use super::plan::Plan;
use crate::platform::threads;
use crate::transform::column_blocks::ColumnBlocks;
use core::mem::take;

/// Roughly the bytes of FFT data per limb of a product. The number of threads is chosen from a
/// length in limbs, and dividing by this constant converts a size in bytes to such a length.
const BYTES_PER_LIMB: usize = 32;

type ColumnBlock<'a, const W: usize, const N: usize> = [&'a mut [StoredComplex<W>]; N];

/// Views `vectors` as a matrix of `N` equal rows, and calls `work` on blocks of adjacent columns
/// that together cover it, in parallel if the data is long.
///
/// A column is `plan.digits` vectors wide, so that the digits into which a limb was split stay
/// together. `work` receives the block's slice of each row, and the index of the block's first
/// column.
#[inline(always)]
pub(super) fn for_each<const W: usize, const N: usize>(
    plan: Plan,
    vectors: &mut [StoredComplex<W>],
    work: &(dyn Fn(ColumnBlock<W, N>, usize) + Sync),
) {
    let limbs = plan.limbs().min(size_of_val(vectors) / BYTES_PER_LIMB);
    if threads::task_count(limbs) == 1 {
        return work(rows(vectors, vectors.len() / N), 0);
    }
    for_each_parallel(limbs, vectors, plan.digits, work);
}

#[inline(never)]
fn for_each_parallel<const W: usize, const N: usize>(
    limbs: usize,
    vectors: &mut [StoredComplex<W>],
    digits: usize,
    work: &(dyn Fn(ColumnBlock<W, N>, usize) + Sync),
) {
    let words = vectors.as_flattened_mut().as_flattened_mut();
    for_each_parallel_words(limbs, words, N, 2 * W * digits, &|row_slices, first| {
        let mut column_block = rows(&mut [], 0);
        for i in 0..N {
            column_block[i] = vectors_mut(take(&mut row_slices[i]));
        }
        work(column_block, first);
    });
}

type Work<'a> = &'a (dyn Fn(&mut [&mut [u64]], usize) + Sync);

/// Views `words` as a matrix of `rows` rows, whose entries are `column_words` words each, and calls
/// `work` on blocks of columns in parallel. `limbs` is the size of the data as a length in limbs,
/// from which the number of tasks is chosen.
///
/// The function is not generic over the SIMD type, so that it is compiled only once.
fn for_each_parallel_words(
    limbs: usize,
    words: &mut [u64],
    rows: usize,
    column_words: usize,
    work: Work,
) {
    let row_words = words.len() / rows;
    let columns = (row_words / column_words).div_ceil(threads::task_count(limbs));
    let column_blocks = ColumnBlocks::new(
        words.chunks_mut(row_words).collect(),
        0,
        columns * column_words,
    );
    threads::for_each(limbs, column_blocks, |(mut row_slices, first)| {
        work(&mut row_slices, first / column_words)
    });
}

/// Splits the start of `items` into `N` consecutive slices of `len` items each.
#[inline(always)]
pub(super) fn rows<T, const N: usize>(mut items: &mut [T], len: usize) -> [&mut [T]; N] {
    core::array::from_fn(|_| {
        let row;
        (row, items) = take(&mut items).split_at_mut(len);
        row
    })
}
