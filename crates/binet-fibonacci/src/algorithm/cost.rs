//! What each algorithm will need. `tests/memory.rs` holds these figures against an allocator.

use super::Algorithm;
use crate::{binet_formula, size};
use binet_arith::Radix;
use binet_arith::engine::{Demand, division_memory, limbs_for_bits};
use core::time::Duration;

/// `iterate` adds about n²/173 limbs, at a little over a nanosecond each.
const SQUARED_INDEX_PER_SECOND: f64 = 1.5e11;

impl Algorithm {
    pub(crate) fn demand<R: Radix>(self, n: u64) -> Demand {
        let limbs = size::limbs::<R>(n);
        let result = size::bytes(limbs);
        // Operators know of no memory limit, so the algorithms written in them have no lean plan.
        let beside_a_product = |halves: u128| result * halves / 2 + size::sums(limbs, 2, 1);
        Demand::fixed(match self {
            Self::Auto => {
                let last_pair = result / 2 + size::sums(limbs / 2 + 1, 2, 2);
                return size::flexible(2 * result, beside_a_product(2).max(last_pair));
            }
            Self::Rounding => return binet_formula::demand(binet_formula::whole_precision::<R>(n)),
            Self::Iterate => return size::flexible(3 * result, 0),
            Self::Lucas => beside_a_product(3),
            Self::Doubling => beside_a_product(5),
            Self::Dijkstra | Self::Houston => beside_a_product(6),
            Self::SquareMultiply => beside_a_product(8),
            Self::Matrix => beside_a_product(12),
            Self::IntegerPairs => {
                let power_of_two = limbs_for_bits::<R>(n.into());
                let scaled = limbs + power_of_two;
                let powering = size::bytes(2 * scaled) + size::sums(scaled, 2, 1);
                powering.max(size::bytes(scaled + power_of_two) + division_memory(power_of_two))
            }
        })
    }

    pub(crate) fn quadratic_time(self, n: u64) -> Option<Duration> {
        let seconds = n as f64 * n as f64 / SQUARED_INDEX_PER_SECOND;
        (self == Self::Iterate)
            .then(|| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
    }
}

/// The demand of (L(n), F(n)) together: its last step turns two halves into two wholes.
pub(crate) fn pair_demand<R: Radix>(n: u64) -> Demand {
    let limbs = size::limbs::<R>(n);
    size::flexible(
        size::bytes(3 * limbs),
        size::bytes(limbs) + size::sums(limbs, 2, 2),
    )
}
