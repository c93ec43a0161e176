//! Which transform serves a product, and what that takes.

use super::{Load, MAX_TERMS, fft, ntt};
use crate::limbs::Base;
use crate::platform::COMPACT;
use crate::platform::simd::{HAS_DOUBLES, Kernel, Priority};

pub(super) const HAS_FFT: bool = HAS_DOUBLES && !COMPACT;
/// WebAssembly has no wide product, and no room for numbers much beyond the FFT's reach.
pub(super) const HAS_NTT: bool = !cfg!(target_family = "wasm") && !COMPACT;

/// The longest FFT that is made on this kernel, in limbs. With fused doubles the other transform
/// is as fast, and leaner, once the FFT needs five digits. Without, the FFT is faster for as long as
/// it is exact.
#[inline]
fn longest_fft(kernel: Kernel) -> usize {
    const LEAN: usize = 40 << 10;
    match (kernel, kernel.fused_lanes()) {
        _ if !HAS_FFT => 0,
        (Kernel::Integer, _) => 0,
        (Kernel::Portable(Priority::Memory), _) if HAS_NTT => LEAN,
        (_, Some(_)) => LEAN,
        (_, None) => 1 << 24,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Method {
    Fft(fft::Plan),
    Ntt(ntt::Plan),
}

/// A transform, as plain data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Plan {
    pub(crate) kernel: Kernel,
    pub(super) base: Base,
    pub(super) method: Method,
}

impl Plan {
    /// The fastest plan that is exact for the load, holds the coefficients, and `fits`.
    pub(crate) fn new(
        kernel: Kernel,
        base: Base,
        coefficients: usize,
        load: Load,
        fits: &dyn Fn(Self) -> bool,
    ) -> Option<Self> {
        let limbs = coefficients.saturating_add(fft::Plan::SPARE_LIMBS);
        (Self::fft(kernel, base, limbs, load).filter(|&plan| fits(plan)))
            .or_else(|| Self::ntt(kernel, base, coefficients, load).filter(|&plan| fits(plan)))
    }

    /// The same with a [`modulus`](Self::modulus) of at least `width` limbs.
    pub(crate) fn wrapping(
        kernel: Kernel,
        base: Base,
        width: usize,
        load: Load,
        fits: &dyn Fn(Self) -> bool,
    ) -> Option<Self> {
        let power = width.checked_next_power_of_two()?;
        (Self::fft(kernel, base, width, load).filter(|&plan| fits(plan)))
            .or_else(|| Self::ntt(kernel, base, power, load).filter(|&plan| fits(plan)))
    }

    #[inline(never)]
    pub(crate) fn fft(kernel: Kernel, base: Base, limbs: usize, load: Load) -> Option<Self> {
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

    pub(crate) fn ntt(kernel: Kernel, base: Base, coefficients: usize, load: Load) -> Option<Self> {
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

    pub(crate) fn is_exact(self, load: Load) -> bool {
        load.terms <= MAX_TERMS
            && match self.method {
                Method::Fft(plan) => plan.is_exact(load),
                Method::Ntt(_) => load.column <= ntt::capacity(self.base),
            }
    }

    /// The most coefficients of a product that does not wrap around.
    pub(crate) fn coefficients(self) -> usize {
        match self.method {
            Method::Fft(plan) => plan.limbs() - fft::Plan::SPARE_LIMBS,
            Method::Ntt(plan) => plan.coefficients(),
        }
    }

    /// If longer products wrap around, the w with which base^w counts as 1, and whether as −1 instead.
    pub(crate) fn modulus(self) -> Option<(usize, bool)> {
        match self.method {
            Method::Fft(plan) => Some((plan.limbs(), true)),
            Method::Ntt(plan) => plan
                .coefficients()
                .is_power_of_two()
                .then_some((plan.coefficients(), false)),
        }
    }

    /// The bytes that a call allocates, its results included.
    pub(crate) fn scratch(self, uncached: usize, sums: usize) -> u128 {
        match self.method {
            Method::Fft(plan) if HAS_FFT => fft::scratch(plan, uncached, sums),
            Method::Ntt(plan) if HAS_NTT => ntt::scratch(plan, uncached, sums),
            _ => 0,
        }
    }
}

/// The limbs of the longest product that one transform makes in either base.
pub(crate) fn longest(kernel: Kernel) -> usize {
    if HAS_NTT {
        2 * ntt::capacity(Base::Decimal)
    } else {
        longest_fft(kernel)
    }
}

/// What a workspace has room for, with the limbs of its products.
#[derive(Clone, Copy, Debug)]
pub enum TransformUse {
    /// A transform that is kept.
    Cached(u128),
    /// A square, or a product with a kept transform.
    OneUncached(u128),
    /// A product of two factors that are both transformed for it.
    TwoUncached(u128),
}

impl TransformUse {
    pub(crate) fn limbs(self) -> u128 {
        let (Self::Cached(limbs) | Self::OneUncached(limbs) | Self::TwoUncached(limbs)) = self;
        limbs
    }

    /// The most bytes that the number-theoretic transform borrows, if that makes it in one piece.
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

/// At least the scratch of any plan for up to `limbs` limbs, which are no more than [`longest`].
pub(crate) fn scratch(kernel: Kernel, limbs: usize, uncached: usize, sums: usize) -> u128 {
    let (base, none) = (Base::Decimal, Load::default());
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
