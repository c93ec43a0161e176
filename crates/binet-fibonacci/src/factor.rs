//! The prime factors of a machine word, with no allocation.

use num_integer::Integer;

/// As bases of the strong test, these prove a `u64` prime (Sorenson and Webster).
const SMALL_PRIMES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// Each prime that divides n ≥ 1, with its exponent, in no particular order.
pub(crate) fn prime_powers(mut n: u64) -> impl Iterator<Item = (u64, u32)> {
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

fn prime_factor(mut n: u64) -> u64 {
    if let Some(prime) = SMALL_PRIMES
        .into_iter()
        .find(|&prime| n.is_multiple_of(prime))
    {
        return prime;
    }
    while !SMALL_PRIMES
        .into_iter()
        .all(|base| is_strong_probable_prime(n, base))
    {
        n = (1..n)
            .find_map(|increment| rho(n, increment))
            .expect("some walk splits a composite");
    }
    n
}

/// The test of Miller and Rabin, for an odd n that is coprime to the base.
fn is_strong_probable_prime(n: u64, base: u64) -> bool {
    let twos = (n - 1).trailing_zeros();
    let start = pow_mod(base, (n - 1) >> twos, n);
    let squares = core::iter::successors(Some(start), |&x| Some(mul_add_mod(x, x, 0, n)));
    start == 1 || squares.take(twos as usize).any(|x| x == n - 1)
}

/// A proper divisor of the composite n, unless the walk x → x² + increment closes modulo all its
/// primes at once (Pollard's rho, with Brent's cycle finding). It takes about n^¼ steps.
fn rho(n: u64, increment: u64) -> Option<u64> {
    let (mut walker, mut marker) = (2, 2);
    let mut step = 0u64;
    loop {
        step += 1;
        walker = mul_add_mod(walker, walker, increment, n);
        let divisor = walker.abs_diff(marker).gcd(&n);
        if divisor > 1 {
            return (divisor < n).then_some(divisor);
        }
        if step.is_power_of_two() {
            marker = walker;
        }
    }
}

fn pow_mod(base: u64, exponent: u64, modulus: u64) -> u64 {
    (0..u64::BITS - exponent.leading_zeros())
        .rev()
        .fold(1, |power, bit| {
            let square = mul_add_mod(power, power, 0, modulus);
            if (exponent >> bit) & 1 == 1 {
                mul_add_mod(square, base, 0, modulus)
            } else {
                square
            }
        })
}

fn mul_add_mod(x: u64, y: u64, addend: u64, modulus: u64) -> u64 {
    ((u128::from(x) * u128::from(y) + u128::from(addend)) % u128::from(modulus)) as u64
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
        let is_prime = |p: u64| p > 1 && (2..=p.isqrt()).all(|d| !p.is_multiple_of(d));
        for n in 1..20_000 {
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
