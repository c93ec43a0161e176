//! The jump to exact terms of a series: the choice of a method, and what that needs.

use crate::recurrence::methods::fiduccia::{self, Sizes};
use crate::recurrence::methods::{graeffe, order_two, series::Series};
use crate::recurrence::sizing::Planner;
use crate::recurrence::sizing::growth::{self, Growth};
use alloc::{vec, vec::Vec};
use binet_arith::internal::{Integers, MemoryEstimate, RingScratch, Run, Shape, limbs_for_bits};
use binet_arith::{BinaryInt, Int, JobError, Radix};
use core::ops::Range;

/// A slot is a whole, even number of limbs, and so up to this much wider than its coefficient.
pub(super) const SLOT_PADDING_BITS: u128 = 180;

/// Some neighbouring terms of a series, sized and yet to be computed.
pub(super) struct Jump {
    series: Series<BinaryInt>,
    /// There is at least one index, and there are at most as many as the order.
    pub(super) indices: Range<u64>,
    growth: Growth,
}

enum Method {
    /// One term, at an order up to 2.
    Pair,
    /// One term by a power of x, which holds as many long numbers as the order.
    Power,
    /// One term by halving the index, whose numbers grow by all the large roots together.
    Halving,
    /// Several terms by a power of x.
    Neighbours,
}

impl Jump {
    pub(super) fn new(
        series: Series<BinaryInt>,
        indices: Range<u64>,
        planner: &mut Planner<'_>,
    ) -> Result<Self, JobError> {
        let farthest = indices.start.max(2 * series.order() as u64);
        let growth = Growth::new(&series.denominator, farthest, planner)?;
        Ok(Self {
            series,
            indices,
            growth,
        })
    }

    pub(super) fn terms<R: Radix>(&self, run: Run<'_>) -> Result<Vec<Int<R>>, JobError> {
        let (ring, n) = (Integers::<R>::EXACT, self.indices.start);
        let series = self.series.in_ring(ring, run)?;
        Ok(match self.method::<R>() {
            Method::Pair => vec![by_pair(series, n, run)?],
            Method::Power => vec![fiduccia::term(&series, n, run)?],
            Method::Halving => vec![graeffe::term(ring, series, &n.into(), run)?],
            Method::Neighbours => {
                let mut terms = fiduccia::terms(ring, &series, &n.into(), run)?;
                terms.truncate((self.indices.end - n) as usize);
                terms
            }
        })
    }

    /// At least as many limbs as each term has.
    pub(super) fn limbs<R: Radix>(&self) -> u128 {
        limbs_for_bits::<R>(self.bits(self.indices.end))
    }

    /// The memory of the series in both radices, and of the recurrence that it came from.
    pub(super) fn input_memory<R: Radix>(&self) -> MemoryEstimate {
        (shape::<R>(&self.series.numerator).memory()
            + shape::<R>(&self.series.denominator).memory())
            * 3
    }

    /// What the work needs beside its inputs.
    pub(super) fn memory<R: Radix>(&self) -> MemoryEstimate {
        self.memory_of::<R>(&self.method::<R>())
    }

    /// Of two methods, the one that takes less memory is taken to be the faster too.
    fn method<R: Radix>(&self) -> Method {
        if self.indices.end - self.indices.start > 1 {
            Method::Neighbours
        } else if self.series.order() <= 2 {
            Method::Pair
        } else {
            let peak = |method: &Method| self.memory_of::<R>(method).peak();
            core::cmp::min_by_key(Method::Power, Method::Halving, peak)
        }
    }

