//! A multiple of a period, with its prime factors.

use super::polynomials;
use crate::Error;
use alloc::vec::Vec;
use binet_arith::JobError;
use binet_arith::internal::{MemoryEstimate, Run, Words, prime_powers};
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

/// Trial division passes over this many words for each cyclotomic part, in some 20 ms.
const TRIAL_WORDS: u64 = 1 << 20;

/// The degrees add up to at most the order. So a number has at most a word for each coefficient, and
/// all of them together, with their primes, fewer than 128.
#[inline]
pub(super) fn memory(order: usize) -> MemoryEstimate {
    MemoryEstimate::limbs(128 * order as u128) + MemoryEstimate::BOOKKEEPING
}

pub(super) struct Multiple {
    value: BigUint,
    /// These include every prime of the value.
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

    /// Takes in the order of x modulo `part`, a product of distinct irreducibles of this degree.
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
        if !unfactored.is_one() && polynomials::power(field, &[1, 0], &factored, part, run)? != [1]
        {
            return Err(Error::CannotFactor { prime, degree });
        }
        self.value = self.value.lcm(&factored);
        Ok(())
    }

    /// Adds the primes within reach of the j-th cyclotomic part. Each divides j, or is 1 modulo j.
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

    /// The least period, if `is_period` holds for the value.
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

/// Divides for as long as that is exact, and says whether it was.
#[inline]
fn divide_out(number: &mut BigUint, divisor: u64) -> bool {
    let bits = number.bits();
    while (&*number % divisor).is_zero() {
        *number /= divisor;
    }
    number.bits() < bits
}
