//! `binet recurrence`.

use super::residues;
use crate::args::{Indices, Radix, RecurrenceArgs};
use crate::output::{Numeral, Output, Printer};
use crate::session::Session;
use anyhow::Result;
use binet::{
    Recurrence,
    arith::{self, Binary, Decimal, Int},
};

pub(super) fn run(args: &RecurrenceArgs, session: &Session, output: &Output) -> Result<()> {
    let recurrence = Recurrence::try_new(
        args.coefficients.values("the coefficient", session)?,
        args.start.values("the start value", session)?,
    )?;
    let (n, print) = (&args.n, Printer::new(args.format, output));
    match (&args.modulus, args.format.radix) {
        (Some(modulus), _) => residues::run(&recurrence, n, modulus, session, print),
        (None, Radix::Decimal) => whole::<Decimal>(&recurrence, n, session, print),
        (None, Radix::Hex) => whole::<Binary>(&recurrence, n, session, print),
    }
}

fn whole<R: arith::Radix>(
    recurrence: &Recurrence,
    n: &Indices,
    session: &Session,
    print: Printer,
) -> Result<()>
where
    Int<R>: Numeral,
{
    let (first, last) = n.whole("--mod takes any", session)?.into_inner();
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
