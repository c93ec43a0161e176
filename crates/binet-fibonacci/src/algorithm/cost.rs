//! What each algorithm will need.

use super::{Algorithm, auto};
use crate::{Sequence, binet_formula, size};
use binet_arith::Radix;
use binet_arith::engine::limbs_for_bits;
use binet_arith::platform::Need;
use core::time::Duration;

/// `iterate` adds about n²/173 limbs, at a little over a nanosecond each.
const SQUARED_INDEX_PER_SECOND: f64 = 1.4e11;

impl Algorithm {
    pub(crate) fn need<R: Radix>(self, sequence: Sequence, n: u64) -> Need {
        let limbs = size::limbs::<R>(n);
        // An algorithm keeps so many halves of the result's length alive during its last product.
        let beside_a_product =
            |halves: u128| Need::limbs((limbs * halves).div_ceil(2)) + Need::products(limbs, 2, 1);
        let textbook = match self {
            Self::Auto => return auto::term_need::<R>(sequence, n),
            Self::Rounding => return binet_formula::need(binet_formula::whole_precision::<R>(n)),
            // Two terms are held, and one of them moves when it outgrows its memory.
            Self::Iterate => Need::limbs(3 * limbs) + Need::BOOKKEEPING,
            Self::Lucas => beside_a_product(4),
            Self::Doubling => beside_a_product(6),
            Self::Dijkstra => beside_a_product(7),
            Self::Houston => beside_a_product(9),
            Self::SquareMultiply => beside_a_product(13),
            Self::Matrix => beside_a_product(15),
            Self::IntegerPairs => {
                let power_of_two = limbs_for_bits::<R>(n.into());
                let scaled = limbs + power_of_two;
                let powering = Need::limbs(2 * scaled) + Need::products(scaled, 2, 1);
                powering.max(Need::limbs(scaled + power_of_two) + Need::division(power_of_two))
            }
        };
        // These algorithms favour clarity: their operators cannot trade time for memory.
        textbook.without_lean_plan()
    }

    pub(crate) fn quadratic_time(self, n: u64) -> Option<Duration> {
        let seconds = n as f64 * n as f64 / SQUARED_INDEX_PER_SECOND;
        (self == Self::Iterate)
            .then(|| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
    }
}
