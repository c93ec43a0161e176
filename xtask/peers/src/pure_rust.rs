//! Implements the benchmark's computations with the pure-Rust libraries num-bigint, dashu and
//! malachite.

use crate::jobs::Library;
use dashu_int::UBig;
use malachite::Natural;
use malachite::base::num::arithmetic::traits::{Fibonacci, Square};
use num_bigint::BigUint;
use std::ops::{Add, Mul, Shl, Sub};

/// Computes F(`n`) by fast doubling, for libraries that have no Fibonacci function. Each bit of `n`
/// takes two calls of `square`, except that the last bit takes one multiplication.
fn doubling<T>(n: u64, square: impl Fn(&T) -> T) -> T
where
    T: From<u8>
        + Add<Output = T>
        + Sub<Output = T>
        + Mul<Output = T>
        + Shl<usize, Output = T>
        + Clone,
{
    let plus_two = |x: T, k: u64| {
        if k.is_multiple_of(2) {
            x + T::from(2)
        } else {
            x - T::from(2)
        }
    };
    // `now` is F(k) and `before` is F(k − 1), where k = n >> (bit + 1).
    let (mut now, mut before) = (T::from(0), T::from(1));
    for bit in (1..u64::BITS - n.leading_zeros()).rev() {
        let (a, b) = (square(&now), square(&before));
        let below = a.clone() + b.clone();
        let above = plus_two(a << 2, n >> bit >> 1) - b;
        (now, before) = match n >> bit & 1 {
            1 => (above.clone(), above - below),
            _ => (above - below.clone(), below),
        };
    }
    match n {
        0 | 1 => T::from(n as u8),
        _ if n.is_multiple_of(2) => now.clone() * (now + (before << 1)),
        _ => plus_two(
            ((now.clone() << 1) + before.clone()) * ((now << 1) - before),
            n >> 1,
        ),
    }
}

pub struct NumBigint;

impl Library for NumBigint {
    type Integer = BigUint;
    type Text = String;

    fn integer(&self, words: &[u64]) -> BigUint {
        BigUint::new(
            words
                .iter()
                .flat_map(|&word| [word as u32, (word >> 32) as u32])
                .collect(),
        )
    }

    fn words(&self, x: &BigUint) -> Vec<u64> {
        x.to_u64_digits()
    }

    fn product(&self, x: &BigUint, y: &BigUint) -> BigUint {
        x * y
    }

    fn fibonacci(&self, n: u64) -> BigUint {
        doubling(n, |x| x * x)
    }

    fn fibonacci_text(&self, n: u64) -> String {
        self.fibonacci(n).to_string()
    }
}

pub struct Dashu;

impl Library for Dashu {
    type Integer = UBig;
    type Text = String;

    fn integer(&self, words: &[u64]) -> UBig {
        UBig::from_words(words)
    }

    fn words(&self, x: &UBig) -> Vec<u64> {
        x.as_words().to_vec()
    }

    fn product(&self, x: &UBig, y: &UBig) -> UBig {
        if std::ptr::eq(x, y) { x.sqr() } else { x * y }
    }

    fn fibonacci(&self, n: u64) -> UBig {
        doubling(n, UBig::sqr)
    }

    fn fibonacci_text(&self, n: u64) -> String {
        self.fibonacci(n).to_string()
    }
}

pub struct Malachite;

impl Library for Malachite {
    type Integer = Natural;
    type Text = String;

    fn integer(&self, words: &[u64]) -> Natural {
        Natural::from_limbs_asc(words)
    }

    fn words(&self, x: &Natural) -> Vec<u64> {
        x.to_limbs_asc()
    }

    fn product(&self, x: &Natural, y: &Natural) -> Natural {
        if std::ptr::eq(x, y) {
            x.square()
        } else {
            x * y
        }
    }

    fn fibonacci(&self, n: u64) -> Natural {
        Natural::fibonacci(n)
    }

    fn fibonacci_text(&self, n: u64) -> String {
        self.fibonacci(n).to_string()
    }
}
