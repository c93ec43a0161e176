//! How fast the terms h(n) of 1/Q can grow, in integers alone.
//!
//! Let Q₀ = Q and Qⱼ₊₁(x²) = Qⱼ(x)·Qⱼ(−x). Then 1/Q(x) = Q₀(−x)·Q₁(−x²)···/Qⱼ(x^(2^j)), with j
//! factors above. If R ≥ 1 and Qⱼ's coefficients after the first have Σ |qᵢ|/Rⁱ ≤ 1 (Cauchy), term m
//! of 1/Qⱼ is at most Rᵐ by induction. So for every j, with ‖·‖ the sum of the coefficients' sizes,
//!
//! |h(n)| ≤ ‖Q₀‖···‖Qⱼ₋₁‖·R^⌊n/2^j⌋.
//!
//! R is within a factor 1.5k of the largest root to the power 2^j, so a few steps find the real rate.
//! If no root exceeds 1 the Qⱼ stay small, and at 2^j > n the bound is a power of n.

use super::graeffe;
use super::need::{Need, Planner};
use super::polynomial::{Integers, Shape};
use alloc::{borrow::Cow, vec::Vec};
use binet_arith::engine::Limbs;
use binet_arith::{Binary, BinaryInt, JobError, Radix};
use num_integer::Roots;
use num_traits::{One, Signed, Zero};

/// Logarithms are in units of 2^−FRACTION, and rounded up.
const FRACTION: u32 = 32;
const ONE: u128 = 1 << FRACTION;

/// A bound is not sharpened with polynomials of more limbs than this.
const LONGEST_STEP_LIMBS: u128 = 1 << 20;

/// More bits than any machine holds, and few enough that sums of sizes cannot overflow.
const MOST_BITS: u128 = 1 << 80;

/// The bound |h(n)| ≤ 2^(factor + rate·⌊n/2^squarings⌋).
#[derive(Clone, Copy)]
pub(super) struct Growth {
    factor: u128,
    rate: u128,
    squarings: u32,
}

impl Growth {
    /// A bound for every index, which is close at n.
    pub(super) fn new(
        denominator: &[BinaryInt],
        n: u64,
        planner: &mut Planner<'_>,
    ) -> Result<Self, JobError> {
        let rate = match denominator {
            [_, a] => log2(a),
            [_, a, b] => log2_of_larger_root(a, b),
            _ => return Self::by_squaring_roots(denominator, n, planner),
        };
        // If no root exceeds ρ ≥ 1, |h(n)| ≤ (n + 1)·ρⁿ.
        Ok(Self {
            factor: 64 * ONE,
            rate,
            squarings: 0,
        })
    }

    /// At least the bits of h(0), …, h(n).
    pub(super) fn bits(self, n: u64) -> u128 {
        let steps = u128::from(n) >> self.squarings;
        (self.rate.saturating_mul(steps).saturating_add(self.factor) >> FRACTION).min(MOST_BITS) + 1
    }

    fn by_squaring_roots(
        denominator: &[BinaryInt],
        n: u64,
        planner: &mut Planner<'_>,
    ) -> Result<Self, JobError> {
        // At this rate the factor 1.5k is less than a hundredth of the bits.
        let sharp = 128 * u128::from(denominator.len().ilog2() + 1) * ONE;
        let mut q = Cow::Borrowed(denominator);
        let mut bound = Self {
            factor: 0,
            rate: log2_of_cauchy_radius(&q),
            squarings: 0,
        };
        let mut best = bound;
        while (1..sharp).contains(&bound.rate) && u128::from(n) >> bound.squarings > 0 {
            let norm = log2(&q.iter().map(Signed::abs).sum());
            let next = Shape::of(&q).times(Shape::of(&q), q.len() as u128);
            let limbs = next.len * (next.limbs + 1);
            if (bound.factor + norm) >> FRACTION >= best.bits(n) || limbs > LONGEST_STEP_LIMBS {
                break;
            }
            let need = next.need() + next.need() + Need::limbs(limbs) + Need::sums(limbs, 2, 1);
            let Some(run) = planner.admit_if_it_fits(need)? else {
                break;
            };
            let squared = graeffe::with_squared_roots(Integers::RING, &q, run)?;
            // Roots of unity come to a polynomial that no step changes.
            let steps = if squared == *q {
                n.ilog2() + 1 - bound.squarings
            } else {
                1
            };
            q = Cow::Owned(squared);
            bound = Self {
                factor: bound.factor + norm * u128::from(steps),
                rate: log2_of_cauchy_radius(&q),
                squarings: bound.squarings + steps,
            };
            best = core::cmp::min_by_key(best, bound, |bound| bound.bits(n));
        }
        Ok(best)
    }
}

