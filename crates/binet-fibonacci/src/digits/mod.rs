//! Finds the first digits, the last digits or the digit count of a Fibonacci or Lucas number,
//! without computing the whole number. All digits are decimal.
//!
//! [`head`] gets the first digits and the count from an approximation with a proven error bound.
//! For a very long index, that approximation comes from [`logarithm`] and [`series`]. [`tail`] gets
//! the last digits by modular arithmetic. For a short number, both use [`whole`] to compute it in
//! full. [`consecutive`] has the iterators over consecutive indices.
//!
//! The long computations here are `#[inline]`, so only a program that asks for digits compiles
//! them.

mod consecutive;
mod head;
mod logarithm;
mod series;
mod tail;
mod whole;

use crate::{Error, Sequence};
use alloc::string::String;
use binet_arith::Job;
use num_bigint::{BigInt, BigUint};
use whole::{digit_count, text};

impl Sequence {
    /// Returns the number of decimal digits of the term at index `n`, not counting its sign. F(0)
    /// has one digit.
    ///
    /// The count is proven correct by an error bound. It costs as much as asking
    /// [`leading_digits`](Self::leading_digits) for a few digits.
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
    #[inline]
    pub fn digit_count(self, n: &BigInt, job: &Job<'_>) -> Result<BigUint, Error> {
        Ok(head::head(self, n.magnitude(), 0, job)?.total_digits)
    }

    /// Returns the first `count` decimal digits of the term at index `n`, or all of its digits if
    /// it has fewer. The sign is left out. The digits are truncated, not rounded, and are proven
    /// correct by an error bound.
    ///
    /// The time is quasilinear in `count` and in the length of `n`.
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
    #[inline]
    pub fn leading_digits(self, n: &BigInt, count: u64, job: &Job<'_>) -> Result<String, Error> {
        let digits = head::head(self, n.magnitude(), count, job)?.digits;
        Ok(text(&digits, count.min(digit_count(&digits))))
    }

    /// Returns the last `count` decimal digits of the term at index `n`, or all of its digits if it
    /// has fewer. The result may start with zeros, and the sign is left out.
    ///
    /// Each bit of `n` costs a few products of numbers with `count` digits.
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
    #[inline]
    pub fn trailing_digits(self, n: &BigInt, count: u64, job: &Job<'_>) -> Result<String, Error> {
        let (digits, width) = tail::tail(self, n.magnitude(), count, job)?;
        Ok(text(&digits, width))
    }
}
