//! Finds the last digits of a Fibonacci or Lucas number, by computing it modulo a power of ten in
//! decimal limbs.

use super::whole::{digit_count, whole};
use crate::recurrence::methods::order_two;
use crate::{Error, Sequence};
use alloc::borrow::Cow;
use binet_arith::internal::{Integers, MemoryEstimate, RingScratch, Run, threads};
use binet_arith::{BinaryInt, Decimal, DecimalInt, Job, Radix};
use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

/// The most memory that the numbers take while the last digits of F(n) or L(n) are computed in
/// low-memory mode, which splits long products into smaller ones. It is in multiples of the memory
/// that the requested digits take.
const LOW_MEMORY_FACTOR: u128 = 9;

/// Returns the last `count` decimal digits of the term of `sequence` at index `n`, as an integer,
/// and the number of digits to print. That number is `count`, or the length of the term if the term
/// is shorter.
#[inline]
pub(super) fn tail(
    sequence: Sequence,
    n: &BigUint,
    count: u64,
    job: &Job<'_>,
) -> Result<(DecimalInt, u64), Error> {
    let ring = Integers::last_digits(count);
    // The terms gain more than one digit in five indices, so any term beyond this index has more
    // than `count` digits.
    if let Some(n) = n
        .to_i64()
        .filter(|&n| i128::from(n) <= 5 * i128::from(count) + 2)
    {
        let term = whole(sequence, n, job)?;
        let width = count.min(digit_count(&term));
        return Ok((ring.reduce(term, Run::UNLIMITED)?, width));
    }
    let limbs = u128::from(count / u64::from(Decimal::DIGITS)) + 2;
    // The largest sum of products has four factors of `limbs` limbs, and a result twice as long.
    let memory = MemoryEstimate::limbs(4 * limbs) + MemoryEstimate::products(2 * limbs, 4, 1);
    let run = Run::admit(
        job,
        memory.with_low_memory_mode(MemoryEstimate::limbs(LOW_MEMORY_FACTOR * limbs)),
    )?;
    let [coefficients, start] = [[1, 1], sequence.start()].map(|pair| pair.map(DecimalInt::from));
    let n = within_period(n, count);
    let digits = threads::enter(2 * limbs as usize, || {
        order_two::term(&ring, &coefficients, start, &*n, &mut RingScratch::new(run))
    })?;
    run.report(1.0)?;
    Ok((digits, count))
}

/// Returns an index at which the Fibonacci and Lucas numbers have the same last `count` decimal
/// digits as at the index `n`. Those digits repeat after 6·10^count indices (Jarden), so a long `n`
/// is reduced modulo that period. A short `n` is returned unchanged.
fn within_period(n: &BigUint, count: u64) -> Cow<'_, BigUint> {
    if n.bits() / 4 <= count {
        return Cow::Borrowed(n);
    }
    let period = BinaryInt::from(10).pow(count) * BinaryInt::from(6);
    Cow::Owned(BigInt::from(BinaryInt::from(n) % period).into_parts().1)
}