/// The bits of the longest.
pub(super) fn bits(values: &[BinaryInt]) -> u128 {
    values
        .iter()
        .map(BinaryInt::digit_count)
        .max()
        .unwrap_or(0)
        .into()
}

/// At least the bits of baseⁿ.
pub(super) fn power_bits(base: &BinaryInt, n: u64) -> u128 {
    Growth {
        factor: 0,
        rate: log2(base),
        squarings: 0,
    }
    .bits(n)
}

/// For the roots of x² + ax + b, and at least 0.
fn log2_of_larger_root(a: &BinaryInt, b: &BinaryInt) -> u128 {
    const POINT: u64 = 20;
    let root = |x: BinaryInt| match x.is_zero() {
        true => x,
        false => (x.shl_digits(2 * POINT) - BinaryInt::one()).sqrt() + BinaryInt::one(),
    };
    let discriminant = a.square() - b.shl_digits(2);
    let twice = match discriminant.is_negative() {
        true => root(b.shl_digits(2)),
        false => a.abs().shl_digits(POINT) + root(discriminant),
    };
    log2(&twice).saturating_sub(u128::from(POINT + 1) * ONE)
}

/// For some R ≥ 1 with Σ |qᵢ|/Rⁱ ≤ 1 over i ≥ 1, found by bisection.
fn log2_of_cauchy_radius(q: &[BinaryInt]) -> u128 {
    let places = (1..).zip(&q[1..]).filter(|(_, q)| !q.is_zero());
    let logs: Vec<(u128, u128)> = places.map(|(i, q)| (i, log2(q))).collect();
    let suffices = |rate: u128| {
        let terms = logs.iter().map(|&(i, log)| power_of_half(i * rate - log));
        terms.sum::<u128>() <= 1 << 64
    };
    // Below `low` one term alone exceeds 1. At twice that radius, term i is at most 2^−i.
    let mut low = logs
        .iter()
        .map(|&(i, log)| log.div_ceil(i))
        .max()
        .unwrap_or(0);
    let mut high = if suffices(low) { low } else { low + ONE };
    while high - low > 1 + low / 1024 {
        let middle = low.midpoint(high);
        *(if suffices(middle) {
            &mut high
        } else {
            &mut low
        }) = middle;
    }
    high
}

/// At least 2^−exponent, in units of 2^−64. The curve lies below its chords.
fn power_of_half(exponent: u128) -> u128 {
    let chord = (1 << 64) - ((exponent % ONE) << (63 - FRACTION));
    ((chord - 1) >> (exponent / ONE).min(64)) + 1
}

