//! `binet constant`.

use crate::{
    Status,
    args::{ConstantArgs, Radix},
    output::Layout,
    session::Session,
};
use anyhow::{Context, Result, ensure};
use binet::{
    VERIFICATION_PRIME,
    constant::{Constant, Digits, Error, Rounding},
};

pub(super) fn run(args: &ConstantArgs, session: &Session) -> Result<Status> {
    let ConstantArgs { sum, method, .. } = *args;
    ensure!(method.applies_to(sum), Error::WrongMethod { method, sum });
    let mut constant = Constant::new(sum).method(method);
    if let Some(terms) = &args.continued_fraction {
        let terms = terms.count(1, "--continued-fraction", session)?;
        return continued_fraction(constant, terms, session).map(|()| Status::Yes);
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
        super::check::run(constant, path, places, rounding, session)?
    } else {
        let places = places.context("--digits or --check is needed")?;
        print(constant, places, rounding, args, session)?;
        Status::Yes
    };
    if args.verify {
        session.console.note(format_args!(
            "verified modulo the prime {VERIFICATION_PRIME}: the series against a sum without \
             the sieve, and the digits against the remainder of the division"
        ));
    }
    Ok(status)
}

fn print(
    constant: Constant,
    places: u64,
    rounding: Rounding,
    args: &ConstantArgs,
    session: &Session,
) -> Result<()> {
    let layout = if args.format.blocks {
        Layout::PointBlocks { integer_digits: 1 }
    } else {
        Layout::Line
    };
    match args.format.radix {
        Radix::Decimal => {
            admit(constant, places, session)?;
            session.output.expect_at_least(places)?;
            let digits = compute(constant, places, rounding, session)?;
            session.output.write(digits, places, layout)
        }
        Radix::Hex => {
            session.admit(constant.hex_peak_memory(places, &session.job()))?;
            session.output.expect_at_least(places)?;
            // A hex place is worth 1.2 decimal ones.
            announce(constant, places.saturating_add(places / 5), session);
            let digits = session.compute(|job| constant.hex_digits(places, rounding, job))?;
            session.output.write(digits, places, layout)
        }
    }
}

fn continued_fraction(constant: Constant, terms: u64, session: &Session) -> Result<()> {
    session.admit(constant.continued_fraction_memory(terms, &session.job()))?;
    // A term takes a line, and about one place of the constant.
    let length = terms.saturating_mul(2);
    session.output.expect_at_least(length)?;
    announce(constant, terms, session);
    let fraction = session.compute(|job| constant.continued_fraction(terms, job))?;
    let lines = format_args!("{fraction:#}");
    session.output.write(lines, length, Layout::Line)
}

pub(super) fn admit(constant: Constant, places: u64, session: &Session) -> Result<()> {
    session.admit(constant.peak_memory(places, &session.job()))
}

pub(super) fn compute(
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
