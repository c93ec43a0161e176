//! Exact terms at an index of either sign, sized and yet to be computed.
//!
//! With B the last coefficient, v(m) = Bᵐ·u(−m) is a series of integers that runs forwards. So a term
//! at a negative index is a jump in that series and a division, which may leave a fraction.

use super::jump::{Jump, SLOT_PADDING_BITS};
use crate::Error;
use crate::recurrence::Recurrence;
use crate::recurrence::methods::{graeffe, series::Series};
use crate::recurrence::sizing::{Planner, growth};
use alloc::{borrow::Cow, vec, vec::Vec};
use binet_arith::internal::{Integers, Limbs, MemoryEstimate, Run, Shape, limbs_for_bits};
use binet_arith::{Binary, BinaryInt, Int, Radix};
use num_traits::{One, Signed, Zero};

/// Neighbouring terms, each as v(m)/baseᵐ. The base is 1 unless the index is negative.
pub(super) struct Plan {
    numerators: Jump,
    base: BinaryInt,
}

impl Recurrence {
    /// The recurrence by which to reach index n.
    pub(super) fn for_index(
        &self,
        n: i64,
        planner: &mut Planner<'_>,
    ) -> Result<Cow<'_, Self>, Error> {
        if n < 0 && self.last_coefficient().is_zero() {
            return Err(Error::NotReversible);
        }
        Ok(self.shortened(n.unsigned_abs(), planner)?)
    }

    /// Fails if a small power of the last coefficient does not divide v(steps). This settles most
    /// negative indices at once, however far back they are.
    fn refuse_a_plain_fraction(&self, steps: u64, planner: &mut Planner<'_>) -> Result<(), Error> {
        let base = self.last_coefficient();
        if is_unit(base) {
            return Ok(());
        }
        let exponent = steps.min(1 + 256 / base.digit_count());
        // The coefficients that this leaves out are multiples of the modulus.
        let series = self.series_backwards(exponent as usize + 1, planner)?;
        let residues = Shape::new::<Binary>(
            series.order() + 1,
            2 * growth::power_bits(base, exponent) + SLOT_PADDING_BITS,
        );
        let lists = residues.with_len(4 * residues.len).memory();
        let run = planner.admit(lists + graeffe::step_memory(residues.len * residues.limbs))?;
        let modulus = base.abs().pow(exponent);
        let ring = Integers::modulo(modulus.clone(), run)?;
        let series = series.in_ring(&ring, run)?;
        let residue = graeffe::term(&ring, series, &steps.into(), run)? % modulus;
        residue.is_zero().then_some(()).ok_or(Error::NotAnInteger)
    }
}

impl Plan {
    /// The term at n.
    pub(super) fn one(
        recurrence: &Recurrence,
        n: i64,
        planner: &mut Planner<'_>,
    ) -> Result<Self, Error> {
        let coefficients = recurrence.coefficients();
        let leading = recurrence.order() - coefficients.len();
        if leading > 0 && n >= leading as i64 {
            // The terms that stand outside the recurrence would only raise its order.
            let (coefficients, start) = (coefficients.into(), recurrence.start[leading..].into());
            return Self::one(
                &Recurrence {
                    coefficients,
                    start,
                },
                n - leading as i64,
                planner,
            );
        }
        Self::new(&*recurrence.for_index(n, planner)?, n, 1, planner)
    }

    /// The `count` terms from n on, which are at most as many as the order. Either they all lie after
    /// the start values, or there is one and it is a start value, or they all lie before the start
    /// values and then come in reverse order.
    pub(super) fn new(
        recurrence: &Recurrence,
        n: i64,
        count: usize,
        planner: &mut Planner<'_>,
    ) -> Result<Self, Error> {
        let (order, steps) = (recurrence.order(), n.unsigned_abs());
        let near = usize::try_from(steps).unwrap_or(usize::MAX);
        let (series, from) = if n < 0 {
            recurrence.refuse_a_plain_fraction(steps, planner)?;
            let series = recurrence.series_backwards(near.saturating_add(1), planner)?;
            (series, steps + 1 - count as u64)
        } else if near < order {
            let series = Series {
                numerator: vec![recurrence.start[near].clone()],
                denominator: vec![One::one(), Zero::zero()],
            };
            (series, 0)
        } else if near < 2 * order {
            let series = recurrence.series_after_start(order.min(near - order + count), planner)?;
            (series, steps - order as u64)
        } else {
            (recurrence.series(planner)?, steps)
        };
        let numerators = Jump::new(series, from..from + count as u64, planner)?;
        let base = (n < 0).then(|| recurrence.last_coefficient().clone());
        let base = base.unwrap_or_else(One::one);
        Ok(Self { numerators, base })
    }

    /// At least as many limbs as each term has.
    pub(super) fn limbs<R: Radix>(&self) -> u128 {
        self.numerators.limbs::<R>()
    }

    pub(super) fn memory<R: Radix>(&self) -> MemoryEstimate {
        let inputs = self.numerators.input_memory::<R>();
        let jumping = self.numerators.memory::<R>();
        if is_unit(&self.base) {
            return inputs + jumping;
        }
        let (indices, limbs) = (&self.numerators.indices, self.limbs::<R>());
        let power = limbs_for_bits::<R>(growth::power_bits(&self.base, indices.end));
        let powering = MemoryEstimate::products(power, 1, 1);
        let dividing = MemoryEstimate::division(power.max(limbs.saturating_sub(power)));
        let len = (indices.end - indices.start).into();
        let dividing =
            Shape { len, limbs }.memory() + MemoryEstimate::limbs(power) + powering.max(dividing);
        // The power is taken by operators, which know of no limit.
        inputs + jumping.max(dividing).without_low_memory_mode()
    }

    /// Computes a plan of one term.
    pub(super) fn value<R: Radix>(&self, run: Run<'_>) -> Result<Int<R>, Error> {
        Ok(self.values(run)?.swap_remove(0))
    }

    pub(super) fn values<R: Radix>(&self, run: Run<'_>) -> Result<Vec<Int<R>>, Error> {
        let (mut values, from) = (self.numerators.terms(run)?, self.numerators.indices.start);
        if !is_unit(&self.base) {
            let base: Int<R> = run.silent().convert(&self.base)?;
            let mut power = base.pow(from);
            for (i, value) in values.iter_mut().enumerate() {
                if i > 0 {
                    power *= &base;
                }
                let (quotient, remainder) = run.silent().div_rem(value, &power)?;
                *value = (remainder.is_zero().then_some(quotient)).ok_or(Error::NotAnInteger)?;
            }
        } else if self.base.is_negative() {
            let first_odd = usize::from(from.is_multiple_of(2));
            for value in values.iter_mut().skip(first_odd).step_by(2) {
                *value = -core::mem::take(value);
            }
        }
        run.report(1.0)?;
        Ok(values)
    }
}

pub(super) fn is_unit(x: &BinaryInt) -> bool {
    x.limbs() == [1]
}
