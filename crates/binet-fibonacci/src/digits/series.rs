//! Sums the series for artanh and for the exponential by binary splitting, in quasilinear time.
//!
//! The results are fixed-point numbers. With p limbs after the point, a value is stored multiplied
//! by BASEᵖ, where BASE = 10¹⁸ is the base of a limb. A unit in the last place is then BASE⁻ᵖ.

use binet_arith::internal::splitting::{self, PartialSum, Series};
use binet_arith::internal::{Limbs, MemoryEstimate, Run};
use binet_arith::{DecimalInt, JobError};
use num_traits::One;

/// Returns Σ 1/((2k + 1)·qᵏ) over k ≥ 0, which is √q·artanh(1/√q), for q ≥ 5. The result is a
/// fixed-point number with `precision` limbs after the point, and is within 3 units in the last
/// place.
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

/// Returns eˣ for 0 ≤ x < 42. Both `x` and the result are fixed-point numbers with `precision`
/// limbs after the point. The relative error is below 270·ε, where ε is one unit in the last place.
///
/// It splits the limbs of `x` into chunks that double in length, and multiplies their exponentials
/// (Brent). Each chunk's Taylor series needs half as many terms as the one before. There are at
/// most 64 chunks, and each adds a relative error of 3ε for its series and ε for its product.
#[inline]
pub(super) fn exp(x: &DecimalInt, precision: usize, run: Run<'_>) -> Result<DecimalInt, JobError> {
    let mut product = DecimalInt::one().shl_limbs(precision);
    // A chunk has the limbs `start + 1` to `end` after the point, and the first chunk has the
    // integer part too. `taken` is `x` truncated to `start` limbs after the point.
    let (mut start, mut taken) = (0, DecimalInt::default());
    while start < precision {
        let end = (2 * start).clamp(1, precision);
        let top = x.shr_limbs(precision - end);
        let chunk = &top - taken.shl_limbs(end - start);
        let terms = match start {
            0 => first_chunk_terms(precision as u128) as u64,
            _ => precision.div_ceil(start) as u64,
        };
        let ratio = |k: u64| [chunk.clone(), DecimalInt::from(k).shl_limbs(end)];
        run.report(f64::from(end.ilog2()) / f64::from(precision.ilog2() + 1))?;
        let factor = sum(&ratio, terms, precision, run.silent())?;
        product = run.silent().mul(&product, &factor)?.shr_limbs(precision);
        (start, taken) = (end, top);
    }
    Ok(product)
}

/// Returns a memory estimate that covers summing the series for artanh ([`artanh_sum`]) to
/// `artanh_precision` limbs, and for eˣ ([`exp`]) to `exp_precision` limbs. The peak comes when
/// binary splitting joins the two halves of a series, which turns six numbers into three that are
/// twice as long.
pub(super) fn memory(artanh_precision: u128, exp_precision: u128) -> MemoryEstimate {
    let limbs = |terms: u128, bits: u128| terms * (u128::from(terms.ilog2()) + bits) / 59;
    let artanh = limbs(artanh_terms(5, artanh_precision), 3);
    let longest = artanh.max(limbs(first_chunk_terms(exp_precision), 60));
    MemoryEstimate::limbs(3 * longest) + MemoryEstimate::products(longest, 6, 3)
}

/// Returns how many terms of the series Σ 1/((2k + 1)·qᵏ) give its sum to `precision` limbs. This
/// is a number t with qᵗ ≥ 2^(60·precision), as a limb holds at most 60 bits.
fn artanh_terms(q: u8, precision: u128) -> u128 {
    (8 * 60 * precision).div_ceil(u128::from(q).pow(8).ilog2().into())
}

/// Returns how many terms of the Taylor series of eˣ give `precision` limbs, for any 0 ≤ x < 42.
///
/// This is a number t with 42ᵗ/t! ≤ (128/t)ᵗ ≤ 2^(−60·precision), as a limb holds at most 60 bits.
/// The first inequality holds because 42e < 128. The second holds because t is chosen with t ≥
/// 128·2ᵇ and t·b ≥ 60·precision, for some integer b.
fn first_chunk_terms(precision: u128) -> u128 {
    let bits_per_term = precision.ilog2().saturating_sub(6).clamp(1, 30);
    (60 * precision).div_ceil(bits_per_term.into()).max(256)
}

/// Returns 1 + r(1) + r(1)·r(2) + … + r(1)···r(`terms`), where `ratio(k)` gives the numerator and
/// the denominator of r(k).
///
/// The result is a fixed-point number with `precision` limbs after the point. It is within 3 units
/// in the last place of the infinite sum, if the omitted terms add up to less than one such unit.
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
