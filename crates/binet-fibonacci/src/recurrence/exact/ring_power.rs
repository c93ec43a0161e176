//! Powers of a number x = (a + b√5)/2 within the limits of a `Job`.
//!
//! x satisfies x² = t·x − N, where t = a is its trace and N = (a² − 5b²)/4 is its norm. So if
//! xⁿ = (aₙ + bₙ√5)/2, both aₙ and bₙ obey the recurrence u(n) = t·u(n − 1) − N·u(n − 2), and each
//! is computed as a term of that recurrence.

use super::plan::Plan;
use crate::Error;
use crate::recurrence::{Recurrence, estimate::Planner};
use alloc::vec;
use binet_arith::internal::{Limbs, MemoryEstimate};
use binet_arith::{Binary, BinaryInt, Job, Number, Radix};
use binet_ring::{Coefficient, HalfPair};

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
    let mut planner = Planner::new(job);
    let [first, second] = plans(base, n, &mut planner)?;

    // The first part stays in memory while the second is computed.
    let memory = first.memory::<T::Radix>().max(second.memory::<T::Radix>())
        + MemoryEstimate::limbs(first.limbs::<T::Radix>());
    let run = planner.admit_the_work(memory)?;
    let a = T::from_int(first.value(run.part(0.0, 0.5))?);
    let b = T::from_int(second.value(run.part(0.5, 1.0))?);
    HalfPair::new(a, b).map_err(|_| Error::NotAnInteger)
}

/// Plans the computation of the integers aₙ and bₙ such that `base`^`n` = (aₙ + bₙ√5)/2.
fn plans<T: Number + Coefficient>(
    base: &HalfPair<T>,
    n: i64,
    planner: &mut Planner<'_>,
) -> Result<[Plan; 2], Error> {
    /// The most memory that stays allocated while a power of (a + b√5)/2 is planned, as a multiple
    /// of the length of a or b, whichever is longer. It covers a recurrence for one part of the
    /// power, and the generating function for the other part.
    const HELD_LENGTHS: u128 = 16;
    let parts = <[&T; 2]>::from(base.parts());
    let [a, b] = parts.map(|part| part.to_int().limb_count() as u128);
    let limbs = a.max(b) + 1;
    planner.held = MemoryEstimate::limbs(HELD_LENGTHS * limbs);
    let squaring = MemoryEstimate::products(2 * limbs, 1, 1);
    let converting = (T::Radix::RADIX != Binary::RADIX).then(|| MemoryEstimate::conversion(limbs));
    let run = planner.admit(squaring.max(converting.unwrap_or_default()))?;
    let [a, b] = parts.map(|part| run.convert(&part.to_int()));
    let (a, b): (BinaryInt, BinaryInt) = (a?, b?);
    let minus_norm = (run.mul(&b, &b)? * 5u8 - run.mul(&a, &a)?) / 4u8;
    let mut recurrence = Recurrence::trimmed(vec![a.clone(), minus_norm], vec![2.into(), a]);
    let first = Plan::one(&recurrence, n, planner)?;
    recurrence.start = vec![0.into(), b];
    Ok([first, Plan::one(&recurrence, n, planner)?])
}
