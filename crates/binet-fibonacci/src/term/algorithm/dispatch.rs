//! From an algorithm's name to its code, its memory and its time.

use super::{Algorithm, auto, binet_formula, textbook};
use crate::Sequence;
use binet_arith::internal::{MemoryEstimate, Run};
use binet_arith::{Int, JobError, Radix};
use core::time::Duration;

/// `iterate` adds about n²/173 limbs, at a little over a nanosecond each.
const SQUARED_INDEX_PER_SECOND: f64 = 1.4e11;

impl Algorithm {
    /// The term at n ≥ 0. The run has been admitted with [`memory`](Self::memory).
    pub(crate) fn run<R: Radix>(
        self,
        sequence: Sequence,
        n: u64,
        run: Run<'_>,
    ) -> Result<Int<R>, JobError> {
        let function = match self {
            Self::Auto => auto::term,
            Self::SquareMultiply => textbook::square_multiply,
            Self::Houston => textbook::houston,
            Self::Doubling => textbook::doubling,
            Self::Dijkstra => textbook::dijkstra,
            Self::Lucas => textbook::lucas,
            Self::Matrix => textbook::matrix,
            Self::IntegerPairs => textbook::integer_pairs,
            Self::Rounding => binet_formula::nearest_integer,
            Self::Iterate => textbook::iterate,
        };
        function(sequence, n, run)
    }

    pub(crate) fn memory<R: Radix>(self, sequence: Sequence, n: u64) -> MemoryEstimate {
        match self {
            Self::Auto => auto::term_memory::<R>(sequence, n),
            Self::Rounding => binet_formula::memory(binet_formula::whole_precision::<R>(n)),
            _ => textbook::memory::<R>(self, n),
        }
    }

    pub(crate) fn quadratic_time(self, n: u64) -> Option<Duration> {
        let seconds = n as f64 * n as f64 / SQUARED_INDEX_PER_SECOND;
        (self == Self::Iterate)
            .then(|| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
    }
}
