//! Divides the columns of the matrix that holds a polynomial's coefficients into *column blocks*,
//! which are the tasks for threads, and each column block into narrower *tiles*.
//!
//! The levels of butterflies that combine different rows are all done in place on one tile while it
//! is in the cache. So together they cost only one pass over memory.

use super::plan::Plan;
use crate::platform::buffer::Buffer;
use crate::platform::threads;
use crate::transform::column_blocks::{ColumnBlock, ColumnBlocks};

/// The maximum width, in columns, of a tile: the part of a polynomial's matrix of coefficients that
/// is transformed at one time. Narrower tiles are slower, because short slices of rows are read
/// from memory less efficiently.
const WIDEST_TILE: usize = 1024;

/// The least width, in columns, to which a tile is narrowed in order to give every thread some
/// columns. A tile is the part of a polynomial's matrix of coefficients that is transformed at one
/// time.
const NARROWEST_TILE: usize = 128;

/// How the columns of a polynomial's matrix of coefficients are divided: into blocks, which are the
/// tasks for threads, and each block into *tiles*, which are narrow enough to be transformed in the
/// cache.
#[derive(Clone, Copy)]
pub(super) struct Tiling {
    pub(super) plan: Plan,
    pub(super) column_blocks: usize,
    /// The number of columns in a tile, which is the part of a polynomial's matrix of coefficients
    /// that is transformed at one time.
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

    /// Cuts the matrix with these `rows` into blocks of adjacent columns, one for each parallel
    /// task. Each block is returned as an iterator over narrower ranges of `self.width` columns.
    pub(super) fn cut(self, rows: ColumnBlock<'_>) -> impl Iterator<Item = ColumnBlocks<'_>> {
        let column_blocks = ColumnBlocks::new(rows, 0, self.plan.row_len / self.column_blocks);
        column_blocks
            .map(move |(column_block, first)| ColumnBlocks::new(column_block, first, self.width))
    }

    /// Allocates scratch rows of `self.width` words each, enough to bring the number of rows in a
    /// polynomial's matrix of coefficients up to a power of two. A truncated transform needs those
    /// rows while it works, but does not keep them.
    pub(super) fn padding(self) -> Buffer<u64> {
        Buffer::unpadded((self.plan.tree_rows() - self.plan.rows) * self.width)
    }

    /// Returns an upper bound on the bytes of scratch memory that all threads together hold while
    /// they transform the columns of a polynomial's matrix of coefficients, for `self.plan` or any
    /// shorter plan.
    pub(super) fn scratch(self) -> usize {
        /// An upper bound on the bytes that lists of slices take for each row of a polynomial's
        /// matrix of coefficients. It allows five slices for each of the transform's three primes:
        /// for the whole row, for a thread's part, for the part being transformed, and two more.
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
