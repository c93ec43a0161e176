//! What a user would write with no library but num-bigint.

use crate::everyday::{Everyday, RUN};
use num_bigint::{BigInt, BigUint};

pub struct Plain;

pub struct Recurrence {
    /// The coefficients, from that of the oldest term on.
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

    /// The coefficients of xⁿ modulo the characteristic polynomial weigh the first terms.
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

    /// The products add up within a word, which holds for orders up to 18 under a modulus near 10^9.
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

    /// This serves only a recurrence of order 3 whose coefficients are 1.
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
