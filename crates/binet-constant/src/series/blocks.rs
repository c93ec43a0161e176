//! Runs of 64 terms as word-sized elements of Z\[φ\], and the fold that halves a list of them.
//!
//! A list of blocks z₀, z₁, … stands for the trace of Σ zᵢ·φ^(64i + 32).

use super::sieve::{PLANES, place};
use crate::sum::{Sum, Target};

pub(super) const TERMS: usize = 64;

/// A weight is split at this bit, so that the compiler can use vectors of 16-bit products.
const LOW_BITS: u32 = 12;

/// x + yφ. This is `HalfPair` without its checks: the tests below show that nothing overflows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Block {
    pub(super) x: i64,
    pub(super) y: i64,
}

/// One coordinate of κ·φ^j, for j from 31 down to −32 and each in its [`place`], in two pieces.
struct Weights {
    low: [i16; TERMS],
    high: [i16; TERMS],
}

/// φ^j = F(j − 1) + F(j)·φ
static UNIT: [Weights; 2] = [Weights::new(1, 0), Weights::new(0, 1)];
/// √5·φ^j = L(j − 1) + L(j)·φ
static SQRT5: [Weights; 2] = [Weights::new(-1, 2), Weights::new(2, 1)];

impl Weights {
    /// From the values at j = 0 and j = 1, by Fibonacci's rule.
    const fn new(mut value: i32, mut next: i32) -> Self {
        let mut j = 0;
        while j < TERMS / 2 - 1 {
            (value, next, j) = (next, value + next, j + 1);
        }
        let mut weights = Self {
            low: [0; TERMS],
            high: [0; TERMS],
        };
        let mut i = 0;
        while i < TERMS {
            weights.low[place(i, TERMS)] = (value & ((1 << LOW_BITS) - 1)) as i16;
            weights.high[place(i, TERMS)] = (value >> LOW_BITS) as i16;
            (value, next, i) = (next - value, value, i + 1);
        }
        weights
    }

    /// Inlined, it is vectorised less well.
    #[inline(never)]
    fn dot(&self, coefficients: &[[i16; TERMS / PLANES]; PLANES]) -> i64 {
        let dot = |piece: &[i16; TERMS]| -> i32 {
            piece
                .iter()
                .zip(coefficients.as_flattened())
                .map(|(&w, &c)| i32::from(w) * i32::from(c))
                .sum()
        };
        (i64::from(dot(&self.high)) << LOW_BITS) + i64::from(dot(&self.low))
    }
}

/// Sets `blocks` to those of κ·Σ c·φ^j, where the last coefficient has j = 0 and κ is the target's
/// factor.
pub(super) fn pack(target: Target, coefficients: &[i16], blocks: &mut [Block]) {
    let [x, y] = match target {
        Target::Sum(Sum::Lucas) | Target::Lambert(_) => &UNIT,
        Target::Sum(_) => &SQRT5,
    };
    let (rows, count) = (
        coefficients.as_chunks::<{ TERMS / PLANES }>().0,
        blocks.len(),
    );
    for (i, block) in blocks.iter_mut().rev().enumerate() {
        let run: [_; PLANES] = core::array::from_fn(|plane| rows[plane * count + i]);
        (block.x, block.y) = (x.dot(&run), y.dot(&run));
    }
}

/// Changes `low` so that `high`, which lies just above it and starts at φ^H, stands for L(H) times
/// its own value. The two are equally long.
///
/// For even H and e, φ^(H+e) = L(H)·φ^e − φ^(e−H), and z·φ^(e−H) has the trace of z̄·φ^(H−e).
pub(super) fn fold(low: &mut [Block], high: &[Block]) {
    for (low, high) in low.iter_mut().rev().zip(high) {
        low.x -= high.x + high.y;
        low.y += high.y;
    }
}

#[cfg(test)]
mod tests {
    use super::super::plan::{MAX_LEAVES, MAX_TERMS};
    use super::*;
    use binet_ring::HalfPair;

    /// The most divisors of a number up to `limit` that is made of these primes. Some number with
    /// the most has falling exponents.
    fn most_divisors(limit: u64, primes: &[u64], highest: u32) -> u64 {
        let powers = (1..=highest.min(limit.ilog(primes[0]))).map(|e| (e, primes[0].pow(e)));
        let count = |(e, power)| u64::from(e + 1) * most_divisors(limit / power, &primes[1..], e);
        powers.map(count).max().unwrap_or(1)
    }

    #[test]
    fn the_largest_coefficients_overflow_nothing() {
        let primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
        let largest = u128::from(most_divisors(MAX_TERMS, &primes, u32::MAX));
        assert!(largest <= i16::MAX as u128);
        for weights in UNIT.iter().chain(&SQRT5) {
            for piece in [weights.low, weights.high] {
                let total: u128 = piece.iter().map(|w| u128::from(w.unsigned_abs())).sum();
                assert!(largest * total <= i32::MAX as u128);
            }
        }

        // Each term adds ±c·κ·φ^±j to a block, and |x|, |y| and |x + y| are at most L(|j| + 1).
        let lucas = |j: u64| HalfPair::<i64>::phi().pow(j).trace() as u128;
        let one_block: u128 = (-32..32i64).map(|j| lucas(j.unsigned_abs() + 1)).sum();
        // A folded block gathers at most one block from each leaf.
        assert!(largest * one_block * u128::from(MAX_LEAVES) <= i64::MAX as u128);
        // A leaf gathers each term at most once, and Σ d(m) ≤ M·(ln M + 1).
        let all_terms = u128::from(MAX_TERMS) * u128::from(MAX_TERMS.ilog2() * 7 / 10 + 2);
        let column = (all_terms * lucas(34)).checked_mul(1 << 60).unwrap();
        assert!(column + (column >> 58) <= i128::MAX as u128);
    }

    #[test]
    fn a_lone_coefficient_gives_its_power_of_phi() {
        let one = HalfPair::<i64>::from_phi_basis(1, 0);
        let sqrt5 = HalfPair::from_phi_basis(-1, 2);
        for (sum, factor) in [(Sum::Lucas, one), (Sum::Even, sqrt5)] {
            for j in 0..TERMS {
                let mut coefficients = [0; TERMS];
                coefficients[place(TERMS - 1 - j, TERMS)] = -1;
                let mut blocks = [Block::default()];
                pack(Target::Sum(sum), &coefficients, &mut blocks);
                let [Block { x, y }] = blocks;
                let power = HalfPair::from_phi_basis(x, y) * HalfPair::phi().pow(32);
                assert_eq!(power, -factor * HalfPair::phi().pow(j as u64));
            }
        }
    }
}
