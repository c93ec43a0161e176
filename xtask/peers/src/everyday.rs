//! The computations on which binet is compared with the simple loop that a user would write without
//! it. Those loops are in `plain.rs`.

use crate::binet::Binet;
use crate::jobs::{FAR_INDEX, Library, MODULUS, random_recurrence, random_words};
use crate::measure::{self, Measurement};
use crate::pure_rust::NumBigint;
use binet::{Job, Recurrence, Sequence};
use num_bigint::{BigInt, BigUint};
use std::hint::black_box;

/// The number of consecutive terms that are computed in the benchmark that iterates over a
/// recurrence modulo a number.
pub const RUN: usize = 100_000;

/// The computations that are timed both with binet and with simple hand-written loops. A recurrence
/// is constructed once, outside the timing, as in a program that makes many calls.
pub trait Everyday {
    type Recurrence;

    /// Constructs the linear recurrence with the given `coefficients` and the initial terms
    /// `start`. The first coefficient multiplies the most recent term.
    fn recurrence(&self, coefficients: &[u64], start: &[u64]) -> Self::Recurrence;
    /// Returns F(`n`) modulo `modulus`, for 64-bit arguments.
    fn word_residue(&self, n: u64, modulus: u64) -> u64;
    /// Returns F(`n`) modulo `modulus`, for arguments of any length.
    fn long_residue(&self, n: &BigInt, modulus: &BigUint) -> BigUint;
    fn recurrence_residue(&self, recurrence: &Self::Recurrence, n: u64, modulus: u64) -> u64;
    /// Reduces each of the first [`RUN`] terms of `recurrence` modulo `modulus`, and returns the
    /// sum of the residues.
    fn sum_of_residues(&self, recurrence: &Self::Recurrence, modulus: u64) -> u64;
    fn term(&self, recurrence: &Self::Recurrence, n: u64) -> BigInt;
    fn power(&self, base: &BigInt, exponent: u32) -> BigInt;
    fn factorial(&self, n: u64) -> BigInt;

    fn measure_everyday(&self, job: &str, size: u64) -> Option<Measurement> {
        let random = || {
            let [coefficients, start] = random_recurrence(size);
            self.recurrence(&coefficients, &start)
        };
        let word = |parity| random_words(size, 2)[0] & !1 | parity;
        match job {
            "mod-odd" | "mod-even" => {
                let modulus = word(u64::from(job == "mod-odd"));
                time(|| self.word_residue(black_box(FAR_INDEX), black_box(modulus)))
            }
            "mod-long" => {
                let [n, modulus] = [1, 2].map(|seed| NumBigint.integer(&random_words(size, seed)));
                let n = n.into();
                time(|| self.long_residue(&n, &modulus))
            }
            "low-order" => {
                let recurrence = random();
                time(|| {
                    self.recurrence_residue(&recurrence, black_box(FAR_INDEX), black_box(MODULUS))
                })
            }
            "residues" => {
                let recurrence = random();
                time(|| self.sum_of_residues(&recurrence, black_box(MODULUS)))
            }
            "near-term" => {
                let tribonacci = self.recurrence(&[1, 1, 1], &[0, 0, 1]);
                time(|| self.term(&tribonacci, black_box(size)))
            }
            "power" => time(|| self.power(&black_box(3).into(), size as u32)),
            "factorial" => time(|| self.factorial(black_box(size))),
            _ => None,
        }
    }
}

fn time<T: std::hash::Hash>(call: impl Fn() -> T) -> Option<Measurement> {
    measure::time(|| Some(call()), |result| result)
}

impl Everyday for Binet {
    type Recurrence = Recurrence;

    fn recurrence(&self, coefficients: &[u64], start: &[u64]) -> Recurrence {
        Recurrence::try_new(coefficients.to_vec(), start.to_vec()).unwrap()
    }

    fn word_residue(&self, n: u64, modulus: u64) -> u64 {
        binet::fibonacci_mod_u64(n.into(), modulus).unwrap()
    }

    fn long_residue(&self, n: &BigInt, modulus: &BigUint) -> BigUint {
        Sequence::Fibonacci.modulo(n, modulus, &Job::new()).unwrap()
    }

    fn recurrence_residue(&self, recurrence: &Recurrence, n: u64, modulus: u64) -> u64 {
        recurrence
            .modulo_u64(n.into(), modulus, &Job::new())
            .unwrap()
    }

    fn sum_of_residues(&self, recurrence: &Recurrence, modulus: u64) -> u64 {
        let residues = recurrence.iter_modulo_u64_from(0, modulus, &Job::new());
        residues.unwrap().take(RUN).sum()
    }

    fn term(&self, recurrence: &Recurrence, n: u64) -> BigInt {
        recurrence.term(n as i64, &Job::new()).unwrap()
    }

    fn power(&self, base: &BigInt, exponent: u32) -> BigInt {
        binet::arith::pow(base, exponent.into())
    }

    fn factorial(&self, n: u64) -> BigInt {
        binet::arith::product((1..=n).map(BigInt::from))
    }
}
