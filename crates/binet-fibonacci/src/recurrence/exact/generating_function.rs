//! Builds the generating function of a recurrence, as a [`Series`] with exact coefficients. Its
//! power series can list the terms from index 0 upwards, the terms after the start values, or the
//! terms from index 0 downwards.

use crate::recurrence::Core;
use crate::recurrence::estimate::{Planner, growth};
use crate::recurrence::methods::series::{self, Series};
use alloc::vec::Vec;
use binet_arith::internal::{Coefficients, Integers, MemoryEstimate, Ring, Run, Shape};
use binet_arith::{Binary, BinaryInt, JobError};
use num_traits::One;

const RING: &Integers<Binary> = Integers::EXACT;

impl Core<'_> {
    /// Returns the generating function of this recurrence: the quotient of polynomials whose power
    /// series has the terms at indices 0, 1, 2, … as its coefficients.
    pub(super) fn series(&self, planner: &mut Planner<'_>) -> Result<Series<BinaryInt>, JobError> {
        let (denominator, run) = self.denominator(planner)?;
        Series::starting_with(RING, self.start, denominator, run)
    }

    /// Returns a generating function for the terms of this recurrence that follow its start values.
    /// The numerator and denominator are truncated, so only the first `len` of those terms are
    /// right. `len` is at most the order of the recurrence.
    pub(super) fn series_after_start(
        &self,
        len: usize,
        planner: &mut Planner<'_>,
    ) -> Result<Series<BinaryInt>, JobError> {
        let (mut denominator, run) = self.denominator(planner)?;
        let numerator = series::numerator_after(RING, self.start, &denominator, len, run)?;
        denominator.truncate(len + 1);
        Ok(Series {
            numerator,
            denominator,
        })
    }

    /// Returns the generating function of v(m) = Bᵐ·u(−m) for m ≥ 0, where u is this sequence and B
    /// is its last coefficient. The factor Bᵐ makes every v(m) an integer.
    ///
    /// The result is truncated to an order of at most `len`. In both its numerator and its
    /// denominator, the coefficient of xⁱ is a multiple of Bⁱ⁻¹ for i ≥ 1.
    pub(super) fn series_backwards(
        &self,
        len: usize,
        planner: &mut Planner<'_>,
    ) -> Result<Series<BinaryInt>, JobError> {
        let (order, base) = (self.order(), self.last_coefficient());
        let len = len.min(order);
        let (q, run) = self.denominator(planner)?;
        let p = RING.product(&self.start[1..], &q, order - len..order - 1, run)?;
        let q = RING.negated(q[order - len..order].to_vec());

        let bits = growth::bits(&p).max(growth::bits(&q)) + growth::power_bits(base, len as u64);
        let scaled = Shape::new::<Binary>(2 * len + 2, bits);
        let run = planner.admit(scaled.memory() + MemoryEstimate::products(scaled.limbs, 2, 1))?;
        let scale = |first: BinaryInt, rest: Vec<BinaryInt>| {
            let (mut scaled, mut power) = (Vec::with_capacity(len + 1), BinaryInt::one());
            scaled.push(first);
            for (i, value) in rest.into_iter().rev().enumerate() {
                if i > 0 {
                    power = run.mul(&power, base)?;
                }
                scaled.push(run.mul(&value, &power)?);
            }
            Ok(scaled)
        };
        Ok(Series {
            numerator: scale(self.start[0].clone(), p)?,
            denominator: scale(BinaryInt::one(), q)?,
        })
    }

    /// Returns the denominator of this recurrence's generating function, and a [`Run`]
    /// (cancellation and memory limit) for the caller's next step. The memory that `planner` checks
    /// is enough for that step to multiply the denominator by the polynomial of the start values.
    fn denominator<'a>(
        &self,
        planner: &mut Planner<'a>,
    ) -> Result<(Vec<BinaryInt>, Run<'a>), JobError> {
        let (start, coefficients) = (Shape::of(self.start), Shape::of(&self.coefficients));
        let q = coefficients.with_len(coefficients.len + 1);
        let run = planner.admit(q.memory() * 2 + start.product_memory(q, start.len))?;
        Ok((series::denominator(RING, self.coefficients.to_vec()), run))
    }
}
