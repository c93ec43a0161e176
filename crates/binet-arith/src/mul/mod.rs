//! Multiplication of numbers in limbs, and the choice between its methods.
//!
//! The general operation is a list of sums of products ([`Context::sums`]), because products that
//! are computed together can share the transforms of their factors. The lengths of the factors
//! decide the method, by the limits in [`thresholds`]:
//!
//! - A *short* product is one that is faster without a transform (an FFT or NTT). It uses the
//!   [`schoolbook`] method or [`karatsuba`].
//! - A *long* product uses a transform ([`transformed`]).
//! - A product that is too long for an exact transform, or for the memory limit, is cut into
//!   [`blocks`].
//!
//! [`halves`] and [`residual`] save time where only a part of a product is wanted. [`words`]
//! multiplies num-bigint's types. `docs/mathematics/arithmetic.md` describes the methods.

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
use crate::transform::{self, FactorLengths, Plan};
use alloc::vec::Vec;
use product::is_short;
use thresholds::{SCHOOLBOOK_LIMBS, transform_limbs};

/// A multiplication algorithm: the schoolbook method, Karatsuba's, the complex FFT or the
/// number-theoretic transform.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Method {
    Schoolbook,
    Karatsuba,
    Fft,
    Ntt,
}

/// Writes x·y into `product`, which must be all zeros and have `x.len() + y.len()` limbs. This is
/// meant for short factors: it obeys no memory limit and cannot be cancelled.
#[inline(always)]
pub(crate) fn write(base: Base, x: &[u64], y: &[u64], product: &mut [u64]) {
    if schoolbook::UNROLLED && x.len().min(y.len()) < SCHOOLBOOK_LIMBS {
        schoolbook::write(base, x, y, product);
    } else {
        write_by_length(base, x, y, product);
    }
}

/// Writes x·y into `product`, which must be all zeros and have `x.len() + y.len()` limbs. It
/// chooses the schoolbook method, Karatsuba's or a transform (an FFT or NTT) by the lengths of the
/// factors. This is the part of [`write()`] that is not inlined.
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
    /// Estimates the memory to compute `sums` sums of products together (as `Run::sums` does), from
    /// `factors` distinct factors, if each result has up to `limbs` limbs. The estimate includes
    /// the results, but not the operands.
    pub fn products(limbs: u128, factors: usize, sums: usize) -> Self {
        let [forward, back] =
            [factors, sums].map(|count| scratch(Priority::Speed, limbs, count, sums));
        // The scratch memory of a transform includes its results. That of a short product, or of a
        // product in blocks, does not, so the results are added here.
        let results = Self::limbs(limbs) * sums as u128;
        let with_results = Self::scratch(back) + Self::pooled(forward - back, 1) + results;
        // Allow for the thread's buffer pool. A short product may get a longer buffer from the pool
        // than it needs, and during a long product the pool's short buffers stay allocated.
        let inherited = Self::pooled_by_threads(results.peak().max(forward / 8), 1);
        Self::scratch(forward).max(with_results)
            + inherited
            + Self::scratch(Self::BOOKKEEPING.peak())
    }

    /// Estimates only the scratch memory to compute `sums` sums of products together (as
    /// `Run::sums` does), from `factors` distinct factors, if each result has up to `limbs` limbs.
    /// `priority` says whether the products favour speed or low memory use.
    ///
    /// If `limbs` exceeds the longest exact FFT or NTT, the factors are multiplied in shorter
    /// blocks, and the estimate is for one product of blocks. To estimate the memory of one
    /// factor's cached transform, pass 1 for `factors` and `sums`.
    pub fn transforms(priority: Priority, limbs: u128, factors: usize, sums: usize) -> Self {
        Self::scratch(scratch(priority, limbs, factors, sums))
    }
}

