//! How the columns of a polynomial are cut: into strips for the threads, and those into tiles.
//!
//! The top levels of the tree are worked where the rows lie, on one tile while it is in the cache, so
//! all of them cost one pass over memory.

use super::plan::Plan;
use crate::platform::buffer::Buffer;
use crate::platform::threads;
use crate::transform::column_blocks::{ColumnBlock, ColumnBlocks};

/// A tile has up to this many columns. Shorter pieces of rows come from memory more slowly.
const WIDEST_TILE: usize = 1024;

/// A tile is made as narrow as this only to give each thread a strip.
const NARROWEST_TILE: usize = 128;

#[derive(Clone, Copy)]
pub(super) struct Tiling {
    pub(super) plan: Plan,
    pub(super) column_blocks: usize,
    /// The columns of a tile.
    pub(super) width: usize,
}

impl Tiling {
    pub(super) fn new(plan: Plan) -> Self {
        let column_blocks = match threads::task_count(plan.coefficients()) {
            1 => 1,
            shares => (shares.min(plan.row / WIDEST_TILE).max(threads::count()))
                .next_power_of_two()
                .min(plan.row / NARROWEST_TILE),
        };
        let width = WIDEST_TILE.min(plan.row / column_blocks);
        Self {
            plan,
            column_blocks,
            width,
        }
    }

    /// For each strip of the rows, its tiles.
    pub(super) fn cut(self, rows: ColumnBlock<'_>) -> impl Iterator<Item = ColumnBlocks<'_>> {
        let column_blocks = ColumnBlocks::new(rows, 0, self.plan.row / self.column_blocks);
        column_blocks
            .map(move |(column_block, first)| ColumnBlocks::new(column_block, first, self.width))
    }

    /// Room for one tile of the rows that the plan leaves out.
    pub(super) fn padding(self) -> Buffer<u64> {
        Buffer::unpadded((self.plan.tree_rows() - self.plan.rows) * self.width)
    }

    /// At least the bytes that the threads hold for the tiles of this plan or of a shorter one.
    pub(super) fn scratch(self) -> usize {
        /// A row is listed for the whole, its strip and its tile, for each prime, and a few times more.
        const LISTED_BYTES: usize = 3 * 5 * size_of::<&[u64]>();
        let workers = match self.column_blocks {
            1 => 1,
            column_blocks => column_blocks.min(threads::count()),
        };
        let piece = self.width * size_of::<u64>();
        // Fewer than half of the rows are padding. A leaf has fewer twiddles than words, and the end of
        // a factor takes two pieces.
        let twiddles = self.plan.row.min(WIDEST_TILE) * size_of::<u64>();
        workers * (self.plan.tree_rows() * (LISTED_BYTES + piece / 2) + twiddles) + 2 * piece
    }
}
