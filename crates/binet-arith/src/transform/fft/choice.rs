//! Chooses the length of an FFT and the number of digits per limb, so that the result is exact at
//! the least cost.

use super::{bounds, digits, plan::Plan};
use crate::{limbs::Base, transform::FactorLengths};

impl Plan {
    /// Returns the cheapest FFT plan of at least `limbs` limbs that is exact for the factor lengths
    /// in `load`, or `None` if there is none. `lanes` is the number of doubles in a SIMD vector.
    #[inline]
    pub(crate) fn new(base: Base, limbs: usize, lanes: usize, load: FactorLengths) -> Option<Self> {
        let exact = |points: usize| {
            let (rows, row_len) = (
                points >> points.trailing_zeros(),
                1 << points.trailing_zeros(),
            );
            (*digits::COUNTS.start()..=digits::most(lanes))
                .map(|digits| Self {
                    base,
                    rows,
                    row_len,
                    digits,
                })
                .find(|plan| plan.is_exact(load))
        };
        // The shortest row. The last two levels of butterflies take four SIMD vectors of
        // coefficients at once, and each pair of levels above them takes more.
        let shortest = 4 * lanes.max(4);
        let points = limbs.div_ceil(2).max(shortest);
        let power = points.next_power_of_two();
        let step = shortest.max(power / 8);
        let tight = exact((points + step - 1) & !(step - 1));
        match tight {
            Some(plan) if plan.rows == 1 || plan.digits == *digits::COUNTS.start() => tight,
            // A power-of-two length has less rounding error, so it may need fewer digits per limb.
            _ => tight
                .into_iter()
                .chain(exact(power))
                .min_by_key(|plan| plan.words()),
        }
    }

    /// Returns this plan with as many digits per limb as any sum of `terms` products that fit the
    /// plan can need, with binary or decimal limbs.
    ///
    /// It serves for memory estimates: no plan that is chosen for such a sum, or for a shorter one,
    /// takes more memory.
    pub(crate) fn largest_alike(self, terms: usize) -> Self {
        // Factors of equal length need the most digits.
        let load = FactorLengths::of(core::iter::repeat_n([self.limbs() / 2; 2], terms));
        let is_exact = |&digits: &usize| {
            [Base::Binary, Base::Decimal].into_iter().all(|base| {
                Self {
                    base,
                    digits,
                    ..self
                }
                .is_exact(load)
            })
        };
        let digits = digits::COUNTS
            .into_iter()
            .find(is_exact)
            .unwrap_or(*digits::COUNTS.end());
        Self { digits, ..self }
    }

    /// Returns whether the FFT's worst-case error, for the factor lengths in `load`, is small
    /// enough that every coefficient rounds to the right integer.
    #[inline(never)]
    pub(crate) fn is_exact(self, load: FactorLengths) -> bool {
        bounds::squared_error(self, load) < bounds::TOLERANCE * bounds::TOLERANCE
    }
}
