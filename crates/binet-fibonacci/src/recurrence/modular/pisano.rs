//! The Pisano period, which is the period of the Fibonacci numbers under a modulus. It is the least
//! common multiple of the periods modulo the prime powers in the modulus.

use crate::{Error, fibonacci_mod_u64};
use binet_arith::internal::prime_powers;
use num_integer::Integer;

/// Returns the Pisano period: the least k ≥ 1 such that F(n + k) ≡ F(n) modulo `modulus` for all n.
/// The period is at most 6·`modulus`, so it can exceed a `u64`.
///
/// The function factors `modulus`, which takes milliseconds at worst. It allocates nothing, and
/// relies on no unproven conjecture.
///
/// # Errors
///
/// [`Error::ZeroModulus`] if `modulus` is 0.
///
/// ```
/// # use binet_fibonacci as binet;
/// use binet::pisano_period;
///
/// assert_eq!(pisano_period(10), Ok(60));
/// assert_eq!(pisano_period(1_000_000_007), Ok(2_000_000_016));
/// ```
pub fn pisano_period(modulus: u64) -> Result<u128, Error> {
    if modulus == 0 {
        return Err(Error::ZeroModulus);
    }
    prime_powers(modulus).try_fold(1, |period, (prime, exponent)| {
        Ok(prime_power_period(prime, exponent)?.lcm(&period))
    })
}

/// Returns the period of the Fibonacci numbers modulo `prime`^`exponent`. It starts from a multiple
/// of the period that Wall's theorems give, and divides out each prime factor for as long as the
/// result is still a period.
fn prime_power_period(prime: u64, exponent: u32) -> Result<u128, Error> {
    let modulus = prime.pow(exponent);
    let is_period = |k: i128| -> Result<bool, Error> {
        Ok(fibonacci_mod_u64(k, modulus)? == 0 && fibonacci_mod_u64(k + 1, modulus)? == 1)
    };
    // The period modulo `prime` divides 2·`half`. `prime + 1` cannot overflow, because `u64::MAX`
    // is not prime.
    let half = match prime % 5 {
        0 => 10,
        1 | 4 => prime - 1,
        _ => prime + 1,
    };
    let mut period = 2 * i128::from(half) * i128::from(modulus / prime);
    for divisor in prime_powers(half)
        .map(|(p, _)| p)
        .chain([2, prime])
        .map(i128::from)
    {
        while period % divisor == 0 && is_period(period / divisor)? {
            period /= divisor;
        }
    }
    Ok(period.unsigned_abs())
}
