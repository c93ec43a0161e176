//! Finds the recurrence of order 1 or 2 that the terms of a longer recurrence may also obey.

use crate::Error;
use crate::methods::tail::plain;
use alloc::borrow::Cow;
use binet_arith::internal::{MemoryEstimate, Run, Shape, add_product};
use binet_arith::{BinaryInt, Job, JobError};
use binet_fibonacci::Recurrence;
use num_traits::Zero;

/// The number of terms from which `Recurrence::guess` finds any recurrence of order 1 or 2.
const GUESSING_TERMS: usize = 6;

/// Returns one or two coefficients of a recurrence that gives the same sequence as the coefficients
/// `given` and the terms `start`, which are equally many. Fails with [`Error::OrderTooHigh`] if
/// there is no such recurrence.
///
/// Only the first terms are needed to guess the coefficients. The errors of the guess, one for each
/// later term, obey the given recurrence of order k. So all are 0 if the first k are.
#[inline]
pub(super) fn coefficients<'a>(
    given: &'a [BinaryInt],
    start: &[BinaryInt],
    job: &Job<'_>,
) -> Result<Cow<'a, [BinaryInt]>, Error> {
    let order @ 3.. = given.len() else {
        return Ok(Cow::Borrowed(given));
    };
    // At most three terms are added, and a guessed coefficient is at most as long as two terms.
    let longest = 3 * (Shape::of(start).limbs + 3 * (Shape::of(given).limbs + 1));
    let working = MemoryEstimate::limbs(4 * longest) + MemoryEstimate::products(longest, 2, 1);
    let run = Run::admit(job, plain::list_memory(start) + working)?;
    let mut terms = start.to_vec();
    while terms.len() < GUESSING_TERMS.max(order + 2) {
        terms.push(next(given, &terms, run)?);
    }
    let guess = match Recurrence::guess(&terms[..GUESSING_TERMS], job) {
        Err(binet_fibonacci::Error::Job(error)) => return Err(error.into()),
        guess => guess.or(Err(Error::OrderTooHigh { order }))?,
    };
    let shorter = guess.coefficients();
    for (n, term) in terms.iter().enumerate().skip(shorter.len()) {
        if next(shorter, &terms[..n], run)? != *term {
            return Err(Error::OrderTooHigh { order });
        }
    }
    Ok(Cow::Owned(shorter.to_vec()))
}

/// Returns the term that follows `terms` by the recurrence with these `coefficients`.
#[inline]
fn next(
    coefficients: &[BinaryInt],
    terms: &[BinaryInt],
    run: Run<'_>,
) -> Result<BinaryInt, JobError> {
    let mut next = BinaryInt::zero();
    for (coefficient, term) in coefficients.iter().zip(terms.iter().rev()) {
        run.check()?;
        add_product(&mut next, term, coefficient, run)?;
    }
    Ok(next)
}
