//! Σ 1/(A·αⁿ − B·βⁿ) over n ≥ 0, by binary splitting in Z\[θ\].
//!
//! With x = B/A, q = β/α and t = 1/α, this is 1/A times F(x, t) = Σ tⁿ/(1 − x·qⁿ), and
//!
//! F(x, t) = (1 − x·t)/((1 − x)(1 − t)) + x·t·q·F(x·q, t·q).
//!
//! Repeating that is Clausen's acceleration, in its two-sided form (Osler and Hassen; Arndt). Term n is
//! about q^(n²). The terms are cut into stretches, each of which is summed exactly to T/Q and scales all
//! later ones by P/Q. The *weight* is the product of those scales so far. It is kept in fixed point, so
//! its length is the precision that is left, and the sum ends when it is 0.
//!
//! **Error.** Let |x| ≤ 1, |α| ≥ φ, |A| ≥ 1/2, |A − B| ≥ 1/2 and 1 − |q| ≥ 1/(2|α|), and let no term's
//! denominator be smaller than its conjugate. Then every |P/Q| ≤ |t| < 0.62, and every |T/Q| and every
//! tail is below 2^7·|α|. Q is at least its longer coordinate over 3|α|, so evaluating T, P and Q to three
//! lengths of α beyond the weight costs less than a unit. So does the quotient, and so does cutting a product.
//! The weight is then off by less than 3/(1 − 0.62) < 8 units, and the sum by 2^11·|α| for each stretch.
//! The guard limbs hold 2^118·|α|.

pub(crate) mod sizes;

use crate::methods::quadratic::{Element, Quadratic};
use crate::methods::schedule::PARALLEL_LIMBS;
use alloc::vec::Vec;
use binet_arith::internal::splitting::{self, PartialSum, Series};
use binet_arith::internal::{Limbs, Run};
use binet_arith::{Binary, Int, JobError, Radix};
use core::ops::Range;
use num_traits::{One, Zero};
use sizes::{Rates, CHUNK_DIVISOR};

/// The part of a stretch's time that goes to its exact fraction.
const EXACT_TIME_FRACTION: f64 = 0.7;

/// The sum of `scale`/(A·αⁿ − B·βⁿ).
pub(crate) struct Clausen<R: Radix> {
    pub(crate) ring: Quadratic<R>,
    /// These are α and β.
    pub(crate) roots: [Element<R>; 2],
    /// These are A and B.
    pub(crate) amplitudes: [Element<R>; 2],
    pub(crate) scale: Element<R>,
    pub(crate) rates: Rates,
}

impl<R: Radix> Clausen<R> {
    /// The sum of 1/u(n), for a recurrence of order 2 with |B| ≤ |A| and u(0) ≠ 0. Its roots differ in
    /// size by at least 1, so the bound applies. The weights are multiplied by α − β, to be integers.
    pub(crate) fn of_recurrence(
        coefficients: [Int<R>; 2],
        start: [Int<R>; 2],
        rates: Rates,
        run: Run<'_>,
    ) -> Result<Self, JobError> {
        let (ring, [u0, u1]) = (Quadratic::new(coefficients), start.map(Element::integer));
        let [alpha, beta] = ring.roots(run)?;
        let amplitude = |root| Ok(u1.clone() - &ring.mul(root, &u0, run)?);
        Ok(Self {
            amplitudes: [amplitude(&beta)?, amplitude(&alpha)?],
            scale: alpha.clone() - &beta,
            roots: [alpha, beta],
            ring,
            rates,
        })
    }

