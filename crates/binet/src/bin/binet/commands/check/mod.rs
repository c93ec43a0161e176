//! `binet constant --check`: compares the number in a file with the true value of a sum.
//!
//! A file of plain digits is compared digit by digit, by [`comparison`]. A file may instead hold a
//! *ball*, a midpoint and a radius such as `3.36 +/- 0.01`, which is right if it contains the sum.
//! `docs/digit-files.md` describes the formats.

mod comparison;

use super::sum::{DecimalValue, InfiniteSum};
use crate::input::{Expansion, Outline, Radius, files};
use crate::session::{MemoryErrorExt, Session};
use anyhow::{Context, Result, ensure};
use binet::constant::Rounding;
use comparison::{Comparison, Verdict};
use num_traits::{Signed, ToPrimitive, Zero};
use std::path::Path;

/// Compares the number in the file at `path` with the true value of `sum`, and returns whether they
/// agree, with a report. Only the first `wanted` places are compared, or all if `wanted` is `None`.
/// `rounding` says whether the file's last place should be rounded or truncated.
pub(super) fn run(
    path: &Path,
    wanted: Option<u64>,
    rounding: Rounding,
    sum: &impl InfiniteSum,
    session: &Session,
) -> Result<Verdict> {
    let outline = sum.outline(session)?;
    let mut file = files::read_expansion(path, wanted, outline, session)?;
    if let Some((zeros, reason)) = file.required_zeros()
        && first_digit(sum, zeros, session)?.is_some()
    {
        return Err(reason).context(files::cannot_read(path));
    } else if file.lacks_point {
        place_the_point(&mut file, sum, session)?;
    }
    let given = file.places();
    let places = wanted.map_or(given, |wanted| wanted.min(given));
    // Rounding and a radius affect only the file's last place, so they count only if all of its
    // places are compared.
    let is_whole = places == given;

    let (mut agrees, mut report) = match file.radius.take().filter(|_| is_whole) {
        Some(radius) => match (
            file.ambiguity(),
            check_ball(file, &radius, sum, outline, session)?,
        ) {
            (Some((_, reason)), (false, _)) => {
                return Err(reason).context(files::cannot_read(path));
            }
            (_, verdict) => verdict,
        },
        None => {
            let truth = sum.truncated(places + 1, session)?;
            let rounding = is_whole.then_some(rounding);
            check_digits(file, &truth, outline, places, rounding, sum.question())
                .with_context(|| files::cannot_read(path))?
        }
    };
    if let Some(wanted) = wanted.filter(|&wanted| agrees && wanted > given) {
        agrees = false;
        report += &format!(", but the file ends there, short of {wanted}");
    }
    Ok((agrees, report))
}

/// Decides where the decimal point belongs in `file`, whose digits were written without one, for a
/// check against `sum`. If the sum is below 1, the file may leave out zeros at its start.
fn place_the_point(file: &mut Expansion, sum: &impl InfiniteSum, session: &Session) -> Result<()> {
    let most_places = match file.leading_zeros() {
        None => return Ok(()),
        Some(0) => u64::MAX,
        // The file's zeros, and one more that rounding may have carried into.
        Some(zeros) => zeros + 2,
    };
    match first_digit(sum, most_places, session)? {
        Some((..=0, _)) => {}
        Some((place, digit)) => {
            file.expect_below_one();
            file.align(place, digit);
        }
        None => file.expect_below_one(),
    }
    Ok(())
}

/// Returns the decimal place and the value of the first non-zero digit of `sum`, where place 1
/// follows the point and place 0 is the units. Returns `None` if the sum is 0 to `most_places`
/// places. The precision is raised in steps, so the work depends on where the digit is.
fn first_digit(
    sum: &impl InfiniteSum,
    most_places: u64,
    session: &Session,
) -> Result<Option<(i64, u8)>> {
    const FIRST_PLACES: u64 = 16;
    let mut places = FIRST_PLACES.min(most_places);
    loop {
        let truth = sum.truncated(places, session).at_least()?;
        if let Some(later) = truth.scaled().digit_count().checked_sub(1)
            && let Some(digit @ 1..) = truth.scaled().shr_digits(later).abs().to_u8()
        {
            return Ok(Some((places.wrapping_sub(later).cast_signed(), digit)));
        }
        let is_exactly_zero = places == FIRST_PLACES && sum.ends_within(0, session).at_least()?;
        if is_exactly_zero || places == most_places {
            return Ok(None);
        }
        places = places.saturating_mul(2).min(most_places);
    }
}

/// Compares the digits of `file` with those of `truth`, the true sum truncated to `places` + 1
/// places, up to `places` places after the point. `outline` gives the number of digits before the
/// point. `rounding` says whether the file's last place should be rounded or truncated, and is
/// `None` if the file has more than `places` places. `question` ends the report if a digit before
/// the point differs.
///
/// Fails if the first wrong digit may not belong to the file's number at all, as with a digit count
/// at the end of a line.
fn check_digits(
    file: Expansion,
    truth: &impl DecimalValue,
    outline: Outline,
    places: u64,
    rounding: Option<Rounding>,
    question: &str,
) -> Result<Verdict> {
    let (ambiguity, stated, lacks_point) =
        (file.ambiguity(), file.stated_places(), file.lacks_point);
    let (scaled, [usual, width]) = (truth.scaled(), outline.whole_digits());
    let has_other_sign = !scaled.is_zero() && scaled.is_negative() != file.negative;
    let padding = "0".repeat((width - usual) as usize);
    let comparison = Comparison::new(file.into_digits(), format_args!("{padding}{truth}"), places);
    // `scaled` has one more place than is compared. If all the compared digits are 0 in both
    // numbers, the sign does not matter.
    if has_other_sign && (scaled.digit_count() > 1 || !comparison.is_equal()) {
        return Ok((false, "the sign differs".into()));
    }
    let (agrees, mut report) = comparison.verdict(rounding, question);
    let Some(place) = comparison.first_wrong_place() else {
        return Ok((agrees, report));
    };
    if let Some((_, reason)) = ambiguity.filter(|&(from, _)| place >= from) {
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

/// Checks whether `sum` lies in a ball: the closed interval whose midpoint is the number in `file`
/// and whose half-width is `radius`.
///
/// All three numbers are scaled by a power of 10 that makes both ends of the interval integers. The
/// scaled sum then lies in the interval if its floor is at least the lower end and below the upper
/// end, or if it equals the upper end exactly.
fn check_ball(
    file: Expansion,
    radius: &Radius,
    sum: &impl InfiniteSum,
    outline: Outline,
    session: &Session,
) -> Result<Verdict> {
    // With a larger exponent the ball contains the sum in any case, so the exponent can be capped.
    let most = outline.whole_digits()[1].cast_signed();
    let (given, exponent) = (file.places(), radius.exponent.min(most));
    let places = given.max(exponent.min(0).unsigned_abs());
    let truth = sum.truncated(places, session)?;
    let (truncated, is_exact) = (truth.scaled(), sum.ends_within(places, session)?);
    let midpoint = file.into_scaled().shl_digits(places - given);
    let radius = (radius.digits).shl_digits(places.saturating_add_signed(exponent));
    let is_sign_unknown = truncated.is_zero() && !is_exact && outline != Outline::BelowTen;
    ensure!(
        !(is_sign_unknown && midpoint.abs() == radius),
        "cannot tell whether the sum is in the file's interval, which ends at 0, \
         because the sum is too close to 0; write the interval with more decimal places"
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
