//! The period of the Fibonacci numbers under a modulus.

use crate::{Error, fibonacci_mod_u64};
use binet_arith::internal::prime_powers;
use num_integer::Integer;

/// The Pisano period: the least k ≥ 1 with F(n + k) ≡ F(n) modulo m for all n. It is at most 6m,
/// so it can exceed a `u64`.
///
/// It factors m, which takes milliseconds at worst, allocates nothing and assumes no conjecture.
///
/// # Errors
///
/// [`Error::ZeroModulus`].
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

/// Starts from a multiple of the period (Wall) and takes out each prime while it can.
fn prime_power_period(prime: u64, exponent: u32) -> Result<u128, Error> {
    let modulus = prime.pow(exponent);
    let is_period = |k: i128| -> Result<bool, Error> {
        Ok(fibonacci_mod_u64(k, modulus)? == 0 && fibonacci_mod_u64(k + 1, modulus)? == 1)
    };
    // Modulo the prime, the period divides twice `half`. No prime is so near 2^64 as to overflow.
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
