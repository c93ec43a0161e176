//! Binet's formula in floating point, with a proven error: φⁿ/√5 for F(n) and φⁿ for L(n).
//!
//! Let β be the base of a limb, p the precision in limbs and ε = β^(1−p). Cutting a number to p
//! limbs loses less than the fraction ε of it, and so do the stored φ and 1/√5. Everything is
//! rounded down. If φ^k has suffered c(k) such losses, then c(1) = 1, c(2k) ≤ 2c(k) + 1 and
//! c(2k + 1) ≤ 2c(k) + 3, so c(k) ≤ 4k − 3, and the result has suffered fewer than 4n. Where
//! 4nε ≤ ½, the true value is thus below (1 + 8nε) times the computed one, and as the mantissa is
//! below β^p, the difference is less than 8nβ units of its last place.

use crate::{Sequence, term::size};
use binet_arith::internal::{Limbs, MemoryEstimate, Run};
use binet_arith::{Int, JobError, Radix};
use num_bigint::{BigInt, BigUint};
use num_traits::{One, ToPrimitive};

/// The formula's value lies between `low` and `low + width`, in units of β^exponent.
pub(crate) struct Enclosure<R: Radix> {
    pub(crate) low: Int<R>,
    pub(crate) width: Int<R>,
    pub(crate) exponent: BigInt,
}

/// The number mantissa·β^exponent.
struct Float<R: Radix> {
    mantissa: Int<R>,
    exponent: BigInt,
}

impl<R: Radix> Float<R> {
    /// The product, rounded down to `precision` limbs.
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

/// Encloses the formula's value in a mantissa of `precision` limbs, at one or two products for each
/// bit of n. It needs n ≥ 1 and 8n ≤ β^(precision − 1).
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

/// The need of [`enclose`].
pub(crate) fn memory(precision: u128) -> MemoryEstimate {
    /// Beside a product of twice the precision stand √5, φ, the power, and the copies that cutting
    /// makes. They take this many times the precision.
    const MEMORY_FACTOR: u128 = 5;
    /// In blocks, the square root at the start holds the most.
    const LOW_MEMORY_FACTOR: u128 = 10;
    let number = MemoryEstimate::limbs(precision);
    (number * MEMORY_FACTOR + MemoryEstimate::products(2 * precision, 2, 1))
        .with_low_memory_mode(number * LOW_MEMORY_FACTOR)
}

/// The precision of [`nearest_integer`]. With three limbs after the point the error 8nβ·β⁻³ is
/// below 2⁻⁵⁰.
pub(crate) fn whole_precision<R: Radix>(n: u64) -> u128 {
    size::limbs::<R>(n) + 3
}

/// The term at n, as the integer nearest the formula's value. From n = 2 on, the two differ by at
/// most φ⁻² < 0.39.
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
