//! Powers of a number x = (a + b√5)/2 within the limits of a `Job`.
//!
//! x satisfies x² = t·x − N, where t = a is its trace and N = (a² − 5b²)/4 is its norm. So if
//! xⁿ = (aₙ + bₙ√5)/2, both aₙ and bₙ obey the recurrence u(n) = t·u(n − 1) − N·u(n − 2), and each
//! is computed as a term of that recurrence.

use super::plan::Plan;
use crate::Error;
use crate::recurrence::{Recurrence, estimate::Planner};
use binet_arith::internal::MemoryEstimate;
use binet_arith::{Job, Number, square};
use binet_ring::{Coefficient, HalfPair};
use num_bigint::BigInt;

/// Returns `base` to the power `n`, in time quasilinear in the length of the result. It is like
/// [`HalfPair::pow`], but has the memory limit, progress reports and cancellation of `job`. `base`
/// may also be an ordinary integer.
///
/// # Errors
///
/// [`Error::Job`] if the work cannot fit the job's memory or is cancelled. If `n` is negative,
/// `base` must be a unit, which means that its norm is ±1. A negative power of zero gives
/// [`Error::NotReversible`], and that of any other non-unit gives [`Error::NotAnInteger`].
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
