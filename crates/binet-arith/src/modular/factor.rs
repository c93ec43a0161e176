//! The prime factors of a machine word, with no allocation.

use super::Words;
use core::num::NonZeroU64;
use num_integer::Integer;

/// As bases of the strong test, these prove a `u64` prime (Sorenson and Webster).
const SMALL_PRIMES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// Each prime that divides n ≥ 1, with its exponent, in no particular order.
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

/// Whether n is prime.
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

/// The test of Miller and Rabin, for an odd modulus that is coprime to the base.
fn is_strong_probable_prime(residues: &Words, base: u64) -> bool {
    let minus_one = residues.modulus - 1;
    let twos = minus_one.trailing_zeros();
    let start = residues.pow(base, minus_one >> twos);
    let squares = core::iter::successors(Some(start), |&x| Some(residues.mul_add(x, x, 0)));
    start == 1 || squares.take(twos as usize).any(|x| x == minus_one)
}

/// A proper divisor of a composite modulus n, unless the walk x → x² + increment closes modulo all
/// its primes at once (Pollard's rho, with Brent's cycle finding). It takes about n^¼ steps.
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
