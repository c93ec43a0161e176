//! Sums of products: the one entry to multiplication, and the choice between its methods.

mod blocks;
mod schoolbook;
#[cfg(test)]
mod tests;
mod thresholds;
mod transform;
pub(crate) mod words;

use crate::limbs::{Base, Value};
use crate::platform::job::JobError;
use crate::platform::run::Run;
use crate::platform::simd::Kernel;
use crate::transform::ntt::{Plan, Spectrum};
use alloc::vec::Vec;
use thresholds::{kept_transform_limbs, transform_limbs};

/// A borrowed factor, with its transform if that is already made.
#[derive(Clone, Copy)]
pub(crate) struct Operand<'a> {
    pub(crate) negative: bool,
    pub(crate) limbs: &'a [u64],
    pub(crate) spectrum: Option<&'a Spectrum>,
}

impl<'a> From<&'a Value> for Operand<'a> {
    fn from(value: &'a Value) -> Self {
        Self {
            negative: value.is_negative(),
            limbs: value.limbs(),
            spectrum: None,
        }
    }
}

/// One term of a sum.
#[derive(Clone, Copy)]
pub(crate) struct Product<'a>(pub(crate) Operand<'a>, pub(crate) Operand<'a>);

impl Product<'_> {
    fn is_negative(self) -> bool {
        self.0.negative != self.1.negative
    }

    fn shorter(self) -> usize {
        self.0.limbs.len().min(self.1.limbs.len())
    }

    fn coefficients(self) -> usize {
        if self.shorter() == 0 {
            0
        } else {
            self.0.limbs.len() + self.1.limbs.len() - 1
        }
    }

    fn is_small(self, kernel: Kernel) -> bool {
        let kept = self.0.spectrum.is_some() || self.1.spectrum.is_some();
        self.shorter()
            < if kept {
                kept_transform_limbs(kernel)
            } else {
                transform_limbs(kernel)
            }
    }
}

/// Arithmetic in one base, within the memory and under the control of one run.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub(crate) base: Base,
    pub(crate) kernel: Kernel,
    pub(crate) run: Run<'a>,
}

impl<'a> Context<'a> {
    pub(crate) fn new(base: Base, run: Run<'a>) -> Self {
        Self {
            base,
            kernel: Kernel::best(),
            run,
        }
    }

    pub(crate) fn part(self, from: f64, to: f64) -> Self {
        Self {
            run: self.run.part(from, to),
            ..self
        }
    }

    pub(crate) fn sums(self, sums: &[&[Product]]) -> Result<Vec<Value>, JobError> {
        if sums
            .iter()
            .copied()
            .flatten()
            .all(|product| product.is_small(self.kernel))
        {
            return Ok(sums
                .iter()
                .map(|sum| schoolbook::sum(self.base, sum))
                .collect());
        }
        self.run.check()?;
        transform::sums(self, sums, None).unwrap_or_else(|| blocks::sums(self, sums))
    }

    pub(crate) fn mul(self, x: &Value, y: &Value) -> Result<Value, JobError> {
        // Equal factors are transformed once. Unequal ones nearly always differ at the first limb.
        let y = if x.len() == y.len() && !core::ptr::eq(x, y) && x == y {
            x
        } else {
            y
        };
        self.product(Product(x.into(), y.into()))
    }

    pub(crate) fn product(self, product: Product) -> Result<Value, JobError> {
        if product.is_small(self.kernel) {
            return Ok(schoolbook::sum(self.base, &[product]));
        }
        Ok(self.sums(&[&[product]])?.remove(0))
    }

    /// The transform of `factor` for products of up to `limbs` limbs, if those would use one and
    /// there is room to keep it.
    pub(crate) fn spectrum(self, factor: &Value, limbs: usize) -> Option<Spectrum> {
        let shorter = factor.len().min(limbs.saturating_sub(factor.len()));
        let useful = shorter >= kept_transform_limbs(self.kernel);
        let fits = limbs <= Plan::MAX_COEFFICIENTS
            && transform::memory_with_kept(Plan::new(limbs)) <= self.run.scratch();
        (useful && fits).then(|| Spectrum::new(self.kernel, Plan::new(limbs), factor.limbs()))
    }

    /// `target`·base^shift − x·y, for a caller who knows that this has at most `limbs` limbs.
    ///
    /// The product's top is then known, so it may wrap around: it is taken modulo base^w − 1 where
    /// that is shorter.
    pub(crate) fn residual(
        self,
        target: &Value,
        shift: usize,
        [x, y]: [&Value; 2],
        limbs: usize,
    ) -> Result<Value, JobError> {
        let product = Product(x.into(), y.into());
        let width = (limbs + 1).max(x.len()).max(y.len()).next_power_of_two();
        let wraps = width < product.coefficients() && !product.is_small(self.kernel);
        let wrapped = wraps
            .then(|| transform::sums(self, &[&[product]], Some(width)))
            .flatten()
            .transpose()?;
        let Some(mut wrapped) = wrapped else {
            let mut residual = self.product(product)?.negated_if(true);
            residual.add_shifted(self.base, target.is_negative(), target.limbs(), shift);
            return Ok(residual);
        };
        let mut residual = wrapped.remove(0).negated_if(true);
        let (first, rest) = target
            .limbs()
            .split_at(target.len().min(width - shift % width));
        residual.add_shifted(self.base, target.is_negative(), first, shift % width);
        for piece in rest.chunks(width) {
            residual.add_shifted(self.base, target.is_negative(), piece, 0);
        }
        while residual.len() > limbs {
            // Take away the multiple of base^w − 1 that the top says, and at least one.
            let mut multiple = residual.shr(width);
            if multiple.is_zero() {
                multiple = Value::limb(1).negated_if(residual.is_negative());
            }
            residual.add_shifted(self.base, !multiple.is_negative(), multiple.limbs(), width);
            residual.add(self.base, &multiple);
        }
        Ok(residual)
    }
}

/// One product by each method whatever its size, for measuring the thresholds between them.
pub(crate) fn by_method(context: Context, product: Product, transform: bool) -> Option<Value> {
    match transform {
        true => transform::sums(context, &[&[product]], None)?.ok()?.pop(),
        false => Some(schoolbook::sum(context.base, &[product])),
    }
}
