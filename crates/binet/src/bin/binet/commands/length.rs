//! Refuses the exact terms of a recurrence before they are computed, if the output's disk cannot
//! hold them.
//!
//! The library bounds a term's length only from above, and the term may be far shorter, or even 0.
//! So where that bound exceeds the free space, the length is extrapolated from much earlier terms.

use crate::output::{Numeral, Printer};
use crate::session::Session;
use anyhow::Result;
use binet::Recurrence;
use binet::arith::{Int, Radix};

/// The terms whose length is measured have an index this many times smaller than the terms that
/// are asked for, so that they take a negligible time.
const SCALE: i64 = 128;

/// Multiples of the periods with which a sequence is likely to alternate between short and long
/// terms, the best first. A measured term's index differs from the wanted one by a multiple of one
/// of these.
const PERIODS: [i64; 3] = [720_720, 2520, 12];

/// Fails if the output of `print` is a file whose disk has no room for the terms of `recurrence`
/// from index `first` to index `last`, in the radix `R`.
pub(super) fn check_room<R: Radix>(
    recurrence: &Recurrence,
    first: i64,
    last: i64,
    session: &Session,
    print: Printer,
) -> Result<()>
where
    Int<R>: Numeral,
{
    // In a range on both sides of 0, only the terms from 0 on are counted.
    let first = if last > 0 { first.max(0) } else { first };
    let count = last.abs_diff(first).saturating_add(1);
    let most_digits = |n| {
        // A byte of memory holds fewer than 3 digits.
        let bytes = recurrence.peak_memory::<Int<R>>(n, &session.job());
        u64::try_from(bytes.saturating_mul(3)).unwrap_or(u64::MAX)
    };
    if !print.is_to_file()
        || print
            .expect(count, most_digits(first).max(most_digits(last)))
            .is_ok()
    {
        return Ok(());
    }
    let digits = mean_digits::<R>(recurrence, first.midpoint(last), count, session);
    // The margins are for the extrapolation's error, which is larger for a mean.
    let margin = if count == 1 { 0.9 } else { 0.5 };
    print.expect(count, (digits.unwrap_or(0.0) * margin) as u64)
}

/// Estimates the mean number of digits, in the radix `R`, of `count` consecutive terms of
/// `recurrence` around index `n`. Returns `None` if `n` is too near 0 to extrapolate, or if the
/// earlier terms cannot be computed.
fn mean_digits<R: Radix>(
    recurrence: &Recurrence,
    n: i64,
    count: u64,
    session: &Session,
) -> Option<f64>
where
    Int<R>: Numeral,
{
    let period = PERIODS
        .into_iter()
        .find(|period| n / (2 * SCALE * period) != 0)?;
    // A sequence that is not 0 throughout has a long term among any `order` consecutive ones.
    let sampled = count.min(recurrence.coefficients().len() as u64);
    let measure = |scale: i64| {
        let index = n % period + n / (scale * period) * period;
        let digits: u64 = session
            .compute(|job| match sampled {
                1 => recurrence
                    .term::<Int<R>>(index, job)
                    .map(|term| term.length()),
                _ => (recurrence.iter_from::<Int<R>>(index, job))
                    .map(|terms| terms.take(sampled as usize).map(|term| term.length()).sum()),
            })
            .ok()?;
        Some((index as f64, digits as f64 / sampled as f64))
    };
    let ((near, near_digits), (far, far_digits)) = (measure(2 * SCALE)?, measure(SCALE)?);
    // The first slope allows for long start terms, and the second for a short term at `near`.
    let slopes = [(far_digits - near_digits) / (far - near), far_digits / far];
    let [by_difference, by_ratio] = slopes.map(|slope| far_digits + slope * (n as f64 - far));
    Some(by_difference.min(by_ratio))
}
