//! `binet recurrence`.

use super::integer::{self, Printer};
use crate::{
    args::{Radix, RecurrenceArgs},
    number::Number,
    session::Session,
};
use anyhow::Result;
use binet::{BigInt, Recurrence};

pub(super) fn run(args: &RecurrenceArgs, session: &Session) -> Result<()> {
    let values = |[first, second]: &[Number; 2]| -> Result<[BigInt; 2]> {
        Ok([session.bigint(first)?, session.bigint(second)?])
    };
    let recurrence = Recurrence::new(values(&args.coefficients)?, values(&args.start)?);
    let print = Printer::new(session, false);
    if let Some(modulus) = &args.modulus {
        print.convert(
            integer::residue(&recurrence, &args.n, modulus, session)?,
            Radix::Decimal,
        )
    } else {
        let n = integer::whole_index(&args.n, "--mod takes any")?;
        print.decimal(&session.compute(|job| recurrence.term(n, job))?)
    }
}
