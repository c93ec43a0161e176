//! What each algorithm will need.

use super::Algorithm;
use crate::{Sequence, binet_formula, memory, size};
use binet_arith::Radix;
use binet_arith::engine::{Demand, kept_by_process, limbs_for_bits};
use core::time::Duration;

/// `iterate` adds about n²/173 limbs, at a little over a nanosecond each.
const SQUARED_INDEX_PER_SECOND: f64 = 1.4e11;

impl Algorithm {
    pub(crate) fn demand<R: Radix>(self, sequence: Sequence, n: u64) -> Demand {
        let limbs = size::limbs::<R>(n);
        let result = memory::bytes(limbs);
        // Operators know of no memory limit, so the algorithms written in them have no lean plan.
        // Each keeps so many halves of the result's length alive during its last product.
        let beside_a_product = |halves: u128| result * halves / 2 + memory::sums(limbs, 2, 1);
        Demand::fixed(match self {
            Self::Auto => return auto_demand::<R>(sequence, n),
            Self::Rounding => return binet_formula::demand(binet_formula::whole_precision::<R>(n)),
            Self::Iterate => return memory::flexible(3 * result, 0),
            Self::Lucas => beside_a_product(4),
            Self::Doubling => beside_a_product(6),
            Self::Dijkstra => beside_a_product(7),
            Self::Houston => beside_a_product(9),
            Self::SquareMultiply => beside_a_product(13),
            Self::Matrix => beside_a_product(15),
            Self::IntegerPairs => {
                let power_of_two = limbs_for_bits::<R>(n.into());
                let scaled = limbs + power_of_two;
                let powering = memory::bytes(2 * scaled) + memory::sums(scaled, 2, 1);
                powering.max(memory::bytes(scaled + power_of_two) + memory::division(power_of_two))
            }
        })
    }

    pub(crate) fn quadratic_time(self, n: u64) -> Option<Duration> {
        let seconds = n as f64 * n as f64 / SQUARED_INDEX_PER_SECOND;
        (self == Self::Iterate)
            .then(|| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
    }
}

pub(crate) fn auto_demand<R: Radix>(sequence: Sequence, n: u64) -> Demand {
    let limbs = size::limbs::<R>(n);
    let result = memory::bytes(limbs);
    let product = |limbs: u128| memory::bytes(limbs) + memory::sums(limbs, 2, 1);
    let (last, before) = match sequence == Sequence::Lucas && n.is_multiple_of(2) {
        true => (
            result / 2 + memory::sums(limbs, 1, 1),
            product(limbs / 2 + 1).max(pair_peak(limbs / 4 + 1)),
        ),
        false => (product(limbs), pair_peak(limbs / 2 + 1)),
    };
    // The last step may find all that it needs, and more, in the pool.
    memory::flexible(
        2 * result,
        last.max(before).max(kept_by_process(before) + result),
    )
}

/// The demand of two neighbours: its last step turns two halves into two wholes.
pub(crate) fn pair_demand<R: Radix>(n: u64) -> Demand {
    let limbs = size::limbs::<R>(n);
    memory::flexible(memory::bytes(3 * limbs), pair_peak(limbs))
}

/// The two squares may run side by side.
fn pair_peak(limbs: u128) -> u128 {
    memory::bytes(limbs) + 2 * memory::sums(limbs, 1, 1)
}
