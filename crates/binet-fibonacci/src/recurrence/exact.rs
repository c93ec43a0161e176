//! Exact terms, at an index of either sign.

use super::arithmetic::Exact;
use super::{Recurrence, growth, jump};
use crate::{Error, memory};
use binet_arith::engine::{Demand, Run, limbs_for_bits};
use binet_arith::{Int, Job, Radix, div_rem, mul};
use core::marker::PhantomData;
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

/// A term as numerator(steps)/base^steps, where the numerator's recurrence runs forwards.
pub(super) struct Quotient {
    numerator: Recurrence,
    base: BigInt,
    steps: u64,
}

impl Quotient {
    pub(super) fn new(recurrence: &Recurrence, n: i64) -> Result<Self, Error> {
        let Recurrence {
            coefficients: [a, b],
            start: [u0, u1],
        } = recurrence;
        let geometric = |ratio: BigInt| {
            let second = mul(&ratio, u0);
            Recurrence::new([ratio, BigInt::ZERO], [u0.clone(), second])
        };
        let (numerator, base) = match (n < 0, ratio(recurrence)) {
            (false, None) => (recurrence.clone(), BigInt::one()),
            (false, Some(ratio)) => (geometric(ratio), BigInt::one()),
            (true, _) if b.is_zero() => return Err(Error::NotReversible),
            (true, Some(ratio)) => (geometric(BigInt::one()), ratio),
            // v(k) = Bᵏ·u(−k) has v(k) = −A·v(k − 1) + B·v(k − 2).
            (true, None) => (
                Recurrence::new([-a, b.clone()], [u0.clone(), u1 - mul(a, u0)]),
                b.clone(),
            ),
        };
        Ok(Self {
            numerator,
            base,
            steps: n.unsigned_abs(),
        })
    }

    /// At least the length of the numerator.
    pub(super) fn limbs<R: Radix>(&self) -> u128 {
        limbs_for_bits::<R>(self.numerator.bits(self.steps))
    }

    pub(super) fn demand<R: Radix>(&self) -> Demand {
        let limbs = self.limbs::<R>();
        // The coefficients and the first terms, in several forms.
        let inputs = memory::bytes(12 * limbs_for_bits::<R>(self.numerator.bits(0)));
        // The last sum takes four factors of half its length.
        let peak = inputs + memory::bytes(2 * limbs) + memory::sums(limbs, 4, 1);
        if self.base.magnitude().is_one() {
            return memory::flexible(inputs + memory::bytes(3 * limbs), peak);
        }
        let power = limbs_for_bits::<R>(growth::power_bits(self.base.magnitude(), self.steps));
        let powering = memory::bytes(power) + memory::sums(power, 1, 1);
        let dividing =
            memory::bytes(power) + memory::division(power.max(limbs.saturating_sub(power)));
        Demand::fixed(peak.max(inputs + memory::bytes(limbs) + powering.max(dividing)))
    }

    pub(super) fn compute<R: Radix>(&self, job: &Job<'_>) -> Result<Int<R>, Error> {
        self.refuse_a_plain_fraction()?;
        self.value(memory::admit(job, self.demand::<R>())?)
    }

    pub(super) fn value<R: Radix>(&self, run: Run<'_>) -> Result<Int<R>, Error> {
        let Recurrence {
            coefficients,
            start,
        } = &self.numerator;
        let [coefficients, start] =
            [coefficients, start].map(|pair| pair.each_ref().map(Int::from));
        let exact = Exact(run, PhantomData);
        let numerator = jump::term(&exact, &coefficients, start, &u128::from(self.steps))?;
        let term = if self.base.magnitude().is_one() {
            if self.base.is_negative() && self.steps % 2 == 1 {
                -numerator
            } else {
                numerator
            }
        } else {
            let denominator = Int::from(&self.base).pow(self.steps);
            let (quotient, remainder) = run.silent().div_rem(&numerator, &denominator)?;
            remainder
                .is_zero()
                .then_some(quotient)
                .ok_or(Error::NotAnInteger)?
        };
        run.report(1.0)?;
        Ok(term)
    }

    /// Fails if a small power of the base does not divide the numerator. This settles most negative
    /// indices at once, however far back they are.
    pub(super) fn refuse_a_plain_fraction(&self) -> Result<(), Error> {
        let base = self.base.magnitude();
        if base.is_one() {
            return Ok(());
        }
        let modulus = base.pow(self.steps.min(1 + 256 / base.bits()) as u32);
        let residue = self
            .numerator
            .modulo(&self.steps.into(), &modulus, &Job::new())?;
        residue.is_zero().then_some(()).ok_or(Error::NotAnInteger)
    }
}

/// The r with u(n) = u(0)·rⁿ, if there is one. Such a sequence ignores the other root, and so may
/// grow far more slowly than the coefficients suggest.
fn ratio(recurrence: &Recurrence) -> Option<BigInt> {
    let Recurrence {
        coefficients: [a, b],
        start: [u0, u1],
    } = recurrence;
    if u0.is_zero() {
        return u1.is_zero().then(BigInt::one);
    }
    let (ratio, remainder) = div_rem(u1, u0);
    (remainder.is_zero() && mul(&ratio, &(&ratio - a)) == *b).then_some(ratio)
}
