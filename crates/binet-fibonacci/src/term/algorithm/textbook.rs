//! The classic algorithms for F(n) and L(n), each written as it is usually taught. They all have
//! the same signature, and take an index n ≥ 0.

use super::{Algorithm, steps::steps};
use crate::{Sequence, term::size};
use binet_arith::internal::{MemoryEstimate, Run, limbs_for_bits};
use binet_arith::{Int, JobError, Radix};
use binet_ring::HalfPair;
use core::array;
use num_traits::{One, Zero};

type Outcome<R> = Result<Int<R>, JobError>;

/// Returns the memory estimate for computing F(n) or L(n) by `algorithm`, which must be one of the
/// algorithms in this file. Those algorithms are written for clarity, and have no slower mode that
/// uses less memory.
pub(super) fn memory<R: Radix>(algorithm: Algorithm, n: u64) -> MemoryEstimate {
    let limbs = size::limbs::<R>(n);
    // The estimate for an algorithm that holds `halves` numbers of half the result's length during
    // its last product.
    let holding = |halves: u128| {
        MemoryEstimate::limbs((limbs * halves).div_ceil(2)) + MemoryEstimate::products(limbs, 2, 1)
    };
    let memory = match algorithm {
        Algorithm::Lucas => holding(4),
        Algorithm::Doubling => holding(6),
        Algorithm::Dijkstra => holding(7),
        Algorithm::Houston => holding(9),
        Algorithm::SquareMultiply => holding(13),
        Algorithm::Matrix => holding(15),
        Algorithm::IntegerPairs => {
            let power_of_two = limbs_for_bits::<R>(n.into());
            let scaled = limbs + power_of_two;
            let powering =
                MemoryEstimate::limbs(2 * scaled) + MemoryEstimate::products(scaled, 2, 1);
            powering.max(
                MemoryEstimate::limbs(scaled + power_of_two)
                    + MemoryEstimate::division(power_of_two),
            )
        }
        // `iterate` holds two terms, and a copy of one that outgrows its memory.
        _ => MemoryEstimate::limbs(3 * limbs) + MemoryEstimate::BOOKKEEPING,
    };
    memory.without_low_memory_mode()
}

/// Computes the term of `sequence` at index `n` from φⁿ = (L(n) + F(n)·√5)/2, by exact binary
/// exponentiation (van de Graaf). It squares each power of φ by a general product.
pub(super) fn square_multiply<R: Radix>(sequence: Sequence, n: u64, run: Run<'_>) -> Outcome<R> {
    phi_power(sequence, n, run, |power| power * power)
}

/// Computes the term of `sequence` at index `n` from φⁿ = (L(n) + F(n)·√5)/2, by exact binary
/// exponentiation. It squares each power of φ by Houston's formula, which takes only two integer
/// products.
pub(super) fn houston<R: Radix>(sequence: Sequence, n: u64, run: Run<'_>) -> Outcome<R> {
    phi_power(sequence, n, run, HalfPair::square)
}

fn phi_power<R: Radix>(
    sequence: Sequence,
    n: u64,
    run: Run<'_>,
    square: impl Fn(&HalfPair<Int<R>>) -> HalfPair<Int<R>>,
) -> Outcome<R> {
    let mut power = HalfPair::one();
    for step in steps(n, run) {
        let odd = step?.odd;
        power = square(&power);
        if odd {
            power = power.mul_phi();
        }
    }
    let (l, f) = power.into_parts();
    Ok(choose(sequence, l, f))
}

/// Computes the term of `sequence` at index `n` by repeatedly doubling the index k of the pair
/// F(k), F(k + 1). The last step computes only the term that is wanted.
pub(super) fn doubling<R: Radix>(sequence: Sequence, n: u64, run: Run<'_>) -> Outcome<R> {
    let even_term = |this: &Int<R>, next: &Int<R>| this * &(next + next - this);
    let odd_term = |this: &Int<R>, next: &Int<R>| this.square() + next.square();
    let (mut this, mut next) = (Int::zero(), Int::one());
    for step in steps(n / 2, run.part(0.0, 0.7)) {
        let odd = step?.odd;
        (this, next) = (even_term(&this, &next), odd_term(&this, &next));
        if odd {
            let after = this + &next;
            (this, next) = (next, after);
        }
    }
    run.report(0.7)?;
    Ok(match (sequence, n % 2) {
        (Sequence::Fibonacci, 0) => even_term(&this, &next),
        (Sequence::Fibonacci, _) => odd_term(&this, &next),
        // L(2k) = 2F(2k + 1) − F(2k) and L(2k + 1) = F(2k + 1) + 2F(2k).
        (Sequence::Lucas, 0) => odd_term(&this, &next) * Int::from(2) - even_term(&this, &next),
        (Sequence::Lucas, _) => odd_term(&this, &next) + even_term(&this, &next) * Int::from(2),
    })
}

