//! What binet's other crates build their algorithms on: arithmetic under a job's limits, shared
//! transforms, threads and memory estimates. It is not for other users, and may change in any
//! release.

pub use crate::buffer::release_scratch;
pub use crate::job::Bytes;
pub use crate::memory::{
    BOOKKEEPING, bytes, conversion_memory, division_memory, limbs_for_bits, product_scratch,
};
pub use crate::parallel::{join, map, threads};
pub use crate::run::{Demand, Run};
pub use crate::thresholds::{POOLED_BYTES, POOLED_BYTES_PER_THREAD};

use crate::int::{Int, Radix};
use crate::job::JobError;
use crate::mul::{self, Context, Operand, Product};
use crate::ntt::Spectrum;
use crate::simd::Kernel;
use alloc::vec::Vec;
use core::fmt;
use num_bigint::BigInt;

/// A factor in [`Run::sums`], with its transform if it came from [`Run::reusable`].
pub struct Factor<'a, R: Radix> {
    int: &'a Int<R>,
    spectrum: Option<Spectrum>,
}

/// The products that one sum adds up.
pub type Sum<'a, T> = &'a [(&'a T, &'a T)];

impl<'a, R: Radix> Factor<'a, R> {
    /// A factor that is transformed anew in each call.
    pub fn new(int: &'a Int<R>) -> Self {
        Self {
            int,
            spectrum: None,
        }
    }

    fn operand(&self) -> Operand<'_> {
        Operand {
            spectrum: self.spectrum.as_ref(),
            ..(&self.int.value).into()
        }
    }
}

impl<R: Radix> fmt::Debug for Factor<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Factor")
            .field("int", self.int)
            .finish_non_exhaustive()
    }
}

impl<'a> Run<'a> {
    fn context<R: Radix>(&self) -> Context<'a> {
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
        let mut values = crate::bigint::sums(*self, &sums)?.into_iter();
        Ok(core::array::from_fn(|_| values.next().unwrap_or_default()))
    }

    /// A factor that keeps its transform, for products of up to `product_limbs` limbs. It keeps
    /// none if they are short, or if the scratch has no room for three such and a call of two sums.
    ///
    /// A kept transform takes `product_scratch(product_limbs, 1, 1)` bytes.
    pub fn reusable<'i, R: Radix>(&self, int: &'i Int<R>, product_limbs: usize) -> Factor<'i, R> {
        Factor {
            int,
            spectrum: self.context::<R>().spectrum(&int.value, product_limbs),
        }
    }

    /// x·y
    pub fn mul<R: Radix>(&self, x: &Int<R>, y: &Int<R>) -> Result<Int<R>, JobError> {
        self.context::<R>().mul(&x.value, &y.value).map(Int::wrap)
    }

    /// a·BASE^shift/b, off by less than 2. Panics if `b` is zero.
    pub fn approximate_quotient<R: Radix>(
        &self,
        a: &Int<R>,
        b: &Int<R>,
        shift_limbs: usize,
    ) -> Result<Int<R>, JobError> {
        self.context::<R>()
            .approximate_quotient(&a.value, &b.value, shift_limbs)
            .map(Int::wrap)
    }

    /// `a / b` and `a % b`. Panics if `b` is zero.
    pub fn div_rem<R: Radix>(&self, a: &Int<R>, b: &Int<R>) -> Result<(Int<R>, Int<R>), JobError> {
        let (quotient, remainder) = self.context::<R>().div_rem(&a.value, &b.value)?;
        Ok((Int::wrap(quotient), Int::wrap(remainder)))
    }

    /// ⌊√a⌋. Panics if `a` is negative.
    pub fn sqrt<R: Radix>(&self, a: &Int<R>) -> Result<Int<R>, JobError> {
        self.context::<R>().sqrt(&a.value).map(Int::wrap)
    }

    /// The same number in another radix.
    pub fn convert<From: Radix, To: Radix>(&self, x: &Int<From>) -> Result<Int<To>, JobError> {
        self.context::<To>()
            .rebase(From::LIMB, &x.value)
            .map(Int::wrap)
    }
}

/// An integer seen as limbs in base `R::BASE`, each of `R::DIGITS` digits.
pub trait Limbs {
    /// The limbs of the magnitude, lowest first, with no zero on top.
    fn limbs(&self) -> &[u64];
    /// The number with these limbs. Panics unless each is below the base.
    fn from_limbs(limbs: Vec<u64>) -> Self;
    /// Times BASE^count.
    fn shl_limbs(&self, count: usize) -> Self;
    /// Divided by BASE^count, toward zero.
    fn shr_limbs(&self, count: usize) -> Self;

    /// The number of limbs.
    fn limb_count(&self) -> usize {
        self.limbs().len()
    }
}

impl<R: Radix> Limbs for Int<R> {
    fn limbs(&self) -> &[u64] {
        self.value.limbs()
    }

    fn from_limbs(limbs: Vec<u64>) -> Self {
        assert!(
            limbs.iter().all(|&limb| limb < R::BASE),
            "a limb is not below the base"
        );
        Self::wrap(crate::limbs::Value::new(false, limbs))
    }

    fn shl_limbs(&self, count: usize) -> Self {
        Self::wrap(self.value.shl(count))
    }

    fn shr_limbs(&self, count: usize) -> Self {
        Self::wrap(self.value.shr(count))
    }
}

/// The transform's back end on this CPU: `avx2`, `neon` or `portable`.
pub fn kernel() -> &'static str {
    Kernel::best().name()
}

/// x·y by the transform or by the schoolbook, whatever the size, to measure where they cross.
pub fn product_by<R: Radix>(transform: bool, x: &Factor<R>, y: &Factor<R>) -> Option<Int<R>> {
    mul::by_method(
        Int::<R>::context(),
        Product(x.operand(), y.operand()),
        transform,
    )
    .map(Int::wrap)
}
