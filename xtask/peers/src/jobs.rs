//! The computations (jobs) on which binet is compared with other big-integer libraries. Each
//! library implements [`Library`], whose method `measure` makes the inputs for a job and times it.

use crate::measure::{Measurement, hash, time};
use std::hint::black_box;

/// The index of the term that is computed in the benchmarks of a sequence modulo a 64-bit number.
pub const FAR_INDEX: u64 = 1_000_000_000_000_000_000;
/// The prime modulus, 10^9 + 7, of the benchmarks that use a random linear recurrence.
pub const MODULUS: u64 = 1_000_000_007;

/// The parameter P of the Lucas sequence V(n) = P·V(n − 1) − V(n − 2) that is timed. It is small,
/// as in the extra strong Lucas primality test, which takes the first suitable P from 3 upwards.
const LUCAS_P: u64 = 5;

/// A big-integer library that can be benchmarked. A method returns `None` if the library does not
/// offer that computation.
pub trait Library {
    type Integer;
    type Text: AsRef<[u8]>;

    /// Returns the non-negative integer with the 64-bit digits `words`, least significant first.
    fn integer(&self, words: &[u64]) -> Self::Integer;
    /// Returns the 64-bit digits of `x`, least significant first.
    fn words(&self, x: &Self::Integer) -> Vec<u64>;
    /// Returns `x` times `y`. To time a squaring, the caller passes one reference as both `x` and
    /// `y`.
    fn product(&self, x: &Self::Integer, y: &Self::Integer) -> Self::Integer;
    fn fibonacci(&self, n: u64) -> Self::Integer;
    fn fibonacci_text(&self, n: u64) -> Self::Text;

    fn lucas(&self, _n: u64) -> Option<Self::Integer> {
        None
    }

    /// Returns `[F(n), F(n − 1)]`, or `None` if the library has no such function.
    fn pair(&self, _n: u64) -> Option<[Self::Integer; 2]> {
        None
    }

    fn gcd(&self, _x: &Self::Integer, _y: &Self::Integer) -> Option<Self::Integer> {
        None
    }

    /// Returns the reciprocal Fibonacci constant as decimal text, truncated to `places` places.
    fn constant(&self, _places: u64) -> Option<Self::Text> {
        None
    }

    /// Returns the first `terms` terms of the continued fraction of the reciprocal Fibonacci
    /// constant.
    fn continued_fraction(&self, _terms: u64) -> Option<Vec<u64>> {
        None
    }

    /// Returns the golden ratio φ as decimal text, truncated to `places` places.
    fn phi(&self, _places: u64) -> Option<Self::Text> {
        None
    }

    /// Returns term `n` of the tribonacci sequence, which starts 0, 0, 1 at index 0. Each later
    /// term is the sum of the previous three.
    fn tribonacci(&self, _n: u64) -> Option<Self::Integer> {
        None
    }

    /// Returns the term at [`FAR_INDEX`], modulo [`MODULUS`], of the linear recurrence with the
    /// given `coefficients` and the initial terms `start`. The first coefficient multiplies the
    /// most recent term.
    fn far_residue(&self, _coefficients: &[u64], _start: &[u64]) -> Option<u64> {
        None
    }

    /// Returns V(`n`) modulo `m`, for the Lucas sequence V(0) = 2, V(1) = `p`, V(k) = `p`·V(k − 1)
    /// − V(k − 2).
    fn lucas_chain(
        &self,
        _p: u64,
        _n: &Self::Integer,
        _m: &Self::Integer,
    ) -> Option<Self::Integer> {
        None
    }

    /// Returns Σ 1/u(n) over n ≥ 1 as decimal text with `places` places. The sequence u starts 0,
    /// 1, and has the recurrence u(n) = `coefficients[0]`·u(n − 1) + `coefficients[1]`·u(n − 2).
    ///
    /// The default implementation computes the sum for the Fibonacci numbers instead, because FLINT
    /// has only that sum.
    fn reciprocal_sum(&self, _coefficients: [i64; 2], places: u64) -> Option<Self::Text> {
        self.constant(places)
    }

    /// Computes the Zeckendorf representation of `x`, a sum of non-consecutive Fibonacci numbers,
    /// and returns its number of digits.
    fn zeckendorf(&self, _x: &Self::Integer) -> Option<u64> {
        None
    }

    /// Finds the shortest linear recurrence that `terms` satisfy modulo [`MODULUS`], and returns
    /// its order.
    fn guess(&self, _terms: &[u64]) -> Option<usize> {
        None
    }

    /// Times the computation named `job` at the input size `size`. Returns `None` if the name is
    /// unknown or the library does not offer that computation.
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
                // binet and FLINT compute different sums here, so only the lengths are compared.
                let length = |text: Self::Text| text.as_ref().len();
                time(|| self.reciprocal_sum(coefficients, size), length)
            }
            "zeckendorf" => {
                // `size` counts Zeckendorf digits, and each is worth log₂ φ ≈ 0.6942 bits.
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

/// Returns `[coefficients, initial terms]` for a pseudo-random linear recurrence modulo
/// [`MODULUS`]. Each list has `order` elements, and is the same in every process.
pub fn random_recurrence(order: u64) -> [Vec<u64>; 2] {
    [1u64, 2].map(|seed| (0..order).map(|i| hash((seed, i)) % MODULUS).collect())
}

/// Returns a pseudo-random number of exactly `bits` bits, determined by `seed`, as 64-bit digits
/// with the least significant first.
pub fn random_words(bits: u64, seed: u64) -> Vec<u64> {
    let mut words: Vec<u64> = (0..bits.div_ceil(64)).map(|i| hash((seed, i))).collect();
    if let Some(top) = words.last_mut() {
        *top = (*top | 1 << 63) >> (bits.wrapping_neg() % 64);
    }
    words
}
