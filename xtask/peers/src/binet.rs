//! binet, through its public API.

use crate::measure::Library;
use crate::pure_rust::NumBigint;
use binet::constant::{Constant, Method, Rounding, Sum};
use binet::{Algorithm, BigInt, DecimalInt, Job, Term};

#[derive(Default)]
pub struct Binet {
    algorithm: Option<Algorithm>,
    method: Method,
}

impl Binet {
    /// `variant` is empty, an algorithm or a method.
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
}
