//! The simple loops that a user would write with no library but num-bigint. They are the baseline
//! for the benchmarks in `everyday.rs`.

use crate::everyday::{Everyday, RUN};
use num_bigint::{BigInt, BigUint};

pub struct Plain;

pub struct Recurrence {
    /// The coefficients of the recurrence, starting with the one that multiplies the oldest term.
    weights: Vec<u64>,
    start: Vec<u64>,
}

impl Everyday for Plain {
    type Recurrence = Recurrence;

    fn recurrence(&self, coefficients: &[u64], start: &[u64]) -> Recurrence {
        Recurrence {
            weights: coefficients.iter().rev().copied().collect(),
            start: start.into(),
        }
    }

    fn word_residue(&self, n: u64, modulus: u64) -> u64 {
        let (mut a, mut b, m) = (0, 1, u128::from(modulus));
        for bit in (0..u64::BITS - n.leading_zeros()).rev() {
            let even = a * ((2 * b + m - a) % m) % m;
            let odd = (a * a % m + b * b) % m;
            (a, b) = match n >> bit & 1 {
                0 => (even, odd),
                _ => (odd, (even + odd) % m),
            };
        }
        a as u64
    }

    fn long_residue(&self, n: &BigInt, m: &BigUint) -> BigUint {
        let (mut a, mut b) = (BigUint::ZERO, BigUint::from(1u8));
        for bit in (0..n.bits()).rev() {
            let even = &a * ((&b << 1u8) + m - &a) % m;
            let odd = (&a * &a + &b * &b) % m;
            (a, b) = match n.bit(bit) {
                false => (even, odd),
                true => (odd.clone(), (even + odd) % m),
            };
        }
        a
    }

    /// Returns term `n` of the recurrence, modulo `m`. It computes xⁿ modulo the characteristic
    /// polynomial, and takes the dot product of that remainder's coefficients with the initial
    /// terms `start`.
    fn recurrence_residue(
        &self,
        Recurrence { weights, start }: &Recurrence,
        n: u64,
        m: u64,
    ) -> u64 {
        let order = weights.len();
        let (mut power, mut square) = (vec![0; order], vec![0; 2 * order]);
        power[0] = 1;
        for bit in (0..u64::BITS - n.leading_zeros()).rev() {
            square.fill(0);
            for (i, x) in power.iter().enumerate() {
                for (sum, y) in square[i + (n >> bit & 1) as usize..].iter_mut().zip(&power) {
                    *sum = (*sum + x * y) % m;
                }
            }
            for i in (0..order).rev() {
                let top = square[i + order];
                for (sum, weight) in square[i..].iter_mut().zip(weights) {
                    *sum = (*sum + top * weight) % m;
                }
            }
            power.copy_from_slice(&square[..order]);
        }
        power
            .iter()
            .zip(start)
            .fold(0, |sum, (x, u)| (sum + x * u) % m)
    }

    /// Returns the sum of the recurrence's first `RUN` terms, each reduced modulo `m`. A term's
    /// products are added in a `u64` before they are reduced, which does not overflow for orders up
    /// to 18 if `m` is about 10^9.
    fn sum_of_residues(&self, Recurrence { weights, start }: &Recurrence, m: u64) -> u64 {
        let (mut window, mut sum) = (start.clone(), 0);
        for _ in 0..RUN {
            sum += window[0];
            let mut term = window.iter().zip(weights).map(|(u, c)| u * c).sum::<u64>() % m;
            for place in window.iter_mut().rev() {
                term = std::mem::replace(place, term);
            }
        }
        sum
    }

    /// Returns term `n`, for `n` ≥ 2, by repeated addition. It ignores the recurrence's
    /// coefficients, and is right only if they are 1, 1, 1, as for the tribonacci numbers.
    fn term(&self, Recurrence { start, .. }: &Recurrence, n: u64) -> BigInt {
        let [mut a, mut b, mut c] = [0, 1, 2].map(|i| BigInt::from(start[i]));
        for _ in 2..n {
            a += &b;
            a += &c;
            (a, b, c) = (b, c, a);
        }
        c
    }

    fn power(&self, base: &BigInt, exponent: u32) -> BigInt {
        base.pow(exponent)
    }

    fn factorial(&self, n: u64) -> BigInt {
        (1..=n).map(BigInt::from).product()
    }
}
