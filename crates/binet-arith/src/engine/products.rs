//! Multiplication as methods of [`Run`], the handle that reports a job's progress, can cancel it
//! and limits its memory. Products that have a factor in common can share the transform (FFT or
//! NTT) of that factor.

use crate::int::{Int, Radix};
use crate::mul::{self, Context, Method, Operand, Product, Spectrum};
use crate::platform::job::JobError;
use crate::platform::run::Run;
use alloc::vec::Vec;
use num_bigint::BigInt;

/// A factor in a sum of products ([`Run::sums`]): a reference to an integer. If it was made by
/// [`Run::cached_factor`], it may also hold the integer's transform (FFT or NTT) for reuse.
pub struct Factor<'a, R: Radix> {
    int: &'a Int<R>,
    /// The number of low limbs of the integer that are ignored: this factor is the integer shifted
    /// right by `skipped` limbs.
    skipped: usize,
    spectrum: Option<Spectrum>,
}

/// A sum of products, given as a list of pairs of factors: `[(a, b), (c, d)]` means a·b + c·d.
pub type Sum<'a, T> = &'a [(&'a T, &'a T)];

impl<'a, R: Radix> Factor<'a, R> {
    /// Returns `int` as a factor for sums of products, with no cached transform (FFT or NTT). Each
    /// call of [`Run::sums`] that needs the transform computes it again.
    pub fn new(int: &'a Int<R>) -> Self {
        Self::upper(int, 0)
    }

    /// Returns `int` without its lowest `skipped` limbs, as a factor for sums of products. The
    /// limbs are not copied, and no transform (FFT or NTT) of them is cached.
    pub fn upper(int: &'a Int<R>, skipped: usize) -> Self {
        Self {
            int,
            skipped: skipped.min(int.value.len()),
            spectrum: None,
        }
    }

    fn operand(&self) -> Operand<'_> {
        Operand {
            limbs: &self.int.value.limbs()[self.skipped..],
            spectrum: self.spectrum.as_ref(),
            ..(&self.int.value).into()
        }
    }
}

impl<'a> Run<'a> {
    pub(super) fn context<R: Radix>(&self) -> Context<'a> {
        Context::new(R::LIMB, *self)
    }

    /// Evaluates `N` sums of products, such as a·b + c·d, and returns their values in order. For
    /// long numbers, each distinct factor takes one forward transform (FFT or NTT), and each sum
    /// takes one inverse transform.
    ///
    /// If there are too many sums or products, too little scratch memory, or a product that is too
    /// long for any exact transform, the products are instead computed one at a time, with their
    /// factors cut into blocks if necessary.
    pub fn sums<R: Radix, const N: usize>(
        &self,
        sums: [Sum<Factor<R>>; N],
    ) -> Result<[Int<R>; N], JobError> {
        let terms = sums.iter().copied().flatten();
        let products: Vec<_> = terms
            .map(|(x, y)| Product(x.operand(), y.operand()))
            .collect();
        let mut rest = &products[..];
        let sums = sums.map(|sum| rest.split_off(..sum.len()).unwrap_or_default());
        let mut values = self.context::<R>().sums(&sums)?.into_iter();
        Ok(core::array::from_fn(|_| {
            Int::wrap(values.next().unwrap_or_default())
        }))
    }

    /// Evaluates `N` sums of products of `BigInt`s, such as a·b + c·d, and returns their values in
    /// order. Long products share the transforms (FFT or NTT) of their common factors. If every
    /// product has a short factor, num-bigint does the work.
    pub fn bigint_sums<const N: usize>(
        &self,
        sums: [Sum<BigInt>; N],
    ) -> Result<[BigInt; N], JobError> {
        let mut values = mul::words::sums(*self, &sums)?.into_iter();
        Ok(core::array::from_fn(|_| values.next().unwrap_or_default()))
    }

    /// Returns `int` as a factor with a cached transform (FFT or NTT), which can be reused in
    /// products of up to `product_limbs` limbs.
    ///
    /// No transform is cached if such products are too short to use one. None is cached either if
    /// the scratch memory has no room for three cached transforms plus the evaluation of two sums
    /// of products by [`sums`](Self::sums).
    pub fn cached_factor<'i, R: Radix>(
        &self,
        int: &'i Int<R>,
        product_limbs: usize,
    ) -> Factor<'i, R> {
        Factor {
            spectrum: self.context::<R>().spectrum(&int.value, product_limbs),
            ..Factor::new(int)
        }
    }

    /// Returns the product `x·y`.
    pub fn mul<R: Radix>(&self, x: &Int<R>, y: &Int<R>) -> Result<Int<R>, JobError> {
        self.context::<R>().mul(&x.value, &y.value).map(Int::wrap)
    }

    /// Returns `base` to the power `exponent`. It obeys the job's memory limit and can be
    /// cancelled, but reports no progress.
    pub fn pow<R: Radix>(&self, base: &Int<R>, exponent: u64) -> Result<Int<R>, JobError> {
        let context = self.silent().context::<R>();
        context.pow(&base.value, exponent).map(Int::wrap)
    }
}

/// Returns `x·y`, computed by `method` whatever the lengths of the factors, or `None` if `method`
/// cannot compute this product. It serves to measure the lengths at which one method becomes faster
/// than another.
pub fn product_by<R: Radix>(method: Method, x: &Int<R>, y: &Int<R>) -> Option<Int<R>> {
    let product = Product((&x.value).into(), (&y.value).into());
    Int::<R>::context()
        .product_by(method, product)
        .map(Int::wrap)
}
