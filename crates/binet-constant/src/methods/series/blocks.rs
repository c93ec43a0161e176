//! Runs of 64 terms as word-sized elements of Z\[φ\], and the fold that halves a list of them.
//!
//! A list of blocks z₀, z₁, … stands for the trace of Σ zᵢ·φ^(64i + 32).

use super::sieve::PLANES;
use crate::names::sum::{Sum, Target};

pub(super) const TERMS: usize = 64;

pub(super) const BLOCK_WORDS: usize = 2;

/// x and y of x + yφ. This is `HalfPair` without its checks: the tests below show that nothing overflows.
pub(super) type Block = [i64; BLOCK_WORDS];

/// φ^−32 = F(33) − F(32)·φ
const UNIT: Block = [3_524_578, -2_178_309];
/// √5·φ^−32 = −L(33) + L(32)·φ
const SQRT5: Block = [-7_881_196, 4_870_847];

/// The product, which is right if it fits, however large its terms are.
fn wrapping_product([x, y]: Block, [u, v]: Block) -> Block {
    let dot = |a: i64, b: i64| x.wrapping_mul(a).wrapping_add(y.wrapping_mul(b));
    [dot(u, v), dot(v, u + v)]
}

/// Sets `blocks` to those of κ·Σ c·φ^j, where the last coefficient has j = 0 and κ is the target's
/// factor.
pub(super) fn pack(target: Target, coefficients: &[i16], blocks: &mut [Block]) {
    let factor = match target {
        Target::Sum(Sum::Lucas) | Target::Lambert(_) => UNIT,
        Target::Sum(_) => SQRT5,
    };
    let (rows, count) = (
        coefficients.as_chunks::<{ TERMS / PLANES }>().0,
        blocks.len(),
    );
    for (i, block) in blocks.iter_mut().rev().enumerate() {
        let planes: [_; PLANES] = core::array::from_fn(|plane| &rows[plane * count + i]);
        // Horner's rule takes two additions for each term, as (x + yφ)·φ = y + (x + y)·φ.
        let (mut x, mut y) = (0, 0);
        for k in 0..TERMS / PLANES {
            for plane in planes {
                (x, y) = (y + i64::from(plane[k]), x + y);
            }
        }
        *block = wrapping_product([x, y], factor);
    }
}

/// Changes `low` so that `high`, which lies just above it and starts at φ^H, stands for L(H) times
/// its own value. The two are equally long.
///
/// For even H and e, φ^(H+e) = L(H)·φ^e − φ^(e−H), and z·φ^(e−H) has the trace of z̄·φ^(H−e).
pub(super) fn fold(low: &mut [Block], high: &[Block]) {
    for ([x, y], [u, v]) in low.iter_mut().rev().zip(high) {
        *x -= u + v;
        *y += v;
    }
}

#[cfg(test)]
mod tests {
    use super::super::plan::{MAX_LEAVES, MAX_TERMS};
    use super::super::sieve::place;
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
        // Horner's rule reaches at most the largest coefficient times F(1) + … + F(64) < F(66).
        let fibonacci = HalfPair::<i64>::phi()
            .pow(TERMS as u64 + 2)
            .to_phi_basis()
            .1;
        assert!(largest * fibonacci as u128 <= i64::MAX as u128);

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
                let mut blocks = [[0; 2]];
                pack(Target::Sum(sum), &coefficients, &mut blocks);
                let [[x, y]] = blocks;
                let power = HalfPair::from_phi_basis(x, y) * HalfPair::phi().pow(32);
                assert_eq!(power, -factor * HalfPair::phi().pow(j as u64));
            }
        }
    }
}
