//! Sums of long products, by either of two exact transforms behind one interface.
//!
//! The FFT does less arithmetic and needs only plain doubles. The number-theoretic transform takes a
//! third of the memory, loses no precision with length, and also runs on integers.

mod column_blocks;
mod fft;
mod ntt;
mod plan;
mod sums;

pub use plan::TransformUse;
pub(crate) use plan::{Plan, longest, scratch};
pub(crate) use sums::{Load, MAX_SUMS, MAX_TERMS, Source, Sums, Term};

use crate::limbs::Value;
use crate::platform::buffer::Buffer;
use crate::platform::job::JobError;
use crate::platform::run::{Run, unlimited};
use plan::{HAS_FFT, HAS_NTT, Method};

/// A factor's transform.
pub(crate) struct Spectrum {
    pub(crate) plan: Plan,
    pub(crate) words: Buffer<u64>,
}

impl Plan {
    pub(crate) fn transform_factor(self, limbs: &[u64], run: Run) -> Spectrum {
        let words = match self.method {
            Method::Fft(plan) if HAS_FFT => fft::transform_factor(self.kernel, plan, limbs),
            Method::Ntt(plan) if HAS_NTT => ntt::transform_factor(self.kernel, plan, limbs, run),
            _ => unreachable!("no such plan is made"),
        };
        Spectrum { plan: self, words }
    }

    /// Sets one value for each sum.
    pub(crate) fn sums(self, sums: &Sums, values: &mut [Value]) -> Result<(), JobError> {
        assert!(values.len() == sums.sums.len() && values.len() <= MAX_SUMS);
        match self.method {
            Method::Fft(plan) if HAS_FFT => fft::sums(self.kernel, plan, sums, values),
            Method::Ntt(plan) if HAS_NTT => ntt::sums(self.kernel, plan, self.base, sums, values),
            _ => unreachable!("no such plan is made"),
        }
    }

    /// Writes a lone product that fits `limbs`. The FFT allocates nothing for it.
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
