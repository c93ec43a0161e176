//! Divides the columns of a polynomial's matrix into *column blocks*, which are the tasks for
//! threads, and each column block into narrower *tiles*.
//!
//! The levels of butterflies that combine different rows are all done in place on one tile while it
//! is in the cache. So together they cost only one pass over memory.

use super::plan::Plan;
use crate::platform::buffer::Buffer;
use crate::platform::threads;
use crate::transform::column_blocks::{ColumnBlock, ColumnBlocks};

/// The maximum width of a tile, which is the range of matrix columns that is transformed at one
/// time. Narrower tiles are slower, because short slices of rows are read from memory less
/// efficiently.
const WIDEST_TILE: usize = 1024;

/// The width, in matrix columns, down to which a tile (the columns that are transformed at one
/// time) may be narrowed. Tiles are narrowed only in order to give every thread some columns.
const NARROWEST_TILE: usize = 128;

/// The division of a polynomial's matrix into `column_blocks` tasks for threads, and of each task
/// into tiles: ranges of columns that are transformed while they are in the cache.
#[derive(Clone, Copy)]
pub(super) struct Tiling {
    pub(super) plan: Plan,
    pub(super) column_blocks: usize,
    /// The number of matrix columns in a tile, which is the part of the matrix that is transformed
    /// at one time.
    pub(super) width: usize,
}

impl Tiling {
    pub(super) fn new(plan: Plan) -> Self {
        let column_blocks = match threads::task_count(plan.coefficients()) {
            1 => 1,
            tasks => (tasks.min(plan.row_len / WIDEST_TILE).max(threads::count()))
                .next_power_of_two()
                .min(plan.row_len / NARROWEST_TILE),
        };
        let width = WIDEST_TILE.min(plan.row_len / column_blocks);
        Self {
            plan,
            column_blocks,
            width,
        }
    }

    /// Cuts the matrix with these `rows` into blocks of columns, one for each parallel task. Each
    /// item iterates over one block in tiles of `self.width` columns.
    pub(super) fn cut(self, rows: ColumnBlock<'_>) -> impl Iterator<Item = ColumnBlocks<'_>> {
        let column_blocks = ColumnBlocks::new(rows, 0, self.plan.row_len / self.column_blocks);
        column_blocks
            .map(move |(column_block, first)| ColumnBlocks::new(column_block, first, self.width))
    }

    /// Allocates `self.width` columns for each row that the truncated transform does not store. The
    /// transform needs those rows temporarily, to bring the number of rows up to a power of two.
    pub(super) fn padding(self) -> Buffer<u64> {
        Buffer::unpadded((self.plan.tree_rows() - self.plan.rows) * self.width)
    }

    /// Returns an upper bound on the bytes of scratch memory that all threads together hold while
    /// they work on the matrix's columns, for `self.plan` or any shorter plan.
    pub(super) fn scratch(self) -> usize {
        /// An upper bound on the bytes of slice references per matrix row. For each of the three
        /// primes, a row is in the lists of the whole matrix, of a column block and of a tile, and
        /// in a few more.
        const LISTED_BYTES: usize = 3 * 5 * size_of::<&[u64]>();
        let workers = match self.column_blocks {
            1 => 1,
            column_blocks => column_blocks.min(threads::count()),
        };
        let tile_row_bytes = self.width * size_of::<u64>();
        // Fewer than half of the rows are padding. A leaf of the recursion has fewer twiddle
        // factors than coefficients. `input::forward` copies the end of a factor to a buffer of two
        // tile rows.
        let twiddles = self.plan.row_len.min(WIDEST_TILE) * size_of::<u64>();
        workers * (self.plan.tree_rows() * (LISTED_BYTES + tile_row_bytes / 2) + twiddles)
            + 2 * tile_row_bytes
    }
}
