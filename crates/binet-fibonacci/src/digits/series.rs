//! The series behind logarithms and exponentials, in fixed point and quasilinear time. β is the
//! base of a limb, and a unit is β^−precision.

use binet_arith::engine::{Factor, Limbs};
use binet_arith::platform::{Need, Run};
use binet_arith::{DecimalInt, JobError};
use core::ops::Range;
use num_traits::One;

/// The halves of a shorter range are over too soon to report progress.
const REPORTED_TERMS: u64 = 1 << 12;

/// Σ 1/((2k + 1)·qᵏ) = √q·artanh(1/√q) for q ≥ 5, within 3 units.
#[inline]
pub(super) fn artanh_sum(q: u8, precision: usize, run: Run<'_>) -> Result<DecimalInt, JobError> {
    let ratio = |k: u64| {
        let odd = 2 * u128::from(k) + 1;
        [odd - 2, odd * u128::from(q)].map(DecimalInt::from)
    };
    sum(
        &ratio,
        artanh_terms(q, precision as u128) as u64,
        precision,
        run,
    )
}

/// e^x for 0 ≤ x < 42, with a relative error below 270 units.
///
/// It cuts x into pieces that double in length, whose series halve in length (Brent). There
/// are at most 64, and each costs 3 units for its series and 1 for its product.
#[inline]
pub(super) fn exp(x: &DecimalInt, precision: usize, run: Run<'_>) -> Result<DecimalInt, JobError> {
    let mut product = DecimalInt::one().shl_limbs(precision);
    // A piece is the limbs after the first `start` behind the point, up to `end`.
    let (mut start, mut taken) = (0, DecimalInt::default());
    while start < precision {
        let end = (2 * start).clamp(1, precision);
        let top = x.shr_limbs(precision - end);
        let piece = &top - taken.shl_limbs(end - start);
        let terms = match start {
            0 => first_piece_terms(precision as u128) as u64,
            _ => precision.div_ceil(start) as u64,
        };
        let ratio = |k: u64| [piece.clone(), DecimalInt::from(k).shl_limbs(end)];
        run.report(f64::from(end.ilog2()) / f64::from(precision.ilog2() + 1))?;
        let factor = sum(&ratio, terms, precision, run.silent())?;
        product = run.silent().mul(&product, &factor)?.shr_limbs(precision);
        (start, taken) = (end, top);
    }
    Ok(product)
}

/// The need of [`artanh_sum`] and of [`exp`] at these precisions. The top of a binary splitting
/// turns six numbers of half the longest length into three of the whole.
pub(super) fn need(artanh_precision: u128, exp_precision: u128) -> Need {
    let limbs = |terms: u128, bits: u128| terms * (u128::from(terms.ilog2()) + bits) / 59;
    let artanh = limbs(artanh_terms(5, artanh_precision), 3);
    let longest = artanh.max(limbs(first_piece_terms(exp_precision), 60));
    Need::limbs(3 * longest) + Need::products(longest, 6, 3)
}

/// A number of terms t with qᵗ ≥ 2^(60·precision).
fn artanh_terms(q: u8, precision: u128) -> u128 {
    (8 * 60 * precision).div_ceil(u128::from(q).pow(8).ilog2().into())
}

/// A number of terms t with 42ᵗ/t! ≤ (128/t)ᵗ ≤ 2^(−60·precision). The second step holds because
/// t ≥ 2^(7 + bits_per_term).
fn first_piece_terms(precision: u128) -> u128 {
    let bits_per_term = precision.ilog2().saturating_sub(6).clamp(1, 30);
    (60 * precision).div_ceil(bits_per_term.into()).max(256)
}

/// 1 + r(1) + r(1)·r(2) + …, within 3 units if what follows `terms` terms is below one unit.
fn sum(
    ratio: &impl Fn(u64) -> [DecimalInt; 2],
    terms: u64,
    precision: usize,
    run: Run<'_>,
) -> Result<DecimalInt, JobError> {
    let [_, denominator, total] = split(ratio, 1..terms + 1, run)?;
    run.silent()
        .approximate_quotient(&(total + &denominator), &denominator, precision)
}

/// Binary splitting: the product of the ratios is P/Q, and the sum of their running products T/Q.
fn split(
    ratio: &impl Fn(u64) -> [DecimalInt; 2],
    range: Range<u64>,
    run: Run<'_>,
) -> Result<[DecimalInt; 3], JobError> {
    let len = range.end - range.start;
    if len == 1 {
        let [p, q] = ratio(range.start);
        return Ok([p.clone(), q, p]);
    }
    let middle = range.start + len / 2;
    let halves = if len < REPORTED_TERMS {
        run.silent()
    } else {
        run
    };
    let left = split(ratio, range.start..middle, halves.part(0.0, 0.45))?;
    let right = split(ratio, middle..range.end, halves.part(0.45, 0.9))?;
    run.report(0.9)?;
    let [[p1, q1, t1], [p2, q2, t2]] = [&left, &right].map(|x| x.each_ref().map(Factor::new));
    run.silent()
        .sums([&[(&p1, &p2)], &[(&q1, &q2)], &[(&t1, &q2), (&p1, &t2)]])
}
