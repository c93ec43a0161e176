//! Powers in the ring, under a job. x² = trace·x − norm, so both parts of xⁿ obey that recurrence.

use super::plan::Plan;
use crate::Error;
use crate::recurrence::{Recurrence, sizing::Planner};
use binet_arith::internal::MemoryEstimate;
use binet_arith::{Job, Number, square};
use binet_ring::{Coefficient, HalfPair};
use num_bigint::BigInt;

/// `base` to the power n, in quasilinear time: [`HalfPair::pow`] with a memory limit, progress and
/// cancellation. It also serves for the powers of an ordinary integer.
///
/// # Errors
///
/// [`Error::Job`] if the work cannot fit the job's memory or is cancelled. Only a unit has negative
/// powers: zero gives [`Error::NotReversible`], and any other base [`Error::NotAnInteger`].
///
/// ```
/// # mod binet { pub use {binet_arith::*, binet_fibonacci::*, binet_ring as ring}; }
/// use binet::{DecimalInt, Job, ring_power, ring::HalfPair};
///
/// let x: HalfPair<DecimalInt> = "3 + sqrt5".parse()?;
/// assert_eq!(ring_power(&x, 3, &Job::new())?.to_string(), "72 + 32√5");
/// assert!(ring_power(&x, 1 << 60, &Job::new()).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn ring_power<T: Number + Coefficient>(
    base: &HalfPair<T>,
    n: i64,
    job: &Job<'_>,
) -> Result<HalfPair<T>, Error> {
    let [a, b] = <[&T; 2]>::from(base.parts()).map(|part| BigInt::from(&*part.to_int()));
    let minus_norm: BigInt = (square(&b) * 5 - square(&a)) / 4;
    let mut planner = Planner::new(job);
    let mut part = |start: [BigInt; 2]| {
        let recurrence = Recurrence::new([a.clone(), minus_norm.clone()], start);
        Plan::one(&recurrence, n, &mut planner)
    };
    let (first, second) = (part([2.into(), a.clone()])?, part([BigInt::ZERO, b])?);

    // The first part stays in memory while the second is computed.
    let memory = first.memory::<T::Radix>().max(second.memory::<T::Radix>())
        + MemoryEstimate::limbs(first.limbs::<T::Radix>());
    let run = planner.admit_the_work(memory)?;
    let a = T::from_int(first.value(run.part(0.0, 0.5))?);
    let b = T::from_int(second.value(run.part(0.5, 1.0))?);
    HalfPair::new(a, b).map_err(|_| Error::NotAnInteger)
}
