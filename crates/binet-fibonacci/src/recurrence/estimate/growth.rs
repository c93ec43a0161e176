//! Upper bounds on the terms of a recurrence, computed without floating point.
//!
//! Q is the denominator of the recurrence's generating function, k is its degree, and h(n) is the
//! coefficient of xⁿ in 1/Q. The *roots* are those of the characteristic polynomial, and ρ is their
//! largest absolute value, or 1 if that is larger. The *norm* ‖·‖ of a polynomial is the sum of the
//! absolute values of its coefficients.
//!
//! For k ≤ 2, |h(n)| ≤ (n + 1)·ρⁿ. For a higher degree the bound comes from Graeffe's method:
//!
//! 1. Let Q₀ = Q and Qⱼ₊₁(x²) = Qⱼ(x)·Qⱼ(−x). Each such step squares the roots.
//! 2. Then 1/Q(x) = Q₀(−x)·Q₁(−x²)···/Qⱼ(x^(2^j)), with j factors in the numerator.
//! 3. Let q₁, q₂, … be the coefficients of Qⱼ after the first, and choose R ≥ 1 with Σ |qᵢ|/Rⁱ ≤ 1
//!    (Cauchy). By induction, coefficient m of 1/Qⱼ is at most Rᵐ in absolute value.
//! 4. So, for every j, |h(n)| ≤ ‖Q₀‖···‖Qⱼ₋₁‖·R^⌊n/2^j⌋.
//!
//! The least R is within a factor 1.5k of ρ^(2^j), so a few steps come close to the true rate of
//! growth. If ρ = 1, the Qⱼ stay small, and once 2^j > n the bound is a power of n.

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

/// The longest product, in limbs, that may be computed to estimate the length of a recurrence's
/// term. Each step of Graeffe's root squaring takes one product and tightens the estimate. The
/// steps stop if the next product would be longer than this.
const LONGEST_STEP_LIMBS: u128 = 1 << 20;

/// The cap on an estimated length, in bits. It is far beyond any memory, and low enough that sums
/// of lengths cannot overflow a `u128`.
const MOST_BITS: u128 = 1 << 80;

/// An upper bound that grows exponentially with an index n. In terms of its three fields, it is
/// 2^(`factor` + `rate`·⌊n/2^`squarings`⌋). `factor` and `rate` are fixed-point numbers with
/// [`FRACTION`] bits after the point.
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

    /// Evaluates this exponentially growing bound at index `n`, and returns the bit length of that
    /// value or a little more. The result is capped at about [`MOST_BITS`], which is far beyond any
    /// memory.
    pub(crate) fn bits(self, n: u64) -> u128 {
        let steps = u128::from(n) >> self.squarings;
        (self.rate.saturating_mul(steps).saturating_add(self.factor) >> FRACTION).min(MOST_BITS) + 1
    }
}

/// Upper bounds on how fast the numbers grow when a term of a recurrence is computed. They hold at
/// every index, and are tightest at the index that was passed to [`Growth::new`].
#[derive(Clone, Copy)]
pub(crate) struct Growth {
    /// A bound that is a function of an index n. It bounds the absolute values of coefficients 0 to
    /// n of the power series 1/Q, where Q is the denominator of the recurrence's generating
    /// function.
    pub(crate) terms: Bound,
    /// A bound on the polynomials Q₀, Q₁, … of Graeffe's method, where Q₀ is the denominator of the
    /// recurrence's generating function and each step squares the roots. Let ‖·‖ be the sum of the
    /// absolute values of the coefficients. Evaluated at 2^j, it bounds both ‖Qⱼ‖ and
    /// ‖Q₀‖···‖Qⱼ₋₁‖, since ‖Qⱼ₊₁‖ ≤ ‖Qⱼ‖².
    pub(crate) norms: Bound,
}

impl Growth {
    /// Finds upper bounds on how fast the terms of a recurrence grow, from the `denominator` of its
    /// generating function. The bounds hold at every index, and are tuned for index `n`.
    pub(crate) fn new(
        denominator: &[BinaryInt],
        n: u64,
        planner: &mut Planner<'_>,
    ) -> Result<Self, JobError> {
        let rate = match denominator {
            [_, a] => log2(a),
            [_, a, b] => log2_of_larger_root_by_top_bits(a, b),
            _ => return Self::by_squaring_roots(denominator, n, planner),
        };
        // `rate` is at least log₂ ρ, and |h(n)| ≤ (n + 1)·ρⁿ. The factor 2^64 covers n + 1.
        let terms = Bound {
            factor: 64 * ONE,
            ..Bound::of_powers(rate)
        };
        // ‖Q‖ ≤ (1 + ρ)² ≤ (2ρ)²
        let norms = Bound::of_powers(2 * (rate + ONE));
        Ok(Self { terms, norms })
    }

