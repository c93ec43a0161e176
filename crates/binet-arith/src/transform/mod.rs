//! Computes sums of products of long integers exactly, by a complex FFT or by a number-theoretic
//! transform (NTT).
//!
//! Both methods treat the limbs of a factor as the coefficients of a polynomial. They evaluate each
//! factor at roots of unity (the forward transform), multiply and add the values (the pointwise
//! step), recover the coefficients of each sum (the inverse transform), and propagate the carries.
//!
//! The FFT does less arithmetic, and needs no fused multiply-add. The NTT takes a third of the
//! memory, loses no precision as the length grows, and can also run without floating point.
//!
//! A caller describes the lengths of its factors in a [`FactorLengths`], gets a [`Plan`] that is
//! exact for them, and passes the factors to that plan in a [`Sums`].

mod column_blocks;
mod fft;
mod ntt;
mod plan;
mod sums;

pub use plan::TransformUse;
pub(crate) use plan::{Plan, longest, scratch};
pub(crate) use sums::{FactorLengths, MAX_SUMS, MAX_TERMS, Source, Sums, Term};

use crate::limbs::Value;
use crate::platform::buffer::Buffer;
use crate::platform::job::JobError;
use crate::platform::run::{Run, unlimited};
use plan::{HAS_FFT, HAS_NTT, Method};

/// The forward transform of a factor, cached so that several products can use it.
pub(crate) struct Spectrum {
    /// The method and length with which this factor was transformed. Only a product that is
    /// computed with an equal plan can use the cached transform.
    pub(crate) plan: Plan,
    pub(crate) words: Buffer<u64>,
}

impl Plan {
    /// Returns the forward transform of the factor with these `limbs`, for use in later products.
    pub(crate) fn transform_factor(self, limbs: &[u64], run: Run) -> Spectrum {
        let words = match self.method {
            Method::Fft(plan) if HAS_FFT => fft::transform_factor(self.kernel, plan, limbs),
            Method::Ntt(plan) if HAS_NTT => ntt::transform_factor(self.kernel, plan, limbs, run),
            _ => unreachable!("no such plan is made"),
        };
        Spectrum { plan: self, words }
    }

    /// Computes each sum of products in `sums`, and stores it in the matching element of `values`.
    /// Returns an error if the job is cancelled.
    pub(crate) fn sums(self, sums: &Sums, values: &mut [Value]) -> Result<(), JobError> {
        assert!(values.len() == sums.sums.len() && values.len() <= MAX_SUMS);
        match self.method {
            Method::Fft(plan) if HAS_FFT => fft::sums(self.kernel, plan, sums, values),
            Method::Ntt(plan) if HAS_NTT => ntt::sums(self.kernel, plan, self.base, sums, values),
            _ => unreachable!("no such plan is made"),
        }
    }

    /// Computes the single product that `sums` describes, and writes it to `limbs`, which must be
    /// long enough to hold it. The FFT writes there directly, without allocating a result.
    pub(crate) fn write(self, sums: &Sums, limbs: &mut [u64]) {
        match self.method {
            Method::Fft(plan) if HAS_FFT => {
                unlimited(fft::sums_into(self.kernel, plan, sums, &mut [limbs]));
            }
            _ => {
                let mut value = [Value::ZERO];
                unlimited(self.sums(sums, &mut value));
                let (low, high) = limbs.split_at_mut(value[0].len());
                low.copy_from_slice(value[0].limbs());
                high.fill(0);
            }
        }
    }
}
