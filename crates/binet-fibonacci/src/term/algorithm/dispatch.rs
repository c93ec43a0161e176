//! Maps each [`Algorithm`] to its implementation, its memory estimate and its time estimate.

use super::{Algorithm, auto, binet_formula, textbook};
use crate::Sequence;
use binet_arith::internal::{MemoryEstimate, Run};
use binet_arith::{Int, JobError, Radix};
use core::time::Duration;

/// The speed of [`Algorithm::Iterate`], which computes F(n) or L(n) by n additions. Its time in
/// seconds is about n² divided by this constant. It adds about n²/173 limbs in all, at a little
/// over a nanosecond each.
const SQUARED_INDEX_PER_SECOND: f64 = 1.4e11;

impl Algorithm {
    /// Computes the term of `sequence` at index `n` by this algorithm. `run` must come from
    /// checking the algorithm's memory estimate ([`memory`](Self::memory)) against the job's limit.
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
