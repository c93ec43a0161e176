//! Exact terms. A [`Plan`] finds their size and chooses the method, and only then is the job admitted.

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

use super::{Recurrence, sizing::Planner};
use crate::Error;
use binet_arith::internal::{MemoryEstimate, Run};
use binet_arith::{Binary, BinaryInt, Job, JobError, Number};
use near::Near;
use plan::Plan;

impl Recurrence {
    /// u(n), in time quasilinear in its length, times at most k. The job is sized by the sequence's real
    /// growth, so a polynomial or periodic sequence reaches any index.
    ///
    /// # Errors
    ///
    /// At a negative index, [`Error::NotReversible`] if Cₖ = 0 and [`Error::NotAnInteger`] if the
    /// term is a fraction. [`Error::Job`] if the work cannot fit the job's memory or is cancelled.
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

    /// u(n), if it is an integer of fewer limbs than these. `beside` is what the caller will need.
    pub(super) fn term_below(
        &self,
        n: i64,
        limbs: u128,
        beside: MemoryEstimate,
        job: &Job<'_>,
    ) -> Result<Option<BinaryInt>, JobError> {
        let mut planner = Planner::new(job);
        let term = match Plan::one(self, n, &mut planner) {
            Ok(term) if term.limbs::<Binary>() < limbs => term,
            Err(Error::Job(stop @ (JobError::Cancelled | JobError::TimedOut))) => return Err(stop),
            _ => return Ok(None),
        };
        let run = planner.admit_the_work(term.memory::<Binary>() + beside)?;
        match term.value(run) {
            Err(Error::Job(error)) => Err(error),
            value => Ok(value.ok()),
        }
    }

    /// An upper bound on the bytes that [`term`](Self::term) holds at once under this job, the
    /// result included.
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
