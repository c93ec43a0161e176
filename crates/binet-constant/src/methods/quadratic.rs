//! Exact arithmetic in the ring Z\[θ\] of the numbers a + b·θ with integers a and b.
//!
//! θ is the root with the larger absolute value of x² − C₁x − C₂, the characteristic polynomial of
//! a recurrence with the coefficients C₁ and C₂. Both roots are real. An [`Element`] holds only a
//! and b. [`Quadratic`] holds C₁ and C₂, which it needs to multiply elements and to convert them to
//! fixed point.

use alloc::vec::Vec;
use binet_arith::internal::splitting::PartialSum;
use binet_arith::internal::{Factor, Limbs, Run, Sum};
use binet_arith::{Int, JobError, Radix};
use core::ops::Sub;
use num_traits::{Signed, Zero};

/// The number a + b·θ, stored as `[a, b]`, where θ is the root of the quadratic polynomial that
/// defines a [`Quadratic`] ring. If θ is an integer, b is always 0 and adds no cost.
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

    /// Returns the length in limbs of the longer of the integers a and b in this ring element a +
    /// b·θ, where θ is the root that generates the ring.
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

/// The ring Z\[θ\], where θ is the real root of x² − C₁x − C₂ with the larger absolute value. It
/// multiplies [`Element`]s and converts them to fixed point.
pub(crate) struct Quadratic<R: Radix> {
    /// `[C₁, C₂]`, the coefficients of the ring's polynomial x² − C₁x − C₂.
    coefficients: [Int<R>; 2],
    /// A cached value of θ, the root that generates the ring, in fixed point with
    /// `self.theta_limbs` limbs after the point. Its error is less than 2 units in the last place.
    /// While `self.theta_limbs` is 0, it has not been computed.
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

    /// Returns the two roots of the quadratic polynomial that defines the ring, the one with the
    /// larger absolute value first. If the roots are integers, they are returned as plain integers,
    /// with no multiple of the ring's generator.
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

    /// Computes θ, the root that generates the ring, in fixed point with `limbs` limbs after the
    /// point. The error is less than 2 units in the last place, and is 0 if θ is an integer.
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

    /// Returns `[u(n), u(n + 1)]` for the sequence that starts with `u0` and `u1` and obeys
    /// u(k) = C₁·u(k − 1) + C₂·u(k − 2), where x² − C₁x − C₂ is the ring's polynomial.
    ///
    /// If the root θ has θⁿ = a + b·θ, then u(n + k) = a·u(k) + b·u(k + 1) for every k.
    pub(crate) fn terms_at(
        &self,
        n: u64,
        [u0, u1]: &[Int<R>; 2],
        run: Run<'_>,
    ) -> Result<[Int<R>; 2], JobError> {
        let mut power = Element::integer(1);
        for bit in (0..u64::BITS - n.leading_zeros()).rev() {
            power = self.mul(&power, &power, run)?;
            if n >> bit & 1 == 1 {
                power = self.mul(&power, &Element::theta(), run)?;
            }
        }
        let term = |Element([a, b]): &Element<R>| {
            let [a, b, u0, u1] = [a, b, u0, u1].map(Factor::new);
            let [term] = run.silent().sums([&[(&a, &u0), (&b, &u1)]])?;
            Ok(term)
        };
        Ok([
            term(&power)?,
            term(&self.mul(&power, &Element::theta(), run)?)?,
        ])
    }

    /// Returns the sum of x·y over the pairs (x, y) in `products`. It collects the coefficients of
    /// 1, θ and θ², where θ is the root that generates the ring, and then eliminates θ² by the
    /// ring's quadratic polynomial.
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

    /// Converts `element` to fixed point: returns its real value divided by BASE^`unit`, where BASE
    /// is the base of a limb. The error of that integer is less than |θ| + 3, where θ is the root
    /// that generates the ring.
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
                // Compute a few spare limbs, since the next element may be a little longer.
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
        // Compute the three sums sequentially. All their transforms at once would take twice the
        // memory.
        left.merge_with(right, |sums| {
            let dot = |i: usize, from, to| self.dot(sums[i], run.part(from, to));
            Ok([dot(0, 0.0, 0.4)?, dot(1, 0.4, 0.7)?, dot(2, 0.7, 1.0)?])
        })
    }
}
