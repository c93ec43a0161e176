//! `binet constant`.

use super::check;
use super::subject::{Places, Subject, as_decimal};
use crate::args::{ConstantArgs, Format, Radix};
use crate::output::{Fingerprint, Layout, Numeral, Output};
use crate::session::{Outlook, Session};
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
            "verification is not offered for the sum of a recurrence"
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
    let subject = match args.check {
        Some(_) => "the digits that the file was compared with",
        None => "the digits that were written",
    };
    session.console.note(format_args!(
        "verified modulo the prime {VERIFICATION_PRIME}: {subject}, against the series summed \
         by another method"
    ));
    Ok(status)
}

fn run_on(
    subject: &impl Subject,
    args: &ConstantArgs,
    session: &Session,
    output: &Output,
) -> Result<ExitCode> {
    if let Some(terms) = &args.continued_fraction {
        let terms = terms.count(1, "--continued-fraction", session)?;
        subject.print_fraction(terms, session, output)?;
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
        ensure!(is_decimal, "--check reads decimal digits, not --radix 16");
        let (agrees, report) = check::run(path, places, rounding, subject, session)?;
        output.write_line(report)?;
        return Ok(ExitCode::from(u8::from(!agrees)));
    }
    let places = places.context("--digits or --check is needed")?;
    print(subject, places, rounding, args.format, session, output)?;
    Ok(ExitCode::SUCCESS)
}

fn print(
    subject: &impl Subject,
    places: u64,
    rounding: Rounding,
    format: Format,
    session: &Session,
    output: &Output,
) -> Result<()> {
    session.admit(subject.memory(places, format.radix, &session.job()))?;
    output.expect_at_least(places)?;
    subject.announce(as_decimal(places, format.radix), session);
    let write = |number: &dyn Display, digits: u64, residue: Option<u64>| {
        let fingerprint = residue.map(|residue| Fingerprint {
            radix: format.radix as u8,
            residue,
            places,
        });
        let layout = Layout::with_point(format.blocks, digits, places);
        output.write_checked(number, places, layout, fingerprint)
    };
    match format.radix {
        Radix::Decimal => {
            let number = session.compute(|job| subject.decimal(places, rounding, job))?;
            write(&number, number.scaled().length(), number.verified_residue())
        }
        Radix::Hex => {
            let number = session.compute(|job| subject.hex(places, rounding, job))?;
            write(&number, number.scaled().length(), number.verified_residue())
        }
    }
}