    fn memory_of<R: Radix>(&self, method: &Method) -> MemoryEstimate {
        let n = self.indices.start;
        match method {
            // The method computes term 3 whatever the index. Its last sum has four factors, of half
            // the length of the result.
            Method::Pair => {
                let [early, limbs] = [self.bits(3), self.bits(n + 2) + 64].map(limbs_for_bits::<R>);
                MemoryEstimate::limbs(4 * early + 2 * limbs) + MemoryEstimate::products(limbs, 4, 1)
            }
            Method::Power => self.sizes::<R>(n / 2).term_memory(),
            Method::Halving => self.halving_memory::<R>(),
            Method::Neighbours => self.sizes::<R>(n).terms_memory(),
        }
    }

    /// At least as many bits as any term up to n has.
    fn bits(&self, n: u64) -> u128 {
        self.growth.terms.bits(n) + bits_of_norm(&self.series.numerator)
    }

    /// A coefficient of the remainder of a power of x is a sum of products of Q's and 1/Q's.
    fn sizes<R: Radix>(&self, exponent: u64) -> Sizes {
        let (order, denominator) = (self.series.order(), &self.series.denominator);
        let root = self.growth.terms.bits(exponent / 2) + bits_of_norm(denominator);
        Sizes {
            denominator: shape::<R>(denominator),
            first_terms: Shape::new::<R>(2 * order, self.bits(2 * order as u64)),
            root: Shape::new::<R>(order, root),
        }
    }

    /// After j steps the numerator has gained the factors Q₀, …, Qⱼ₋₁.
    fn halving_memory<R: Radix>(&self) -> MemoryEstimate {
        let (n, gained) = (self.indices.start, bits_of_norm(&self.series.numerator));
        let (mut lists, mut limbs) = (MemoryEstimate::default(), 0);
        for j in 0..u64::BITS - n.leading_zeros() {
            let len = (n >> j).min(self.series.order() as u64) as usize + 2;
            let slots = Shape::new::<R>(
                len,
                2 * self.growth.norms.bits(1 << j) + gained + SLOT_PADDING_BITS,
            );
            lists = lists.max(slots.memory() * 2);
            limbs = limbs.max(slots.len * slots.limbs);
        }
        lists + graeffe::step_memory(limbs)
    }
}

/// At least as many bits as the sum of the sizes of the values has.
pub(super) fn bits_of_norm(list: &[BinaryInt]) -> u128 {
    growth::bits(list) + u128::from(list.len().ilog2()) + 1
}

fn shape<R: Radix>(list: &[BinaryInt]) -> Shape {
    Shape::new::<R>(list.len(), growth::bits(list))
}

fn by_pair<R: Radix>(series: Series<Int<R>>, n: u64, run: Run<'_>) -> Result<Int<R>, JobError> {
    let pair = |list: Vec<Int<R>>, skip| {
        let mut values = list.into_iter().skip(skip);
        [(); 2].map(|()| values.next().unwrap_or_default())
    };
    let coefficients = pair(series.denominator, 1).map(|q| -q);
    let [u0, p1] = pair(series.numerator, 0);
    let u1 = run.silent().mul(&coefficients[0], &u0)? + p1;
    order_two::term(
        Integers::EXACT,
        &coefficients,
        [u0, u1],
        &i128::from(n),
        &mut RingScratch::new(run),
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::recurrence::methods::series;
    use binet_arith::DecimalInt;

    /// A job takes only one of the two methods, so the tests against single steps could miss the other.
    #[test]
    fn a_power_of_x_and_halving_agree() {
        let (ring, run) = (Integers::EXACT, Run::UNLIMITED);
        for order in [1, 3, 4, 5, 6, 7, 31, 33, 65] {
            let list = |step| {
                (1..=order)
                    .map(|i| DecimalInt::from(i * step % 7 - 4))
                    .collect()
            };
            let series = || Series {
                numerator: list(2),
                denominator: series::denominator(ring, list(1)),
            };
            for n in [0, 1, 2, 63, 64, 1000, 40_001 / order as u64] {
                let halved = graeffe::term(ring, series(), &n.into(), run);
                assert_eq!(fiduccia::term(&series(), n, run), halved, "{order} at {n}");
            }
        }
    }
}
