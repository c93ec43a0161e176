//! The dimensions of a number-theoretic transform.
//!
//! A polynomial is stored as a matrix, row by row. `input.rs` does the first levels of butterflies,
//! which combine different rows. `rows.rs` then transforms each row, multiplies pointwise and does
//! the row's inverse transform, while the row is in the cache. `output.rs` does the remaining
//! levels of the inverse transform.

use super::field::MAX_LOG_LEN;
use crate::platform::simd::MAX_LANES;

/// The maximum number of independent sub-transforms into which the first pass of the transform
/// splits a polynomial. Each is stored as one row of a matrix of coefficients.
pub(super) const MOST_ROWS: usize = 64;

/// The minimum number of independent sub-transforms (rows of the matrix of coefficients) into which
/// a polynomial is split. The transform starts with a radix-4 butterfly, which makes four.
const FEWEST_ROWS: usize = 4;

/// The minimum number of coefficients in each of the independent sub-transforms (rows) into which a
/// polynomial is split. Their last radix-4 pass works on four SIMD vectors at once, and takes the
/// twiddle factors for `MAX_LANES` butterflies at a time.
const SHORTEST_ROW: usize = 4 * MAX_LANES;

/// The dimensions of a number-theoretic transform. A polynomial is stored as a matrix of `rows`
/// rows of `row_len` coefficients, with one word for each coefficient.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Plan {
    /// The number of coefficients in each row of the matrix that holds a polynomial. It is a power
    /// of two.
    pub(super) row_len: usize,
    /// The number of rows in the matrix that holds a polynomial's coefficients. If it is not a
    /// power of two, the transform is truncated: it computes only the first `rows` rows of the next
    /// longer power-of-two transform.
    pub(super) rows: usize,
}

impl Plan {
    pub(crate) const MAX_COEFFICIENTS: usize = 1 << MAX_LOG_LEN;

    /// Returns the plan for a product of up to `coefficients` coefficients. If `coefficients` is a
    /// power of two, the plan can also compute a longer product, which wraps around (a cyclic
    /// convolution).
    pub(crate) fn new(coefficients: usize) -> Self {
        assert!(coefficients <= Self::MAX_COEFFICIENTS);
        let coefficients = coefficients.max(FEWEST_ROWS * SHORTEST_ROW);
        let row_len = SHORTEST_ROW.max(coefficients.next_power_of_two() / MOST_ROWS);
        let rows = coefficients.div_ceil(row_len);
        Self { row_len, rows }
    }

    pub(crate) fn coefficients(self) -> usize {
        self.rows * self.row_len
    }

    /// Returns `self.rows`, the number of rows in the matrix that holds a polynomial, rounded up to
    /// a power of two. The truncated transform computes only the first rows of a matrix of that
    /// height.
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
