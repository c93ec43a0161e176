//! `binet constant`: prints the digits or the continued fraction of a sum of reciprocals, or checks
//! a file of its digits.

use super::check;
use super::sum::{DecimalValue, InfiniteSum, as_decimal};
use crate::args::{ConstantArgs, Format, Radix};
use crate::output::{Checksum, Layout, Numeral, Output};
use crate::session::{MemoryErrorExt, Session};
use anyhow::{Context, Result, ensure};
use binet::{
    VERIFICATION_PRIME,
    constant::{Constant, Error, ReciprocalSum, Rounding},
};
use std::{fmt::Display, process::ExitCode};

pub(super) fn run(args: &ConstantArgs, session: &Session, output: &Output) -> Result<ExitCode> {
    if let Some(lists) = &args.recurrence {
        ensure!(
            !args.verify,
            "--verify cannot check the sum of a recurrence; remove --verify"
        );
        let from = args.from.as_ref().map(|from| from.index("--from", session));
        let (from, recurrence) = (from.transpose()?.unwrap_or(1), lists.read(session)?);
        let sum = session.compute(|job| ReciprocalSum::new(&recurrence, from, job));
        return run_on(&sum.at_least()?, args, session, output);
    }
    let ConstantArgs { sum, method, .. } = *args;
    ensure!(method.applies_to(sum), Error::WrongMethod { method, sum });
    let constant = Constant::new(sum).method(method);
    if !args.verify {
        return run_on(&constant, args, session, output);
    }
    ensure!(method.is_verifiable(), Error::NotVerifiable { method });
    let status = run_on(&constant.verified(), args, session, output)?;
    let verified = match args.check {
        Some(_) => "the digits that the file was compared with",
        None => "the digits that were written",
    };
    session.console.note(format_args!(
        "verified modulo the prime {VERIFICATION_PRIME}: \
         {verified} agree with an independent computation of the sum"
    ));
    Ok(status)
}

/// Does what `args` asks for with `sum`: prints its continued fraction, checks a file against it,
/// or prints its digits.
fn run_on(
    sum: &impl InfiniteSum,
    args: &ConstantArgs,
    session: &Session,
    output: &Output,
) -> Result<ExitCode> {
    if let Some(terms) = &args.continued_fraction {
        let terms = terms.count(1, "--continued-fraction", session)?;
        sum.print_fraction(terms, session, output)?;
        return Ok(ExitCode::SUCCESS);
    }
    let rounding = if args.round {
        Rounding::Nearest
    } else {
        Rounding::Truncate
    };
    let places = args.places.as_ref().or(args.digits.as_ref());
    let places = places.map(|places| places.count(0, "the number of places", session));
    let places = places.transpose()?;
    if let Some(path) = &args.check {
        let is_decimal = args.format.radix == Radix::Decimal;
        ensure!(
            is_decimal,
            "--check reads only decimal digits; remove --radix 16"
        );
        let (agrees, report) = check::run(path, places, rounding, sum, session)?;
        output.write_line(report)?;
        return Ok(ExitCode::from(u8::from(!agrees)));
    }
    let places = places.context("--digits or --check is needed")?;
    print(sum, places, rounding, args.format, session, output)?;
    Ok(ExitCode::SUCCESS)
}

/// Computes `sum` to `places` places after the point, and writes it. The memory limit and the free
/// disk space are checked first.
fn print(
    sum: &impl InfiniteSum,
    places: u64,
    rounding: Rounding,
    format: Format,
    session: &Session,
    output: &Output,
) -> Result<()> {
    session.admit(sum.memory(places, format.radix, &session.job()))?;
    output.expect_at_least(places)?;
    sum.announce(as_decimal(places, format.radix), session);
    let write = |number: &dyn Display, digits: u64, residue: Option<u64>| {
        let checksum = residue.map(|residue| Checksum {
            radix: format.radix as u8,
            residue,
            places,
        });
        let layout = Layout::with_point(format.blocks, digits, places);
        output.write_checked(number, places, layout, checksum)
    };
    match format.radix {
        Radix::Decimal => {
            let number = session.compute(|job| sum.decimal(places, rounding, job))?;
            write(&number, number.scaled().length(), number.verified_residue())
        }
        Radix::Hex => {
            let number = session.compute(|job| sum.hex(places, rounding, job))?;
            write(&number, number.scaled().length(), number.verified_residue())
        }
    }
}
