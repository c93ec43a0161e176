//! The `lambert` method: sums a Lambert series or a theta series by binary splitting in Z\[φ\].
//!
//! Each [`Sum`] adds the reciprocals of one recurrence of order 2, so it has the form Σ
//! 1/(A·αⁿ − B·βⁿ), with the recurrence's roots α and β and two constants A and B. [`Clausen`] sums
//! that form by a fast-converging series. The Lambert series Σ 1/(φ^(kn) − 1) has it too, with α =
//! A = φᵏ and β = B = 1. Only Σ 1/F(2n − 1) has a faster series of its own, in [`odd_sum`].

use crate::Sum;
use crate::methods::clausen::Clausen;
use crate::methods::clausen::sizes::{self, Rates};
use crate::methods::precision::{self, Precision};
use crate::methods::quadratic::{Element, Quadratic};
use crate::methods::schedule::PARALLEL_LIMBS;
use crate::names::sum::Target;
use binet_arith::internal::splitting::{self, PartialSum, Series};
use binet_arith::internal::{Limbs, MemoryEstimate, Run};
use binet_arith::{Int, JobError, Radix};
use binet_ring::HalfPair;
use num_traits::Zero;

/// The kind of series by which the `lambert` method computes a constant.
enum Form {
    /// The sum of 1/u(n) over n ≥ 0 for u(n) = C₁·u(n − 1) + C₂·u(n − 2), given as
    /// `[[C₁, C₂], [u(0), u(1)]]`.
    Recurrence([[i8; 2]; 2]),
    /// The Lambert series Σ 1/(φ^(kn) − 1) over n ≥ 1. The field is k.
    Lambert(u64),
    /// Landau's theta series for Σ 1/F(2n − 1), which [`odd_sum`] computes.
    Theta,
    /// A Lambert series Σ 1/(φ^(kn) − 1) whose k is so large that the sum is 0 at the requested
    /// precision.
    Zero,
}

impl Form {
    fn of(target: Target, limbs: u128) -> Self {
        match target {
            Target::Sum(Sum::Fibonacci) => Self::Recurrence([[1, 1], [1, 1]]),
            Target::Sum(Sum::Lucas) => Self::Recurrence([[1, 1], [1, 3]]),
            Target::Sum(Sum::Even) => Self::Recurrence([[3, -1], [1, 3]]),
            Target::Sum(Sum::Alternating) => Self::Recurrence([[-1, 1], [1, -1]]),
            Target::Sum(Sum::Odd) => Self::Theta,
            Target::Lambert(k) if u128::from(k.get()) > precision::exponent(limbs) => Self::Zero,
            Target::Lambert(k) => Self::Lambert(k.get()),
        }
    }
}

/// Returns the memory estimate of the `lambert` method for computing `target` to `limbs` limbs
/// after the point.
pub(crate) fn memory(target: Target, limbs: u128) -> MemoryEstimate {
    let rates = match Form::of(target, limbs) {
        Form::Recurrence([coefficients, _]) => Rates::of(&coefficients.map(Int::from)),
        Form::Lambert(k) => Rates::of_phi_power(k),
        // The theta series is one exact fraction as long as the precision. That is the length of a
        // chunk of Clausen's series at twice the precision.
        Form::Theta => return sizes::memory(2 * limbs, 0, 0),
        Form::Zero => return MemoryEstimate::limbs(2 * limbs) + MemoryEstimate::BOOKKEEPING,
    };
    let limbs = rates.guarded(limbs);
    // `phi_power` multiplies with plain operators, which ignore the memory limit.
    let power = MemoryEstimate::products(2 * rates.root_limbs(), 2, 1).without_low_memory_mode();
    let root = rates.root_limbs();
    sizes::memory(limbs, rates.term_limbs(limbs, root), root).max(power * 2)
}

/// Computes the constant `target` in fixed point at `precision`, by the `lambert` method: binary
/// splitting of a Lambert series or a theta series.
#[inline(never)]
pub(crate) fn approximate<R: Radix>(
    target: Target,
    precision: Precision,
    run: Run<'_>,
) -> Result<Int<R>, JobError> {
    let limbs = precision.limbs();
    let series = match Form::of(target, limbs as u128) {
        Form::Recurrence([coefficients, start]) => {
            let rates = Rates::of(&coefficients.map(Int::from));
            Clausen::of_recurrence(
                coefficients.map(Int::from),
                start.map(Int::from),
                rates,
                run,
            )?
        }
        Form::Lambert(k) => {
            let (power, one) = (phi_power(k), Element::integer(1));
            Clausen {
                ring: golden_ring(),
                roots: [power.clone(), one.clone()],
                amplitudes: [power, one.clone()],
                scale: one,
                rates: Rates::of_phi_power(k),
            }
        }
        Form::Theta => return odd_sum(precision, run),
        Form::Zero => return Ok(Int::zero()),
    };
    let guarded = series.rates.guarded(limbs as u128) as usize;
    let terms = series.rates.series_terms(guarded as u128, 0.0);
    Ok(series.sum(guarded, terms, run)?.shr_limbs(guarded - limbs))
}

/// Computes Σ 1/F(2n − 1) in fixed point, by Landau's formula (√5/φ)·θ², where
/// θ = Σ_{n≥0} φ^(−2n(n+1)).
///
/// Binary splitting gives a fraction in Z\[φ\]. Its denominator exceeds φ^M, where M =
/// `precision.exponent()` makes φ^−M far smaller than the last place. The conjugates of its
/// numerator and denominator are below 2^5. So both can be replaced by their traces (a number plus
/// its conjugate), which are integers. The quotient of the traces has an error of less than
/// 2^9·φ^−M, including the omitted terms.
fn odd_sum<R: Radix>(precision: Precision, run: Run<'_>) -> Result<Int<R>, JobError> {
    let (ring, count) = (&golden_ring(), (precision.exponent() / 2).isqrt() + 2);
    let series = Series {
        merge: &|left, right, run| ring.merge(left, right, run),
        term: &|n, _| {
            Ok(PartialSum {
                numerator: Element::integer(1),
                denominator: phi_power(4 * n),
                cofactor: Element::integer(1),
            })
        },
        // log₂φ is about 25/36.
        bits_before: &|n| u128::from(n * n) * 25 / 18,
        parallel_limbs: Some(PARALLEL_LIMBS),
    };
    let theta = splitting::sum(&series, 0..count, run.part(0.0, 0.8))?;
    let trace_of_square = |x: Element<R>, times: [i8; 2]| {
        let square = ring.mul(&x, &x, run)?;
        let Element([a, b]) = ring.mul(&square, &Element(times.map(Int::from)), run)?;
        Ok(a * 2 + b)
    };
    // √5 is 2φ − 1.
    let above = trace_of_square(theta.numerator, [-1, 2])?;
    run.report(0.85)?;
    let below = trace_of_square(theta.denominator, [0, 1])?;
    (run.part(0.9, 1.0)).approximate_quotient(&above, &below, precision.limbs())
}

fn golden_ring<R: Radix>() -> Quadratic<R> {
    Quadratic::new([1, 1].map(Int::from))
}

fn phi_power<R: Radix>(exponent: u64) -> Element<R> {
    let (lucas, fibonacci) = HalfPair::<Int<R>>::phi().pow(exponent).into_parts();
    Element([(lucas - &fibonacci) / 2, fibonacci])
}
