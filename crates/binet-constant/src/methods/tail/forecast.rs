//! Predicts the work of summing the reciprocals of a sequence A·αⁿ − B·βⁿ, where |α| > |β|.
//!
//! The predictions serve warnings, progress reports and the choice of a precision. They are rough,
//! and no digit depends on them.

use crate::methods::clausen::sizes::Rates;
use binet_arith::{Binary, Radix};
use core::time::Duration;

/// The time to add the reciprocal of one term of the recurrence to the sum, with no series
/// acceleration, in seconds for each limb of precision.
const SECONDS_PER_TERM: f64 = 3e-8;

/// The time to sum Clausen's series, in seconds for each limb of the exact fractions that it
/// computes.
const SECONDS_PER_EXACT_LIMB: f64 = 7e-7;

const LIMB_BITS: f64 = Binary::DIGITS as f64;

/// How long the terms of a sequence A·αⁿ − B·βⁿ with |α| > |β| are, roughly, for n ≥ 0.
#[derive(Clone, Copy)]
pub(super) struct Lengths {
    pub(super) rates: Rates,
    /// log₂|A| for the sequence's terms A·αⁿ − B·βⁿ, where |α| > |β|.
    pub(super) a_bits: f64,
    /// log₂|B| for the sequence's terms A·αⁿ − B·βⁿ, where |α| > |β|.
    pub(super) b_bits: f64,
}

/// The predicted work of summing the reciprocals of a recurrence's terms, at one precision.
pub(super) struct Forecast {
    /// The number of reciprocals that are added one by one.
    pub(super) plain_terms: f64,
    /// The number of terms of Clausen's series, which sums the reciprocals that are not added one
    /// by one.
    pub(super) series_terms: u64,
    plain_seconds: f64,
    series_seconds: f64,
}

impl Lengths {
    /// Returns the number of terms of the sequence A·αⁿ − B·βⁿ before A·αⁿ becomes the larger part,
    /// and then the length in bits of that part.
    fn crossover(self) -> (f64, f64) {
        let [growth, decay] = self.rates.in_bits();
        let steps = (self.b_bits - self.a_bits).max(0.0) / decay;
        (steps, self.a_bits + steps * growth)
    }

    /// Returns the length in bits of the sequence's shortest term, leaving out any term whose two
    /// parts nearly cancel.
    pub(super) fn shortest_bits(self) -> f64 {
        self.crossover().1.min(self.a_bits.max(self.b_bits))
    }

    /// Predicts the work of summing the sequence's reciprocals to `limbs` limbs after the point.
    /// `is_accelerated` says whether Clausen's series is used once it applies.
    pub(super) fn forecast(self, limbs: u128, is_accelerated: bool) -> Forecast {
        let ([growth, _], bits) = (self.rates.in_bits(), limbs as f64 * LIMB_BITS);
        // Up to the crossover the length changes linearly, and only terms within `bits` are added.
        let (steps, at_crossover) = self.crossover();
        let change = (at_crossover - self.b_bits).abs().max(1.0);
        let before = steps * ((bits - self.shortest_bits()) / change).clamp(0.0, 1.0);
        let left = (bits - at_crossover).max(0.0);
        let gap_bits = (self.a_bits - self.b_bits).max(0.0);
        let series_terms = (self.rates).series_terms((left / LIMB_BITS) as u128, gap_bits);
        // The denominator of term n of the series is about A²·α^(4n).
        let n = series_terms as f64;
        let (after, exact_bits) = match is_accelerated && left > 0.0 {
            true => (0.0, 2.0 * n * (at_crossover + growth * n)),
            false => (left / growth, 0.0),
        };
        let plain_terms = before + after + 1.0;
        Forecast {
            plain_terms,
            series_terms,
            plain_seconds: plain_terms * limbs as f64 * SECONDS_PER_TERM,
            series_seconds: exact_bits / LIMB_BITS * SECONDS_PER_EXACT_LIMB,
        }
    }
}

impl Forecast {
    /// Returns the fraction of the predicted time that goes to adding reciprocals one by one.
    pub(super) fn plain_share(&self) -> f64 {
        self.plain_seconds / (self.plain_seconds + self.series_seconds)
    }

    /// Returns the predicted time of the sum, if that is far more than a precision of `limbs` limbs
    /// usually takes. Otherwise it returns `None`.
    pub(super) fn time_if_slow(&self, limbs: u128) -> Option<Duration> {
        /// The largest total length of the exact fractions of Clausen's series, as a multiple of
        /// the precision, at which its time counts as quasilinear.
        const USUAL_OVERHEAD: f64 = 32.0;
        let seconds = self.plain_seconds + self.series_seconds;
        let is_slow = seconds > USUAL_OVERHEAD * limbs as f64 * SECONDS_PER_EXACT_LIMB;
        is_slow.then(|| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
    }
}
