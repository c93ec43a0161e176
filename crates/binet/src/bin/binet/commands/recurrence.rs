//! `binet recurrence`: prints terms of a linear recurrence that the user defines.

use super::{length, residues};
use crate::args::{Indices, Radix, RecurrenceArgs};
use crate::output::{Numeral, Output, Printer};
use crate::session::{MemoryErrorExt, Session};
use anyhow::{Result, anyhow, bail};
use binet::{
    BigInt, Error, Job, Recurrence,
    arith::{self, Binary, Decimal, Int},
};
use num_traits::Signed;

/// The most terms in a range of negative indices that are computed one by one, and not by an
/// iterator. This applies only if the range has fewer terms than the recurrence's order. The
/// iterator starts by computing as many terms as the order, which costs more than a few single
/// terms when the order is high.
const FEW_TERMS: u64 = 4;

/// The most bytes of a recurrence's coefficients and start terms for which an out-of-memory error
/// claims to state all the memory that the command needs. With longer lists the error says "at
/// least", because even estimating the memory may have exceeded the limit.
const SHORT_LISTS: u64 = 2 << 10;

pub(super) fn run(args: &RecurrenceArgs, session: &Session, output: &Output) -> Result<()> {
    let spare = session.spare_memory();
    let (recurrence, offset) = args.recurrence.read(session)?;
    let is_short = spare - session.spare_memory() <= SHORT_LISTS;
    let (n, print) = ((&args.n, offset), Printer::new(args.format, output));
    let enough = |needed| is_short.then_some(needed);
    let printed = match (&args.modulus, args.format.radix) {
        (Some(modulus), _) => residues::run(&recurrence, n, modulus, session, print),
        (None, Radix::Decimal) => whole::<Decimal>(&recurrence, n, session, print).in_all(enough),
        (None, Radix::Hex) => whole::<Binary>(&recurrence, n, session, print).in_all(enough),
    };
    printed.map_err(|error| explain(error, offset))
}

/// Rewords an `error` about a term that comes before a recurrence's initial terms, so that it uses
/// the user's numbering. The library gives the first initial term the index 0, while the user gives
/// it `offset`, the value of `--offset`. Other errors are returned unchanged.
pub(super) fn explain(error: anyhow::Error, offset: i64) -> anyhow::Error {
    match error.downcast_ref() {
        Some(Error::NotReversible) => anyhow!(
            "no term comes before u({offset}), since the last coefficient is 0 or there are more \
             start terms than coefficients"
        ),
        Some(Error::NotAnInteger) if offset != 0 => {
            anyhow!("this term comes before u({offset}), and is not an integer")
        }
        _ => error,
    }
}

/// Prints the exact terms of `recurrence` at the indices `n`, in the radix `R`. The user numbers
/// the recurrence's first term as `offset`, the value of `--offset`.
fn whole<R: arith::Radix>(
    recurrence: &Recurrence,
    (n, offset): (&Indices, i64),
    session: &Session,
    print: Printer,
) -> Result<()>
where
    Int<R>: Numeral,
{
    let starting_at = |n: &BigInt| match session.compute(|job| recurrence.starting_at(n, job)) {
        Err(error) if error.downcast_ref() == Some(&Error::IndexTooLarge) => {
            bail!("{error}; with --mod, any index is allowed")
        }
        far => far.at_least(),
    };
    // An index beyond `i64` is allowed only if the terms do not grow exponentially. That does not
    // depend on the index, so `u64::MAX` can be tried before the real index is evaluated.
    let allow_far = || starting_at(&u64::MAX.into()).map(drop);
    let span = n.span_if(allow_far, session)?.counted_from(offset);
    if let Some(range) = span.short() {
        return print_range::<R>(recurrence, range.into_inner(), session, print);
    }
    starting_at(&(span.first.signum() * u64::MAX)).map(drop)?;
    let order = recurrence.coefficients().len() as u128;
    span.announce(span.bits() * order, session);
    let last = i64::try_from(span.count - 1).unwrap_or(i64::MAX);
    print_range::<R>(&starting_at(&span.first)?, (0, last), session, print)
}

/// Prints the exact terms of `recurrence` from index `first` to index `last` inclusive, in the
/// radix `R`. Here index 0 is the recurrence's first initial term, whatever `--offset` says.
fn print_range<R: arith::Radix>(
    recurrence: &Recurrence,
    (first, last): (i64, i64),
    session: &Session,
    print: Printer,
) -> Result<()>
where
    Int<R>: Numeral,
{
    let term = |n| session.compute(|job| recurrence.term::<Int<R>>(n, job));
    length::check_room::<R>(recurrence, first, last, session, print)?;
    if first == last {
        return print.one(&term(first)?);
    }
    let jump = |job: &Job| recurrence.iter_from::<Int<R>>(first, job);
    let [at_first, at_last] =
        [first, last].map(|end| recurrence.peak_memory::<Int<R>>(end, &session.job()));
    let stepping = recurrence.stepping_memory::<Int<R>>(last.max(0), &session.job());
    let admitted = session.admit(at_first.max(at_last).max(stepping));
    admitted.in_all(|_| Some(session.least_memory_for(jump)))?;
    let count = last.abs_diff(first).saturating_add(1);
    // The iterator starts by computing as many consecutive terms as the order. At negative indices
    // it may fail because a term beyond the range is a fraction, although the terms in the range
    // are integers. They are then computed one by one.
    let overshoots = last < 0 && count < recurrence.order() as u64;
    let terms = (!overshoots || count > FEW_TERMS).then(|| session.compute(jump));
    match terms {
        Some(Ok(terms)) => print.each(count, terms.map(Ok)),
        Some(Err(error)) if !overshoots => Err(error),
        _ => {
            let terms = (first..=last).map(term).collect::<Result<Vec<_>>>()?;
            print.each(count, terms.into_iter().map(Ok))
        }
    }
}
