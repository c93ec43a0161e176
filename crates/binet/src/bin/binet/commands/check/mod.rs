//! `binet constant --check`.

mod comparison;

use crate::input::{Expansion, Radius, files};
use crate::session::{Outlook, Session};
use anyhow::{Context, Result};
use binet::constant::{Digits, Rounding};
use comparison::{Comparison, Verdict};
use std::path::Path;

/// Checks the `wanted` places of a file, or all. `truth` gives the constant, truncated to any places.
pub(super) fn run(
    path: &Path,
    wanted: Option<u64>,
    rounding: Rounding,
    truth: impl Fn(u64) -> Result<Digits>,
    session: &Session,
) -> Result<Verdict> {
    let mut file = files::read_expansion(path, wanted, session)?;
    if file.lacks_point && *truth(0).at_least()?.scaled() == 0.into() {
        file.expect_below_one();
    }
    let given = file.places();
    let places = wanted.map_or(given, |wanted| wanted.min(given));
    // Only the file's own last place can have been rounded, or be off by its radius.
    let is_whole = places == given;

    let (mut agrees, mut report) = match file.radius.take().filter(|_| is_whole) {
        Some(radius) => match (file.doubt(), check_ball(file, &radius, truth)?) {
            (Some((_, doubt)), (false, _)) => return Err(doubt).context(files::cannot_read(path)),
            (_, verdict) => verdict,
        },
        None => {
            let truth = truth(places + 1)?;
            check_digits(file, &truth, places, is_whole.then_some(rounding))
                .with_context(|| files::cannot_read(path))?
        }
    };
    if let Some(wanted) = wanted.filter(|&wanted| agrees && wanted > given) {
        agrees = false;
        report += &format!(", but the file ends there, short of {wanted}");
    }
    Ok((agrees, report))
}

fn check_digits(
    file: Expansion,
    truth: &Digits,
    places: u64,
    rounding: Option<Rounding>,
) -> Result<Verdict> {
    let (doubt, stated, lacks_point) = (file.doubt(), file.stated_places(), file.lacks_point);
    let comparison = Comparison::new(file.into_digits(), truth, places);
    let (agrees, mut report) = comparison.verdict(rounding);
    let Some(place) = comparison.first_wrong_place() else {
        return Ok((agrees, report));
    };
    if let Some((_, reason)) = doubt.filter(|&(doubtful, _)| place >= doubtful) {
        return Err(reason.into());
    } else if stated.is_some_and(|stated| place > stated) {
        let agreeing = comparison::agree(place - 1);
        return Ok((
            true,
            format!("{agreeing}; the rest lie beyond the precision that the file states"),
        ));
    } else if lacks_point && place <= 1 {
        report += " (the file has no point, so it must start with the first digit of all)";
    }
    Ok((false, report))
}

/// In units of the last place of both midpoint and radius, the ball's ends are integers. The
/// constant is irrational, so it lies between them exactly if its floor t has low ≤ t < high.
fn check_ball(
    file: Expansion,
    radius: &Radius,
    truth: impl Fn(u64) -> Result<Digits>,
) -> Result<Verdict> {
    // Both numbers are below 10, so a larger exponent changes nothing.
    let (given, exponent) = (file.places(), radius.exponent.min(1));
    let places = given.max(exponent.min(0).unsigned_abs());
    let truth = truth(places)?;
    let midpoint = file.into_scaled().shl_digits(places - given);
    let radius = (radius.digits).shl_digits(places.saturating_add_signed(exponent));
    let distance = truth.scaled() - midpoint;
    let (agrees, report) = match distance {
        _ if distance >= radius => (false, "the ball differs: the constant lies above it"),
        _ if distance < -radius => (false, "the ball differs: the constant lies below it"),
        _ => (true, "the ball agrees: the constant lies in it"),
    };
    Ok((agrees, report.into()))
}
