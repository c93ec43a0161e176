//! Plans the computation of exact terms at a positive or negative index, so that their length and
//! memory are known before they are computed.
//!
//! For negative indices, let u be the sequence and B its last coefficient. The numbers
//! v(m) = Bᵐ·u(−m) are integers, and obey a recurrence that runs forwards in m. So u(−m) is found
//! by computing v(m) and dividing by Bᵐ. If the division leaves a remainder, the term is a
//! fraction.

use super::jump::{Jump, SLOT_PADDING_BITS};
use crate::Error;
use crate::recurrence::estimate::{Planner, growth};
use crate::recurrence::methods::{graeffe, series::Series};
use crate::recurrence::{Core, Recurrence};
use alloc::{vec, vec::Vec};
use binet_arith::internal::{Integers, Limbs, MemoryEstimate, Run, Shape, limbs_for_bits};
use binet_arith::{Binary, BinaryInt, Int, Radix};
use num_traits::{One, Signed, Zero};

/// A prepared computation of one or more consecutive exact terms of a recurrence. Their length and
/// memory can be estimated before the terms are computed.
pub(super) struct Plan {
    /// The prepared computation of one integer for each planned term of the recurrence. At a
    /// negative index −m, the term is that integer divided by Bᵐ, where B is the recurrence's last
    /// coefficient. At any other index, the integer is the term itself.
    numerators: Jump,
    /// The base of the planned terms' denominators: the term at a negative index −m is an integer
    /// divided by `base` to the power m. It is the recurrence's last coefficient, or 1 if the
    /// indices are not negative.
    base: BinaryInt,
}

impl Core<'_> {
    /// Returns [`Error::NotAnInteger`] if a quick test shows that the term at index −`steps` is a
    /// fraction. `Ok` does not prove that the term is an integer.
    ///
    /// With B the last coefficient, B^`steps` times the term is an integer. The test is whether a
    /// small power of B divides that integer. It detects most fractions, however large `steps` is.
    fn refuse_an_obvious_fraction(
        &self,
        steps: u64,
        planner: &mut Planner<'_>,
    ) -> Result<(), Error> {
        let base = self.last_coefficient();
        if is_unit(base) {
            return Ok(());
        }
        let exponent = steps.min(1 + 256 / base.digit_count());
        // The series is truncated, but the coefficients that are dropped are 0 modulo `modulus`.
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
    /// Plans the computation of the single term of `recurrence` at index `n`.
    pub(super) fn one(
        recurrence: &Recurrence,
        n: i64,
        planner: &mut Planner<'_>,
    ) -> Result<Self, Error> {
        let (core, n) = recurrence.core_for_term(n)?;
        Self::new(&core.shortened(n.unsigned_abs(), planner)?, n, 1, planner)
    }

    /// Plans the computation of `count` consecutive exact terms of `recurrence`, from index `n` on.
    /// `count` is at most the order of `recurrence`, and one of these must hold:
    ///
    /// - All those terms come after the start values.
    /// - `count` is 1, and the term is a start value.
    /// - All those terms have negative indices, and the last coefficient is not 0. They are then
    ///   produced in reverse order.
    pub(super) fn new(
        recurrence: &Core<'_>,
        n: i64,
        count: usize,
        planner: &mut Planner<'_>,
    ) -> Result<Self, Error> {
        let (order, steps) = (recurrence.order(), n.unsigned_abs());
        let near = usize::try_from(steps).unwrap_or(usize::MAX);
        let (series, from) = if n < 0 {
            recurrence.refuse_an_obvious_fraction(steps, planner)?;
            let series = recurrence.series_backwards(near.saturating_add(1), planner)?;
            (series, steps + 1 - count as u64)
        } else if near < order {
            planner.admit(Shape::of(&recurrence.start[near..=near]).memory())?;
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

    /// Returns an upper bound, in limbs of radix `R`, on the length of each term of the recurrence
    /// that this plan computes.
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
        // The power of `base` is computed without the `Run`, so it has no low-memory mode.
        inputs + jumping.max(dividing).without_low_memory_mode()
    }

    /// Carries out this plan and returns the term of the recurrence that it computes. The plan must
    /// have been made for a single term.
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

/// Returns whether `x` is 1 or −1.
pub(super) fn is_unit(x: &BinaryInt) -> bool {
    x.limbs() == [1]
}
