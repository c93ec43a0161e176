//! Sums of long products, by either of two exact transforms behind one interface.
//!
//! The FFT does less arithmetic and needs only plain doubles. The number-theoretic transform takes a
//! third of the memory, loses no precision with length, and also runs on integers.

mod fft;
mod ntt;
mod plan;

pub(crate) use plan::{Load, Plan, longest, scratch};

use crate::limbs::Value;
use crate::platform::buffer::Buffer;
use crate::platform::job::JobError;
use crate::platform::run::{Run, unlimited};
use plan::{HAS_FFT, HAS_NTT, Method};

/// The most sums in one call.
pub(crate) const MAX_SUMS: usize = 4;
/// The most terms in one sum; more residues could outgrow a double.
pub(crate) const MAX_TERMS: usize = 8;

/// From this many limbs, a transform reports its progress and can be cancelled on the way.
const WATCHED_LIMBS: usize = 1 << 13;

/// Where a factor's transform comes from: an index into `fresh` or `kept` of [`Sums`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Source {
    Fresh(usize),
    Kept(usize),
}

/// One product in a sum.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Term {
    pub(crate) left: Source,
    pub(crate) right: Source,
    pub(crate) negative: bool,
}

/// A factor's transform.
pub(crate) struct Spectrum {
    pub(crate) plan: Plan,
    words: Buffer<u64>,
}

/// Sums of products for one plan, which is exact for each. Every factor is shorter than the plan,
/// and the kept ones were made with it.
pub(crate) struct Sums<'a> {
    pub(crate) fresh: &'a [&'a [u64]],
    pub(crate) kept: &'a [&'a Spectrum],
    pub(crate) sums: &'a [&'a [Term]],
    /// The coefficients of the longest product. Beyond the plan's, it wraps around.
    pub(crate) coefficients: usize,
    pub(crate) run: Run<'a>,
}

impl Plan {
    pub(crate) fn keep(self, limbs: &[u64]) -> Spectrum {
        let words = match self.method {
            Method::Fft(plan) if HAS_FFT => fft::keep(self.kernel, plan, limbs),
            Method::Ntt(plan) if HAS_NTT => ntt::keep(self.kernel, plan, limbs),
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