/// Returns the bytes of scratch memory needed to compute `sums` sums of products, of up to `limbs`
/// limbs each, if `uncached_factors` of their factors have yet to be transformed (by an FFT or
/// NTT). `priority` says whether the products favour speed or low memory use.
fn scratch(priority: Priority, limbs: u128, uncached_factors: usize, sums: usize) -> u128 {
    let kernel = Kernel::best().with_priority(priority);
    // Without a transform, a sum holds one product at a time in addition to its running total.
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
    /// Evaluates each of the `sums` of products, and returns one value for each. Products that use
    /// an FFT or NTT share the transforms of their factors where possible.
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

    /// Returns x·y. If the factors are equal, it takes the faster path for squares.
    pub(crate) fn mul(self, x: &Value, y: &Value) -> Result<Value, JobError> {
        // Equal factors need only one transform. The comparison is cheap, because unequal factors
        // nearly always differ in their first limb.
        let y = if x.len() == y.len() && !core::ptr::eq(x, y) && x == y {
            x
        } else {
            y
        };
        self.product(Product(x.into(), y.into()))
    }

    /// Evaluates one `product`, by the fastest method that fits the memory limit.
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

    /// Computes the FFT or NTT of `factor`, to be cached and reused in products of up to `limbs`
    /// limbs. Returns `None` if such products use no transform, or if the memory limit leaves no
    /// room to cache one.
    pub(crate) fn spectrum(self, factor: &Value, limbs: usize) -> Option<Spectrum> {
        let lens = [factor.len(), limbs.saturating_sub(factor.len())];
        self.transform_factor(factor, lens, |kernel| {
            Plan::new(
                kernel,
                self.base,
                limbs,
                FactorLengths::of([lens]),
                &|plan| self.has_room_to_cache(plan),
            )
        })
    }

    /// Computes the FFT or NTT of `factor`, to be cached for products whose two factors have the
    /// lengths `lens`, in limbs. The callback `plan` chooses the kind and length of the transform.
    /// Returns `None` if those products are faster without a transform, or if `plan` returns
    /// `None`.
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

    /// Returns whether the memory limit leaves room to cache FFTs or NTTs of the kind and length
    /// that `plan` gives. It allows for what a caller may hold at once: the cached transforms of
    /// three factors, and the scratch memory to compute two sums of products from two other
    /// factors.
    fn has_room_to_cache(self, plan: Plan) -> bool {
        self.has_room(|| plan.scratch(2, 2) + plan.scratch(3, 3))
    }

    /// Returns whether `bytes()` bytes of scratch memory fit the job's memory limit. The answer is
    /// `true`, without a call of `bytes`, unless the job is in low-memory mode (its limit is too
    /// low for the fastest way to multiply).
    #[inline]
    fn has_room(self, bytes: impl FnOnce() -> u128) -> bool {
        !self.run.is_low_memory() || bytes() <= self.run.scratch()
    }

    /// Returns whether two factors with the lengths `lens`, in limbs, can be multiplied without
    /// being cut up. They can if they need no FFT or NTT, or if some transform is exact for them
    /// and fits the memory limit. It assumes that neither factor has a cached transform.
    fn can_multiply(self, lens @ [x, y]: [usize; 2]) -> bool {
        let fits = |plan: Plan| self.has_room(|| plan.scratch(2, 1));
        is_short(self.kernel, lens, false)
            || Plan::new(
                self.kernel,
                self.base,
                x + y - 1,
                FactorLengths::of([lens]),
                &fits,
            )
            .is_some()
    }

    /// Checks for cancellation, and then calls `work` to compute a long product of `limbs` limbs,
    /// inside the thread pool if several threads will be used.
    ///
    /// If the floating-point rounding mode of the thread that runs `work` is not "to nearest",
    /// `work` gets a context that uses only integer arithmetic, because floating-point transforms
    /// would not be exact there.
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

    /// Evaluates `product` by the given `method`, whatever its length, so that each method can be
    /// tested and timed. Returns `None` if `method` cannot compute this product, or if the job is
    /// cancelled.
    pub(crate) fn product_by(self, method: Method, product: Product) -> Option<Value> {
        let (load, coefficients) = (FactorLengths::of([product.lens()]), product.coefficients());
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
