//! Computes a Fibonacci or Lucas number in full when that is as cheap as finding some of its
//! digits, and formats digits as text.

use crate::term::{algorithm::auto, size};
use crate::{Error, Sequence};
use alloc::string::String;
use binet_arith::internal::MemoryEstimate;
use binet_arith::{Decimal, DecimalInt, Job, Radix};
use core::fmt::Write;

/// Computes the term of `sequence` at index `n` in full, in decimal. It is for a term that is not
/// much longer than the number of digits that the caller wants.
#[inline]
pub(super) fn whole(sequence: Sequence, n: i64, job: &Job<'_>) -> Result<DecimalInt, Error> {
    // The caller will copy the term and format it. Check that memory now, so that the job is not
    // refused only after the term has been computed.
    let limbs = size::limbs::<Decimal>(n.unsigned_abs());
    let formatting = MemoryEstimate::limbs(2 * limbs).peak() + limbs * u128::from(Decimal::DIGITS);
    let computing = auto::term_memory::<Decimal>(sequence, n.unsigned_abs());
    job.check_memory(formatting.max(computing.bytes_under(job)))?;
    auto::compute(sequence, n, job)
}

/// Returns the number of decimal digits of `number`, not counting its sign. Zero has one digit.
pub(super) fn digit_count(number: &DecimalInt) -> u64 {
    number.digit_count().max(1)
}

/// Formats `number`, which must be below 10^`width`, as exactly `width` digits, with leading zeros
/// if needed.
pub(super) fn text(number: &DecimalInt, width: u64) -> String {
    let mut text = String::with_capacity(width as usize);
    text.extend((number.digit_count()..width).map(|_| '0'));
    if number.digit_count() > 0 {
        write!(text, "{number}").expect("a string takes any text");
    }
    text
}
