//! Products under a run, and transforms that they share.

use crate::int::{Int, Radix};
use crate::mul::{self, Context, Method, Operand, Product, Spectrum};
use crate::platform::job::JobError;
use crate::platform::run::Run;
use alloc::vec::Vec;
use num_bigint::BigInt;

/// A factor in [`Run::sums`], with its transform if it came from [`Run::cached_factor`].
pub struct Factor<'a, R: Radix> {
    int: &'a Int<R>,
    /// So many of the lowest limbs are left out.
    skipped: usize,
    spectrum: Option<Spectrum>,
}

/// The products that one sum adds up.
pub type Sum<'a, T> = &'a [(&'a T, &'a T)];

impl<'a, R: Radix> Factor<'a, R> {
    /// A factor that is transformed anew in each call.
    pub fn new(int: &'a Int<R>) -> Self {
        Self::upper(int, 0)
    }

    /// The same for `int.shr_limbs(skipped)`, without making that number.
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

    /// Sums of products. Each distinct factor is transformed once, and each sum back once.
    ///
    /// Short of scratch, or beyond the longest exact transform, it goes product by product and
    /// block by block.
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

    /// [`sums`](Self::sums) for num-bigint's values. Small ones stay with num-bigint.
    pub fn bigint_sums<const N: usize>(
        &self,
        sums: [Sum<BigInt>; N],
    ) -> Result<[BigInt; N], JobError> {
        let mut values = mul::words::sums(*self, &sums)?.into_iter();
        Ok(core::array::from_fn(|_| values.next().unwrap_or_default()))
    }

    /// A factor that keeps its transform, for products of up to `product_limbs` limbs. It keeps
    /// none if they are short, or if the scratch has no room for three such and a call of two sums.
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

    /// The product x·y.
    pub fn mul<R: Radix>(&self, x: &Int<R>, y: &Int<R>) -> Result<Int<R>, JobError> {
        self.context::<R>().mul(&x.value, &y.value).map(Int::wrap)
    }

    /// `Int::pow`, within the run's limits. It reports no progress.
    pub fn pow<R: Radix>(&self, base: &Int<R>, exponent: u64) -> Result<Int<R>, JobError> {
        let context = self.silent().context::<R>();
        context.pow(&base.value, exponent).map(Int::wrap)
    }
}

/// The product by one method whatever its size, or `None` if that method cannot make it. It serves
/// to measure where the methods cross.
pub fn product_by<R: Radix>(method: Method, x: &Int<R>, y: &Int<R>) -> Option<Int<R>> {
    let product = Product((&x.value).into(), (&y.value).into());
    Int::<R>::context()
        .product_by(method, product)
        .map(Int::wrap)
}
