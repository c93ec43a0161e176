//! Exact terms, at an index of either sign.

use super::arithmetic::{Barrett, Exact};
use super::fiduccia::{self, Sizes};
use super::growth::{self, Growth};
use super::need::{Need, Planner};
use super::polynomial::{Integers, Shape};
use super::series::Series;
use super::{Recurrence, graeffe, jump};
use crate::{Error, memory};
use alloc::{borrow::Cow, vec, vec::Vec};
use binet_arith::engine::{Limbs, Run, limbs_for_bits};
use binet_arith::{Binary, BinaryInt, Int, JobError, Radix};
use core::marker::PhantomData;
use num_traits::{One, Signed, Zero};

/// The terms from some index on, as v(m)/baseᵐ where the series v runs forwards.
pub(super) struct Quotients {
    series: Series<BinaryInt>,
    base: BinaryInt,
    /// The first m.
    from: u64,
    /// From 1 to the series' order.
    count: usize,
    growth: Growth,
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
            2 * growth::power_bits(base, exponent) + 180,
        );
        let lists = Shape {
            len: 4 * residues.len,
            ..residues
        }
        .need();
        let run = planner.admit(lists + graeffe::step_need(residues.len * residues.limbs))?;
        let modulus = base.abs().pow(exponent);
        let series = series.try_map(|value| run.div_rem(value, &modulus).map(|(_, rest)| rest))?;
        let ring = Barrett::new(modulus.clone(), run)?;
        let residue = graeffe::term(&ring, series, &steps.into(), run)? % modulus;
        residue.is_zero().then_some(()).ok_or(Error::NotAnInteger)
    }
}

impl Quotients {
    /// The term at n.
    pub(super) fn one(
        recurrence: &Recurrence,
        n: i64,
        planner: &mut Planner<'_>,
    ) -> Result<Self, Error> {
        Self::new(&*recurrence.for_index(n, planner)?, n, 1, planner)
    }

