//! The shape of a transform, as plain data.
//!
//! A polynomial is a matrix. `columns.rs` runs the top of the tree down its columns; `rows.rs`
//! finishes each row, multiplies, and starts the way back while the row is in the cache.

use super::field::MAX_LOG_LEN;
use super::passes::Node;
use crate::platform::simd::MAX_LANES;
use crate::platform::threads;

/// Up to this many words, a polynomial is transformed where it lies, unless threads are to share it.
const IN_PLACE_WORDS: usize = 1 << 17;

/// Such a transform's length is a multiple of this fraction of its power of two.
const IN_PLACE_STEPS: usize = 32;

/// A longer polynomial has up to this many rows.
const TILED_ROWS: usize = 64;

/// A tile of its columns has this many words: few enough for its thread's own pool.
const TILE_WORDS: usize = 1 << 14;

/// The last two levels work on four lines at once, and on a whole group of twiddles.
const SHORTEST_ROW_WORDS: usize = 4 * MAX_LANES;

/// All lengths are in lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Plan {
    /// The words in a line.
    pub(super) lanes: usize,
    /// The power of two that the tree is built on.
    pub(super) full: usize,
    /// How much of the tree's bottom level is computed.
    pub(super) len: usize,
    /// The longest row.
    pub(super) row: usize,
    /// The width of the column tiles that are copied out to be transformed; `None` when the whole
    /// polynomial is small enough to be transformed where it lies.
    pub(super) tile: Option<usize>,
}

impl Plan {
    pub(crate) const MAX_COEFFICIENTS: usize = 1 << MAX_LOG_LEN;

    /// The plan for a product of up to `coefficients` coefficients. Where those are a power of
    /// two, a longer product wraps around.
    pub(crate) fn new(coefficients: usize, lanes: usize) -> Self {
        let in_place = coefficients <= IN_PLACE_WORDS && threads::shares(coefficients) == 1;
        Self::with_layout(coefficients, lanes, in_place)
    }

    pub(super) fn with_layout(coefficients: usize, lanes: usize, in_place: bool) -> Self {
        assert!(coefficients <= Self::MAX_COEFFICIENTS);
        let lines = coefficients.max(2 * SHORTEST_ROW_WORDS).div_ceil(lanes);
        let full = lines.next_power_of_two();
        if in_place {
            let step = (SHORTEST_ROW_WORDS / lanes).max(full / IN_PLACE_STEPS);
            Self {
                lanes,
                full,
                len: lines.next_multiple_of(step),
                row: full / 2,
                tile: None,
            }
        } else {
            let row = full / TILED_ROWS;
            let tile = Some(row.min(TILE_WORDS / lanes / TILED_ROWS));
            Self {
                lanes,
                full,
                len: lines.next_multiple_of(row),
                row,
                tile,
            }
        }
    }

    pub(crate) fn coefficients(self) -> usize {
        self.lanes * self.len
    }

    /// The lines that one polynomial occupies.
    pub(super) fn storage(self) -> usize {
        if self.tile.is_some() {
            self.len
        } else {
            self.full
        }
    }

    /// The words of the buffer that a tile is copied to.
    pub(super) fn tile_words(self) -> usize {
        self.tile
            .map_or(0, |width| self.full / self.row * width * self.lanes)
    }

    /// The rows, in order: as many of the longest as fit, then ever shorter ones.
    pub(super) fn rows(self) -> impl Iterator<Item = Node> {
        let mut start = 0;
        core::iter::from_fn(move || {
            let len = self.row.min(1 << (self.len - start).checked_ilog2()?);
            let node = Node {
                number: start >> len.ilog2(),
                start,
                len,
            };
            start += len;
            Some(node)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_size_gets_a_tight_plan_whose_rows_tile_it() {
        for log in 2..=MAX_LOG_LEN {
            for sixty_fourths in 33..=64u64 {
                for (offset, lanes) in [(0, 4), (1, 4), (0, 8), (1, 8)] {
                    let wanted =
                        ((sixty_fourths << log >> 6) as usize + offset).min(1 << MAX_LOG_LEN);
                    let plan = Plan::new(wanted, lanes);
                    assert!(plan.coefficients() >= wanted);
                    assert!(plan.coefficients() <= wanted + wanted / 8 + 64, "{plan:?}");
                    let mut end = 0;
                    for row in plan.rows() {
                        assert_eq!((row.start, row.number * row.len), (end, end));
                        assert!(row.len * lanes >= SHORTEST_ROW_WORDS);
                        end += row.len;
                    }
                    assert_eq!(end, plan.len);
                }
            }
        }
    }

    #[test]
    fn a_power_of_two_is_not_padded() {
        for log in 6..=MAX_LOG_LEN {
            let plan = Plan::new(1 << log, 4);
            assert_eq!((plan.coefficients(), plan.full), (1 << log, plan.len));
        }
    }
}
