//! Sums of products: the one entry to multiplication, and the choice between its methods.

mod blocks;
mod context;
mod differences;
pub(crate) mod halves;
mod karatsuba;
mod product;
mod residual;
mod schoolbook;
#[cfg(test)]
mod tests;
mod thresholds;
mod transformed;
pub(crate) mod words;
mod workspace;

pub(crate) use crate::transform::Spectrum;
pub use crate::transform::TransformUse;
pub(crate) use context::Context;
pub(crate) use product::{Operand, Product};

use crate::limbs::{Base, Value};
use crate::platform::job::JobError;
use crate::platform::simd::{Kernel, Priority};
use crate::platform::{COMPACT, MemoryEstimate, buffer, threads};
use crate::transform::{self, Load, Plan};
use alloc::vec::Vec;
use product::is_short;
use thresholds::{SCHOOLBOOK_LIMBS, transform_limbs};

/// A way to multiply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Method {
    Schoolbook,
    Karatsuba,
    Fft,
    Ntt,
}

/// Writes a short x·y over `product`, which is zero and as long as both together.
#[inline(always)]
pub(crate) fn write(base: Base, x: &[u64], y: &[u64], product: &mut [u64]) {
    if schoolbook::UNROLLED && x.len().min(y.len()) < SCHOOLBOOK_LIMBS {
        schoolbook::write(base, x, y, product);
    } else {
        write_by_length(base, x, y, product);
    }
}

#[inline(never)]
fn write_by_length(base: Base, x: &[u64], y: &[u64], product: &mut [u64]) {
    let kernel = Kernel::best();
    if Product(x.into(), y.into()).is_short_alone(kernel) {
        karatsuba::write(base, x, y, product);
    } else {
        transformed::write(kernel.if_rounding_to_nearest(), base, x, y, product);
    }
}

impl MemoryEstimate {
    /// One call of `Run::sums`, with its results and without its operands. It transforms `factors`
    /// factors, and gives `sums` results of up to `limbs` limbs.
    pub fn products(limbs: u128, factors: usize, sums: usize) -> Self {
        let [forward, back] =
            [factors, sums].map(|count| scratch(Priority::Speed, limbs, count, sums));
        // A transform counts its results itself, and a short product or one in blocks does not.
        let results = Self::limbs(limbs) * sums as u128;
        let with_results = Self::scratch(back) + Self::pooled(forward - back, 1) + results;
        // A short product may inherit a longer buffer than it needs; a long one leaves the short idle.
        let inherited = Self::pooled_by_threads(results.peak().max(forward / 8), 1);
        Self::scratch(forward).max(with_results)
            + inherited
            + Self::scratch(Self::BOOKKEEPING.peak())
    }

    /// The scratch alone of such a call, in a run with this aim. Beyond the longest exact transform
    /// it is the scratch of one block. A transform that is kept counts as one factor and one sum.
    pub fn transforms(priority: Priority, limbs: u128, factors: usize, sums: usize) -> Self {
        Self::scratch(scratch(priority, limbs, factors, sums))
    }
}

fn scratch(priority: Priority, limbs: u128, uncached_factors: usize, sums: usize) -> u128 {
    let kernel = Kernel::best().with_priority(priority);
    // A short sum holds one product beside its total.
    let short = |limbs: u128| {
        limbs
            .saturating_add(karatsuba::scratch_words(limbs))
            .saturating_mul(8)
    };
    if COMPACT {
        return short(limbs);
    }
    let longest = transform::longest(kernel);
    match usize::try_from(limbs) {
        Ok(len) if is_short(kernel, [len.div_ceil(2); 2], true) => short(limbs),
        Ok(len) if len <= longest => transform::scratch(kernel, len, uncached_factors, sums)
            .max(short(limbs.min(2 * transform_limbs(kernel) as u128))),
        _ => transform::scratch(kernel, longest, uncached_factors.max(2), sums.max(1)),
    }
}

