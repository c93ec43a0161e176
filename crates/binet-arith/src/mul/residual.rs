//! Computes a *residual*: the difference between a number and a product that is known to be close
//! to it, such as a dividend minus quotient times divisor.
//!
//! The high limbs cancel, so it is enough to know the product modulo BASE^w ± 1, where BASE is the
//! base of a limb and w is just above the residual's length in limbs. An FFT or NTT computes that
//! by letting the product wrap around, at about half the length that the whole product would need.

use super::{Context, Product, Spectrum, transformed};
use crate::limbs::Value;
use crate::platform::job::JobError;
use crate::platform::simd::Kernel;
use crate::transform::{FactorLengths, Plan};

impl Context<'_> {
    /// Returns the residual `target`·BASE^`shift` − `product`, where BASE is the base of a limb.
    /// The caller must know that the result has at most `limbs` limbs, which allows a shorter FFT
    /// or NTT than the whole product needs.
    pub(crate) fn residual<'p>(
        self,
        target: &Value,
        shift: usize,
        product: impl Into<Product<'p>>,
        limbs: usize,
    ) -> Result<Value, JobError> {
        let product = product.into();
        if !product.is_short(self.kernel) {
            let wrapped = self.long(product.coefficients(), |context| {
                let plan = context.wrapping_plan_for(product, limbs);
                plan.map(|plan| {
                    Ok((
                        transformed::product(context, plan, product)?,
                        plan.modulus(),
                    ))
                })
                .transpose()
            })?;
            if let Some((product, Some(modulus))) = wrapped {
                return Ok(self.balanced_difference(target, shift, product, modulus));
            }
        }
        let mut residual = self.product(product)?.negated_if(true);
        residual.add_shifted(self.base, target.is_negative(), target.limbs(), shift);
        Ok(residual)
    }

    /// Computes the FFT or NTT of `factor`, to be cached for subtracting multiples of `factor` from
    /// numbers that are close to them ([`residual`](Self::residual)). The multiplier and the
    /// difference may each have up to `limbs` limbs. Returns `None` if such products use no
    /// transform, or if there is no memory to cache one.
    pub(crate) fn residual_spectrum(self, factor: &Value, limbs: usize) -> Option<Spectrum> {
        let lens = [factor.len(), limbs];
        let wrapping =
            |kernel| self.wrapping_plan(kernel, lens, limbs, |plan| self.has_room_to_cache(plan));
        self.transform_factor(factor, lens, wrapping)
            .or_else(|| self.spectrum(factor, factor.len() + limbs))
    }

    /// Chooses a short FFT or NTT that computes `product` only modulo BASE^w ± 1, where BASE is the
    /// base of a limb and w > `limbs`. That is enough to subtract `product` from a nearby number,
    /// if the difference has at most `limbs` limbs. Returns `None` if the whole product should be
    /// computed instead.
    fn wrapping_plan_for(self, product: Product, limbs: usize) -> Option<Plan> {
        let lens @ [x, y] = product.lens();
        let fits = |plan: Plan, uncached| self.has_room(|| plan.scratch(uncached, 1));
        let serves = |plan: &Plan| {
            plan.modulus()
                .is_some_and(|(width, _)| (limbs.max(x).max(y) + 1..x + y).contains(&width))
                && plan.kernel == self.kernel
                && plan.is_exact(FactorLengths::of([lens]))
                && fits(*plan, 1)
        };
        match product.cached_plans().next() {
            Some(whole) if whole.coefficients() >= product.coefficients() => None,
            cached => cached
                .filter(serves)
                .or_else(|| self.wrapping_plan(self.kernel, lens, limbs, |plan| fits(plan, 2))),
        }
    }

    /// Chooses an FFT or NTT that multiplies factors of `x` and `y` limbs modulo BASE^w ± 1, where
    /// BASE is the base of a limb and w is greater than `x`, `y` and `limbs`. Returns `None` if
    /// `fits` accepts the memory use of no such transform, or if it would be no shorter than one
    /// for the whole product.
    fn wrapping_plan(
        self,
        kernel: Kernel,
        lens @ [x, y]: [usize; 2],
        limbs: usize,
        fits: impl Fn(Plan) -> bool,
    ) -> Option<Plan> {
        let plan = Plan::wrapping(
            kernel,
            self.base,
            limbs.max(x).max(y) + 1,
            FactorLengths::of([lens]),
            &fits,
        );
        plan.filter(|plan| plan.coefficients() + 3 < x + y)
    }

    /// Returns the residue of `target`·BASE^`shift` − `product` that is nearest to zero, where BASE
    /// is the base of a limb. The modulus is BASE^`width` + 1 if `alternating` is set, and
    /// BASE^`width` − 1 otherwise.
    fn balanced_difference(
        self,
        target: &Value,
        shift: usize,
        product: Value,
        (width, alternating): (usize, bool),
    ) -> Value {
        let mut rest = product.negated_if(true);
        // Adds ±limbs·BASE^(turns·width + shift), where BASE^width is congruent to 1 or −1.
        let add = |rest: &mut Value, negative: bool, limbs: &[u64], turns: usize, shift| {
            rest.add_shifted(
                self.base,
                negative != (alternating && turns % 2 == 1),
                limbs,
                shift,
            );
        };
        let (first, others) = target
            .limbs()
            .split_at(target.len().min(width - shift % width));
        add(
            &mut rest,
            target.is_negative(),
            first,
            shift / width,
            shift % width,
        );
        for (chunk, turns) in others.chunks(width).zip(shift / width + 1..) {
            add(&mut rest, target.is_negative(), chunk, turns, 0);
        }
        let take_away = |rest: &mut Value, multiple: Value| {
            add(rest, !multiple.is_negative(), multiple.limbs(), 0, width);
            add(rest, multiple.is_negative(), multiple.limbs(), 1, 0);
        };
        while rest.len() > width {
            let multiple = rest.shr(width);
            take_away(&mut rest, multiple);
        }
        if rest
            .limbs()
            .get(width - 1)
            .is_some_and(|&top| top >= self.base.value() / 2)
        {
            let one = Value::limb(1).negated_if(rest.is_negative());
            take_away(&mut rest, one);
        }
        rest
    }
}
