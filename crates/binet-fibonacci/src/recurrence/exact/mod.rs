//! Exact terms of a recurrence.
//!
//! A term at a small index is computed step by step, by [`Near`]. For any other term:
//!
//! 1. [`shortest`] reduces the recurrence to the shortest that gives the same sequence.
//! 2. A [`Plan`] builds that recurrence's [`generating_function`], bounds the term's length and
//!    chooses one of the algorithms in [`jump`].
//! 3. The plan's memory estimate is checked against the job's limit, and only then is the term
//!    computed.
//!
//! These parts also serve [`iter`] (consecutive terms), [`far`] (indices beyond `i64`) and
//! [`mod@ring_power`] (powers of a number (a + b√5)/2).

mod far;
mod generating_function;
mod iter;
mod jump;
mod near;
mod plan;
mod ring_power;
mod shortest;

pub use iter::RecurrenceTerms;
pub use ring_power::ring_power;

use super::{Recurrence, estimate::Planner};
use crate::Error;
use binet_arith::internal::{MemoryEstimate, Run};
use binet_arith::{Binary, BinaryInt, Job, JobError, Number};
use near::Near;
use plan::Plan;

impl Recurrence {
    /// Returns the term at index `n`. The time is quasilinear in the length of the term, times at
    /// most the order of the recurrence.
    ///
    /// The memory is estimated from how fast the sequence really grows. So a periodic sequence, or
    /// one that grows like a polynomial, can be computed at any index.
    ///
    /// # Errors
    ///
    /// At a negative index, [`Error::NotReversible`] if the last coefficient is 0, and
    /// [`Error::NotAnInteger`] if the term is a fraction. [`Error::Job`] if the work cannot fit the
    /// job's memory or is cancelled.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::*, binet_fibonacci::*}; }
    /// use binet::{DecimalInt, Error, Job, Recurrence};
    /// let mersenne = Recurrence::lucas_u(3, 2);
    /// assert_eq!(mersenne.term(7, &Job::new()), Ok(DecimalInt::from(127)));
    /// assert_eq!(mersenne.term::<DecimalInt>(-1, &Job::new()), Err(Error::NotAnInteger));
    /// ```
    pub fn term<T: Number>(&self, n: i64, job: &Job<'_>) -> Result<T, Error> {
        if let Some(near) = Near::new(self, n) {
            let run = Run::admit_lazily(job, near.limbs(), || near.memory())?;
            let term = near.term();
            run.report(1.0)?;
            return Ok(term?);
        }
        let mut planner = Planner::new(job);
        let term = Plan::one(self, n, &mut planner)?;
        let run = planner.admit_the_work(term.memory::<T::Radix>())?;
        Ok(T::try_from_int(term.value(run)?)?)
    }

    /// Returns the term at index `n` if it is an integer and its estimated length is below `limbs`
    /// limbs. Otherwise, or if making that estimate does not fit the memory limit of `job`, it
    /// returns `None`. `extra` is further memory that the caller needs, and counts towards that
    /// limit.
    pub(super) fn term_below(
        &self,
        n: i64,
        limbs: u128,
        extra: MemoryEstimate,
        job: &Job<'_>,
    ) -> Result<Option<BinaryInt>, JobError> {
        let mut planner = Planner::new(job);
        let term = match Plan::one(self, n, &mut planner) {
            Ok(term) if term.limbs::<Binary>() < limbs => term,
            Err(Error::Job(stop @ (JobError::Cancelled | JobError::TimedOut))) => return Err(stop),
            _ => return Ok(None),
        };
        let run = planner.admit_the_work(term.memory::<Binary>() + extra)?;
        match term.value(run) {
            Err(Error::Job(error)) => Err(error),
            value => Ok(value.ok()),
        }
    }

    /// Returns an upper bound on the bytes that [`term`](Self::term) holds at one time for the
    /// index `n` under `job`, the result included.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::*, binet_fibonacci::*}; }
    /// use binet::{DecimalInt, Job, Recurrence};
    /// let peak = |a, b| {
    ///     Recurrence::new([a, b], [0, 1]).peak_memory::<DecimalInt>(1 << 50, &Job::new())
    /// };
    /// assert!(peak(2, 1) > 1 << 47);
    /// assert!(peak(2, -1) < 1 << 14);
    /// ```
    #[must_use]
    pub fn peak_memory<T: Number>(&self, n: i64, job: &Job<'_>) -> u128 {
        if let Some(near) = Near::new(self, n) {
            return near.memory().bytes_under(job);
        }
        let mut planner = Planner::new(&job.with_memory_limit_only());
        match Plan::one(self, n, &mut planner) {
            Ok(term) => planner.bytes_with(term.memory::<T::Radix>()),
            Err(Error::Job(JobError::TooLarge { needed, .. })) => needed,
            Err(_) => planner.bytes_with(MemoryEstimate::default()),
        }
    }
}
