//! `binet constant --check`.

mod comparison;

use super::subject::{Places, Subject};
use crate::input::{Expansion, Outline, Radius, files};
use crate::session::{Outlook, Session};
use anyhow::{Context, Result, ensure};
use binet::constant::Rounding;
use comparison::{Comparison, Verdict};
use num_traits::{Signed, Zero};
use std::path::Path;

/// Checks the `wanted` places of a file, or all.
pub(super) fn run(
    path: &Path,
    wanted: Option<u64>,
    rounding: Rounding,
    subject: &impl Subject,
    session: &Session,
) -> Result<Verdict> {
    let truth = |places| subject.truncated(places, session);
    let outline = subject.outline(session)?;
    let mut file = files::read_expansion(path, wanted, outline, session)?;
    if file.lacks_point && truth(0).at_least()?.scaled().is_zero() {
        file.expect_below_one();
    }
    let given = file.places();
    let places = wanted.map_or(given, |wanted| wanted.min(given));
    // Only the file's own last place can have been rounded, or be off by its radius.
    let is_whole = places == given;

    let (mut agrees, mut report) = match file.radius.take().filter(|_| is_whole) {
        Some(radius) => match (
            file.doubt(),
            check_ball(file, &radius, subject, outline, session)?,
        ) {
            (Some((_, doubt)), (false, _)) => return Err(doubt).context(files::cannot_read(path)),
            (_, verdict) => verdict,
        },
        None => {
            let truth = truth(places + 1)?;
            check_digits(file, &truth, outline, places, is_whole.then_some(rounding))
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
    truth: &impl Places,
    outline: Outline,
    places: u64,
    rounding: Option<Rounding>,
) -> Result<Verdict> {
    let (doubt, stated, lacks_point) = (file.doubt(), file.stated_places(), file.lacks_point);
    let (scaled, [usual, width]) = (truth.scaled(), outline.whole_digits());
    let has_other_sign = !scaled.is_zero() && scaled.is_negative() != file.negative;
    let padding = "0".repeat((width - usual) as usize);
    let comparison = Comparison::new(file.into_digits(), format_args!("{padding}{truth}"), places);
    // Digits that are all 0 have no sign.
    if has_other_sign && (scaled.digit_count() > 1 || !comparison.is_equal()) {
        return Ok((false, "the sign differs".into()));
    }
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

/// In units of the last place of both midpoint and radius, the ball's ends are integers. A number lies
/// between them if its floor t has low ≤ t < high, or if it is the upper end itself.
fn check_ball(
    file: Expansion,
    radius: &Radius,
    subject: &impl Subject,
    outline: Outline,
    session: &Session,
) -> Result<Verdict> {
    // A radius with a larger exponent than this holds both numbers anyway.
    let most = outline.whole_digits()[1].cast_signed();
    let (given, exponent) = (file.places(), radius.exponent.min(most));
    let places = given.max(exponent.min(0).unsigned_abs());
    let truth = subject.truncated(places, session)?;
    let (truncated, is_exact) = (truth.scaled(), subject.ends_within(places, session)?);
    let midpoint = file.into_scaled().shl_digits(places - given);
    let radius = (radius.digits).shl_digits(places.saturating_add_signed(exponent));
    let is_sign_unknown = truncated.is_zero() && !is_exact && outline != Outline::BelowTen;
    ensure!(
        !(is_sign_unknown && midpoint.abs() == radius),
        "the ball ends at 0, and the sum is 0 to all its places; give it more"
    );
    let distance = truncated - midpoint - u8::from(truncated.is_negative() && !is_exact);
    let (agrees, report) = match distance {
        _ if distance > radius || distance == radius && !is_exact => {
            (false, "the ball differs: the constant lies above it")
        }
        _ if distance < -radius => (false, "the ball differs: the constant lies below it"),
        _ => (true, "the ball agrees: the constant lies in it"),
    };
    Ok((agrees, report.into()))
}
