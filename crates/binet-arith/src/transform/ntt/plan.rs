//! The shape of a transform, as plain data.
//!
//! A polynomial is a matrix. `input.rs` runs the top of the tree down its columns. `rows.rs` finishes
//! each row, multiplies, and starts the way back while the row is in the cache. `output.rs` ends it.

use super::field::MAX_LOG_LEN;
use crate::platform::simd::MAX_LANES;

/// The top of the tree ends in up to this many rows, and those that are not needed are left out.
pub(super) const MOST_ROWS: usize = 64;

/// The first pass makes four rows at a time.
const FEWEST_ROWS: usize = 4;

/// The last two levels work on four lines at once, and on a whole group of twiddles.
const SHORTEST_ROW: usize = 4 * MAX_LANES;

/// All lengths are in words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Plan {
    /// The length of a row, which is a power of two.
    pub(super) row: usize,
    /// The rows that are computed: over half of the tree's.
    pub(super) rows: usize,
}

impl Plan {
    pub(crate) const MAX_COEFFICIENTS: usize = 1 << MAX_LOG_LEN;

    /// The plan for a product of up to `coefficients` coefficients. Where those are a power of
    /// two, a longer product wraps around.
    pub(crate) fn new(coefficients: usize) -> Self {
        assert!(coefficients <= Self::MAX_COEFFICIENTS);
        let coefficients = coefficients.max(FEWEST_ROWS * SHORTEST_ROW);
        let row = SHORTEST_ROW.max(coefficients.next_power_of_two() / MOST_ROWS);
        let rows = coefficients.div_ceil(row);
        Self { row, rows }
    }

    pub(crate) fn coefficients(self) -> usize {
        self.rows * self.row
    }

    /// The rows of the whole tree.
    pub(super) fn tree_rows(self) -> usize {
        self.rows.next_power_of_two()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_size_gets_a_tight_plan() {
        for log in 2..=MAX_LOG_LEN {
            for (sixty_fourths, offset) in (33..=64u64).flat_map(|n| [(n, 0), (n, 1)]) {
                let wanted = ((sixty_fourths << log >> 6) as usize + offset).min(1 << MAX_LOG_LEN);
                let plan = Plan::new(wanted);
                let tight = wanted..=wanted + wanted / 32 + FEWEST_ROWS * SHORTEST_ROW;
                assert!(tight.contains(&plan.coefficients()), "{plan:?}");
                assert!((FEWEST_ROWS..=MOST_ROWS).contains(&plan.rows), "{plan:?}");
            }
        }
    }

    #[test]
    fn a_power_of_two_is_not_padded() {
        for log in 7..=MAX_LOG_LEN {
            let plan = Plan::new(1 << log);
            assert_eq!(
                (plan.coefficients(), plan.rows),
                (1 << log, plan.tree_rows())
            );
        }
    }
}
