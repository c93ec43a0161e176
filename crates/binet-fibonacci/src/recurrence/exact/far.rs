//! Exact terms at an index of any size.

use super::{jump::bits_of_norm, plan::is_unit};
use crate::Error;
use crate::recurrence::methods::fiduccia::{self, Sizes};
use crate::recurrence::{Recurrence, sizing::Planner, sizing::growth};
use binet_arith::internal::{Integers, Shape};
use binet_arith::{Binary, BinaryInt, Job};
use num_bigint::BigInt;
use num_traits::Signed;

impl Recurrence {
    /// The same recurrence with u(n), u(n + 1), … for its start values. The index may have any size
    /// if the terms are periodic or grow as a polynomial does.
    ///
    /// # Errors
    ///
    /// As [`iter_from`](Self::iter_from), and [`Error::IndexTooLarge`] if n is beyond `i64` and the
    /// terms grow exponentially.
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
        let terms = match i64::try_from(n) {
            Ok(n) => self.iter_from(n, job)?,
            Err(_) => self.shortest_from(n, job)?.iter_from(0, job)?,
        };
        Ok(Self {
            coefficients: self.coefficients.clone(),
            start: terms.take(self.order()).collect(),
        })
    }

    /// The shortest recurrence of the terms from n on, where n is beyond `i64`.
    fn shortest_from(&self, n: &BigInt, job: &Job<'_>) -> Result<Self, Error> {
        let (planner, backwards) = (&mut Planner::new(job), n.is_negative());
        let shortest = self.for_index(if backwards { i64::MIN } else { i64::MAX }, planner)?;
        let (order, base) = (shortest.order(), shortest.last_coefficient());
        let (series, first) = match backwards {
            false => (shortest.series(planner)?, n.magnitude().clone()),
            true if !is_unit(base) => return Err(Error::IndexTooLarge),
            true => (
                shortest.series_backwards(order, planner)?,
                n.magnitude() - (order - 1),
            ),
        };
        let bits = growth::bits_of_polynomial_growth(&series.denominator, n.bits(), planner)?;
        let bits = bits.ok_or(Error::IndexTooLarge)?;
        let shape = |len, list: &[BinaryInt]| Shape::new::<Binary>(len, bits + bits_of_norm(list));
        let sizes = Sizes {
            denominator: Shape::of(&series.denominator),
            first_terms: shape(2 * order, &series.numerator),
            root: shape(order, &series.denominator),
        };
        let result = shape(self.order(), &series.numerator).memory();
        let run = planner.admit_the_work(sizes.terms_memory() + result * 3)?;
        let mut start = fiduccia::terms(Integers::EXACT, &series, &first, run)?;
        if backwards {
            // The series that runs backwards has the terms Bᵐ·u(−m), and B is 1 or −1.
            let odd = start.iter_mut().skip(usize::from(!first.bit(0))).step_by(2);
            odd.for_each(|term| *term *= base);
            start.reverse();
        }
        let coefficients = shortest.coefficients.clone();
        Ok(Self {
            coefficients,
            start,
        })
    }
}
