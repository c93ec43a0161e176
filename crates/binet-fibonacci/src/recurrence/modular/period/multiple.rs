//! Builds a multiple of a recurrence's period together with its prime factors, and then reduces it
//! to the period.
//!
//! For a prime p, the multiple includes numbers p^d − 1. Such a number is the product of its
//! *cyclotomic parts* Φⱼ(p) over the divisors j of d, where Φⱼ is the j-th cyclotomic polynomial.
//! The parts are factored separately.

use super::polynomials::Modulo;
use crate::Error;
use alloc::vec::Vec;
use binet_arith::JobError;
use binet_arith::internal::{MemoryEstimate, Run, Words, prime_powers};
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

/// The limit on the work of factoring one number by trial division: the number of trial divisors
/// times the length of the number in words. That much work takes about 20 ms.
const TRIAL_WORDS: u64 = 1 << 20;

/// Estimates the memory for building and factoring a multiple of the period (a [`Multiple`]) of a
/// recurrence of this `order`.
///
/// The numbers to factor are p^d − 1, where the prime p fits a word and the exponents d add up to
/// at most `order`. So each number has at most `order` words, and all the numbers and their primes
/// together have fewer than 128·`order` words.
#[inline]
pub(super) fn memory(order: usize) -> MemoryEstimate {
    MemoryEstimate::limbs(128 * order as u128) + MemoryEstimate::BOOKKEEPING
}

/// A multiple of the period of a recurrence modulo a prime power, with its prime factors.
pub(super) struct Multiple {
    value: BigUint,
    /// A list of primes that includes every prime factor of the field `value`, which is a multiple
    /// of a recurrence's period.
    primes: Vec<u64>,
}

impl Multiple {
    #[inline]
    pub(super) fn of_power(prime: u64, exponent: u32) -> Self {
        Self {
            value: BigUint::from(prime).pow(exponent),
            primes: [prime].into(),
        }
    }

    /// Enlarges `self.value`, which is to become a multiple of a recurrence's period, so that the
    /// multiplicative order of x modulo the polynomial `part` divides it. `part` is a product of
    /// distinct irreducible polynomials of this `degree` over `field`.
    ///
    /// That order divides p^`degree` − 1, where p is the modulus of `field`. Fails with
    /// [`Error::CannotFactor`] if the order depends on a factor of that number which could not be
    /// split into primes.
    #[inline]
    pub(super) fn include(
        &mut self,
        field: &Words,
        degree: usize,
        part: &[u64],
        run: Run<'_>,
    ) -> Result<(), Error> {
        let prime = field.modulus();
        let less_one = |exponent: usize| BigUint::from(prime).pow(exponent as u32) - 1u8;
        let mut cyclotomic: Vec<(usize, BigUint)> = Vec::new();
        for j in (1..=degree).filter(|&j| degree.is_multiple_of(j)) {
            let lower = cyclotomic.iter().filter(|(i, _)| j.is_multiple_of(*i));
            let value = lower.fold(less_one(j), |value, (_, lower)| value / lower);
            self.find_primes(value.clone(), j as u64);
            cyclotomic.push((j, value));
            run.check()?;
        }
        let mut unfactored = less_one(degree);
        for &prime in &self.primes {
            divide_out(&mut unfactored, prime);
        }
        let factored = less_one(degree) / &unfactored;
        if !unfactored.is_one() && Modulo::new(field, part, run)?.power(&[1, 0], &factored)? != [1]
        {
            return Err(Error::CannotFactor { prime, degree });
        }
        self.value = self.value.lcm(&factored);
        Ok(())
    }

    /// Finds as many prime factors of `rest` as it can, and adds them to the list `self.primes`. It
    /// uses a limited amount of trial division, and factors what remains completely if that fits a
    /// word.
    ///
    /// `rest` is the value of the `j`-th cyclotomic polynomial at a prime. So each of its prime
    /// factors divides `j` or is 1 modulo `j`, and only such divisors are tried.
    #[inline]
    fn find_primes(&mut self, mut rest: BigUint, j: u64) {
        let tries = TRIAL_WORDS / rest.bits().div_ceil(64);
        let candidates = prime_powers(j).map(|(prime, _)| prime);
        let mut candidates = candidates.chain((1..tries).map(|i| i * j + 1));
        while rest.bits() > 64
            && let Some(candidate) = candidates.next()
        {
            if divide_out(&mut rest, candidate) {
                self.primes.push(candidate);
            }
        }
        let last = rest.to_u64().into_iter().flat_map(prime_powers);
        self.primes.extend(last.map(|(prime, _)| prime));
        self.primes.sort_unstable();
        self.primes.dedup();
    }

    /// Returns the least period of a recurrence, given the multiple of it in `self.value`. It
    /// divides primes out of that multiple for as long as `is_period` is true of the quotient.
    /// `is_period` must be true of `self.value`.
    pub(super) fn least_divisor(
        mut self,
        is_period: impl Fn(&BigUint) -> Result<bool, JobError>,
        run: Run<'_>,
    ) -> Result<BigUint, JobError> {
        for (i, &prime) in self.primes.iter().enumerate() {
            run.report(i as f64 / self.primes.len() as f64)?;
            while (&self.value % prime).is_zero() && is_period(&(&self.value / prime))? {
                self.value /= prime;
            }
        }
        Ok(self.value)
    }
}

/// Divides `number` by `divisor` as many times as it can without a remainder. Returns whether it
/// divided at least once.
#[inline]
fn divide_out(number: &mut BigUint, divisor: u64) -> bool {
    let bits = number.bits();
    while (&*number % divisor).is_zero() {
        *number /= divisor;
    }
    number.bits() < bits
}
