//! The series behind logarithms and exponentials, in fixed point and quasilinear time. β is the
//! base of a limb, and a unit is β^−precision.

use binet_arith::internal::splitting::{self, PartialSum, Series};
use binet_arith::internal::{Limbs, MemoryEstimate, Run};
use binet_arith::{DecimalInt, JobError};
use num_traits::One;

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
pub(super) fn memory(artanh_precision: u128, exp_precision: u128) -> MemoryEstimate {
    let limbs = |terms: u128, bits: u128| terms * (u128::from(terms.ilog2()) + bits) / 59;
    let artanh = limbs(artanh_terms(5, artanh_precision), 3);
    let longest = artanh.max(limbs(first_piece_terms(exp_precision), 60));
    MemoryEstimate::limbs(3 * longest) + MemoryEstimate::products(longest, 6, 3)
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
    ratio: &(impl Fn(u64) -> [DecimalInt; 2] + Sync),
    terms: u64,
    precision: usize,
    run: Run<'_>,
) -> Result<DecimalInt, JobError> {
    let series = Series {
        term: &|k, _| {
            let [numerator, denominator] = ratio(k);
            Ok(PartialSum {
                cofactor: numerator.clone(),
                numerator,
                denominator,
            })
        },
        merge: &splitting::merge_integers,
        // The denominators are all about as long as the last index.
        bits_before: &|k| u128::from(k) * u128::from(terms.ilog2() + 1),
        parallel_limbs: None,
    };
    let PartialSum {
        numerator,
        denominator,
        cofactor,
    } = splitting::sum(&series, 1..terms + 1, run)?;
    drop(cofactor);
    run.silent()
        .approximate_quotient(&(numerator + &denominator), &denominator, precision)
}
