//! Chooses between the FFT and the number-theoretic transform (NTT) for a product, and estimates
//! the memory that the chosen transform takes.

use super::{FactorLengths, MAX_TERMS, fft, ntt};
use crate::limbs::Base;
use crate::platform::COMPACT;
use crate::platform::simd::{HAS_DOUBLES, Kernel, Priority};

/// Whether this build includes the complex FFT.
pub(super) const HAS_FFT: bool = HAS_DOUBLES && !COMPACT;
/// Whether this build includes the number-theoretic transform. WebAssembly omits it, because it has
/// no 64 × 64 → 128-bit multiplication, and no memory for numbers much longer than the FFT handles.
pub(super) const HAS_NTT: bool = !cfg!(target_family = "wasm") && !COMPACT;

/// Returns the length, in limbs, of the longest product for which `kernel` uses the FFT, or 0 if it
/// never does.
///
/// With a fused multiply-add, the number-theoretic transform is as fast as the FFT, and uses less
/// memory, once the FFT must split each limb into five digits. Without one, the FFT is faster at
/// every length at which it is exact, so only a kernel that prefers to save memory stops early.
#[inline]
fn longest_fft(kernel: Kernel) -> usize {
    const SHORT_FFT_LIMBS: usize = 40 << 10;
    match (kernel, kernel.fused_lanes()) {
        _ if !HAS_FFT => 0,
        (Kernel::Integer, _) => 0,
        (Kernel::Portable(Priority::Memory), _) if HAS_NTT => SHORT_FFT_LIMBS,
        (_, Some(_)) => SHORT_FFT_LIMBS,
        (_, None) => 1 << 24,
    }
}

/// The kind of transform that a [`Plan`] uses, with its dimensions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Method {
    Fft(fft::Plan),
    Ntt(ntt::Plan),
}

/// The choices that define a transform: the instruction set, the base of the limbs, the method (FFT
/// or number-theoretic) and the length. A plan owns no tables or buffers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Plan {
    pub(crate) kernel: Kernel,
    pub(super) base: Base,
    pub(super) method: Method,
}

impl Plan {
    /// Returns the fastest plan for products of up to `coefficients` polynomial coefficients (one
    /// per limb). The plan must be exact for the factor lengths in `load`, and be accepted by the
    /// caller's memory check `fits`. Returns `None` if there is no such plan.
    pub(crate) fn new(
        kernel: Kernel,
        base: Base,
        coefficients: usize,
        load: FactorLengths,
        fits: &dyn Fn(Self) -> bool,
    ) -> Option<Self> {
        let limbs = coefficients.saturating_add(fft::Plan::SPARE_LIMBS);
        (Self::fft(kernel, base, limbs, load).filter(|&plan| fits(plan)))
            .or_else(|| Self::ntt(kernel, base, coefficients, load).filter(|&plan| fits(plan)))
    }

    /// Returns the fastest plan for products modulo BASE^w ± 1, where BASE is the base of a limb
    /// and w is at least `width`. [`modulus`](Self::modulus) gives w and the sign.
    ///
    /// The plan must be exact for the factor lengths in `load`, and be accepted by the caller's
    /// memory check `fits`. Returns `None` if there is no such plan.
    pub(crate) fn wrapping(
        kernel: Kernel,
        base: Base,
        width: usize,
        load: FactorLengths,
        fits: &dyn Fn(Self) -> bool,
    ) -> Option<Self> {
        let power = width.checked_next_power_of_two()?;
        (Self::fft(kernel, base, width, load).filter(|&plan| fits(plan)))
            .or_else(|| Self::ntt(kernel, base, power, load).filter(|&plan| fits(plan)))
    }

    /// Returns an FFT plan of at least `limbs` limbs. Returns `None` if `kernel` does not use the
    /// FFT at that length, or if no such plan is exact for the factor lengths in `load`.
    #[inline(never)]
    pub(crate) fn fft(
        kernel: Kernel,
        base: Base,
        limbs: usize,
        load: FactorLengths,
    ) -> Option<Self> {
        if limbs > longest_fft(kernel) || load.terms > MAX_TERMS {
            return None;
        }
        let method = Method::Fft(fft::Plan::new(
            base,
            limbs,
            kernel.fused_lanes().unwrap_or(2),
            load,
        )?);
        Some(Self {
            kernel,
            base,
            method,
        })
    }

    /// Returns a plan for a number-theoretic transform of at least `coefficients` coefficients.
    /// Returns `None` if this build has no such transform, or none that is exact for the factor
    /// lengths in `load`.
    pub(crate) fn ntt(
        kernel: Kernel,
        base: Base,
        coefficients: usize,
        load: FactorLengths,
    ) -> Option<Self> {
        if !HAS_NTT || coefficients > ntt::Plan::MAX_COEFFICIENTS {
            return None;
        }
        let method = Method::Ntt(ntt::Plan::new(coefficients));
        Some(Self {
            kernel,
            base,
            method,
        })
        .filter(|plan| plan.is_exact(load))
    }

