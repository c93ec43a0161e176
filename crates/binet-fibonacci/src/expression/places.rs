//! Computes the integer part and the decimal places of a number (a + b√5)/d.
//!
//! For D places, the digits are ⌊(a·10^D + b√5·10^D)/d⌋, with a correction for a negative value. As
//! a and d are integers, b√5·10^D can be replaced by its floor without changing that result. So
//! every step is exact, and no cancellation can spoil a digit.
//!
//! [`by_square_root`] gets that floor from an integer square root. [`by_root_five`] is faster, but
//! occasionally cannot decide it.

use super::bounds::{LIMB_BITS, LengthBounds};
use super::element::{Element, division_memory, quotient};
use super::root_five::{self, root_five};
use binet_arith::internal::{Limbs, MemoryEstimate, Run, limbs_for_bits};
use binet_arith::{Decimal, DecimalInt, Int, Job, JobError, Radix};
use num_traits::{One, Signed, Zero};

/// Returns ⌊x⌋, the greatest integer that is at most `x`.
pub(super) fn floor<R: Radix>(x: Element<R>, run: Run<'_>) -> Result<Int<R>, JobError> {
    let root = by_square_root(&x.b, 0, run.part(0.0, 0.8))?;
    let mut numerator = x.a + floor_with_sign(root, &x.b);
    if numerator.is_negative() {
        numerator -= &x.d - Int::one();
    }
    quotient(numerator, &x.d, run.part(0.8, 1.0))
}

/// Returns the integer nearest to `x`. A value exactly halfway is rounded away from zero.
pub(super) fn round<R: Radix>(x: Element<R>, run: Run<'_>) -> Result<Int<R>, JobError> {
    // Only a rational number can lie halfway, and its sign is that of a.
    if x.is_rational() && x.a.is_negative() {
        return Ok(-round(x.negated(), run)?);
    }
    let two = Int::from(2);
    let (a, b) = (x.a * &two + &x.d, x.b * &two);
    floor(Element { a, b, d: x.d * two }, run)
}

/// Returns x·10^places, truncated toward zero to an integer.
///
/// `run` must come from checking this function's memory estimate ([`memory`]) against the limit of
/// `job`. That limit is checked again only in the rare case that an approximation of √5 cannot
/// decide the last digit, so that an exact square root is needed.
#[inline]
pub(super) fn truncated(
    x: Element<Decimal>,
    places: u64,
    job: &Job<'_>,
    run: Run<'_>,
) -> Result<DecimalInt, JobError> {
    let (bounds, rooting) = (x.bounds(), run.part(0.0, 0.9));
    let root = if x.is_rational() || !suits_root_five(bounds, places) {
        by_square_root(&x.b, places, rooting)?
    } else if let Some(root) = by_root_five(&x.b, places, rooting)? {
        root
    } else {
        let held = bounds.memory::<Decimal>().peak();
        let again = Run::admit_with_held(job, held, division_memory(limbs(bounds, places)))?;
        by_square_root(&x.b, places, again.silent())?
    };
    let (limbs, digits) = in_limbs(places);
    let mut numerator = floor_with_sign(root, &x.b);
    numerator.add_shifted(&x.a.shl_digits(digits), limbs);
    if numerator.is_negative() && !x.is_rational() {
        numerator += DecimalInt::one();
    }
    let scaled = quotient(numerator, &x.d, run.part(0.9, 1.0))?;
    run.report(1.0)?;
    Ok(scaled)
}

/// Returns the memory estimate for computing `places` decimal places with [`truncated`], for a
/// value whose length is bounded by `x`.
pub(super) fn memory(x: LengthBounds, places: u64) -> MemoryEstimate {
    let limbs = limbs(x, places);
    let number = MemoryEstimate::limbs(limbs);
    if x.denominator >= LIMB_BITS || x.irrational && !suits_root_five(x, places) {
        division_memory(limbs.max(limbs_for_bits::<Decimal>(x.denominator)))
    } else if !x.irrational {
        // At the peak, either the numerator and its shifted copy are held, or later the digits and
        // their rounded copy.
        number * 2
    } else if x.numerator < LIMB_BITS {
        root_five::memory(limbs)
    } else {
        // In low-memory mode, the two factors, their product and the product's upper half are held.
        let product = (number * 2 + MemoryEstimate::products(2 * limbs, 2, 1))
            .with_low_memory_mode(number * 5);
        root_five::memory(limbs).max(product)
    }
}

/// Returns an upper bound on the limbs of (a + b√5)·10^`places`, for a value (a + b√5)/d whose
/// length is bounded by `x`. It includes the extra limbs that guard against rounding errors.
fn limbs(x: LengthBounds, places: u64) -> u128 {
    limbs_for_bits::<Decimal>(x.numerator) + u128::from(places / u64::from(Decimal::DIGITS)) + 4
}

/// Returns whether the fast method [`by_root_five`] is worth trying for `places` places of a value
/// (a + b√5)/d whose length is bounded by `x`.
///
/// The method gains little if b has more digits than `places`. Also, b√5 is then often too near an
/// integer for the method to decide its floor, as in a power of φ.
fn suits_root_five(x: LengthBounds, places: u64) -> bool {
    x.numerator < 3 * u128::from(places)
}

/// Returns ⌊b√5·k⌋, given `magnitude` = ⌊|b|·√5·k⌋ for some positive integer k.
fn floor_with_sign<R: Radix>(magnitude: Int<R>, b: &Int<R>) -> Int<R> {
    if b.is_negative() {
        -magnitude - Int::one()
    } else {
        magnitude
    }
}

/// Returns ⌊|b|·√5·r^places⌋, where r is the radix of `R`, by an exact integer square root.
fn by_square_root<R: Radix>(b: &Int<R>, places: u64, run: Run<'_>) -> Result<Int<R>, JobError> {
    if b.is_zero() {
        return Ok(Int::zero());
    }
    let square = (run.silent().mul(b, b)? * Int::from(5)).shl_digits(2 * places);
    run.sqrt(&square)
}

/// Returns ⌊|b|·√5·10^places⌋ from an approximation of √5, which is several times as fast as an
/// exact integer square root. Returns `None` if the first 18 digits that the floor drops are all 0
/// or all 9, because the error of the approximation could then change the result.
fn by_root_five(b: &DecimalInt, places: u64, run: Run<'_>) -> Result<Option<DecimalInt>, JobError> {
    let (limbs, digits) = in_limbs(places);
    let factor = b.abs().shl_digits(digits);
    // The index of the guard limb. The error of the product is less than twice `factor`, which is
    // less than one unit of that limb.
    let guard = factor.limb_count() + 1;
    let mut product = root_five(limbs + guard + 1, run)?;
    match factor.limb_count() {
        1 => product *= factor,
        _ => product = run.silent().mul(&product, &factor)?,
    }
    let is_certain = (1..Decimal::BASE - 1).contains(&product.limbs()[guard]);
    product.drop_limbs(guard + 1);
    Ok(is_certain.then_some(product))
}

/// Splits a count of decimal `places` into a number of whole limbs and the number of digits that
/// are left over.
fn in_limbs(places: u64) -> (usize, u64) {
    let per_limb = u64::from(Decimal::DIGITS);
    ((places / per_limb) as usize, places % per_limb)
}
