//! The integer part and the decimal places of (a + b√5)/d.
//!
//! Only b√5 is not exact, and as a and d are integers, its integer part is all that counts. So no
//! cancellation can spoil a digit.

use super::element::{Element, division_memory, quotient};
use super::root_five::{self, root_five};
use super::size::{LIMB_BITS, Size};
use binet_arith::internal::{Limbs, MemoryEstimate, Run, limbs_for_bits};
use binet_arith::{Decimal, DecimalInt, Int, Job, JobError, Radix};
use num_traits::{One, Signed, Zero};

/// ⌊x⌋
pub(super) fn floor<R: Radix>(x: Element<R>, run: Run<'_>) -> Result<Int<R>, JobError> {
    let root = by_square_root(&x.b, 0, run.part(0.0, 0.8))?;
    let mut numerator = x.a + floor_with_sign(root, &x.b);
    if numerator.is_negative() {
        numerator -= &x.d - Int::one();
    }
    quotient(numerator, &x.d, run.part(0.8, 1.0))
}

/// The nearest integer. A half goes away from zero.
pub(super) fn round<R: Radix>(x: Element<R>, run: Run<'_>) -> Result<Int<R>, JobError> {
    // Only a rational number can lie halfway, and its sign is that of a.
    if x.is_rational() && x.a.is_negative() {
        return Ok(-round(x.negated(), run)?);
    }
    let two = Int::from(2);
    let (a, b) = (x.a * &two + &x.d, x.b * &two);
    floor(Element { a, b, d: x.d * two }, run)
}

/// x·10^places, cut toward zero. `run` has been admitted with [`memory`].
#[inline]
pub(super) fn truncated(
    x: Element<Decimal>,
    places: u64,
    job: &Job<'_>,
    run: Run<'_>,
) -> Result<DecimalInt, JobError> {
    let (size, rooting) = (x.size(), run.part(0.0, 0.9));
    let root = if x.is_rational() || !suits_root_five(size, places) {
        by_square_root(&x.b, places, rooting)?
    } else if let Some(root) = by_root_five(&x.b, places, rooting)? {
        root
    } else {
        let held = size.memory::<Decimal>().peak();
        let again = Run::admit_with_held(job, held, division_memory(limbs(size, places)))?;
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

/// The need of [`truncated`] for a value of this size.
pub(super) fn memory(x: Size, places: u64) -> MemoryEstimate {
    let limbs = limbs(x, places);
    let number = MemoryEstimate::limbs(limbs);
    if x.denominator >= LIMB_BITS || x.irrational && !suits_root_five(x, places) {
        division_memory(limbs.max(limbs_for_bits::<Decimal>(x.denominator)))
    } else if !x.irrational {
        // The digits are held with their rounded copy, or before that the numerator with its own.
        number * 2
    } else if x.numerator < LIMB_BITS {
        root_five::memory(limbs)
    } else {
        // In blocks, the two factors and their product are held with the product's upper half.
        let product = (number * 2 + MemoryEstimate::products(2 * limbs, 2, 1))
            .with_low_memory_mode(number * 5);
        root_five::memory(limbs).max(product)
    }
}

/// At least as many limbs as a numerator has at these places, with the guard.
fn limbs(x: Size, places: u64) -> u128 {
    limbs_for_bits::<Decimal>(x.numerator) + u128::from(places / u64::from(Decimal::DIGITS)) + 4
}

/// Whether [`by_root_five`] is worth trying. It gains little for a b that is longer than the places,
/// and such a b√5 is often too near an integer for it, as in a power of φ.
fn suits_root_five(x: Size, places: u64) -> bool {
    x.numerator < 3 * u128::from(places)
}

/// ⌊b√5·k⌋ from ⌊|b|√5·k⌋, for an integer k.
fn floor_with_sign<R: Radix>(magnitude: Int<R>, b: &Int<R>) -> Int<R> {
    if b.is_negative() {
        -magnitude - Int::one()
    } else {
        magnitude
    }
}

/// ⌊|b|√5·RADIX^places⌋
fn by_square_root<R: Radix>(b: &Int<R>, places: u64, run: Run<'_>) -> Result<Int<R>, JobError> {
    if b.is_zero() {
        return Ok(Int::zero());
    }
    let square = (run.silent().mul(b, b)? * Int::from(5)).shl_digits(2 * places);
    run.sqrt(&square)
}

/// The result of [`by_square_root`] several times as fast, or `None` if the eighteen guard digits
/// are all 0 or all 9.
fn by_root_five(b: &DecimalInt, places: u64, run: Run<'_>) -> Result<Option<DecimalInt>, JobError> {
    let (limbs, digits) = in_limbs(places);
    let factor = b.abs().shl_digits(digits);
    // The product is off by less than twice the factor, which is less than a unit of this limb.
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

/// The places as a number of whole limbs, and the digits that are left over.
fn in_limbs(places: u64) -> (usize, u64) {
    let per_limb = u64::from(Decimal::DIGITS);
    ((places / per_limb) as usize, places % per_limb)
}