    /// Returns whether this plan is proven to give the exact result for every sum of products whose
    /// factors have the lengths in `load`.
    pub(crate) fn is_exact(self, load: FactorLengths) -> bool {
        load.terms <= MAX_TERMS
            && match self.method {
                Method::Fft(plan) => plan.is_exact(load),
                Method::Ntt(_) => load.products_per_coefficient <= ntt::capacity(self.base),
            }
    }

    /// Returns the most polynomial coefficients (one per limb) that a product can have if this plan
    /// is to compute it in full, without wrapping around.
    pub(crate) fn coefficients(self) -> usize {
        match self.method {
            Method::Fft(plan) => plan.limbs() - fft::Plan::SPARE_LIMBS,
            Method::Ntt(plan) => plan.coefficients(),
        }
    }

    /// Returns the modulus by which this plan reduces a product that is too long for it.
    /// `(w, true)` means BASE^w + 1 and `(w, false)` means BASE^w − 1, where BASE is the base of a
    /// limb. Returns `None` if the plan cannot compute such products.
    pub(crate) fn modulus(self) -> Option<(usize, bool)> {
        match self.method {
            Method::Fft(plan) => Some((plan.limbs(), true)),
            Method::Ntt(plan) => plan
                .coefficients()
                .is_power_of_two()
                .then_some((plan.coefficients(), false)),
        }
    }

    /// Returns the memory, in bytes, that this plan takes to transform `uncached` factors and
    /// compute `sums` sums of products. It includes the results.
    pub(crate) fn scratch(self, uncached: usize, sums: usize) -> u128 {
        match self.method {
            Method::Fft(plan) if HAS_FFT => fft::scratch(plan, uncached, sums),
            Method::Ntt(plan) if HAS_NTT => ntt::scratch(plan, uncached, sums),
            _ => 0,
        }
    }
}

/// Returns the length, in limbs, of the longest product that `kernel` can compute with a single
/// transform, whether the limbs are binary or decimal.
pub(crate) fn longest(kernel: Kernel) -> usize {
    if HAS_NTT {
        2 * ntt::capacity(Base::Decimal)
    } else {
        longest_fft(kernel)
    }
}

/// One use of a transform for which a `Workspace` (a job's reusable scratch memory) must have room.
/// Each variant holds the length of the product, in limbs.
#[derive(Clone, Copy, Debug)]
pub enum TransformUse {
    /// Storing the transform of one factor, so that several products can reuse it. The field is the
    /// length of those products, in limbs.
    Cached(u128),
    /// Computing a product for which only one factor must be transformed: a square, or a product
    /// whose other factor was transformed earlier. The field is the product's length in limbs.
    OneUncached(u128),
    /// Computing a product for which both factors must be transformed. The field is the product's
    /// length in limbs.
    TwoUncached(u128),
}

impl TransformUse {
    pub(crate) fn limbs(self) -> u128 {
        let (Self::Cached(limbs) | Self::OneUncached(limbs) | Self::TwoUncached(limbs)) = self;
        limbs
    }

    /// Returns the most bytes that this use of a transform borrows from a `Workspace` (a job's
    /// reusable scratch memory). Returns `None` unless `kernel` computes a product of this use's
    /// length with a single number-theoretic transform.
    pub(crate) fn bytes(self, kernel: Kernel) -> Option<u128> {
        let limbs = usize::try_from(self.limbs()).ok()?;
        let polynomials = match self {
            Self::Cached(_) => ntt::CACHED_POLYNOMIALS,
            Self::OneUncached(_) => ntt::scratch_polynomials(1, 1),
            Self::TwoUncached(_) => ntt::scratch_polynomials(2, 1),
        };
        let bytes = |plan: ntt::Plan| {
            plan.coefficients() as u128 * (polynomials * size_of::<u64>()) as u128
        };
        (HAS_NTT && limbs > longest_fft(kernel) && limbs <= longest(kernel))
            .then(|| bytes(ntt::Plan::new(limbs)))
    }
}

/// Returns an upper bound on the bytes that any transform plan allocates to transform `uncached`
/// factors and compute `sums` sums of products of up to `limbs` limbs. `limbs` must not exceed the
/// longest product that one transform can compute, which [`longest`] returns.
pub(crate) fn scratch(kernel: Kernel, limbs: usize, uncached: usize, sums: usize) -> u128 {
    let (base, none) = (Base::Decimal, FactorLengths::default());
    let ntt = Plan::ntt(kernel, base, limbs, none).map_or(0, |plan| plan.scratch(uncached, sums));
    let limbs = (limbs + fft::Plan::SPARE_LIMBS).min(longest_fft(kernel));
    let Some(Plan {
        method: Method::Fft(plan),
        ..
    }) = Plan::fft(kernel, base, limbs, none).filter(|_| limbs > 0)
    else {
        return ntt;
    };
    ntt.max(fft::scratch(
        plan.largest_alike(if uncached <= 2 && sums <= 1 {
            1
        } else {
            MAX_TERMS
        }),
        uncached,
        sums,
    ))
}
