//! Numbers that are short enough to be held whole, and their text.

use crate::term::{algorithm::auto, size};
use crate::{Error, Sequence};
use alloc::string::String;
use binet_arith::internal::MemoryEstimate;
use binet_arith::{Decimal, DecimalInt, Job, Radix};
use core::fmt::Write;

/// The whole of a term that is hardly longer than the digits wanted of it.
#[inline]
pub(super) fn whole(sequence: Sequence, n: i64, job: &Job<'_>) -> Result<DecimalInt, Error> {
    // Copies of it and its text follow the computation, and must not be refused only then.
    let limbs = size::limbs::<Decimal>(n.unsigned_abs());
    job.check_memory(
        MemoryEstimate::limbs(2 * limbs).peak() + limbs * u128::from(Decimal::DIGITS),
    )?;
    auto::compute(sequence, n, job)
}

/// The decimal digits of the magnitude, of which zero has one.
pub(super) fn digit_count(number: &DecimalInt) -> u64 {
    number.digit_count().max(1)
}

/// The text of a number below 10^width, padded with zeros to that width.
pub(super) fn text(number: &DecimalInt, width: u64) -> String {
    let mut text = String::with_capacity(width as usize);
    text.extend((number.digit_count()..width).map(|_| '0'));
    if number.digit_count() > 0 {
        write!(text, "{number}").expect("a string takes any text");
    }
    text
}
