//! `binet constant`.

use crate::{Status, args::ConstantArgs, output::Layout, session::Session};
use anyhow::{Context, Result, ensure};
use binet::constant::{Constant, Digits, Error, Rounding};

pub(super) fn run(args: &ConstantArgs, session: &Session) -> Result<Status> {
    let ConstantArgs { sum, method, .. } = *args;
    ensure!(method.applies_to(sum), Error::WrongMethod { method, sum });
    let constant = Constant::new(sum).method(method);
    let rounding = if args.round {
        Rounding::Nearest
    } else {
        Rounding::Truncate
    };
    let places = args.places.as_ref().or(args.digits.as_ref());
    let places = places.map(|places| places.count(0, "the number of places", session));
    let places = places.transpose()?;
    if let Some(path) = &args.check {
        return super::check::run(constant, path, places, rounding, session);
    }
    let places = places.context("--digits or --check is needed")?;
    admit(constant, places, session)?;
    session.output.expect_at_least(places)?;
    let digits = compute(constant, places, rounding, session)?;
    let layout = if args.blocks {
        Layout::FractionBlocks
    } else {
        Layout::Line
    };
    session.output.write(digits, places, layout)?;
    Ok(Status::Yes)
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
    if let Some(time) = constant.quadratic_time(places) {
        session.announce(time, "the method is quadratic, and the default is not");
    }
    session.compute(|job| constant.digits(places, rounding, job))
}
