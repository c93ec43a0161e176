//! How fast a recurrence's terms can grow, in integers alone.

use super::Recurrence;
use binet_arith::{sqrt, square};
use num_bigint::BigUint;
use num_traits::{One, ToPrimitive};

/// Roots and logarithms are in units of 2^−FRACTION, and rounded up.
const FRACTION: u32 = 16;

impl Recurrence {
    /// At least the bits of u(n), and of every number on the way to it.
    ///
    /// If no root of x² − Ax − B exceeds ρ ≥ 1 in size, the sequence U that starts 0, 1 has
    /// |U(n)| ≤ n·ρⁿ⁻¹ and |B| ≤ ρ², and u(n) = u(1)·U(n) + B·u(0)·U(n − 1).
    pub(super) fn bits(&self, n: u64) -> u128 {
        let start = self.start[0].bits().max(self.start[1].bits());
        let log2_root = log2(&self.largest_root()).saturating_sub(u128::from(FRACTION) << FRACTION);
        // The two terms after the first are computed whatever n is; 2·64 bits cover the factor n.
        let growth = log2_root.saturating_mul(u128::from(n) + 2) >> FRACTION;
        growth + u128::from(start) + 2 * 64 + 4
    }

    fn largest_root(&self) -> BigUint {
        let [a, b] = &self.coefficients;
        let root = |x: &BigUint| ceiling_sqrt(&(x << (2 * FRACTION)));
        match (square(a) + b * 4u8).to_biguint() {
            Some(discriminant) => ((a.magnitude() << FRACTION) + root(&discriminant) + 1u8) / 2u8,
            None => root(b.magnitude()),
        }
    }
}

/// At least the bits of baseⁿ.
pub(super) fn power_bits(base: &BigUint, n: u64) -> u128 {
    (log2(base).saturating_mul(n.into()) >> FRACTION) + 1
}

fn ceiling_sqrt(x: &BigUint) -> BigUint {
    if x.bits() == 0 {
        BigUint::ZERO
    } else {
        sqrt(&(x - 1u8)) + 1u8
    }
}

/// Exact for a power of two, so that bounded sequences are known as such; 0 for 0.
fn log2(x: &BigUint) -> u128 {
    const POINT: u32 = 60;
    let whole = x.bits().saturating_sub(1);
    if x.count_ones() <= 1 {
        return u128::from(whole) << FRACTION;
    }
    // Squaring a mantissa in 1..=2 brings the next bit of its logarithm before the point.
    let scaled = ((x << POINT) >> whole) + BigUint::one();
    let mut mantissa = scaled.to_u128().expect("the mantissa has 62 bits at most");
    let mut log = u128::from(whole);
    for _ in 0..FRACTION {
        mantissa = (mantissa * mantissa).div_ceil(1 << POINT);
        let bit = mantissa >= 2 << POINT;
        log = 2 * log + u128::from(bit);
        mantissa = mantissa.div_ceil(1 << u32::from(bit));
    }
    log + 1
}

#[cfg(test)]
mod tests {
    use super::*;
    use binet_arith::Job;
    use num_bigint::BigInt;

    #[test]
    fn the_bound_is_above_the_length_and_close_to_it() {
        for (a, b) in (-6..=6).flat_map(|a| (-9..=9).map(move |b| (a, b))) {
            let recurrence = Recurrence::lucas_u(a, b);
            let bits = |n| recurrence.term::<BigInt>(n, &Job::new()).unwrap().bits();
            let actual = u128::from(bits(5000).max(bits(5001)));
            assert!(
                (actual..actual + 160).contains(&recurrence.bits(5001)),
                "{a}, {b}"
            );
        }
    }

    #[test]
    fn powers_are_bounded_closely() {
        for base in [1, 2, 3, 10, 255, 256, 257, u128::MAX].map(BigUint::from) {
            let actual = u128::from(base.pow(1000).bits());
            assert!(
                (actual..=actual + 1).contains(&power_bits(&base, 1000)),
                "{base}"
            );
        }
    }
}
