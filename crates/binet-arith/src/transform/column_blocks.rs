//! Cutting the rows of a matrix into strips of whole columns.

use alloc::vec::Vec;

/// The same columns of every row.
pub(super) type ColumnBlock<'a> = Vec<&'a mut [u64]>;

/// The strips from left to right, each with the number of its first column. The rows are of
/// equal length, and the last strip may be narrower than the others.
pub(super) struct ColumnBlocks<'a> {
    rest: ColumnBlock<'a>,
    first: usize,
    width: usize,
}

impl<'a> ColumnBlocks<'a> {
    /// The rows begin at column `first`, and a strip has `width` columns.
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
