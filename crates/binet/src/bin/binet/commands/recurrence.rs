//! `binet recurrence`.

use super::residues;
use crate::args::{Indices, Radix, RecurrenceArgs};
use crate::output::{Numeral, Output, Printer};
use crate::session::{Outlook, Session};
use anyhow::{Result, anyhow, bail};
use binet::{
    BigInt, Error, Job, Recurrence,
    arith::{self, Binary, Decimal, Int},
};

/// Up to this many single terms cost less than a jump to as many neighbours as a high order.
const FEW_TERMS: u64 = 4;

/// Sizing a term is itself a step that may be refused, unless the lists take at most so many bytes.
const SHORT_LISTS: u64 = 2 << 10;

pub(super) fn run(args: &RecurrenceArgs, session: &Session, output: &Output) -> Result<()> {
    let spare = session.spare_memory();
    let recurrence = args.recurrence.read(session)?;
    let is_short = spare - session.spare_memory() <= SHORT_LISTS;
    let offset = args
        .offset
        .as_ref()
        .map(|offset| offset.index("--offset", session));
    let offset = offset.transpose()?.unwrap_or(0);
    let (n, print) = ((&args.n, offset), Printer::new(args.format, output));
    let enough = |needed| is_short.then_some(needed);
    let printed = match (&args.modulus, args.format.radix) {
        (Some(modulus), _) => residues::run(&recurrence, n, modulus, session, print),
        (None, Radix::Decimal) => whole::<Decimal>(&recurrence, n, session, print).in_all(enough),
        (None, Radix::Hex) => whole::<Binary>(&recurrence, n, session, print).in_all(enough),
    };
    printed.map_err(|error| explain(error, offset))
}

/// Restates an error about a negative index, which the user may not have given.
fn explain(error: anyhow::Error, offset: i64) -> anyhow::Error {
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
            bail!("{error}; --mod takes any")
        }
        far => far.at_least(),
    };
    // Terms that grow too fast for one far index do so for all.
    let allow_far = || starting_at(&u64::MAX.into()).map(drop);
    let span = n.span_if(allow_far, session)?.counted_from(offset);
    if let Some(range) = span.short() {
        return near::<R>(recurrence, range.into_inner(), session, print);
    }
    allow_far()?;
    span.announce(span.bits() * recurrence.order() as u128, session);
    let last = i64::try_from(span.count - 1).unwrap_or(i64::MAX);
    near::<R>(&starting_at(&span.first)?, (0, last), session, print)
}

fn near<R: arith::Radix>(
    recurrence: &Recurrence,
    (first, last): (i64, i64),
    session: &Session,
    print: Printer,
) -> Result<()>
where
    Int<R>: Numeral,
{
    let term = |n| session.compute(|job| recurrence.term::<Int<R>>(n, job));
    if first == last {
        return print.one(&term(first)?);
    }
    let jump = |job: &Job| recurrence.iter_from::<Int<R>>(first, job);
    let [at_first, at_last] =
        [first, last].map(|end| recurrence.peak_memory::<Int<R>>(end, &session.job()));
    let stepping = recurrence.stepping_memory::<Int<R>>(last.max(0), &session.job());
    let admitted = session.admit(at_first.max(at_last).max(stepping));
    admitted.in_all(|_| Some(session.least_for(jump)))?;
    let count = last.abs_diff(first).saturating_add(1);
    // A jump makes as many whole terms as the order. Those beyond the range may be fractions.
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
