//! Binet's formula through logarithms, for an index so long that a product for each of its bits
//! would take quadratic time.
//!
//! With β the base of a limb, φⁿ = βᴱ·eʳ, where n·ln φ = E·ln β + r and 0 ≤ r < ln β < 42.

use super::series::{self, artanh_sum};
use crate::Sequence;
use crate::term::algorithm::binet_formula::Enclosure;
use binet_arith::internal::{Limbs, MemoryEstimate, Run, limbs_for_bits};
use binet_arith::{Decimal, DecimalInt, JobError};
use num_bigint::{BigInt, BigUint};

/// Encloses the formula's value in a mantissa of at least `precision` ≥ 3 limbs.
#[inline]
pub(super) fn enclose(
    sequence: Sequence,
    n: &BigUint,
    precision: usize,
    run: Run<'_>,
) -> Result<Enclosure<Decimal>, JobError> {
    let quiet = run.silent();
    let n = DecimalInt::from(n);
    let wide = precision + n.limb_count() + 1;
    let int = DecimalInt::from;
    let inverse_root_five = quiet.sqrt(&int(5).shl_limbs(2 * wide))? / int(5);
    // ln φ = artanh(1/√5) within 5 units, and ln β = 108·artanh(1/3) + 36·artanh(1/9) within 120.
    let ln_phi = artanh_sum(5, wide, run.part(0.0, 0.4))?;
    let ln_phi = quiet.mul(&ln_phi, &inverse_root_five)?.shr_limbs(wide);
    let ln_base = artanh_sum(9, wide, run.part(0.4, 0.7))? * int(36)
        + artanh_sum(81, wide, run.part(0.7, 0.85))? * int(4);
    // As E < n/86, r errs by less than 7n wide units, and so by less than 2 units once it is cut.
    let (whole, r) = quiet.div_rem(&quiet.mul(&n, &ln_phi)?, &ln_base)?;
    let mut value = series::exp(
        &r.shr_limbs(wide - precision),
        precision,
        run.part(0.85, 1.0),
    )?;
    if sequence == Sequence::Fibonacci {
        value = quiet.mul(&value, &inverse_root_five)?.shr_limbs(wide);
    }
    // The relative error is below 280 units, and the value hardly above β.
    let error = int(300).shl_limbs(1);
    let exponent = BigInt::from(whole) - precision;
    Ok(Enclosure {
        low: value - &error,
        width: error * int(2),
        exponent,
    })
}

/// The need of [`enclose`].
pub(super) fn memory(n: &BigUint, precision: u128) -> MemoryEstimate {
    /// The index, 1/√5, the logarithms and r take this many times the wide precision.
    const MEMORY_FACTOR: u128 = 6;
    let wide = precision + limbs_for_bits::<Decimal>(n.bits().into()) + 1;
    MemoryEstimate::limbs(MEMORY_FACTOR * wide) + series::memory(wide, precision)
}