    fn by_squaring_roots(
        denominator: &[BinaryInt],
        n: u64,
        planner: &mut Planner<'_>,
    ) -> Result<Self, JobError> {
        // Once log₂ R reaches `sharp`, the factor 1.5k by which R may be too large is less than a
        // hundredth of log₂ R, and the loop stops.
        let sharp = 128 * u128::from(denominator.len().ilog2() + 1) * ONE;
        let lower = |x: Bound, y: Bound| min_by_key(x, y, |bound| bound.bits(n));
        let mut q = Cow::Borrowed(denominator);
        let (mut bound, mut norm) = (
            Bound::of_powers(log2_of_cauchy_radius(&q)),
            log2_of_norm(&q),
        );
        let (mut terms, mut norms) = (bound, Bound::of_powers(norm));
        while (1..sharp).contains(&bound.rate) && u128::from(n) >> bound.squarings > 0 {
            let (limbs, memory) = squaring_cost(&q);
            if (bound.factor + norm) >> FRACTION >= terms.bits(n) || limbs > LONGEST_STEP_LIMBS {
                break;
            }
            let Some(run) = planner.admit_if_it_fits(memory)? else {
                break;
            };
            let squared = graeffe::with_squared_roots(Integers::EXACT, &q, run)?;
            // If the roots are roots of unity, squaring reaches a polynomial that no longer
            // changes. All the remaining steps are then counted at once.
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

/// Returns an upper bound on the bit length of coefficient n of the power series 1/`denominator`,
/// for every n below 2^`index_bits`, if all the roots of `denominator` are roots of unity.
///
/// Otherwise it returns `None`. The recurrence then has a characteristic root of absolute value
/// above 1 (Kronecker's theorem), and the coefficients grow exponentially.
pub(crate) fn bits_of_polynomial_growth(
    denominator: &[BinaryInt],
    index_bits: u64,
    planner: &mut Planner<'_>,
) -> Result<Option<u128>, JobError> {
    let (mut q, mut factor) = (Cow::Borrowed(denominator), 0);
    // A root of unity of order 2^j·m, with m odd, needs a polynomial of degree at least 2^(j−1),
    // which bounds j. After j squarings its order is odd, and from then on squaring only permutes
    // the roots.
    for _ in 0..denominator.len().ilog2() + 3 {
        // If all roots have absolute value 1, no coefficient exceeds a binomial coefficient.
        if bits(&q) > q.len() as u128 {
            break;
        }
        let (norm, run) = (log2_of_norm(&q), planner.admit(squaring_cost(&q).1)?);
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

/// Returns an upper bound on log₂ of the larger absolute value of the roots of x² + `a`·x + `b`,
/// with [`FRACTION`] bits after the point. It reads only the top bits of long coefficients, so it
/// needs no memory estimate.
fn log2_of_larger_root_by_top_bits(a: &BinaryInt, b: &BinaryInt) -> u128 {
    /// The number of bits to which the roots of a quadratic polynomial are scaled down. Truncating
    /// the scaled coefficients changes only the lower half of those bits, even at a double root.
    const KEPT_BITS: u64 = 4 * FRACTION as u64 + 16;
    let shift = (a.digit_count().max(b.digit_count() / 2)).saturating_sub(KEPT_BITS);
    let scaled = log2_of_larger_root(&a.shr_digits(shift), &b.shr_digits(2 * shift));
    scaled + u128::from(shift) * ONE + u128::from(shift > 0)
}

fn log2_of_norm(q: &[BinaryInt]) -> u128 {
    log2(&q.iter().map(Signed::abs).sum())
}

/// Returns the cost of one step of Graeffe's method, which squares the roots of the polynomial `q`:
/// the length in limbs of the step's product, and the step's memory estimate.
fn squaring_cost(q: &[BinaryInt]) -> (u128, MemoryEstimate) {
    let next = Shape::of(q).times(Shape::of(q), q.len() as u128);
    let limbs = next.len * (next.limbs + 1);
    (
        limbs,
        next.memory() * 2 + MemoryEstimate::limbs(limbs) + MemoryEstimate::products(limbs, 2, 1),
    )
}

/// Returns the bit length of the longest of `values`, or 0 if there are none.
pub(crate) fn bits(values: &[BinaryInt]) -> u128 {
    let longest = values.iter().map(BinaryInt::digit_count).max();
    longest.unwrap_or(0).into()
}

/// Returns an upper bound on the bit length of `base` to the power `n`. The result stops growing at
/// about 2^80 bits, which no memory can hold.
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

    /// Returns the bit length of the longest of coefficients 0 to `n` of 1/Q, and the bound that
    /// [`Growth`] gives for it. Q is the denominator of the recurrence with these `coefficients`.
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

    /// The polynomials have the real roots 3^500 and −5^300, the double root 3^500, and two complex
    /// roots of that size. log₂ 3^500 is 792.48125036….
    #[test]
    fn the_top_bits_of_long_coefficients_give_the_rate() {
        let [x, y] = [(3, 500), (5, 300)].map(|(base, n)| BinaryInt::from(base).pow(n));
        for (a, b) in [(&y - &x, -&x * &y), (&x + &x, &x * &x), (y, &x * &x)] {
            let bits = Bound::of_powers(log2_of_larger_root_by_top_bits(&a, &b)).bits(1_000_000);
            assert!((792_481_251..792_481_260).contains(&bits), "{bits}");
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

    /// Each `rate` is the true growth in millionths of a bit per term, from PARI/GP's `polroots`.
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