    /// The sum times BASE^limbs, with an error that [`Rates::guarded`] allows for.
    pub(crate) fn sum(mut self, limbs: usize, run: Run<'_>) -> Result<Int<R>, JobError> {
        let root_limbs = self.rates.root_limbs() as usize;
        let (mut total, mut weight) = (Int::zero(), Int::<R>::one().shl_limbs(limbs));
        let (mut start, mut powers) = (0, [1, 1].map(Element::integer));
        while !weight.is_zero() {
            let end = self.end_of_chunk(start, weight.limb_count());
            let [from, to] = [start, end].map(|n| self.rates.progress_before(n, limbs));
            let run = run.part(from, to);
            let PartialSum {
                numerator,
                denominator,
                cofactor,
            } = self.exactly(start..end, &mut powers, run.part(0.0, EXACT_TIME_FRACTION))?;

            let precision = weight.limb_count() + 3 * root_limbs;
            let mut unit = denominator.limb_count() as isize - precision as isize;
            if [&numerator, &denominator, &cofactor].map(Element::is_integer) == [true; 3] {
                unit = unit.max(0);
            }
            let (denominator, silent) = (self.ring.value(denominator, unit, run)?, run.silent());
            let shift = denominator.limb_count() + root_limbs;
            let quotient = silent.approximate_quotient(&weight, &denominator, shift)?;
            drop((weight, denominator));
            run.report(EXACT_TIME_FRACTION.midpoint(1.0))?;
            let mut weighed =
                |element| silent.mul(&quotient, &self.ring.value(element, unit, run)?);
            total.add_upper(&weighed(numerator)?, shift);
            weight = weighed(cofactor)?.shr_limbs(shift);
            run.report(1.0)?;
            start = end;
        }
        Ok(total)
    }

    fn bits_before(&self, n: u64) -> u128 {
        let digits = self.amplitudes[0].0.iter().map(Int::digit_count).max();
        let bits = u128::from(digits.unwrap_or(0)) * u128::from(Binary::DIGITS)
            / u128::from(R::DIGITS)
            + 1;
        self.rates.bits_before(n, bits)
    }

    /// A stretch has at least one term.
    fn end_of_chunk(&self, start: u64, limbs_left: usize) -> u64 {
        let bits = limbs_left as u128 * u128::from(Binary::DIGITS) / CHUNK_DIVISOR;
        let limit = self.bits_before(start) + bits;
        let fitting = (start + 2..).take_while(|&end| self.bits_before(end) <= limit);
        fitting.last().unwrap_or(start + 1)
    }

    /// The fraction of a stretch. `powers` are those of the roots, and move from its start to its end.
    fn exactly(
        &self,
        chunk: Range<u64>,
        powers: &mut [Element<R>; 2],
        run: Run<'_>,
    ) -> Result<PartialSum<Element<R>>, JobError> {
        let mut table = Vec::with_capacity((chunk.end - chunk.start) as usize + 1);
        for _ in chunk.clone() {
            run.check()?;
            let next = |i: usize| self.ring.mul(&powers[i], &self.roots[i], run);
            let next = [next(0)?, next(1)?];
            table.push(core::mem::replace(powers, next));
        }
        table.push(powers.clone());
        let series = Series {
            merge: &|left, right, run| self.ring.merge(left, right, run),
            term: &|n, run| {
                let i = (n - chunk.start) as usize;
                self.term(&table[i], &table[i + 1], run)
            },
            bits_before: &|n| self.bits_before(n),
            parallel_limbs: Some(PARALLEL_LIMBS),
        };
        splitting::sum(&series, chunk.clone(), run)
    }

    /// Term n is (A·α^(2n+1) − B·β^(2n)) / (A·(A·αⁿ − B·βⁿ)·(α^(n+1) − βⁿ)), and it scales the later ones
    /// by B·β^(2n+1) / (A·α^(2n+2)). It takes the n-th powers of the roots, and the next ones.
    fn term(
        &self,
        [alpha, beta]: &[Element<R>; 2],
        [next_alpha, next_beta]: &[Element<R>; 2],
        run: Run<'_>,
    ) -> Result<PartialSum<Element<R>>, JobError> {
        let mul = |x: &Element<R>, y: &Element<R>| self.ring.mul(x, y, run);
        let [a, b] = &self.amplitudes;
        let (larger, smaller, square) =
            (mul(a, alpha)?, mul(b, beta)?, mul(next_alpha, next_alpha)?);
        let above = mul(&larger, next_alpha)? - &mul(&smaller, beta)?;
        let below = mul(&(larger - &smaller), &(next_alpha.clone() - beta))?;
        Ok(PartialSum {
            numerator: mul(&mul(&self.scale, &square)?, &above)?,
            denominator: mul(&mul(a, &square)?, &below)?,
            cofactor: mul(&mul(&smaller, next_beta)?, &below)?,
        })
    }
}
