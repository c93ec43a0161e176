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

use super::Planner;
use crate::recurrence::methods::graeffe;
use alloc::borrow::Cow;
use binet_arith::internal::{
    Integers, MemoryEstimate, Shape,
    logarithms::{FRACTION, ONE, log2, log2_of_cauchy_radius, log2_of_larger_root},
};
use binet_arith::{BinaryInt, JobError};
use core::cmp::min_by_key;
use num_traits::Signed;

/// A bound is not sharpened with polynomials of more limbs than this.
const LONGEST_STEP_LIMBS: u128 = 1 << 20;

/// A bound stops at this many bits, far beyond any memory, so that sums of sizes cannot overflow.
const MOST_BITS: u128 = 1 << 80;

/// The function 2^(factor + rate·⌊n/2^squarings⌋) of n.
#[derive(Clone, Copy)]
pub(crate) struct Bound {
    factor: u128,
    rate: u128,
    squarings: u32,
}

impl Bound {
    fn of_powers(rate: u128) -> Self {
        Self {
            factor: 0,
            rate,
            squarings: 0,
        }
    }

    /// At least as many bits as the function's value at n has.
    pub(crate) fn bits(self, n: u64) -> u128 {
        let steps = u128::from(n) >> self.squarings;
        (self.rate.saturating_mul(steps).saturating_add(self.factor) >> FRACTION).min(MOST_BITS) + 1
    }
}

/// Bounds that hold at every index, and are closest at the index that they were made for.
#[derive(Clone, Copy)]
pub(crate) struct Growth {
    /// This bounds h(0), …, h(n).
    pub(crate) terms: Bound,
    /// At n = 2^j this bounds both ‖Qⱼ‖ and ‖Q₀‖···‖Qⱼ₋₁‖, since ‖Qⱼ₊₁‖ ≤ ‖Qⱼ‖².
    pub(crate) norms: Bound,
}

impl Growth {
    pub(crate) fn new(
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
        let terms = Bound {
            factor: 64 * ONE,
            ..Bound::of_powers(rate)
        };
        // ‖Q‖ ≤ (1 + ρ)²
        let norms = Bound::of_powers(2 * (rate + ONE));
        Ok(Self { terms, norms })
    }

    fn by_squaring_roots(
        denominator: &[BinaryInt],
        n: u64,
        planner: &mut Planner<'_>,
    ) -> Result<Self, JobError> {
        // At this rate the factor 1.5k is less than a hundredth of the bits.
        let sharp = 128 * u128::from(denominator.len().ilog2() + 1) * ONE;
        let lower = |x: Bound, y: Bound| min_by_key(x, y, |bound| bound.bits(n));
        let mut q = Cow::Borrowed(denominator);
        let (mut bound, mut norm) = (
            Bound::of_powers(log2_of_cauchy_radius(&q)),
            log2_of_norm(&q),
        );
        let (mut terms, mut norms) = (bound, Bound::of_powers(norm));
        while (1..sharp).contains(&bound.rate) && u128::from(n) >> bound.squarings > 0 {
            let (limbs, memory) = squaring_size(&q);
            if (bound.factor + norm) >> FRACTION >= terms.bits(n) || limbs > LONGEST_STEP_LIMBS {
                break;
            }
            let Some(run) = planner.admit_if_it_fits(memory)? else {
                break;
            };
            let squared = graeffe::with_squared_roots(Integers::EXACT, &q, run)?;
            // Roots of unity come to a polynomial that no step changes.
            let steps = if squared == *q {
                n.ilog2() + 1 - bound.squarings
            } else {
                1
            };
            q = Cow::Owned(squared);
            bound = Bound {
                factor: bound.factor + norm * u128::from(steps),
                rate: log2_of_cauchy_radius(&q),
                squarings: bound.squarings + steps,
            };
            norm = log2_of_norm(&q);
            terms = lower(terms, bound);
            norms = lower(
                norms,
                Bound {
                    rate: norm,
                    ..bound
                },
            );
        }
        Ok(Self { terms, norms })
    }
}

/// At least as many bits as h(n) has at any n below 2^`index_bits`, if Q's roots are all roots of
/// unity. Otherwise some root exceeds 1 (Kronecker), and h grows exponentially.
pub(crate) fn bits_of_polynomial_growth(
    denominator: &[BinaryInt],
    index_bits: u64,
    planner: &mut Planner<'_>,
) -> Result<Option<u128>, JobError> {
    let (mut q, mut factor) = (Cow::Borrowed(denominator), 0);
    // A root of order 2^j·m has a degree of at least 2^(j−1), and after j squarings its order is
    // odd. From then on squaring only permutes the roots.
    for _ in 0..denominator.len().ilog2() + 3 {
        // Roots of size 1 give coefficients no larger than binomial ones.
        if bits(&q) > q.len() as u128 {
            break;
        }
        let (norm, run) = (log2_of_norm(&q), planner.admit(squaring_size(&q).1)?);
        let squared = graeffe::with_squared_roots(Integers::EXACT, &q, run)?;
        if squared == *q {
            let all = norm
                .saturating_mul(index_bits.into())
                .saturating_add(factor);
            return Ok(Some((all >> FRACTION).min(MOST_BITS) + 1));
        }
        (q, factor) = (Cow::Owned(squared), factor + norm);
    }
    Ok(None)
}

fn log2_of_norm(q: &[BinaryInt]) -> u128 {
    log2(&q.iter().map(Signed::abs).sum())
}

/// The limbs of the product that squares the roots of q, and the need of that step.
fn squaring_size(q: &[BinaryInt]) -> (u128, MemoryEstimate) {
    let next = Shape::of(q).times(Shape::of(q), q.len() as u128);
    let limbs = next.len * (next.limbs + 1);
    (
        limbs,
        next.memory() * 2 + MemoryEstimate::limbs(limbs) + MemoryEstimate::products(limbs, 2, 1),
    )
}

/// The bits of the longest of the values.
pub(crate) fn bits(values: &[BinaryInt]) -> u128 {
    let longest = values.iter().map(BinaryInt::digit_count).max();
    longest.unwrap_or(0).into()
}

/// At least the bits of baseⁿ.
pub(crate) fn power_bits(base: &BinaryInt, n: u64) -> u128 {
    Bound::of_powers(log2(base)).bits(n)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::recurrence::methods::series;
    use binet_arith::Job;
    use binet_arith::internal::Run;
    use num_traits::One;

    /// The real bits of h(0), …, h(n), and the bound.
    fn real_and_bound(coefficients: &[i64], n: usize) -> (u128, u128) {
        let ring = Integers::EXACT;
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
                bits(&terms[..=early]) <= growth.terms.bits(early as u64),
                "{coefficients:?}"
            );
        }
        (bits(&terms), growth.terms.bits(n as u64))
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
                Integers::EXACT,
                coefficients.iter().map(|&c| c.into()).collect(),
            );
            let growth = Growth::new(&q, 1_000_000_000, &mut Planner::new(&Job::new())).unwrap();
            assert!(
                (1000 * rate..1010 * rate).contains(&growth.terms.bits(1_000_000_000)),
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
