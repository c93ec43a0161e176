//! Sums Σ 1/(A·αⁿ − B·βⁿ) over n ≥ 0 with a fast-converging series, by binary splitting.
//!
//! α and β are the *roots*, with |α| > |β|, and A and B are the *amplitudes*. All four lie in a
//! [`Quadratic`] ring.
//!
//! With x = B/A, q = β/α and t = 1/α, the sum is G(x, t)/A, where G(x, t) = Σ tⁿ/(1 − x·qⁿ) and
//!
//! G(x, t) = (1 − x·t)/((1 − x)(1 − t)) + x·t·q·G(x·q, t·q).
//!
//! Applying this identity again and again gives a series whose term n is about q^(n²). That is
//! Clausen's acceleration, in its two-sided form (Osler and Hassen; Arndt).
//!
//! The terms are divided into chunks. Binary splitting gives the exact sum T/Q of a chunk, and the
//! factor P/Q by which the chunk scales all later terms. T, P and Q lie in the ring, so each has
//! two integer coordinates. The *weight* is the product of the factors P/Q so far. It is held in
//! fixed point, so its length is the precision that the remaining terms need, and the sum ends when
//! it is 0.
//!
//! # Error
//!
//! Assume that |x| ≤ 1, |α| ≥ φ, |A| ≥ 1/2, |A − B| ≥ 1/2 and 1 − |q| ≥ 1/(2|α|), and that no
//! term's denominator is smaller in absolute value than its conjugate. An ulp is a unit in the last
//! place.
//!
//! 1. Every |P/Q| ≤ |t| < 0.62. Every |T/Q|, and the sum of the terms from any index on, is below
//!    2^7·|α|.
//! 2. |Q| is at least its larger integer coordinate divided by 3|α|. So converting T, P and Q to
//!    fixed point adds less than 1 ulp, if they get the weight's length plus three times the length
//!    of α.
//! 3. The division by Q adds less than 1 ulp too, and so does truncating a product.
//! 4. So a chunk multiplies the weight's error by less than 0.62 and adds less than 3 ulps. That
//!    error stays below 3/(1 − 0.62) < 8 ulps.
//! 5. Each chunk then adds less than 2^11·|α| ulps to the error of the sum. The guard limbs, which
//!    are computed beyond the wanted precision, can absorb 2^118·|α| ulps.

pub(crate) mod sizes;

use crate::methods::quadratic::{Element, Quadratic};
use crate::methods::schedule::PARALLEL_LIMBS;
use alloc::vec::Vec;
use binet_arith::internal::splitting::{self, PartialSum, Series};
use binet_arith::internal::{Limbs, Run};
use binet_arith::{Binary, Int, JobError, Radix};
use core::ops::Range;
use num_traits::{One, Zero};
use sizes::{CHUNK_DIVISOR, Rates};

/// The fraction of the time for one chunk (range of terms) of Clausen's series that goes to summing
/// it exactly, for progress reports. The rest goes to converting that sum to fixed point.
const EXACT_TIME_FRACTION: f64 = 0.7;

/// The sum of c/(A·αⁿ − B·βⁿ) over n ≥ 0, to be computed by Clausen's fast-converging series. The
/// field `roots` holds α and β, `amplitudes` holds A and B, and `scale` is the numerator c.
pub(crate) struct Clausen<R: Radix> {
    pub(crate) ring: Quadratic<R>,
    /// `[α, β]` in the sum's denominators A·αⁿ − B·βⁿ, with |α| > |β|.
    pub(crate) roots: [Element<R>; 2],
    /// `[A, B]` in the sum's denominators A·αⁿ − B·βⁿ.
    pub(crate) amplitudes: [Element<R>; 2],
    pub(crate) scale: Element<R>,
    pub(crate) rates: Rates,
}

impl<R: Radix> Clausen<R> {
    /// Sets up the sum of 1/u(n) over n ≥ 0, for the recurrence of order 2 with these
    /// `coefficients` and `start` terms. Written as u(n) = A·αⁿ − B·βⁿ with |α| > |β|, it must have
    /// |B| ≤ |A| and u(0) ≠ 0.
    ///
    /// Such α and β have |α| − |β| ≥ 1, which the error bound of Clausen's series needs. A, B and
    /// the numerator 1 are all multiplied by α − β, so that they lie in the ring Z\[α\].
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

    /// Sums Clausen's series in fixed point, with `limbs` limbs after the point. Rounding errors
    /// spoil the last few limbs, so `limbs` should include the extra ones that [`Rates::guarded`]
    /// adds to a precision. `terms` is the expected number of terms, and serves only to report
    /// progress.
    pub(crate) fn sum(
        mut self,
        limbs: usize,
        terms: u64,
        run: Run<'_>,
    ) -> Result<Int<R>, JobError> {
        let all_bits = self.bits_before(terms) as f64;
        let root_limbs = self.rates.root_limbs() as usize;
        let (mut total, mut weight) = (Int::zero(), Int::<R>::one().shl_limbs(limbs));
        let (mut start, mut powers) = (0, [1, 1].map(Element::integer));
        while !weight.is_zero() {
            let end = self.end_of_chunk(start, weight.limb_count());
            let [from, to] = [start, end].map(|n| self.bits_before(n) as f64 / all_bits);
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

    /// Returns an upper bound on the total length, in bits, of the denominators of the first `n`
    /// terms of Clausen's series.
    fn bits_before(&self, n: u64) -> u128 {
        let digits = self.amplitudes[0].0.iter().map(Int::digit_count).max();
        let bits = u128::from(digits.unwrap_or(0)) * u128::from(Binary::DIGITS)
            / u128::from(R::DIGITS)
            + 1;
        self.rates.bits_before(n, bits)
    }

    /// Returns the end (exclusive) of the next chunk of Clausen's series: the range of terms from
    /// `start` on that is summed to one exact fraction. The chunk has at least one term, and
    /// otherwise as many as keep its denominator within `limbs_left / CHUNK_DIVISOR` limbs.
    /// `limbs_left` is the precision that the remaining terms still need.
    fn end_of_chunk(&self, start: u64, limbs_left: usize) -> u64 {
        let bits = limbs_left as u128 * u128::from(Binary::DIGITS) / CHUNK_DIVISOR;
        let limit = self.bits_before(start) + bits;
        let fitting = (start + 2..).take_while(|&end| self.bits_before(end) <= limit);
        fitting.last().unwrap_or(start + 1)
    }

    /// Sums the terms of Clausen's series for Σ 1/(A·αⁿ − B·βⁿ) whose index is in `chunk`. The sum
    /// is exact, by binary splitting. `powers` holds `[αⁿ, βⁿ]` for n = `chunk.start` on entry, and
    /// for n = `chunk.end` on return.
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

    /// Returns term n of Clausen's series for the sum of c/(A·αᵏ − B·βᵏ) over k ≥ 0, given
    /// `[αⁿ, βⁿ]` and `[α^(n+1), β^(n+1)]`.
    ///
    /// The term is c·(A·α^(2n+1) − B·β^(2n)) / (A·(A·αⁿ − B·βⁿ)·(α^(n+1) − βⁿ)). The result also
    /// holds the factor B·β^(2n+1) / (A·α^(2n+2)), by which all later terms are multiplied.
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
