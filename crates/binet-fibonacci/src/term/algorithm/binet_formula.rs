//! Evaluates Binet's formula in floating point, with a proven error bound. The formula's value is
//! φⁿ/√5 for F(n), and φⁿ for L(n).
//!
//! Let p be the length of a mantissa in limbs, BASE the base of a limb, and ε = BASE^(1−p).
//! Everything is rounded down, so the computed value is never too large. It is too small by less
//! than 8n·BASE ulps (units in the last place):
//!
//! 1. Truncating a number to p limbs loses less than the fraction ε of it. The stored φ and 1/√5
//!    each have one such loss too.
//! 2. Let c(k) count the losses in the computed φ^k. Then c(1) = 1, c(2k) ≤ 2c(k) + 1 and
//!    c(2k + 1) ≤ 2c(k) + 3. So c(k) ≤ 4k − 3, and the result has fewer than 4n losses.
//! 3. If 4nε ≤ ½, the true value is therefore below (1 + 8nε) times the computed one.
//! 4. The mantissa is below BASE^p, so the difference is less than 8n·BASE ulps.

use crate::{Sequence, term::size};
use binet_arith::internal::{Limbs, MemoryEstimate, Run};
use binet_arith::{Int, JobError, Radix};
use num_bigint::{BigInt, BigUint};
use num_traits::{One, ToPrimitive};

/// An interval that is proven to contain the value of Binet's formula, which is φⁿ/√5 for F(n) and
/// φⁿ for L(n). In terms of its fields, it runs from `low`·BASE^`exponent` to
/// (`low` + `width`)·BASE^`exponent`, where BASE is the base of a limb.
pub(crate) struct Enclosure<R: Radix> {
    pub(crate) low: Int<R>,
    pub(crate) width: Int<R>,
    pub(crate) exponent: BigInt,
}

/// A floating-point number whose value is `mantissa`·BASE^`exponent`, where BASE is the base of a
/// limb.
struct Float<R: Radix> {
    mantissa: Int<R>,
    exponent: BigInt,
}

impl<R: Radix> Float<R> {
    /// Returns `self` times `other`, with the mantissa rounded down to `precision` limbs.
    fn mul(&self, other: &Self, precision: usize, run: Run<'_>) -> Result<Self, JobError> {
        let product = run.mul(&self.mantissa, &other.mantissa)?;
        let excess = product.limb_count().saturating_sub(precision);
        let exponent = &self.exponent + &other.exponent + excess;
        Ok(Self {
            mantissa: product.shr_limbs(excess),
            exponent,
        })
    }
}

/// Returns an interval that contains φⁿ/√5 if `sequence` is Fibonacci's, or φⁿ if it is Lucas's.
///
/// It computes with mantissas of `precision` limbs, and takes one or two products for each bit of
/// `n`. It requires n ≥ 1 and 8n ≤ BASE^(precision − 1), where BASE is the base of a limb.
pub(crate) fn enclose<R: Radix>(
    sequence: Sequence,
    n: &BigUint,
    precision: usize,
    run: Run<'_>,
) -> Result<Enclosure<R>, JobError> {
    let fixed_point = |mantissa| Float {
        mantissa,
        exponent: -BigInt::from(precision),
    };
    let root_five = run.silent().sqrt(&Int::from(5).shl_limbs(2 * precision))?;
    let phi = fixed_point((Int::one().shl_limbs(precision) + &root_five) / Int::from(2));
    let mut power = Float {
        mantissa: Int::one(),
        exponent: BigInt::ZERO,
    };
    for bit in (0..n.bits()).rev() {
        run.report(1.0 - (bit + 1) as f64 / n.bits() as f64)?;
        power = power.mul(&power, precision, run.silent())?;
        if n.bit(bit) {
            power = power.mul(&phi, precision, run.silent())?;
        }
    }
    drop(phi);
    if sequence == Sequence::Fibonacci {
        power = power.mul(
            &fixed_point(root_five / Int::from(5)),
            precision,
            run.silent(),
        )?;
    }
    let width = Int::from(n * 8u8).shl_limbs(1);
    Ok(Enclosure {
        low: power.mantissa,
        width,
        exponent: power.exponent,
    })
}

/// Returns the memory estimate for evaluating Binet's formula in floating point ([`enclose`]), with
/// mantissas of `precision` limbs.
pub(crate) fn memory(precision: u128) -> MemoryEstimate {
    /// The memory held in addition to the current product while Binet's formula is evaluated, in
    /// multiples of the length of one mantissa. It covers √5, φ, the power of φ, and the copies
    /// that truncating a mantissa makes.
    const MEMORY_FACTOR: u128 = 5;
    /// The memory that the numbers take while Binet's formula is evaluated in low-memory mode (with
    /// long products split into smaller ones), in multiples of the length of one mantissa. In that
    /// mode the peak comes at the start, while √5 is computed.
    const LOW_MEMORY_FACTOR: u128 = 10;
    let number = MemoryEstimate::limbs(precision);
    (number * MEMORY_FACTOR + MemoryEstimate::products(2 * precision, 2, 1))
        .with_low_memory_mode(number * LOW_MEMORY_FACTOR)
}

/// Returns the mantissa length, in limbs, at which rounding Binet's formula ([`nearest_integer`])
/// gives F(n) or L(n) exactly. It leaves three limbs after the point. With BASE for the base of a
/// limb, the error is then below 8n·BASE·BASE⁻³ < 2⁻⁵⁰.
pub(crate) fn whole_precision<R: Radix>(n: u64) -> u128 {
    size::limbs::<R>(n) + 3
}

/// Computes F(n) as the integer nearest φⁿ/√5, or L(n) as the integer nearest φⁿ. For n ≥ 2, the
/// term differs from that real number by at most φ⁻² < 0.39.
pub(crate) fn nearest_integer<R: Radix>(
    sequence: Sequence,
    n: u64,
    run: Run<'_>,
) -> Result<Int<R>, JobError> {
    if n < 2 {
        return Ok(sequence.start()[usize::from(n == 1)].into());
    }
    let precision = whole_precision::<R>(n) as usize;
    let Enclosure { low, exponent, .. } = enclose::<R>(sequence, &n.into(), precision, run)?;
    let fraction = (-exponent)
        .to_usize()
        .expect("the precision exceeds the integer part");
    let two = Int::from(2);
    Ok(((low * &two).shr_limbs(fraction) + Int::one()) / two)
}
