//! Lambert and theta series by binary splitting in the ring Z\[φ\], after Landau:
//!
//! - Σ 1/F(2n) = √5·(Λ(φ⁻²) − Λ(φ⁻⁴)), with Λ(q) = Σ_{n≥1} q^(n²)·(1 + qⁿ)/(1 − qⁿ) (Clausen)
//! - Σ 1/F(2n−1) = √5/φ·θ², with θ = Σ_{n≥0} φ^(−2n(n+1))
//!
//! Each comes out as a fraction whose denominator exceeds φ^M/2, while the conjugates of both its
//! parts are below 2^5. The quotient of their traces is then off by less than 2^9·φ^−M, the terms
//! left out included: far less than a unit. A sum takes up to three quotients, each off by 2.

use crate::precision::{self, Precision, limbs_holding};
use crate::schedule;
use crate::splitting::{self, Series, Split, Value};
use crate::sum::Target;
use binet_arith::platform::{Aim, Need, Run};
use binet_arith::{Int, JobError, Radix};
use binet_ring::HalfPair;
use num_traits::{One, Zero};

type Element<R> = HalfPair<Int<R>>;

/// The last merge, whose elements have two parts each, holds this many times its longest number.
const HELD_LENGTHS: u128 = 16;

/// The ring's operators take no limit, so there is no lean plan.
pub(crate) fn need(target: Target, limbs: u128) -> Need {
    let k = match target {
        Target::Sum(_) => 4,
        Target::Lambert(k) => k.get().into(),
    };
    let count = lambert_count(k, precision::exponent(limbs));
    let longest = limbs_holding(k * count * (3 * count + 1) / 2).max(limbs) + 8;
    let scratch = schedule::merge_scratch(Aim::Speed, 2 * longest, 2, 1);
    let pooled = schedule::left_by_shorter(scratch.peak(), schedule::tree_threads(longest));
    (Need::limbs(HELD_LENGTHS * longest) + scratch + pooled + Need::BOOKKEEPING).without_lean_plan()
}

pub(crate) fn approximate<R: Radix>(
    target: Target,
    precision: Precision,
    run: Run<'_>,
) -> Result<Int<R>, JobError> {
    let [even_sign, odd_sign] = match target {
        Target::Lambert(k) => return lambert(k.get(), &Element::one(), precision, run),
        Target::Sum(sum) => sum.signs(),
    };
    let mut total = Int::zero();
    let odd_from = if even_sign == 0 { 0.0 } else { 0.85 };
    if even_sign != 0 {
        let factor = sqrt5() * HalfPair::from_phi_basis(even_sign.into(), Int::zero());
        total += lambert(2, &factor, precision, run.part(0.0, odd_from / 2.0))?;
        total -= lambert(4, &factor, precision, run.part(odd_from / 2.0, odd_from))?;
    }
    if odd_sign != 0 {
        total += odd_sum(precision, run.part(odd_from, 1.0))?;
    }
    Ok(total)
}

fn sqrt5<R: Radix>() -> Element<R> {
    HalfPair::from_phi_basis(Int::from(-1), Int::from(2))
}

/// An N with k·N² > M, or 0 if the whole of Λ(φ^−k) is too small to see.
fn lambert_count(k: u128, exponent: u128) -> u128 {
    if k > exponent {
        0
    } else {
        (exponent / k).isqrt() + 1
    }
}

/// factor·Λ(φ^−k), for a factor of ±√5 or 1.
fn lambert<R: Radix>(
    k: u64,
    factor: &Element<R>,
    precision: Precision,
    run: Run<'_>,
) -> Result<Int<R>, JobError> {
    let count = lambert_count(k.into(), precision.exponent().into()) as u64;
    if count == 0 {
        return Ok(Int::zero());
    }
    // With Q = φ^k: a = Qⁿ + 1, b = Qⁿ − 1 and q = Q^(2n−1).
    let term = |n| {
        let power = Element::phi().pow(k * n);
        let cofactor = &power - Element::one();
        let denominator = &cofactor * Element::phi().pow(k * (2 * n - 1));
        Split {
            numerator: power + Element::one(),
            denominator,
            cofactor,
        }
    };
    let Split {
        numerator,
        denominator,
        ..
    } = splitting::sum(
        &Series {
            term,
            growth: 3 * k,
        },
        1..count + 1,
        run.part(0.0, 0.95),
    )?;
    quotient(
        numerator * factor,
        denominator,
        precision,
        run.part(0.95, 1.0),
    )
}

fn odd_sum<R: Radix>(precision: Precision, run: Run<'_>) -> Result<Int<R>, JobError> {
    let count = (precision.exponent() / 2).isqrt() + 2;
    let term = |n| Split {
        numerator: Element::one(),
        denominator: Element::phi().pow(4 * n),
        cofactor: Element::one(),
    };
    let Split {
        numerator,
        denominator,
        ..
    } = splitting::sum(&Series { term, growth: 4 }, 0..count, run.part(0.0, 0.8))?;
    let numerator = numerator.square() * sqrt5();
    run.report(0.85)?;
    quotient(
        numerator,
        denominator.square().mul_phi(),
        precision,
        run.part(0.9, 1.0),
    )
}

fn quotient<R: Radix>(
    numerator: Element<R>,
    denominator: Element<R>,
    precision: Precision,
    run: Run<'_>,
) -> Result<Int<R>, JobError> {
    let [top, bottom] = [numerator, denominator].map(|element| element.into_parts().0);
    run.approximate_quotient(&top, &bottom, precision.limbs())
}

impl<R: Radix> Value for Element<R> {
    fn sums(sums: [&[(&Self, &Self)]; 3], run: Run<'_>) -> Result<[Self; 3], JobError> {
        let product = |&(x, y): &(&Self, &Self)| run.check().map(|()| x * y);
        let [first, second, third] = sums.map(|sum| sum.iter().map(product).sum::<Result<_, _>>());
        Ok([first?, second?, third?])
    }
}
