//! The choice of a plan that is exact.

use super::{bounds, digits, plan::Plan};
use crate::{limbs::Base, transform::Load};

impl Plan {
    /// The cheapest exact plan of at least this many limbs.
    #[inline]
    pub(crate) fn new(base: Base, limbs: usize, lanes: usize, load: Load) -> Option<Self> {
        let exact = |points: usize| {
            let (rows, row) = (
                points >> points.trailing_zeros(),
                1 << points.trailing_zeros(),
            );
            (*digits::COUNTS.start()..=digits::most(lanes))
                .map(|digits| Self {
                    base,
                    rows,
                    row,
                    digits,
                })
                .find(|plan| plan.is_exact(load))
        };
        // The last two levels take four columns at once, and each pair of levels above takes more.
        let shortest = 4 * lanes.max(4);
        let points = limbs.div_ceil(2).max(shortest);
        let power = points.next_power_of_two();
        let step = shortest.max(power / 8);
        let tight = exact((points + step - 1) & !(step - 1));
        match tight {
            Some(plan) if plan.rows == 1 || plan.digits == *digits::COUNTS.start() => tight,
            // A power of two has less error, and so may do with fewer digits.
            _ => tight
                .into_iter()
                .chain(exact(power))
                .min_by_key(|plan| plan.words()),
        }
    }

    /// A plan with as much memory as any that is chosen for so many terms of this many limbs or fewer.
    /// Factors of equal length need the most digits.
    pub(crate) fn largest_alike(self, terms: usize) -> Self {
        let load = Load::of(core::iter::repeat_n([self.limbs() / 2; 2], terms));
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

    #[inline(never)]
    pub(crate) fn is_exact(self, load: Load) -> bool {
        bounds::squared_error(self, load) < bounds::TOLERANCE * bounds::TOLERANCE
    }
}
