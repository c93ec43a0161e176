//! `binet constant`: prints the digits or the continued fraction of a sum of reciprocals, or checks
//! a file of its digits.

use super::sum::{DecimalValue, InfiniteSum, as_decimal};
use super::{check, recurrence};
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
        let (from, (recurrence, offset)) = (from.transpose()?.unwrap_or(1), lists.read(session)?);
        let skipped = from.checked_sub(offset).with_context(|| {
            format!(
                "--from {from} is too far from the offset {offset}: \
                 they must differ by less than 2^63"
            )
        })?;
        let sum = session.compute(|job| ReciprocalSum::new(&recurrence, skipped, job));
        return (sum.at_least())
            .and_then(|sum| run_on(&sum, args, session, output))
            .map_err(|error| renumber(error, from, offset));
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

/// Rewords an `error` from the sum of a recurrence, so that it numbers the terms as the user does.
/// In that numbering the first start term has the index `offset`, and the sum starts at `from`.
fn renumber(mut error: anyhow::Error, from: i64, offset: i64) -> anyhow::Error {
    match error.downcast_mut() {
        Some(Error::ZeroTerm { index, .. }) => *index += i128::from(offset),
        Some(Error::Term(cause)) if offset != 0 => {
            return recurrence::explain(cause.clone().into(), offset)
                .context(format!("the sum cannot start at u({from}) (see --from)"));
        }
        _ => {}
    }
    error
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
