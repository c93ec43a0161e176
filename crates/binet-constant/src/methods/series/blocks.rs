//! Packs every 64 terms of a power series in φ into a *block*: their sum as an element x + yφ of
//! Z\[φ\], scaled by a power of φ so that x and y each fit one word.
//!
//! The *value* of a list of blocks z₀, z₁, … is the integer trace(Σ zᵢ·φ^(64i + 32)), where the
//! trace of a number is the number plus its conjugate. [`pack`] builds such a list, and [`fold`]
//! reduces its value to the values of its two halves.

use super::sieve::PLANES;
use crate::names::sum::{Sum, Target};

/// The number of consecutive terms of the power series that are summed into one [`Block`], a pair
/// of machine words.
pub(super) const TERMS: usize = 64;

pub(super) const BLOCK_WORDS: usize = 2;

/// The sum of 64 consecutive terms of the power series, scaled by a power of φ to a small element
/// x + yφ of Z\[φ\], and stored as `[x, y]`. Its arithmetic has no overflow checks: the tests in
/// this file show that none are needed.
pub(super) type Block = [i64; BLOCK_WORDS];

/// The number φ^−32 = F(33) − F(32)·φ, stored as `[x, y]` for x + yφ. A sum of 64 terms of the
/// series, with the powers φ^0 to φ^63, is multiplied by it. The powers then run from φ^−32 to
/// φ^31, which keeps the sum's x and y small.
const UNIT: Block = [3_524_578, -2_178_309];
/// The number √5·φ^−32 = −L(33) + L(32)·φ, stored as `[x, y]` for x + yφ. If a series has a factor
/// of √5, each sum of 64 of its terms is multiplied by this number. The φ^−32 keeps that sum's x
/// and y small.
const SQRT5: Block = [-7_881_196, 4_870_847];

/// Returns (x + yφ)·(u + vφ) as `[a, b]` for a + bφ, in wrapping arithmetic. The result is correct
/// whenever a and b fit an `i64`, even if the intermediate products overflow.
fn wrapping_product([x, y]: Block, [u, v]: Block) -> Block {
    let dot = |a: i64, b: i64| x.wrapping_mul(a).wrapping_add(y.wrapping_mul(b));
    [dot(u, v), dot(v, u + v)]
}

/// Packs consecutive terms of the power series of `target` into `blocks`, 64 terms to each element
/// of Z\[φ\]. The terms' `coefficients` are in the deinterleaved order that
/// [`place`](super::sieve::place) gives.
///
/// Afterwards Σ `blocks[i]`·φ^(64i + 32) = κ·Σ c·φ^j, where c runs over the coefficients, and j
/// falls by one with each term, to 0 at the last. κ is the factor in front of the series: √5 or 1.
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

/// Subtracts the conjugates of the elements of `high` from the elements of `low`, in reverse order.
/// The two are the halves of one list, and this lets each half be summed on its own.
///
/// Each element zᵢ lies in Z\[φ\] and packs 64 terms of the series. A list's *value* is the trace
/// (a number plus its conjugate) of Σ zᵢ·φ^(64i + 32). If each half has H terms, the old value of
/// the whole list equals the new value(`low`) + L(H)·value(`high`).
///
/// The reason: for even H and e, φ^(H+e) = L(H)·φ^e − φ^(e−H), and z·φ^(e−H) has the same trace as
/// z̄·φ^(H−e), where z̄ is the conjugate of z.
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

    /// Returns the largest number of divisors of any number up to `limit` that is a product of
    /// `primes`, each to a power of at most `highest`. It tries only exponents that do not rise
    /// from one prime to the next, since the maximum is reached at such a number.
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

        // Each term adds ±c·κ·φ^±j to a block, where c is its coefficient and κ is √5 or 1. For
        // κ·φ^±j = x + yφ, each of |x|, |y| and |x + y| is at most L(|j| + 1).
        let lucas = |j: u64| HalfPair::<i64>::phi().pow(j).trace() as u128;
        let one_block: u128 = (-32..32i64).map(|j| lucas(j.unsigned_abs() + 1)).sum();
        // After all folds, a block is the sum of at most one original block from each leaf.
        assert!(largest * one_block * u128::from(MAX_LEAVES) <= i64::MAX as u128);
        // After all folds, a leaf contains each term at most once. The numbers up to M have at most
        // M·(ln M + 1) divisors in total.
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
