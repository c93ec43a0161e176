//! Evaluates Binet's formula through logarithms. It is for an index n so long that binary
//! exponentiation, with a product for each bit of n, would take quadratic time.
//!
//! Let BASE = 10¹⁸ be the base of a limb. Dividing n·ln φ by ln BASE gives an integer quotient E
//! and a remainder r, with 0 ≤ r < ln BASE < 42. Then φⁿ = BASE^E·eʳ, so E is the exponent and eʳ
//! the mantissa. Errors are counted in ulps (units in the last place), and
//! `docs/mathematics/sequences.md` tabulates them.

use super::series::{self, artanh_sum};
use crate::Sequence;
use crate::term::algorithm::binet_formula::Enclosure;
use binet_arith::internal::{Limbs, MemoryEstimate, Run, limbs_for_bits};
use binet_arith::{Decimal, DecimalInt, JobError};
use num_bigint::{BigInt, BigUint};

/// Returns an interval that contains φⁿ/√5 if `sequence` is Fibonacci's, or φⁿ if it is Lucas's.
/// Its ends have at least `precision` limbs, and `precision` must be at least 3.
#[inline]
pub(super) fn enclose(
    sequence: Sequence,
    n: &BigUint,
    precision: usize,
    run: Run<'_>,
) -> Result<Enclosure<Decimal>, JobError> {
    let quiet = run.silent();
    let n = DecimalInt::from(n);
    // The logarithms are multiplied by n, so they need this higher precision.
    let wide = precision + n.limb_count() + 1;
    let int = DecimalInt::from;
    let inverse_root_five = quiet.sqrt(&int(5).shl_limbs(2 * wide))? / int(5);
    // ln φ = artanh(1/√5) is computed to within 5 ulps, and ln BASE = 108·artanh(1/3) +
    // 36·artanh(1/9) to within 120 ulps.
    let ln_phi = artanh_sum(5, wide, run.part(0.0, 0.4))?;
    let ln_phi = quiet.mul(&ln_phi, &inverse_root_five)?.shr_limbs(wide);
    let ln_base = artanh_sum(9, wide, run.part(0.4, 0.7))? * int(36)
        + artanh_sum(81, wide, run.part(0.7, 0.85))? * int(4);
    // The quotient is below n/86, so the error of r is below 7n ulps at the precision `wide`. Once
    // r is truncated to `precision`, its error is below 2 ulps.
    let (whole, r) = quiet.div_rem(&quiet.mul(&n, &ln_phi)?, &ln_base)?;
    let mut value = series::exp(
        &r.shr_limbs(wide - precision),
        precision,
        run.part(0.85, 1.0),
    )?;
    if sequence == Sequence::Fibonacci {
        value = quiet.mul(&value, &inverse_root_five)?.shr_limbs(wide);
    }
    // The relative error is below 280·BASE^−precision, and the value is at most slightly above
    // BASE. So the absolute error is below 300·BASE ulps.
    let error = int(300).shl_limbs(1);
    let exponent = BigInt::from(whole) - precision;
    Ok(Enclosure {
        low: value - &error,
        width: error * int(2),
        exponent,
    })
}

/// Returns the memory estimate for approximating φⁿ to `precision` limbs through logarithms, as
/// [`enclose`] does.
pub(super) fn memory(n: &BigUint, precision: u128) -> MemoryEstimate {
    /// The memory that evaluating φⁿ through logarithms holds for n, 1/√5, the logarithms and the
    /// argument of the exponential. It is in multiples of the length of one logarithm.
    const MEMORY_FACTOR: u128 = 6;
    let wide = precision + limbs_for_bits::<Decimal>(n.bits().into()) + 1;
    MemoryEstimate::limbs(MEMORY_FACTOR * wide) + series::memory(wide, precision)
}
