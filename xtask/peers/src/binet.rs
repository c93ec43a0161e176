//! Implements the benchmark's computations with binet's public API.

use crate::jobs::{FAR_INDEX, Library, MODULUS};
use crate::pure_rust::NumBigint;
use binet::constant::{Constant, Method, Rounding, Sum};
use binet::{Algorithm, BigInt, DecimalInt, Expression, Job, Recurrence, Term};

#[derive(Default)]
pub struct Binet {
    algorithm: Option<Algorithm>,
    method: Method,
}

impl Binet {
    /// Sets up binet with a global pool of `threads` threads. `variant` names an `Algorithm` for
    /// F(n) or a `Method` for the reciprocal Fibonacci constant, or is empty for the defaults.
    /// Returns `None` if the name is unknown or the pool cannot be started.
    pub fn new(variant: &str, threads: usize) -> Option<Self> {
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build_global()
            .ok()?;
        match (variant.parse(), variant.parse()) {
            (Ok(algorithm), _) => Some(Self {
                algorithm: Some(algorithm),
                ..Self::default()
            }),
            (_, Ok(method)) => Some(Self {
                method,
                ..Self::default()
            }),
            _ => variant.is_empty().then(Self::default),
        }
    }
}

impl Library for Binet {
    type Integer = BigInt;
    type Text = String;

    fn integer(&self, words: &[u64]) -> BigInt {
        NumBigint.integer(words).into()
    }

    fn words(&self, x: &BigInt) -> Vec<u64> {
        x.magnitude().to_u64_digits()
    }

    fn product(&self, x: &BigInt, y: &BigInt) -> BigInt {
        if std::ptr::eq(x, y) {
            binet::arith::square(x)
        } else {
            binet::arith::mul(x, y)
        }
    }

    fn fibonacci(&self, n: u64) -> BigInt {
        match self.algorithm {
            None => binet::fibonacci(n as i64),
            Some(algorithm) => Term::fibonacci(n as i64)
                .algorithm(algorithm)
                .compute(&Job::new())
                .unwrap(),
        }
    }

    fn fibonacci_text(&self, n: u64) -> String {
        Term::fibonacci(n as i64)
            .compute::<DecimalInt>(&Job::new())
            .unwrap()
            .to_string()
    }

    fn constant(&self, places: u64) -> Option<String> {
        let constant = Constant::new(Sum::Fibonacci).method(self.method);
        Some(
            constant
                .digits(places, Rounding::Truncate, &Job::new())
                .unwrap()
                .to_string(),
        )
    }

    fn lucas(&self, n: u64) -> Option<BigInt> {
        Some(binet::lucas(n as i64))
    }

    fn pair(&self, n: u64) -> Option<[BigInt; 2]> {
        Some(binet::fibonacci_pair(n as i64).into())
    }

    fn gcd(&self, x: &BigInt, y: &BigInt) -> Option<BigInt> {
        Some(binet::arith::gcd(x, y))
    }

    fn continued_fraction(&self, terms: u64) -> Option<Vec<u64>> {
        let fraction = Constant::default().continued_fraction(terms, &Job::new());
        let words = |term| u64::try_from(term).ok();
        fraction.unwrap().terms().map(words).collect()
    }

    fn phi(&self, places: u64) -> Option<String> {
        let phi: Expression = "phi".parse().unwrap();
        Some(phi.truncated(places, &Job::new()).unwrap().to_string())
    }

    fn tribonacci(&self, n: u64) -> Option<BigInt> {
        let tribonacci = Recurrence::try_new([1, 1, 1], [0, 0, 1]).unwrap();
        Some(tribonacci.term(n as i64, &Job::new()).unwrap())
    }

    fn far_residue(&self, coefficients: &[u64], start: &[u64]) -> Option<u64> {
        let recurrence = Recurrence::try_new(coefficients.to_vec(), start.to_vec()).unwrap();
        let residue = recurrence.modulo(&FAR_INDEX.into(), &MODULUS.into(), &Job::new());
        residue.unwrap().try_into().ok()
    }

    #[cfg(feature = "current")]
    fn reciprocal_sum(&self, coefficients: [i64; 2], places: u64) -> Option<String> {
        let (recurrence, job) = (Recurrence::new(coefficients, [0, 1]), &Job::new());
        let sum = binet::constant::ReciprocalSum::new(&recurrence, 1, job).unwrap();
        Some(
            sum.digits(places, Rounding::Truncate, job)
                .unwrap()
                .to_string(),
        )
    }

    #[cfg(feature = "current")]
    fn zeckendorf(&self, x: &BigInt) -> Option<u64> {
        Some(binet::Zeckendorf::of(x, &Job::new()).unwrap().digit_count())
    }

    #[cfg(feature = "current")]
    fn guess(&self, terms: &[u64]) -> Option<usize> {
        let guess = Recurrence::guess_modulo(terms.iter().copied(), MODULUS, &Job::new());
        Some(guess.unwrap().order())
    }

    #[cfg(feature = "current")]
    fn lucas_chain(&self, p: u64, n: &BigInt, m: &BigInt) -> Option<BigInt> {
        let residues = binet::lucas_sequence_mod(p, 1, n.magnitude(), m.magnitude(), &Job::new());
        Some(residues.unwrap().v.into())
    }
}
