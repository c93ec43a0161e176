//! Decimal digits of a term, without the whole of it.

mod consecutive;
mod head;
mod logarithm;
mod series;
mod tail;

use crate::{Error, Sequence, Term, size};
use alloc::string::String;
use binet_arith::platform::Need;
use binet_arith::{Decimal, DecimalInt, Job, Radix};
use core::fmt::Write;
use num_bigint::{BigInt, BigUint};

impl Sequence {
    /// The number of decimal digits of the term at n, its sign left out. F(0) has one.
    ///
    /// The count is certified, at the cost of [`leading_digits`](Self::leading_digits).
    ///
    /// # Errors
    ///
    /// [`Error::Job`] if the work cannot fit the job's memory or is cancelled.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*}; }
    /// use binet::{Job, Sequence};
    /// let count = Sequence::Fibonacci.digit_count(&10_000_000_000i64.into(), &Job::new())?;
    /// assert_eq!(count, 2_089_876_403u32.into());
    /// # Ok::<(), binet::Error>(())
    /// ```
    pub fn digit_count(self, n: &BigInt, job: &Job<'_>) -> Result<BigUint, Error> {
        Ok(head::head(self, n.magnitude(), 0, job)?.total_digits)
    }

    /// The first `count` decimal digits of the term at n, its sign left out, or all if it has
    /// fewer. They are truncated, and certified by an error bound.
    ///
    /// The time is quasilinear in `count` and in the length of n.
    ///
    /// # Errors
    ///
    /// [`Error::Job`] if the work cannot fit the job's memory or is cancelled.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*}; }
    /// use binet::{Job, Sequence};
    /// let head = Sequence::Fibonacci.leading_digits(&1_000_000_000.into(), 8, &Job::new())?;
    /// assert_eq!(head, "79523178");
    /// # Ok::<(), binet::Error>(())
    /// ```
    pub fn leading_digits(self, n: &BigInt, count: u64, job: &Job<'_>) -> Result<String, Error> {
        let digits = head::head(self, n.magnitude(), count, job)?.digits;
        Ok(text(&digits, count.min(digit_count(&digits))))
    }

    /// The last `count` decimal digits of the term at n, leading zeros kept and its sign left out,
    /// or all if it has fewer.
    ///
    /// Each bit of n costs a few products of `count` digits.
    ///
    /// # Errors
    ///
    /// [`Error::Job`] if the work cannot fit the job's memory or is cancelled.
    ///
    /// ```
    /// # mod binet { pub use {binet_arith::Job, binet_fibonacci::*}; }
    /// use binet::{Job, Sequence};
    /// let tail = Sequence::Fibonacci.trailing_digits(&100.into(), 3, &Job::new())?;
    /// assert_eq!(tail, "075");
    /// # Ok::<(), binet::Error>(())
    /// ```
    pub fn trailing_digits(self, n: &BigInt, count: u64, job: &Job<'_>) -> Result<String, Error> {
        let (digits, width) = tail::tail(self, n.magnitude(), count, job)?;
        Ok(text(&digits, width))
    }
}

/// A term that is hardly longer than the digits wanted of it.
fn whole(sequence: Sequence, n: i64, job: &Job<'_>) -> Result<DecimalInt, Error> {
    // Copies of it and its text follow the computation, and must not be refused only then.
    let limbs = size::limbs::<Decimal>(n.unsigned_abs());
    job.check_memory(Need::limbs(2 * limbs).peak() + limbs * u128::from(Decimal::DIGITS))?;
    Term::new(sequence, n).compute(job)
}

fn digit_count(number: &DecimalInt) -> u64 {
    number.digit_count().max(1)
}

/// A number below 10^width in that many digits, with no more allocated.
fn text(number: &DecimalInt, width: u64) -> String {
    let mut text = String::with_capacity(width as usize);
    text.extend((number.digit_count()..width).map(|_| '0'));
    if number.digit_count() > 0 {
        write!(text, "{number}").expect("a string takes any text");
    }
    text
}