impl Context<'_> {
    pub(crate) fn sums(self, sums: &[&[Product]]) -> Result<Vec<Value>, JobError> {
        let products = || sums.iter().copied().flatten();
        if products().all(|product| product.is_short(self.kernel)) {
            return Ok(sums.iter().map(|sum| self.short_sum(sum)).collect());
        }
        let coefficients = products().map(|product| product.coefficients()).max();
        self.long(coefficients.unwrap_or(0), |context| {
            transformed::sums(context, sums).unwrap_or_else(|| blocks::sums(context, sums))
        })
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
        if product.is_short_alone(self.kernel) {
            return Ok(self.short_product(karatsuba::write, product));
        }
        self.long(product.coefficients(), |context| {
            match context.plan_for(product) {
                Some(plan) => transformed::product(context, plan, product),
                None if is_short(context.kernel, product.lens(), false) => {
                    Ok(context.short_product(karatsuba::write, product))
                }
                None => Ok(blocks::sums(context, &[&[product]])?.remove(0)),
            }
        })
    }

    /// The transform of `factor` for products of up to `limbs` limbs, if those would use one and
    /// there is room to keep it.
    pub(crate) fn spectrum(self, factor: &Value, limbs: usize) -> Option<Spectrum> {
        let lens = [factor.len(), limbs.saturating_sub(factor.len())];
        self.transform_factor(factor, lens, |kernel| {
            Plan::new(kernel, self.base, limbs, Load::of([lens]), &|plan| {
                self.has_room_to_keep(plan)
            })
        })
    }

    fn transform_factor(
        self,
        factor: &Value,
        lens: [usize; 2],
        plan: impl FnOnce(Kernel) -> Option<Plan> + Send,
    ) -> Option<Spectrum> {
        if is_short(self.kernel, lens, true) {
            return None;
        }
        threads::enter(lens[0] + lens[1], || {
            Some(
                plan(self.kernel.if_rounding_to_nearest())?
                    .transform_factor(factor.limbs(), self.run),
            )
        })
    }

    /// A caller who keeps transforms needs three kept, and two sums of two fresh factors.
    fn has_room_to_keep(self, plan: Plan) -> bool {
        self.has_room(|| plan.scratch(2, 2) + plan.scratch(3, 3))
    }

    #[inline]
    fn has_room(self, bytes: impl FnOnce() -> u128) -> bool {
        !self.run.is_low_memory() || bytes() <= self.run.scratch()
    }

    /// Whether fresh factors of these lengths need not be cut into blocks.
    fn can_multiply(self, lens @ [x, y]: [usize; 2]) -> bool {
        let fits = |plan: Plan| self.has_room(|| plan.scratch(2, 1));
        is_short(self.kernel, lens, false)
            || Plan::new(self.kernel, self.base, x + y - 1, Load::of([lens]), &fits).is_some()
    }

    /// Runs a long product on the threads that will share it, with a kernel that is exact there.
    #[inline]
    fn long<T: Send>(
        self,
        limbs: usize,
        work: impl FnOnce(Self) -> Result<T, JobError> + Send,
    ) -> Result<T, JobError> {
        self.run.check()?;
        threads::enter(limbs, || {
            work(Self {
                kernel: self.kernel.if_rounding_to_nearest(),
                ..self
            })
        })
    }

    fn short_sum(self, products: &[Product]) -> Value {
        let values = products
            .iter()
            .map(|&product| self.short_product(karatsuba::write, product));
        let add = |mut total: Value, value| {
            total.add(self.base, &value);
            total
        };
        values.reduce(add).unwrap_or_default()
    }

    #[inline]
    fn short_product(
        self,
        write: impl Fn(Base, &[u64], &[u64], &mut [u64]),
        product: Product,
    ) -> Value {
        let (x, y) = (product.0.limbs, product.1.limbs);
        let mut limbs = buffer::zeroed(x.len() + y.len());
        write(self.base, x, y, &mut limbs);
        Value::new(product.is_negative(), limbs)
    }

    /// One product by one method whatever its size, for testing each and measuring the thresholds.
    pub(crate) fn product_by(self, method: Method, product: Product) -> Option<Value> {
        let (load, coefficients) = (Load::of([product.lens()]), product.coefficients());
        let plan = match method {
            Method::Schoolbook => return Some(self.short_product(schoolbook::write, product)),
            Method::Karatsuba => return Some(self.short_product(karatsuba::halve, product)),
            Method::Fft => Plan::fft(self.kernel, self.base, coefficients + 2, load)?,
            Method::Ntt => Plan::ntt(self.kernel, self.base, coefficients, load)?,
        };
        self.long(coefficients, |context| {
            transformed::product(context, plan, product)
        })
        .ok()
    }
}
