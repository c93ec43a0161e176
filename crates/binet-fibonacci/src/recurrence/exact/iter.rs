//! Consecutive exact terms: one jump, then steps.

use super::plan::Plan;
use crate::error::{Error, or_panic};
use crate::recurrence::{Recurrence, sizing::Planner};
use alloc::{collections::VecDeque, vec::Vec};
use binet_arith::internal::{MemoryEstimate, Run, Shape, add_product};
use binet_arith::{Int, Job, JobError, Number};
use core::iter::FusedIterator;
use num_traits::{Signed, Zero};

impl Recurrence {
    /// The terms from n on, without end. The start costs about as much as k terms, and is all that
    /// the job governs. Each step is a product and an addition for each coefficient that is not 0.
    ///
    /// As `BigUint`s, the terms end before the first that is negative. That can happen only if a
    /// coefficient is negative too.
    ///
    /// # Errors
    ///
    /// As [`term`](Self::term), with [`Error::NotAnInteger`] if any term from n on is a fraction,
    /// and [`Error::Negative`] if a `BigUint` is asked for and any of the first k is negative.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*, num_bigint::BigInt}; }
    /// use binet::{BigInt, Job, Recurrence};
    /// let perrin = Recurrence::try_new([0, 1, 1], [3, 0, 2])?;
    /// let terms = perrin.iter_from::<BigInt>(-2, &Job::new())?;
    /// assert!(terms.take(8).eq([1, -1, 3, 0, 2, 3, 2, 5].map(BigInt::from)));
    /// # Ok::<(), binet::Error>(())
    /// ```
    pub fn iter_from<T: Number>(&self, n: i64, job: &Job<'_>) -> Result<RecurrenceTerms<T>, Error> {
        let mut planner = Planner::new(job);
        let recurrence = self.for_index(n, &mut planner)?;
        let (coefficients, start) = (&recurrence.coefficients, &recurrence.start);
        let order = start.len();
        // So many of the first k terms are not among the start values.
        let count = n.unsigned_abs().min(order as u64) as usize;
        let (given, first) = match n < 0 {
            true => (&start[..order - count], n),
            false => (&start[count..], n.max(order as i64)),
        };
        let others = (count > 0)
            .then(|| Plan::new(&recurrence, first, count, &mut planner))
            .transpose()?;
        let lists = Shape::of(coefficients).memory() + Shape::of(given).memory();
        let jumping = others
            .as_ref()
            .map_or(MemoryEstimate::default(), Plan::memory::<T::Radix>);
        let run = planner.admit_the_work(lists * 2 + jumping)?;

        let mut window = VecDeque::with_capacity(order + 1);
        for value in given {
            window.push_back(run.silent().convert(value)?);
        }
        let mut weights = Vec::new();
        for (place, coefficient) in coefficients.iter().rev().enumerate() {
            if !coefficient.is_zero() {
                weights.push((place, run.silent().convert(coefficient)?));
            }
        }
        for value in others.map_or(Ok(Vec::new()), |others| others.values(run))? {
            match n < 0 {
                true => window.push_front(value),
                false => window.push_back(value),
            }
        }
        T::try_from_word(window.iter().any(Signed::is_negative), 1)?;
        Ok(RecurrenceTerms {
            weights,
            window,
            unseen: order,
        })
    }

    /// An upper bound on the bytes that [`iter_from`](Self::iter_from)'s iterator holds on its way up
    /// to index n, which are those of k terms. The job limits only the work of finding that out.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::*, binet_fibonacci::*}; }
    /// use binet::{DecimalInt, Job, Recurrence};
    /// let pell = Recurrence::lucas_u(2, -1);
    /// assert!(pell.stepping_memory::<DecimalInt>(1_000_000, &Job::new()) < 2_000_000);
    /// ```
    #[must_use]
    pub fn stepping_memory<T: Number>(&self, n: i64, job: &Job<'_>) -> u128 {
        let mut planner = Planner::new(&job.with_memory_limit_only());
        let limbs = match Plan::one(self, n, &mut planner) {
            Ok(term) => term.limbs::<T::Radix>(),
            Err(Error::Job(JobError::TooLarge { needed, .. })) => return needed,
            Err(_) => 0,
        };
        // Beside the window are the next term and the one that is given out. Each has room to double.
        let len = self.order() as u128 + 2;
        planner.bytes_with(
            Shape {
                len,
                limbs: 2 * limbs,
            }
            .memory(),
        )
    }
}

/// The iterator of [`Recurrence::iter_from`]. It is endless, unless a `BigUint` would be negative.
///
/// ```
/// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*, num_bigint::BigInt}; }
/// use binet::{BigInt, Job, Recurrence, RecurrenceTerms};
/// let mut pell: RecurrenceTerms<BigInt> = Recurrence::lucas_u(2, -1).iter_from(10, &Job::new())?;
/// assert_eq!(pell.next(), Some(2378.into()));
/// # Ok::<(), binet::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct RecurrenceTerms<T: Number> {
    /// The coefficients that are not 0, each with the place in the window that it multiplies.
    weights: Vec<(usize, Int<T::Radix>)>,
    /// The last k terms that are known.
    window: VecDeque<Int<T::Radix>>,
    /// How many of those terms have not been given out yet.
    unseen: usize,
}

impl<T: Number> RecurrenceTerms<T> {
    fn step(&mut self) -> Result<(), Error> {
        let mut next = Int::zero();
        for (place, weight) in &self.weights {
            add_product(&mut next, &self.window[*place], weight, Run::UNLIMITED)?;
        }
        self.window.pop_front();
        self.window.push_back(next);
        self.unseen += 1;
        Ok(())
    }
}

impl<T: Number> Iterator for RecurrenceTerms<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        if self.unseen == 0 {
            or_panic(self.step());
        }
        let term = self.window[self.window.len() - self.unseen].clone();
        // A term that T cannot hold stays unseen, so the iterator stays ended.
        let term = T::try_from_int(term).ok()?;
        self.unseen -= 1;
        Some(term)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let is_signed = T::try_from_word(true, 1).is_ok();
        (if is_signed { usize::MAX } else { 0 }, None)
    }
}

impl<T: Number> FusedIterator for RecurrenceTerms<T> {}
