//! The ring Z\[θ\], where θ is the larger in size of the real roots of x² − C₁x − C₂.

use alloc::vec::Vec;
use binet_arith::internal::splitting::PartialSum;
use binet_arith::internal::{Factor, Limbs, Run, Sum};
use binet_arith::{Int, JobError, Radix};
use core::ops::Sub;
use num_traits::{Signed, Zero};

/// The number a + b·θ, as `[a, b]`. Where θ is an integer, b is always 0 and costs nothing.
#[derive(Clone, Debug, Default)]
pub(crate) struct Element<R: Radix>(pub(crate) [Int<R>; 2]);

impl<R: Radix> Element<R> {
    pub(crate) fn integer(a: impl Into<Int<R>>) -> Self {
        Self([a.into(), Int::zero()])
    }

    pub(crate) fn theta() -> Self {
        Self([Int::zero(), 1.into()])
    }

    pub(crate) fn is_integer(&self) -> bool {
        self.0[1].is_zero()
    }

    /// The limbs of the longer of a and b.
    pub(crate) fn limb_count(&self) -> usize {
        self.0[0].limb_count().max(self.0[1].limb_count())
    }
}

impl<R: Radix> Sub<&Self> for Element<R> {
    type Output = Self;

    fn sub(self, Self([c, d]): &Self) -> Self {
        let Self([a, b]) = self;
        Self([a - c, b - d])
    }
}

pub(crate) struct Quadratic<R: Radix> {
    /// These are C₁ and C₂.
    coefficients: [Int<R>; 2],
    /// θ to `theta_limbs` limbs after the point, off by less than 2 units, unless those are 0.
    theta: Int<R>,
    theta_limbs: usize,
}

impl<R: Radix> Quadratic<R> {
    pub(crate) fn new(coefficients: [Int<R>; 2]) -> Self {
        Self {
            coefficients,
            theta: Int::zero(),
            theta_limbs: 0,
        }
    }

    /// θ and the other root, as integers if they are.
    pub(crate) fn roots(&self, run: Run<'_>) -> Result<[Element<R>; 2], JobError> {
        let [c1, c2] = &self.coefficients;
        let floor = self.theta_to(0, run)?;
        let larger = match run.silent().mul(&floor, &(&floor - c1))? == *c2 {
            true => Element::integer(floor),
            false => Element::theta(),
        };
        let smaller = Element::integer(c1.clone()) - &larger;
        Ok([larger, smaller])
    }

    /// θ to so many limbs after the point, off by less than 2 units. An integer is exact.
    pub(crate) fn theta_to(&self, limbs: usize, run: Run<'_>) -> Result<Int<R>, JobError> {
        let [c1, c2] = &self.coefficients;
        let discriminant = run.silent().mul(c1, c1)? + c2 * 4;
        let root = run.silent().sqrt(&discriminant.shl_limbs(2 * limbs))?;
        Ok((if c1.is_negative() { -root } else { root } + c1.shl_limbs(limbs)) / 2)
    }

    pub(crate) fn mul(
        &self,
        x: &Element<R>,
        y: &Element<R>,
        run: Run<'_>,
    ) -> Result<Element<R>, JobError> {
        self.dot(&[(x, y)], run.silent())
    }

    /// A sum of products, from its parts with 1, θ and θ² = C₁θ + C₂.
    fn dot(&self, products: Sum<Element<R>>, run: Run<'_>) -> Result<Element<R>, JobError> {
        let mut by_power: [Vec<_>; 3] = Default::default();
        for (x, y) in products {
            for (i, j) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                if !x.0[i].is_zero() && !y.0[j].is_zero() {
                    by_power[i + j].push((Factor::new(&x.0[i]), Factor::new(&y.0[j])));
                }
            }
        }
        let sums = (by_power.each_ref()).map(|sum| Vec::from_iter(sum.iter().map(|(x, y)| (x, y))));
        let [ones, thetas, squares] = run.sums(sums.each_ref().map(Vec::as_slice))?;
        let [c1, c2] = &self.coefficients;
        let times = |c| run.silent().mul(c, &squares);
        Ok(Element([ones + times(c2)?, thetas + times(c1)?]))
    }

    /// The element as a real number, in units of BASE^`unit`, off by less than |θ| + 3 units.
    pub(crate) fn value(
        &mut self,
        element: Element<R>,
        unit: isize,
        run: Run<'_>,
    ) -> Result<Int<R>, JobError> {
        let (dropped, added) = (unit.max(0).unsigned_abs(), unit.min(0).unsigned_abs());
        let Element([mut a, b]) = element;
        a.drop_limbs(dropped);
        let mut value = a.shl_limbs(added);
        if let Some(kept @ 1..) = b.limb_count().checked_sub(dropped) {
            let limbs = kept + added + 1;
            if self.theta_limbs < limbs {
                // The next element may be a little longer.
                self.theta_limbs = limbs + 8;
                self.theta = self.theta_to(self.theta_limbs, run)?;
            }
            let theta = Factor::upper(&self.theta, self.theta_limbs - limbs);
            let [product] = run
                .silent()
                .sums([&[(&Factor::upper(&b, dropped), &theta)]])?;
            value.add_upper(&product, limbs - added);
        }
        Ok(value)
    }

    /// Merges two neighbouring partial sums of a series over this ring, for binary splitting.
    pub(crate) fn merge(
        &self,
        left: &PartialSum<Element<R>>,
        right: &PartialSum<Element<R>>,
        run: Run<'_>,
    ) -> Result<PartialSum<Element<R>>, JobError> {
        let has_only_integers = |sum: &PartialSum<Element<R>>| {
            sum.numerator.is_integer() && sum.denominator.is_integer() && sum.cofactor.is_integer()
        };
        if has_only_integers(left) && has_only_integers(right) {
            let [left, right] = [left, right].map(|sum| sum.map_ref(|x| Factor::new(&x.0[0])));
            return left.merge_with(&right, |sums| Ok(run.sums(sums)?.map(Element::integer)));
        }
        // The sums go one by one, since all their transforms at once would take twice the memory.
        left.merge_with(right, |sums| {
            let dot = |i: usize, from, to| self.dot(sums[i], run.part(from, to));
            Ok([dot(0, 0.0, 0.4)?, dot(1, 0.4, 0.7)?, dot(2, 0.7, 1.0)?])
        })
    }
}
