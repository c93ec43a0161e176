//! Reduces a recurrence to the shortest one that gives the same sequence.
//!
//! The start values can cancel any root of the characteristic polynomial, and the terms then grow
//! more slowly than the coefficients suggest. The numerator P and the denominator Q of the
//! generating function then have a common factor, which this module removes.

use crate::recurrence::estimate::{Planner, growth};
use crate::recurrence::{Core, methods::series::Series};
use alloc::{vec, vec::Vec};
use binet_arith::internal::{
    Coefficients, Integers, Limbs, MemoryEstimate, Ring, Run, Shape, Slots,
};
use binet_arith::{Binary, BinaryInt, JobError};
use num_traits::{One, Zero};

const RING: &Integers<Binary> = Integers::EXACT;

impl Core<'_> {
    /// Returns a recurrence of lower order for the same sequence, or `self` if none is found.
    /// `steps` is the absolute value of the index of the term that the caller will compute. Above
    /// order 2, the search is made only if `steps` is large enough for a lower order to matter.
    pub(super) fn shortened(self, steps: u64, planner: &mut Planner<'_>) -> Result<Self, JobError> {
        let geometric = |ratio| Self {
            coefficients: vec![ratio].into(),
            start: &self.start[..1],
        };
        let shorter = match (&self.coefficients[..], self.start) {
            _ if self.start.iter().all(Zero::is_zero) => Some(geometric(BinaryInt::one())),
            ([_], _) => None,
            ([a, b], [u0, u1]) => ratio([a, b], [u0, u1], planner)?.map(geometric),
            _ if self.can_outgrow_its_lists(steps) => self.in_lowest_terms(planner)?,
            _ => None,
        };
        Ok(shorter.unwrap_or(self))
    }

    /// Returns whether the term at index ±`steps` may be much longer than the recurrence's
    /// coefficients and start values. It assumes that each term is b + 1 bits longer than the one
    /// before, where b is the bit length of the longest coefficient.
    fn can_outgrow_its_lists(&self, steps: u64) -> bool {
        let [coefficient, start] = [&self.coefficients, self.start].map(growth::bits);
        steps / 2 >= self.order() as u64
            && u128::from(steps) * (coefficient + 1) > 8 * (coefficient + start + 64)
    }

    /// Returns the shorter recurrence that results from reducing the generating function P/Q to
    /// lowest terms. Returns `None` if the order stays the same, or if the reduction does not fit
    /// the job's memory limit.
    ///
    /// The common factor G of P and Q is found by the heuristic gcd of Char, Geddes and Gonnet. For
    /// a large X, the gcd of the integers P(X) and Q(X) is s·G(X), for some integer s that does not
    /// grow with X. If X proves too small, it is squared.
    fn in_lowest_terms(&self, planner: &mut Planner<'_>) -> Result<Option<Self>, JobError> {
        let series = self.series(planner)?;
        let [p, q] = [&series.numerator, &series.denominator].map(|list| Shape::of(list));
        let mut shape = Shape {
            limbs: p.limbs.max(q.limbs) + 1,
            ..q
        };
        loop {
            let packed = shape.len * shape.limbs;
            // The original and the reduced series are held as lists. P, Q, their gcd and a quotient
            // are held packed into integers.
            let lists = shape.with_len(4 * shape.len).memory() + MemoryEstimate::limbs(4 * packed);
            let checking = shape.times(shape, 2 * shape.len).memory()
                + shape.product_memory(shape, 2 * shape.len);
            let cancelling =
                MemoryEstimate::division(packed).max(MemoryEstimate::gcd(packed, packed));
            let memory = lists + checking.max(cancelling.without_low_memory_mode());
            let Some(run) = planner.admit_if_it_fits(memory)? else {
                return Ok(None);
            };
            if let Some(lowest) = cancel(&series, Slots::of_width(shape.limbs as u64), run)? {
                let degree =
                    |list: &[BinaryInt]| list.iter().rposition(|x| !x.is_zero()).unwrap_or(0);
                let order = degree(&lowest.denominator).max(degree(&lowest.numerator) + 1);
                return Ok((order < self.order()).then(|| Self {
                    coefficients: RING.negated(lowest.denominator[1..=order].to_vec()).into(),
                    start: &self.start[..order],
                }));
            }
            shape.limbs *= 2;
        }
    }
}

/// Returns the generating function `series` in lowest terms. Its numerator and denominator are each
/// packed into an integer, with `slots.width` limbs for each coefficient, and divided by the gcd of
/// the two integers. Returns `None` if that width is too small to give the right result.
fn cancel(
    series: &Series<BinaryInt>,
    slots: Slots,
    run: Run<'_>,
) -> Result<Option<Series<BinaryInt>>, JobError> {
    let order = series.order();
    let [p, q] = [&series.numerator, &series.denominator].map(|list| RING.pack(list.iter(), slots));
    let gcd = run.gcd(&p, &q)?;
    // `gcd` is s·G(X), where G is the common factor and s an unwanted integer. G(0) = 1, so the
    // lowest slot holds s. That slot is not 0, because `gcd` divides Q(X), which is odd.
    let unwanted_factor = RING.unpack(&gcd, slots, 0..1, run)?.remove(0);
    let common = run.div_rem(&gcd, &unwanted_factor)?.0;
    let cofactor = |packed: &BinaryInt, len| -> Result<Vec<BinaryInt>, JobError> {
        RING.unpack(&run.div_rem(packed, &common)?.0, slots, 0..len, run)
    };
    let lowest = Series {
        numerator: cofactor(&p, order)?,
        denominator: cofactor(&q, order + 1)?,
    };
    let cross = |x: &Series<_>, y: &Series<_>| {
        RING.product(&x.numerator, &y.denominator, 0..2 * order, run)
    };
    let equal = common.is_one()
        || lowest.denominator[0].is_one() && cross(series, &lowest)? == cross(&lowest, series)?;
    Ok(equal.then_some(lowest))
}

/// Returns the ratio of consecutive terms, if the sequence u(n) = `a`·u(n − 1) + `b`·u(n − 2) that
/// starts with `u0` and `u1` is geometric. Returns `None` if it is not, or if `u0` is 0. `b` must
/// not be 0.
fn ratio(
    [a, b]: [&BinaryInt; 2],
    [u0, u1]: [&BinaryInt; 2],
    planner: &mut Planner<'_>,
) -> Result<Option<BinaryInt>, JobError> {
    // The ratio r has r·(r − a) = b, so 1 ≤ |r| ≤ |b|. The lengths alone rule out most sequences.
    let gained = u1.digit_count().checked_sub(u0.digit_count());
    if u0.is_zero() || gained.is_none_or(|bits| bits > b.digit_count()) {
        return Ok(None);
    }
    let limbs = [a, b, u1].map(|x| x.limb_count() as u128 + 1);
    let (longest_factor, dividend) = (limbs[0].max(limbs[1]), limbs[2]);
    let checking = MemoryEstimate::limbs(2 * longest_factor + dividend)
        + MemoryEstimate::products(2 * longest_factor, 2, 1);
    let run = planner.admit(MemoryEstimate::division(dividend).max(checking))?;
    let (ratio, remainder) = run.div_rem(u1, u0)?;
    Ok((remainder.is_zero() && run.mul(&ratio, &(&ratio - a))? == *b).then_some(ratio))
}
