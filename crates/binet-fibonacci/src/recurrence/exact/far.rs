//! Exact terms at an index that need not fit an `i64`. Beyond `i64`, only a sequence that is
//! periodic or grows like a polynomial has terms that are short enough to compute.

use super::{jump::bits_of_norm, plan::is_unit};
use crate::Error;
use crate::recurrence::methods::fiduccia::{self, Shapes};
use crate::recurrence::{Recurrence, estimate::Planner, estimate::growth};
use binet_arith::internal::{Integers, Shape};
use binet_arith::{Binary, BinaryInt, Job};
use num_bigint::BigInt;
use num_traits::Signed;

impl Recurrence {
    /// Returns this sequence shifted so that its term at index `n` is at index 0. The coefficients
    /// stay the same. `n` may have any size if the terms are periodic or grow like a polynomial.
    ///
    /// # Errors
    ///
    /// The errors of [`iter_from`](Self::iter_from), and [`Error::IndexTooLarge`] if `n` does not
    /// fit an `i64` and the terms are neither periodic nor of polynomial growth.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*, num_bigint::BigInt}; }
    /// use binet::{BigInt, Job, Recurrence};
    /// let (odd_numbers, googol) = (Recurrence::new([2, -1], [1, 3]), BigInt::from(10).pow(100));
    /// let far = odd_numbers.starting_at(&googol, &Job::new())?;
    /// assert_eq!(far.term(0, &Job::new()), Ok(2 * googol + 1));
    /// # Ok::<(), binet::Error>(())
    /// ```
    pub fn starting_at(&self, n: &BigInt, job: &Job<'_>) -> Result<Self, Error> {
        let start = match i64::try_from(n) {
            Ok(n) => self.list_from(n, self.order(), job)?,
            Err(_) => (self.shortest_from(n, job)?).list_from(0, self.order(), job)?,
        };
        Ok(Self {
            coefficients: self.coefficients.clone(),
            start,
        })
    }

    /// Returns a recurrence for this sequence's terms from index `n` on, where `n` does not fit an
    /// `i64`. It is the shortest such recurrence, unless finding that would exceed the memory
    /// limit.
    fn shortest_from(&self, n: &BigInt, job: &Job<'_>) -> Result<Self, Error> {
        let (planner, backwards) = (&mut Planner::new(job), n.is_negative());
        let split = self.split(if backwards { i64::MIN } else { i64::MAX })?;
        let shortest = split.core.shortened(i64::MAX as u64, planner)?;
        let (order, base) = (shortest.order(), shortest.last_coefficient());
        let (series, first) = match backwards {
            false => (
                shortest.series(planner)?,
                n.magnitude() - split.skipped as u64,
            ),
            true if !is_unit(base) => return Err(Error::IndexTooLarge),
            true => (
                shortest.series_backwards(order, planner)?,
                n.magnitude() - (order - 1),
            ),
        };
        let bits = growth::bits_of_polynomial_growth(&series.denominator, n.bits(), planner)?;
        let bits = bits.ok_or(Error::IndexTooLarge)?;
        let shape = |len, list: &[BinaryInt]| Shape::new::<Binary>(len, bits + bits_of_norm(list));
        let shapes = Shapes {
            denominator: Shape::of(&series.denominator),
            first_terms: shape(2 * order, &series.numerator),
            half_power: shape(order, &series.denominator),
        };
        let result = shape(self.order(), &series.numerator).memory();
        let run = planner.admit_the_work(shapes.terms_memory() + result * 3)?;
        let mut start = fiduccia::terms(Integers::EXACT, &series, &first, run)?;
        if backwards {
            // The backward series has the terms `base`ᵐ·u(−m), and `base` is 1 or −1. So
            // multiplying the terms at odd m by `base` gives u(−m).
            let odd = start.iter_mut().skip(usize::from(!first.bit(0))).step_by(2);
            odd.for_each(|term| *term *= base);
            start.reverse();
        }
        let coefficients = shortest.coefficients.into_owned();
        Ok(Self {
            coefficients,
            start,
        })
    }
}
