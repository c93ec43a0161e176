//! Computes exact terms of a recurrence at a given index, from its generating function and without
//! the terms before them. [`Jump`] bounds their length, chooses a [`Method`] and estimates that
//! method's memory.

use crate::recurrence::estimate::Planner;
use crate::recurrence::estimate::growth::{self, Growth};
use crate::recurrence::methods::fiduccia::{self, Shapes};
use crate::recurrence::methods::{graeffe, order_two, series::Series};
use alloc::{vec, vec::Vec};
use binet_arith::internal::{Integers, MemoryEstimate, RingScratch, Run, Shape, limbs_for_bits};
use binet_arith::{BinaryInt, Int, JobError, Radix};
use core::ops::Range;

/// An upper bound on the bits of padding for each coefficient when a polynomial is packed into an
/// integer (Kronecker substitution). The space for a coefficient is rounded up to an even number of
/// limbs.
pub(super) const SLOT_PADDING_BITS: u128 = 180;

/// A prepared computation of consecutive exact terms of a recurrence, from its generating function
/// and without the terms before them. It holds a bound on their length, so the memory can be
/// estimated first.
pub(super) struct Jump {
    series: Series<BinaryInt>,
    /// The indices of the recurrence's terms that are to be computed. The range is not empty, and
    /// its length is at most the order of the recurrence.
    pub(super) indices: Range<u64>,
    growth: Growth,
}

enum Method {
    /// Computes one term of a recurrence of order 1 or 2, from a power of x modulo a quadratic
    /// polynomial ([`order_two::term`]).
    Pair,
    /// Computes one term of a recurrence from a power of x modulo its characteristic polynomial
    /// (Fiduccia's method, [`fiduccia::term`]). At order k it holds polynomials of k long
    /// coefficients.
    Power,
    /// Computes one term of a recurrence by repeatedly halving the index (Bostan and Mori's method,
    /// [`graeffe::term`]). Its intermediate values grow with the product of all the characteristic
    /// roots of absolute value above 1, not only with the largest root.
    Halving,
    /// Computes several consecutive terms of a recurrence from a power of x modulo its
    /// characteristic polynomial (Fiduccia's method, [`fiduccia::terms`]).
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

    /// Returns an upper bound, in limbs of radix `R`, on the length of each term of the recurrence
    /// that `self` will compute.
    pub(super) fn limbs<R: Radix>(&self) -> u128 {
        limbs_for_bits::<R>(self.bits(self.indices.end))
    }

    /// Estimates the memory of the inputs from which `self` computes terms: a recurrence, its
    /// generating function in binary, and a copy of that function in radix `R`.
    pub(super) fn input_memory<R: Radix>(&self) -> MemoryEstimate {
        (shape::<R>(&self.series.numerator).memory()
            + shape::<R>(&self.series.denominator).memory())
            * 3
    }

    /// Estimates the working memory for computing the recurrence's terms at `self.indices` in radix
    /// `R`. It leaves out the recurrence and its generating function, which
    /// [`input_memory`](Self::input_memory) counts.
    pub(super) fn memory<R: Radix>(&self) -> MemoryEstimate {
        self.memory_of::<R>(&self.method::<R>())
    }

    /// Chooses the algorithm for computing the recurrence's terms at `self.indices`. For one term
    /// above order 2, it takes whichever of Fiduccia's method and halving the index needs less
    /// memory, and assumes that this is also the faster.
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
            // `order_two::term` may compute term 3, however small the index is. Its last sum of
            // products has four factors, each half as long as the result.
            Method::Pair => {
                let [early, limbs] = [self.bits(3), self.bits(n + 2) + 64].map(limbs_for_bits::<R>);
                MemoryEstimate::limbs(4 * early + 2 * limbs) + MemoryEstimate::products(limbs, 4, 1)
            }
            Method::Power => self.shapes::<R>(n / 2).term_memory(),
            Method::Halving => self.halving_memory::<R>(),
            Method::Neighbours => self.shapes::<R>(n).terms_memory(),
        }
    }

    /// Returns an upper bound on the bit length of every term of the recurrence at an index from 0
    /// to `n`.
    fn bits(&self, n: u64) -> u128 {
        self.growth.terms.bits(n) + bits_of_norm(&self.series.numerator)
    }

    /// Returns bounds on the dimensions of the polynomials that Fiduccia's method holds while it
    /// computes x^`exponent` modulo the recurrence's characteristic polynomial.
    ///
    /// Let Q be the denominator of the recurrence's generating function. Each coefficient of such a
    /// power is a sum of products of a coefficient of Q and one of 1/Q, which bounds its length.
    fn shapes<R: Radix>(&self, exponent: u64) -> Shapes {
        let (order, denominator) = (self.series.order(), &self.series.denominator);
        let half_power = self.growth.terms.bits(exponent / 2) + bits_of_norm(denominator);
        Shapes {
            denominator: shape::<R>(denominator),
            first_terms: Shape::new::<R>(2 * order, self.bits(2 * order as u64)),
            half_power: Shape::new::<R>(order, half_power),
        }
    }

    /// Estimates the memory for computing a term of a recurrence by repeatedly halving its index
    /// ([`graeffe::term`]), as the maximum over the steps. Each step multiplies the numerator of
    /// the generating function by a polynomial as large as that step's denominator, so the
    /// numerator's bound includes the growth from all earlier steps.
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

/// Returns an upper bound on the bit length of the sum of the absolute values of `list`.
pub(super) fn bits_of_norm(list: &[BinaryInt]) -> u128 {
    growth::bits(list) + u128::from(list.len().ilog2()) + 1
}

fn shape<R: Radix>(list: &[BinaryInt]) -> Shape {
    Shape::new::<R>(list.len(), growth::bits(list))
}

/// Returns the term at index `n` of the recurrence whose generating function is `series`. The order
/// of the recurrence must be 1 or 2.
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

    /// A job uses only one of the two methods, so the tests that compare the public functions with
    /// step-by-step results could miss a fault in the other.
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
