//! The jobs, and what a library must offer for each.

use crate::measure::{Measurement, hash, time};
use std::hint::black_box;

/// The term of a recurrence of high order that is asked for, and its modulus.
pub const FAR_INDEX: u64 = 1_000_000_000_000_000_000;
pub const MODULUS: u64 = 1_000_000_007;

/// The extra strong Lucas test takes the first P from 3 on that suits its modulus.
const LUCAS_P: u64 = 5;

/// A job that a library lacks gives `None`.
pub trait Library {
    type Integer;
    type Text: AsRef<[u8]>;

    fn integer(&self, words: &[u64]) -> Self::Integer;
    fn words(&self, x: &Self::Integer) -> Vec<u64>;
    /// For a square, `x` and `y` are the same object.
    fn product(&self, x: &Self::Integer, y: &Self::Integer) -> Self::Integer;
    fn fibonacci(&self, n: u64) -> Self::Integer;
    fn fibonacci_text(&self, n: u64) -> Self::Text;

    fn lucas(&self, _n: u64) -> Option<Self::Integer> {
        None
    }

    /// F(n) and F(n − 1).
    fn pair(&self, _n: u64) -> Option<[Self::Integer; 2]> {
        None
    }

    fn gcd(&self, _x: &Self::Integer, _y: &Self::Integer) -> Option<Self::Integer> {
        None
    }

    /// The reciprocal Fibonacci constant, truncated.
    fn constant(&self, _places: u64) -> Option<Self::Text> {
        None
    }

    /// The first terms of that constant's continued fraction.
    fn continued_fraction(&self, _terms: u64) -> Option<Vec<u64>> {
        None
    }

    /// The golden ratio, truncated.
    fn phi(&self, _places: u64) -> Option<Self::Text> {
        None
    }

    /// The sequence starts 0, 0, 1.
    fn tribonacci(&self, _n: u64) -> Option<Self::Integer> {
        None
    }

    /// u([`FAR_INDEX`]) modulo [`MODULUS`]. The first coefficient is that of u(n − 1).
    fn far_residue(&self, _coefficients: &[u64], _start: &[u64]) -> Option<u64> {
        None
    }

    /// V(n) modulo m, for the Lucas sequence with this P and with Q = 1.
    fn lucas_chain(
        &self,
        _p: u64,
        _n: &Self::Integer,
        _m: &Self::Integer,
    ) -> Option<Self::Integer> {
        None
    }

    /// Σ 1/u(n) over n ≥ 1, where u starts 0, 1 and has these coefficients. FLINT has only Fibonacci's
    /// sum, and gives that in its place.
    fn reciprocal_sum(&self, _coefficients: [i64; 2], places: u64) -> Option<Self::Text> {
        self.constant(places)
    }

    /// The number of digits of Zeckendorf's form.
    fn zeckendorf(&self, _x: &Self::Integer) -> Option<u64> {
        None
    }

    /// The order of the shortest recurrence, modulo [`MODULUS`].
    fn guess(&self, _terms: &[u64]) -> Option<usize> {
        None
    }

    fn measure(&self, job: &str, size: u64) -> Option<Measurement> {
        let words = |x| self.words(&x);
        let text = |text: Self::Text| hash(text.as_ref());
        let operand = |seed| self.integer(&random_words(size, seed));
        match job {
            "product" => {
                let [x, y] = [1, 2].map(operand);
                time(|| Some(self.product(black_box(&x), &y)), words)
            }
            "square" => {
                let x = operand(1);
                time(|| Some(self.product(black_box(&x), &x)), words)
            }
            "gcd" => {
                let [x, y] = [1, 2].map(operand);
                time(|| self.gcd(&x, &y), words)
            }
            "fib" => time(|| Some(self.fibonacci(black_box(size))), words),
            "fib-text" => time(|| Some(self.fibonacci_text(black_box(size))), text),
            "lucas" => time(|| self.lucas(black_box(size)), words),
            "pair" => time(|| self.pair(black_box(size)), |pair| pair.map(words)),
            "tribonacci" => time(|| self.tribonacci(size), words),
            "lucas-chain" => {
                let [n, modulus] = [1, 2].map(operand);
                time(|| self.lucas_chain(LUCAS_P, &n, &modulus), words)
            }
            "order" => {
                let [coefficients, start] = random_recurrence(size);
                time(|| self.far_residue(&coefficients, &start), |term| term)
            }
            "constant" => time(|| self.constant(size), text),
            "pell-sum" | "erdos-borwein" => {
                let coefficients = if job == "pell-sum" { [2, 1] } else { [3, -2] };
                // The libraries' sums differ, so only their lengths are compared.
                let length = |text: Self::Text| text.as_ref().len();
                time(|| self.reciprocal_sum(coefficients, size), length)
            }
            "zeckendorf" => {
                // A digit of the form is worth 0.6942 bits.
                let x = self.integer(&random_words(size * 6942 / 10_000, 1));
                time(|| self.zeckendorf(&x), |digits| digits)
            }
            "guess" => {
                let [coefficients, mut terms] = random_recurrence(size);
                for _ in 0..size + 2 {
                    let products = coefficients.iter().zip(terms.iter().rev());
                    terms.push(products.fold(0, |sum, (c, u)| (sum + c * u) % MODULUS));
                }
                time(|| self.guess(&terms), |order| order)
            }
            "fraction" => time(|| self.continued_fraction(size), |terms| terms),
            "phi" => time(|| self.phi(size), text),
            _ => None,
        }
    }
}

/// The coefficients and start values of a recurrence of this order, modulo [`MODULUS`].
pub fn random_recurrence(order: u64) -> [Vec<u64>; 2] {
    [1u64, 2].map(|seed| (0..order).map(|i| hash((seed, i)) % MODULUS).collect())
}

/// A number of exactly this many bits.
pub fn random_words(bits: u64, seed: u64) -> Vec<u64> {
    let mut words: Vec<u64> = (0..bits.div_ceil(64)).map(|i| hash((seed, i))).collect();
    if let Some(top) = words.last_mut() {
        *top = (*top | 1 << 63) >> (bits.wrapping_neg() % 64);
    }
    words
}
