//! Iterates over the exact terms of a recurrence. At order k, the iterator's first k terms are
//! computed directly, by a [`Plan`]. Every later term is computed from the k terms before it.

use super::plan::Plan;
use crate::error::{Error, or_panic};
use crate::recurrence::{Recurrence, estimate::Planner};
use alloc::{collections::VecDeque, vec::Vec};
use binet_arith::internal::{MemoryEstimate, Run, Shape, add_product};
use binet_arith::{Int, Job, JobError, Number};
use core::iter::FusedIterator;
use num_traits::{Signed, Zero};

impl Recurrence {
    /// Returns an endless iterator over the terms from index `n` on.
    ///
    /// For a recurrence of order k, creating the iterator costs about as much as computing k terms,
    /// and `job` applies only to that work. Each further term costs a product and an addition for
    /// each coefficient that is not 0.
    ///
    /// If `T` is `BigUint`, the iterator ends before the first negative term. That can happen only
    /// if a coefficient is negative, in this recurrence or in a shorter one that the sequence also
    /// obeys.
    ///
    /// # Errors
    ///
    /// The errors of [`term`](Self::term), with [`Error::NotAnInteger`] if any term from `n` on is
    /// a fraction. [`Error::Negative`] if `T` is `BigUint` and any of the iterator's first k terms
    /// is negative. If the sequence also obeys a shorter recurrence, fewer terms may be checked.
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
        // `count` of the iterator's first `order` terms are not start values, and must be computed.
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

    /// Returns an upper bound on the bytes that the iterator of [`iter_from`](Self::iter_from)
    /// holds while it advances to index `n`. The iterator stores one term for each coefficient.
    ///
    /// The memory limit of `job` applies only to the work of finding this bound.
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
        // In addition to the window, there are the next term and the copy that is returned. Each
        // number's capacity may be twice its length.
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

/// An iterator over the exact terms of a recurrence, returned by [`Recurrence::iter_from`]. It
/// never ends, unless `T` is `BigUint` and a term is negative.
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
    /// The recurrence's non-zero coefficients. Each pair is a position in the list of the latest
    /// terms (0 for the oldest), and the coefficient that multiplies the term at that position.
    weights: Vec<(usize, Int<T::Radix>)>,
    /// The most recently computed terms, oldest first. Their number is the order of the recurrence.
    window: VecDeque<Int<T::Radix>>,
    /// The number of terms that the iterator has computed but not yet returned. They are the last
    /// elements of the field `window`.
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
        // If `T` cannot hold the term, `unseen` does not change, so every later call also ends
        // here.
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
