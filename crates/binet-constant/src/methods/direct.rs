//! The sums as they are defined, with one division for each term.

use crate::Sum;
use crate::methods::precision::{self, Precision};
use crate::methods::schedule;
use binet_arith::internal::{Limbs, MemoryEstimate, Priority, Run};
use binet_arith::{Int, JobError, Radix};
use core::time::Duration;
use num_traits::{One, Zero};

/// The mean time of a term for each limb of precision, from 10^4 to 10^6 places.
const NANOSECONDS_PER_LIMB: u128 = 70;

/// The total, two terms and the numbers of a division take this many times the precision.
const MEMORY_FACTOR: u128 = 7;

pub(crate) fn memory(limbs: u128) -> MemoryEstimate {
    // The longest product is of a whole divisor by half a quotient.
    let scratch = MemoryEstimate::transforms(Priority::Speed, 3 * limbs / 2 + 8, 2, 1);
    let numbers = MemoryEstimate::limbs(MEMORY_FACTOR * limbs) + MemoryEstimate::BOOKKEEPING;
    (numbers + scratch + schedule::left_by_shorter(scratch.peak(), 1)).without_low_memory_mode()
}

pub(crate) fn time(limbs: u128) -> Duration {
    let nanoseconds = precision::exponent(limbs).saturating_mul(limbs * NANOSECONDS_PER_LIMB);
    let seconds = u64::try_from(nanoseconds / 1_000_000_000).unwrap_or(u64::MAX);
    Duration::new(seconds, (nanoseconds % 1_000_000_000) as u32)
}

/// Off by less than 2 units: the terms after the M-th sum to less than 5·φ^−M, and the M quotients
/// are each off by 2 units of a guard limb.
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
