//! The `direct` method: adds up the reciprocals of the Fibonacci or Lucas numbers one by one, with
//! one long division for each. It takes quadratic time, and serves as a check on the other methods.

use crate::Sum;
use crate::methods::precision::{self, Precision};
use crate::methods::schedule;
use binet_arith::internal::{Limbs, MemoryEstimate, Priority, Run};
use binet_arith::{Int, JobError, Radix};
use core::time::Duration;
use num_traits::{One, Zero};

/// The mean time that the `direct` method takes to add one reciprocal to its sum, in nanoseconds
/// for each limb of precision. It holds for results of 10^4 to 10^6 decimal places.
const NANOSECONDS_PER_LIMB: u128 = 70;

/// The memory for the numbers that the `direct` method holds at one time, as a multiple of the
/// result's length. They are the running total, two Fibonacci or Lucas numbers, and the temporary
/// numbers of one division.
const MEMORY_FACTOR: u128 = 7;

/// Returns the memory estimate of the `direct` method for `limbs` limbs after the point.
pub(crate) fn memory(limbs: u128) -> MemoryEstimate {
    // The longest product multiplies a whole divisor by half of a quotient.
    let scratch = MemoryEstimate::transforms(Priority::Speed, 3 * limbs / 2 + 8, 2, 1);
    let numbers = MemoryEstimate::limbs(MEMORY_FACTOR * limbs) + MemoryEstimate::BOOKKEEPING;
    (numbers + scratch + schedule::left_by_shorter(scratch.peak(), 1)).without_low_memory_mode()
}

/// Returns roughly how long the `direct` method takes for `limbs` limbs after the point.
pub(crate) fn time(limbs: u128) -> Duration {
    let nanoseconds = precision::exponent(limbs).saturating_mul(limbs * NANOSECONDS_PER_LIMB);
    let seconds = u64::try_from(nanoseconds / 1_000_000_000).unwrap_or(u64::MAX);
    Duration::new(seconds, (nanoseconds % 1_000_000_000) as u32)
}

/// Computes `sum` in fixed point at `precision`, with an error of less than 2 ulps (units in the
/// last place).
///
/// It adds the reciprocals up to the index M = `precision.exponent()`. The later ones total less
/// than 5·φ^−M, which is far less than an ulp. Each reciprocal has an error of less than 2 in one
/// extra limb, which is dropped at the end.
pub(crate) fn approximate<R: Radix>(
    sum: Sum,
    precision: Precision,
    run: Run<'_>,
) -> Result<Int<R>, JobError> {
    let count = precision.exponent();
    let mut previous = Int::from(if sum == Sum::Lucas { 2 } else { 0 });
    let mut current = Int::one();
    let mut total = Int::<R>::zero();
    for n in 1..=count {
        let sign = sum.signs()[usize::from(n % 2 == 1)];
        if sign != 0 {
            total +=
                run.silent()
                    .approximate_quotient(&sign.into(), &current, precision.limbs() + 1)?;
        }
        previous += &current;
        core::mem::swap(&mut previous, &mut current);
        run.report(n as f64 / count as f64)?;
    }
    Ok(total.shr_limbs(1))
}
