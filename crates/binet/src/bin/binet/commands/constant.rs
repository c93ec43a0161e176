//! `binet constant`.

use super::check::Comparison;
use crate::{Status, args::ConstantArgs, digit_file::Kind, output::Layout, session::Session};
use anyhow::{Context, Result, ensure};
use binet::constant::{Constant, Digits, Error, Rounding};
use std::path::Path;

pub(super) fn run(args: &ConstantArgs, session: &Session) -> Result<Status> {
    let ConstantArgs { sum, method, .. } = *args;
    ensure!(method.applies_to(sum), Error::WrongMethod { method, sum });
    let constant = Constant::new(sum).method(method);
    let rounding = if args.round {
        Rounding::Nearest
    } else {
        Rounding::Truncate
    };
    if let Some(path) = &args.check {
        return check(constant, path, args.digits, rounding, session);
    }
    let places = args.digits.context("--digits or --check is needed")?;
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

fn check(
    constant: Constant,
    path: &Path,
    wanted: Option<u64>,
    rounding: Rounding,
    session: &Session,
) -> Result<Status> {
    let file = session.read_digits(path, Kind::Constant)?;
    let given = file.digits.len() - 1;
    let places = wanted.map_or(given, |wanted| wanted.min(given));
    // Only the file's own last place can have been rounded.
    let is_whole = places == given;

    admit(constant, places + 1, session)?;
    let truth = compute(constant, places + 1, Rounding::Truncate, session)?;
    let comparison = Comparison::new(file.digits.into_blocks().flatten(), truth, places);
    let (mut agrees, mut report) = comparison.verdict(is_whole.then_some(rounding));
    if let Some(wanted) = wanted.filter(|&wanted| agrees && wanted > given) {
        agrees = false;
        report += &format!(", but the file ends there, short of {wanted}");
    }
    session.output.write_line(report)?;
    Ok(if agrees { Status::Yes } else { Status::No })
}

fn admit(constant: Constant, places: u64, session: &Session) -> Result<()> {
    session.admit(constant.peak_memory(places, &session.job()))
}

fn compute(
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
