//! `binet constant`.

use super::check;
use crate::args::{ConstantArgs, Format, Radix};
use crate::output::{Fingerprint, Layout, Output};
use crate::session::Session;
use anyhow::{Context, Result, ensure};
use binet::{
    VERIFICATION_PRIME,
    constant::{Constant, Digits, Error, Rounding},
};
use std::process::ExitCode;

pub(super) fn run(args: &ConstantArgs, session: &Session, output: &Output) -> Result<ExitCode> {
    let ConstantArgs { sum, method, .. } = *args;
    ensure!(method.applies_to(sum), Error::WrongMethod { method, sum });
    let mut constant = Constant::new(sum).method(method);
    if let Some(terms) = &args.continued_fraction {
        let terms = terms.count(1, "--continued-fraction", session)?;
        return continued_fraction(constant, terms, session, output).map(|()| ExitCode::SUCCESS);
    }
    if args.verify {
        ensure!(method.is_verifiable(), Error::NotVerifiable { method });
        constant = constant.verified();
    }

    let rounding = if args.round {
        Rounding::Nearest
    } else {
        Rounding::Truncate
    };
    let places = args.places.as_ref().or(args.digits.as_ref());
    let places = places.map(|places| places.count(0, "the number of places", session));
    let places = places.transpose()?;
    let status = if let Some(path) = &args.check {
        let is_decimal = args.format.radix == Radix::Decimal;
        ensure!(is_decimal, "--check reads decimal digits, not --radix 16");
        let truth = |places| {
            session.admit(constant.peak_memory(places, &session.job()))?;
            compute(constant, places, Rounding::Truncate, session)
        };
        let (agrees, report) = check::run(path, places, rounding, truth, session)?;
        output.write_line(report)?;
        ExitCode::from(u8::from(!agrees))
    } else {
        let places = places.context("--digits or --check is needed")?;
        print(constant, places, rounding, args.format, session, output)?;
        ExitCode::SUCCESS
    };
    if args.verify {
        let subject = match args.check {
            Some(_) => "the digits that the file was compared with",
            None => "the digits that were written",
        };
        session.console.note(format_args!(
            "verified modulo the prime {VERIFICATION_PRIME}: {subject}, against the series summed \
             by another method"
        ));
    }
    Ok(status)
}

fn print(
    constant: Constant,
    places: u64,
    rounding: Rounding,
    format: Format,
    session: &Session,
    output: &Output,
) -> Result<()> {
    let layout = if format.blocks {
        Layout::PointBlocks { integer_digits: 1 }
    } else {
        Layout::Line
    };
    let radix = format.radix as u8;
    let fingerprint = |residue| Fingerprint {
        radix,
        residue,
        places,
    };
    match format.radix {
        Radix::Decimal => {
            session.admit(constant.peak_memory(places, &session.job()))?;
            output.expect_at_least(places)?;
            let digits = compute(constant, places, rounding, session)?;
            output.write_checked(
                &digits,
                places,
                layout,
                digits.verified_residue().map(fingerprint),
            )
        }
        Radix::Hex => {
            session.admit(constant.hex_peak_memory(places, &session.job()))?;
            output.expect_at_least(places)?;
            // A hex place is worth 1.2 decimal ones.
            announce(constant, places.saturating_add(places / 5), session);
            let digits = session.compute(|job| constant.hex_digits(places, rounding, job))?;
            output.write_checked(
                &digits,
                places,
                layout,
                digits.verified_residue().map(fingerprint),
            )
        }
    }
}

fn continued_fraction(
    constant: Constant,
    terms: u64,
    session: &Session,
    output: &Output,
) -> Result<()> {
    session.admit(constant.continued_fraction_memory(terms, &session.job()))?;
    // A term takes a line, and about one place of the constant.
    let length = terms.saturating_mul(2);
    output.expect_at_least(length)?;
    announce(constant, terms, session);
    let fraction = session.compute(|job| constant.continued_fraction(terms, job))?;
    let lines = format_args!("{fraction:#}");
    output.write(lines, length, Layout::Line)
}

fn compute(
    constant: Constant,
    places: u64,
    rounding: Rounding,
    session: &Session,
) -> Result<Digits> {
    announce(constant, places, session);
    session.compute(|job| constant.digits(places, rounding, job))
}

fn announce(constant: Constant, places: u64, session: &Session) {
    if let Some(time) = constant.quadratic_time(places) {
        session.announce(time, "the method is quadratic, and the default is not");
    }
}
