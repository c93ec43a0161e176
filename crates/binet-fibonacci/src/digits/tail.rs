//! Trailing digits: the recurrence modulo a power of ten, in decimal limbs.

use super::whole::{digit_count, whole};
use crate::recurrence::methods::order_two;
use crate::{Error, Sequence};
use alloc::borrow::Cow;
use binet_arith::internal::{Integers, MemoryEstimate, RingScratch, Run};
use binet_arith::{BinaryInt, Decimal, DecimalInt, Job, Radix};
use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

/// With its products in blocks, the work holds at most this many times the digits.
const LOW_MEMORY_FACTOR: u128 = 9;

/// The last `count` digits of the term at n, and how many there are.
#[inline]
pub(super) fn tail(
    sequence: Sequence,
    n: &BigUint,
    count: u64,
    job: &Job<'_>,
) -> Result<(DecimalInt, u64), Error> {
    let ring = Integers::last_digits(count);
    // Five indices add more than a digit, so a later term has over `count` of them.
    if let Some(n) = n
        .to_i64()
        .filter(|&n| i128::from(n) <= 5 * i128::from(count) + 2)
    {
        let term = whole(sequence, n, job)?;
        let width = count.min(digit_count(&term));
        return Ok((ring.reduce(term, Run::UNLIMITED)?, width));
    }
    let limbs = u128::from(count / u64::from(Decimal::DIGITS)) + 2;
    // The longest sum has four factors, and twice their length.
    let memory = MemoryEstimate::limbs(4 * limbs) + MemoryEstimate::products(2 * limbs, 4, 1);
    let run = Run::admit(
        job,
        memory.with_low_memory_mode(MemoryEstimate::limbs(LOW_MEMORY_FACTOR * limbs)),
    )?;
    let [coefficients, start] = [[1, 1], sequence.start()].map(|pair| pair.map(DecimalInt::from));
    let n = within_period(n, count);
    let digits = order_two::term(&ring, &coefficients, start, &*n, &mut RingScratch::new(run))?;
    run.report(1.0)?;
    Ok((digits, count))
}

/// A short index whose term has the same last digits.
/// They repeat after 6·10^count terms, if not sooner (Jarden).
fn within_period(n: &BigUint, count: u64) -> Cow<'_, BigUint> {
    if n.bits() / 4 <= count {
        return Cow::Borrowed(n);
    }
    let period = BinaryInt::from(10).pow(count) * BinaryInt::from(6);
    Cow::Owned(BigInt::from(BinaryInt::from(n) % period).into_parts().1)
}
