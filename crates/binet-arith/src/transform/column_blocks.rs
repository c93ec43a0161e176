//! Cuts a matrix that is stored row by row into blocks of adjacent columns, so that each thread can
//! work on its own columns.

use alloc::vec::Vec;

/// A range of adjacent columns of a matrix, held as one slice from each row.
pub(super) type ColumnBlock<'a> = Vec<&'a mut [u64]>;

/// An iterator that cuts a matrix into blocks of adjacent columns, from left to right. It yields
/// each block with the index of the block's first column. The last block may be narrower than the
/// others.
pub(super) struct ColumnBlocks<'a> {
    rest: ColumnBlock<'a>,
    first: usize,
    width: usize,
}

impl<'a> ColumnBlocks<'a> {
    /// Creates an iterator over blocks of `width` columns of the matrix whose rows are `rest`. The
    /// rows must be of equal length. The iterator numbers their columns from `first` on.
    pub(super) fn new(rest: ColumnBlock<'a>, first: usize, width: usize) -> Self {
        Self { rest, first, width }
    }
}

impl<'a> Iterator for ColumnBlocks<'a> {
    type Item = (ColumnBlock<'a>, usize);

    fn next(&mut self) -> Option<Self::Item> {
        let left = self.rest.first().filter(|row| !row.is_empty())?.len();
        let cut = |row: &mut &'a mut [u64]| row.split_off_mut(..self.width.min(left));
        let column_block = (
            self.rest.iter_mut().map(cut).collect::<Option<_>>()?,
            self.first,
        );
        self.first += self.width;
        Some(column_block)
    }
}
