//! Exact terms. A [`Plan`] finds their size and chooses the method, and only then is the job admitted.

mod generating_function;
mod iter;
mod jump;
mod plan;
mod ring_power;
mod shortest;

pub use iter::RecurrenceTerms;
pub use ring_power::ring_power;

use super::{Recurrence, sizing::Planner};
use crate::Error;
use binet_arith::platform::Run;
use binet_arith::{Job, JobError, Number};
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
        let mut planner = Planner::new(job);
        let term = Plan::one(self, n, &mut planner)?;
        let need = term.need::<T::Radix>().max(planner.need);
        Ok(T::try_from_int(term.value(Run::admit(job, need)?)?)?)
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
        let mut planner = Planner::new(&job.cancel_when(&|| false));
        match Plan::one(self, n, &mut planner) {
            Ok(term) => term.need::<T::Radix>().max(planner.need).under(job),
            Err(Error::Job(JobError::TooLarge { needed, .. })) => needed,
            Err(_) => planner.need.under(job),
        }
    }
}