    /// The `count` terms from n on, which are at most as many as the order. They lie all before the
    /// start values, and then come in reverse, or all after them; or they are one of them.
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
            (
                recurrence.series_backwards(near.saturating_add(1), planner)?,
                steps + 1 - count as u64,
            )
        } else if near < order {
            let (numerator, denominator) = (
                vec![recurrence.start[near].clone()],
                vec![One::one(), Zero::zero()],
            );
            (
                Series {
                    numerator,
                    denominator,
                },
                0,
            )
        } else if near < 2 * order {
            let len = order.min(near - order + count);
            (
                recurrence.series_after_start(len, planner)?,
                steps - order as u64,
            )
        } else {
            (recurrence.series(planner)?, steps)
        };
        let base = if n < 0 {
            recurrence.last_coefficient().clone()
        } else {
            One::one()
        };
        let growth = Growth::new(
            &series.denominator,
            from.max(2 * series.order() as u64),
            planner,
        )?;
        Ok(Self {
            series,
            base,
            from,
            count,
            growth,
        })
    }

    /// At least the bits of v(0), …, v(m).
    fn bits(&self, m: u64) -> u128 {
        self.growth.bits(m) + growth::bits(&self.series.numerator) + self.bits_of_a_sum()
    }

    fn bits_of_a_sum(&self) -> u128 {
        u128::from(self.series.order().ilog2()) + 1
    }

    /// At least the length of each numerator.
    pub(super) fn limbs<R: Radix>(&self) -> u128 {
        limbs_for_bits::<R>(self.bits(self.from + self.count as u64))
    }

    fn is_one_short_jump(&self) -> bool {
        self.count == 1 && self.series.order() <= 2
    }

    pub(super) fn need<R: Radix>(&self) -> Need {
        let Series {
            numerator,
            denominator,
        } = &self.series;
        let [numerator, denominator] =
            [numerator, denominator].map(|list| Shape::new::<R>(list.len(), growth::bits(list)));
        // The series in both radices, and the recurrence that it came from.
        let series = numerator.need() + denominator.need();
        let (inputs, limbs) = (series + series + series, self.limbs::<R>());
        let jumping = if self.is_one_short_jump() {
            // It computes v(3) whatever the index. The last sum takes four factors of half its length.
            let limbs = limbs_for_bits::<R>(self.bits(self.from + 2) + 64);
            Need::limbs(4 * limbs_for_bits::<R>(self.bits(3)) + 2 * limbs) + Need::sums(limbs, 4, 1)
        } else if self.count == 1 {
            self.sizes::<R>(self.from / 2, denominator).term_need()
        } else {
            self.sizes::<R>(self.from, denominator).terms_need()
        };
        if is_unit(&self.base) {
            return inputs + jumping;
        }
        let power = growth::power_bits(&self.base, self.from + self.count as u64);
        let power = limbs_for_bits::<R>(power);
        let powering = memory::sums(power, 1, 1);
        let dividing = memory::division(power.max(limbs.saturating_sub(power)));
        let numerators = Shape {
            len: self.count as u128,
            limbs,
        };
        let dividing = numerators.need() + Need::limbs(power) + Need::bytes(powering.max(dividing));
        inputs + Need::bytes(jumping.max(dividing).peak())
    }

    /// A coefficient of the remainder of xᵐ is a sum of products of Q's and 1/Q's.
    fn sizes<R: Radix>(&self, exponent: u64, denominator: Shape) -> Sizes {
        let order = self.series.order();
        let weights = growth::bits(&self.series.denominator) + self.bits_of_a_sum();
        Sizes {
            denominator,
            first_terms: Shape::new::<R>(2 * order, self.bits(2 * order as u64)),
            root: Shape::new::<R>(order, self.growth.bits(exponent / 2) + weights),
        }
    }

    /// The first, if it is the only one.
    pub(super) fn value<R: Radix>(&self, run: Run<'_>) -> Result<Int<R>, Error> {
        Ok(self.values(run)?.swap_remove(0))
    }

    pub(super) fn values<R: Radix>(&self, run: Run<'_>) -> Result<Vec<Int<R>>, Error> {
        let mut values = self.numerators(run)?;
        if !is_unit(&self.base) {
            let base: Int<R> = run.silent().convert(&self.base)?;
            let mut power = base.pow(self.from);
            for (i, value) in values.iter_mut().enumerate() {
                if i > 0 {
                    power *= &base;
                }
                let (quotient, remainder) = run.silent().div_rem(value, &power)?;
                *value = remainder
                    .is_zero()
                    .then_some(quotient)
                    .ok_or(Error::NotAnInteger)?;
            }
        } else if self.base.is_negative() {
            for value in values
                .iter_mut()
                .skip(usize::from(self.from.is_multiple_of(2)))
                .step_by(2)
            {
                *value = -core::mem::take(value);
            }
        }
        run.report(1.0)?;
        Ok(values)
    }

    fn numerators<R: Radix>(&self, run: Run<'_>) -> Result<Vec<Int<R>>, JobError> {
        let series: Series<Int<R>> = self.series.try_map(|value| run.silent().convert(value))?;
        if self.is_one_short_jump() {
            let pair = |list: Vec<Int<R>>, skip| {
                let mut values = list.into_iter().skip(skip);
                [(); 2].map(|()| values.next().unwrap_or_default())
            };
            let coefficients = pair(series.denominator, 1).map(|q| -q);
            let [u0, p1] = pair(series.numerator, 0);
            let u1 = run.silent().mul(&coefficients[0], &u0)? + p1;
            let exact = Exact(run, PhantomData);
            Ok(vec![jump::term(
                &exact,
                &coefficients,
                [u0, u1],
                &u128::from(self.from),
            )?])
        } else if self.count == 1 {
            Ok(vec![fiduccia::term(&series, self.from, run)?])
        } else {
            let mut terms = fiduccia::terms(
                Integers::RING,
                &series,
                &self.from.into(),
                fiduccia::DOUBLING,
                run,
            )?;
            terms.truncate(self.count);
            Ok(terms)
        }
    }
}

fn is_unit(x: &BinaryInt) -> bool {
    x.limbs() == [1]
}