/// Computes the term of `sequence` at index `n` by Dijkstra's method, which repeatedly doubles the
/// index k of the pair F(k), F(k − 1).
pub(super) fn dijkstra<R: Radix>(sequence: Sequence, n: u64, run: Run<'_>) -> Outcome<R> {
    let (mut this, mut previous) = (Int::zero(), Int::one());
    for step in steps(n, run) {
        let odd = step?.odd;
        let even_term = &this * &(&this + &previous + &previous);
        (this, previous) = (even_term, this.square() + previous.square());
        if odd {
            (this, previous) = (previous + &this, this);
        }
    }
    Ok(from_neighbours(sequence, this, previous))
}

/// Computes the term of `sequence` at index `n` by repeatedly doubling an index k, with
/// F(2k) = F(k)·L(k) and L(2k) = L(k)² − 2(−1)^k (Knuth).
pub(super) fn lucas<R: Radix>(sequence: Sequence, n: u64, run: Run<'_>) -> Outcome<R> {
    let two = Int::from(2);
    let (mut l, mut f, mut k_is_odd) = (two.clone(), Int::zero(), false);
    for step in steps(n, run) {
        let odd = step?.odd;
        f = &f * &l;
        l = if k_is_odd {
            l.square() + &two
        } else {
            l.square() - &two
        };
        if odd {
            let next = (l + &f) / &two;
            (l, f) = (f * &two + &next, next);
        }
        k_is_odd = odd;
    }
    Ok(choose(sequence, l, f))
}

/// Computes the term of `sequence` at index `n` from the n-th power of the matrix
/// `[[1, 1], [1, 0]]`. That power is `[[F(n + 1), F(n)], [F(n), F(n − 1)]]`.
pub(super) fn matrix<R: Radix>(sequence: Sequence, n: u64, run: Run<'_>) -> Outcome<R> {
    type Matrix<R> = [[Int<R>; 2]; 2];
    let product = |x: &Matrix<R>, y: &Matrix<R>| -> Matrix<R> {
        array::from_fn(|i| array::from_fn(|j| &x[i][0] * &y[0][j] + &x[i][1] * &y[1][j]))
    };
    let [mut power, q] = [[[1, 0], [0, 1]], [[1, 1], [1, 0]]].map(|m| m.map(|r| r.map(Int::from)));
    for step in steps(n, run) {
        let odd = step?.odd;
        power = product(&power, &power);
        if odd {
            power = product(&power, &q);
        }
    }
    let [_, [this, previous]] = power;
    Ok(from_neighbours(sequence, this, previous))
}

/// Computes the term of `sequence` at index `n` by Binet's formula in integers. It finds x and y
/// with x + y√5 = (1 + √5)ⁿ = 2ⁿ⁻¹·(L(n) + F(n)·√5), and divides x or y by 2ⁿ⁻¹.
pub(super) fn integer_pairs<R: Radix>(sequence: Sequence, n: u64, run: Run<'_>) -> Outcome<R> {
    let (two, five) = (Int::from(2), Int::from(5));
    let (mut x, mut y) = (Int::one(), Int::zero());
    for step in steps(n, run.part(0.0, 0.6)) {
        let odd = step?.odd;
        (x, y) = (x.square() + y.square() * &five, &x * &y * &two);
        if odd {
            (x, y) = (&y * &five + &x, x + y);
        }
    }
    let scaled = choose(sequence, x, y) * &two;
    run.report(0.6)?;
    Ok(run.part(0.6, 1.0).div_rem(&scaled, &two.pow(n))?.0)
}

/// Computes the term of `sequence` at index `n` by `n` additions, in quadratic time.
pub(super) fn iterate<R: Radix>(sequence: Sequence, n: u64, run: Run<'_>) -> Outcome<R> {
    let [mut this, mut next] = sequence.start().map(Int::from);
    for k in 0..n {
        if k % 256 == 0 {
            let fraction = k as f64 / n as f64;
            run.report(fraction * fraction)?;
        }
        this += &next;
        (this, next) = (next, this);
    }
    Ok(this)
}

fn choose<T>(sequence: Sequence, lucas: T, fibonacci: T) -> T {
    match sequence {
        Sequence::Fibonacci => fibonacci,
        Sequence::Lucas => lucas,
    }
}

/// Returns the term of `sequence` at an index n, given `this` = F(n) and `previous` = F(n − 1).
fn from_neighbours<R: Radix>(sequence: Sequence, this: Int<R>, previous: Int<R>) -> Int<R> {
    match sequence {
        Sequence::Fibonacci => this,
        Sequence::Lucas => this + &previous + previous,
    }
}
