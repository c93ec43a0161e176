//! `binet recurrence`.

use super::integer::{Numeral, Printer};
use crate::{
    args::{Radix, RecurrenceArgs},
    session::Session,
};
use anyhow::Result;
use binet::{
    Recurrence,
    arith::{self, Binary, Decimal, Int},
};

pub(super) fn run(args: &RecurrenceArgs, session: &Session) -> Result<()> {
    let recurrence = Recurrence::try_new(
        args.coefficients.values("the coefficient", session)?,
        args.start.values("the start value", session)?,
    )?;
    match (&args.modulus, args.format.radix) {
        (Some(modulus), _) => {
            Printer::new(args.format, session).residues(&recurrence, &args.n, modulus)
        }
        (None, Radix::Decimal) => whole::<Decimal>(&recurrence, args, session),
        (None, Radix::Hex) => whole::<Binary>(&recurrence, args, session),
    }
}

fn whole<R: arith::Radix>(
    recurrence: &Recurrence,
    args: &RecurrenceArgs,
    session: &Session,
) -> Result<()>
where
    Int<R>: Numeral,
{
    let print = Printer::new(args.format, session);
    let (first, last) = args.n.whole("--mod takes any", session)?.into_inner();
    let term = |n| session.compute(|job| recurrence.term::<Int<R>>(n, job));
    if first == last {
        return print.one(&term(first)?);
    }
    for end in [first, last] {
        session.admit(recurrence.peak_memory::<Int<R>>(end, &session.job()))?;
    }
    let count = last.abs_diff(first).saturating_add(1);
    // A jump needs as many whole terms as the order, and one beyond the range may be a fraction.
    if last < 0 && count < recurrence.order() as u64 {
        let terms = (first..=last).map(term).collect::<Result<Vec<_>>>()?;
        return print.each(count, terms.into_iter().map(Ok));
    }
    let terms = session.compute(|job| recurrence.iter_from::<Int<R>>(first, job))?;
    print.each(count, terms.map(Ok))
}
