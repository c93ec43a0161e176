//! Tests 64-bit numbers for primality (Miller and Rabin) and factorises them (Pollard's rho),
//! without allocating.

use super::Words;
use core::num::NonZeroU64;
use num_integer::Integer;

/// The first twelve primes, used for trial division and as the bases of the Miller–Rabin test. A
/// `u64` that passes the test for all twelve bases is prime (Sorenson and Webster).
const SMALL_PRIMES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// Factorises `n`, which must be at least 1. Yields each prime factor with its exponent, in no
/// particular order.
pub fn prime_powers(mut n: u64) -> impl Iterator<Item = (u64, u32)> {
    core::iter::from_fn(move || {
        let prime = (n > 1).then(|| prime_factor(n))?;
        let mut exponent = 0;
        while n.is_multiple_of(prime) {
            n /= prime;
            exponent += 1;
        }
        Some((prime, exponent))
    })
}

/// Returns whether `n` is prime. The test is exact for every `u64`.
pub fn is_prime(n: u64) -> bool {
    if SMALL_PRIMES.iter().any(|&prime| n.is_multiple_of(prime)) {
        return SMALL_PRIMES.contains(&n);
    }
    let residues = NonZeroU64::new(n).filter(|_| n > 1).map(Words::new);
    residues.is_some_and(|residues| {
        (SMALL_PRIMES.into_iter()).all(|base| is_strong_probable_prime(&residues, base))
    })
}

fn prime_factor(mut n: u64) -> u64 {
    if let Some(prime) = SMALL_PRIMES
        .into_iter()
        .find(|&prime| n.is_multiple_of(prime))
    {
        return prime;
    }
    while let Some(residues) = NonZeroU64::new(n).map(Words::new)
        && !is_prime(n)
    {
        let divisor = (1..n).find_map(|increment| rho(&residues, increment));
        n = divisor.expect("some walk splits a composite");
    }
    n
}

/// Returns whether the modulus of `residues` passes the Miller–Rabin test for `base`. The modulus
/// must be odd, and coprime to `base`.
fn is_strong_probable_prime(residues: &Words, base: u64) -> bool {
    let minus_one = residues.modulus - 1;
    let twos = minus_one.trailing_zeros();
    let start = residues.pow(base, minus_one >> twos);
    let squares = core::iter::successors(Some(start), |&x| Some(residues.mul_add(x, x, 0)));
    start == 1 || squares.take(twos as usize).any(|x| x == minus_one)
}

/// Looks for a proper divisor of n, the composite modulus of `residues`, by Pollard's rho method
/// with Brent's cycle finding. It takes about n^¼ steps of x → x² + `increment`.
///
/// Returns `None` if that sequence repeats modulo all the factors of n at the same step. Another
/// `increment` may then succeed.
fn rho(residues: &Words, increment: u64) -> Option<u64> {
    let n = residues.modulus;
    let (mut walker, mut marker) = (2, 2);
    let mut step = 0u64;
    loop {
        step += 1;
        walker = residues.mul_add(walker, walker, increment);
        let divisor = walker.abs_diff(marker).gcd(&n);
        if divisor > 1 {
            return (divisor < n).then_some(divisor);
        }
        if step.is_power_of_two() {
            marker = walker;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::vec::Vec;

    fn sorted_factors(n: u64) -> Vec<(u64, u32)> {
        let mut factors: Vec<_> = prime_powers(n).collect();
        factors.sort_unstable();
        factors
    }

    #[test]
    fn small_numbers_are_products_of_true_primes() {
        assert!(!super::is_prime(0));
        let is_prime = |p: u64| p > 1 && (2..=p.isqrt()).all(|d| !p.is_multiple_of(d));
        for n in 1..20_000 {
            assert_eq!(super::is_prime(n), is_prime(n));
            let factors = sorted_factors(n);
            assert!(factors.iter().all(|&(p, _)| is_prime(p)), "{n}");
            assert_eq!(factors.iter().map(|&(p, k)| p.pow(k)).product::<u64>(), n);
        }
    }

    #[test]
    fn hard_numbers_are_split() {
        // A strong pseudoprime to every prime base up to 31.
        let factors = [(149_491, 1), (747_451, 1), (34_233_211, 1)];
        assert_eq!(sorted_factors(3_825_123_056_546_413_051), factors);
        let (p, q) = (4_294_967_279, 4_294_967_291);
        assert_eq!(sorted_factors(p * q), [(p, 1), (q, 1)]);
        assert_eq!(sorted_factors(q * q), [(q, 2)]);
        assert_eq!(sorted_factors(41u64.pow(11)), [(41, 11)]);
        assert_eq!(sorted_factors(u64::MAX - 58), [(u64::MAX - 58, 1)]);
    }
}