/// Of |x|. Exact for a power of two, so that bounded sequences are known as such; 0 for 0.
fn log2(x: &BinaryInt) -> u128 {
    const POINT: u32 = Binary::DIGITS;
    let Some((&top, rest)) = x.limbs().split_last() else {
        return 0;
    };
    let mut log = u128::from(x.digit_count() - 1);
    if top.is_power_of_two() && rest.iter().all(|&limb| limb == 0) {
        return log << FRACTION;
    }
    // Squaring a mantissa in 1..=2 brings the next bit of its logarithm before the point.
    let leading = u128::from(top) << POINT | u128::from(rest.last().copied().unwrap_or(0));
    let mut mantissa = (leading >> top.ilog2()) + 1;
    for _ in 0..FRACTION {
        mantissa = (mantissa * mantissa).div_ceil(1 << POINT);
        let bit = mantissa >= 2 << POINT;
        log = 2 * log + u128::from(bit);
        mantissa = (mantissa + u128::from(bit)) >> u32::from(bit);
    }
    log + 1
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::recurrence::series;
    use binet_arith::Job;
    use binet_arith::engine::Run;

    /// The real bits of h(0), …, h(n), and the bound.
    fn real_and_bound(coefficients: &[i64], n: usize) -> (u128, u128) {
        let ring = Integers::RING;
        let q = series::denominator(ring, coefficients.iter().map(|&c| c.into()).collect());
        let mut terms = alloc::vec![BinaryInt::one()];
        for _ in 0..n {
            let products = q[1..].iter().zip(terms.iter().rev()).map(|(q, h)| q * h);
            terms.push(-products.sum::<BinaryInt>());
        }
        assert_eq!(
            series::reciprocal(ring, &q, 9, Run::UNLIMITED).unwrap(),
            terms[..9]
        );
        let growth = Growth::new(&q, n as u64, &mut Planner::new(&Job::new())).unwrap();
        for early in [0, 1, 7, n / 4] {
            assert!(
                bits(&terms[..=early]) <= growth.bits(early as u64),
                "{coefficients:?}"
            );
        }
        (bits(&terms), growth.bits(n as u64))
    }

    #[test]
    fn at_order_two_the_bound_is_within_a_word() {
        for (a, b) in (-6..=6).flat_map(|a| (-9..=9).map(move |b| (a, b))) {
            let (real, bound) = real_and_bound(&[a, b], 1000);
            assert!((real..real + 70).contains(&bound), "{a}, {b}");
        }
    }

    #[test]
    fn at_higher_orders_the_bound_is_close() {
        let small = (0..625).map(|i| {
            [i % 5, i / 5 % 5, i / 25 % 5, i / 125]
                .map(|c| c - 2)
                .to_vec()
        });
        let lagged = [[0; 48].as_slice(), &[1, 1]].concat();
        let others = [
            &[4, -6, 4, -1][..],
            &[6, -12, 8],
            &[1 << 60, -1, i64::MIN],
            &[1; 30],
            &lagged,
        ];
        for coefficients in small.chain(others.map(<[i64]>::to_vec)) {
            let (real, bound) = real_and_bound(&coefficients, 1000);
            assert!(
                (real..real + real / 4 + 60).contains(&bound),
                "{coefficients:?}: {real}, {bound}"
            );
        }
    }

    /// The rates are from PARI/GP's `polroots`, in millionths of a bit.
    #[test]
    fn far_out_the_bound_is_within_a_hundredth_of_the_rate() {
        let lagged = [[0; 98].as_slice(), &[-1, 1]].concat();
        for (coefficients, rate) in [
            (&[1, 1, 1][..], 879_146),
            (&[-1, -1, 1], 439_573),
            (&[0, -2, 0, -2], 250_000),
            (&lagged, 10_050),
        ] {
            let q = series::denominator(
                Integers::RING,
                coefficients.iter().map(|&c| c.into()).collect(),
            );
            let growth = Growth::new(&q, 1_000_000_000, &mut Planner::new(&Job::new())).unwrap();
            assert!(
                (1000 * rate..1010 * rate).contains(&growth.bits(1_000_000_000)),
                "{coefficients:?}"
            );
        }
    }

    #[test]
    fn powers_are_bounded_closely() {
        for base in [
            1,
            2,
            3,
            10,
            255,
            256,
            257,
            1 << 60,
            (1 << 120) + 1,
            u128::MAX,
        ]
        .map(BinaryInt::from)
        {
            let real = u128::from(base.pow(1000).digit_count());
            assert!(
                (real..=real + 1).contains(&power_bits(&base, 1000)),
                "{base}"
            );
        }
    }
}
