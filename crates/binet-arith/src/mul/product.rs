//! Describes a product that has not been computed yet, and decides whether it is *short*, that is,
//! faster to compute without a transform (an FFT or NTT).

use super::thresholds::{THREE_DIGIT_LIMBS, four_digit_limbs, transform_limbs};
use crate::limbs::Value;
use crate::platform::COMPACT;
use crate::platform::simd::Kernel;
use crate::transform::Spectrum;

/// One factor of a product: its sign, its borrowed limbs, and its FFT or NTT if that has been
/// cached.
#[derive(Clone, Copy)]
pub(crate) struct Operand<'a> {
    pub(crate) negative: bool,
    pub(crate) limbs: &'a [u64],
    pub(crate) spectrum: Option<&'a Spectrum>,
}

impl<'a> From<&'a Value> for Operand<'a> {
    fn from(value: &'a Value) -> Self {
        Self {
            negative: value.is_negative(),
            limbs: value.limbs(),
            spectrum: None,
        }
    }
}

impl<'a> From<&'a [u64]> for Operand<'a> {
    fn from(limbs: &'a [u64]) -> Self {
        Self {
            negative: false,
            limbs,
            spectrum: None,
        }
    }
}

/// The two factors of a product that has not been computed yet.
#[derive(Clone, Copy)]
pub(crate) struct Product<'a>(pub(crate) Operand<'a>, pub(crate) Operand<'a>);

impl<'a> From<[&'a Value; 2]> for Product<'a> {
    fn from([x, y]: [&'a Value; 2]) -> Self {
        Self(x.into(), y.into())
    }
}

impl Product<'_> {
    pub(super) fn is_negative(self) -> bool {
        self.0.negative != self.1.negative
    }

    pub(super) fn lens(self) -> [usize; 2] {
        [self.0.limbs.len(), self.1.limbs.len()]
    }

    pub(super) fn shorter(self) -> usize {
        self.0.limbs.len().min(self.1.limbs.len())
    }

    /// Returns the number of coefficients in the product, if each factor is seen as a polynomial
    /// whose coefficients are its limbs. It is 0 if a factor has no limbs.
    pub(super) fn coefficients(self) -> usize {
        if self.shorter() == 0 {
            0
        } else {
            self.0.limbs.len() + self.1.limbs.len() - 1
        }
    }

    /// Returns whether this product is faster without an FFT or NTT on the instruction set
    /// `kernel`, when it is one of several products that can share their transforms.
    #[inline]
    pub(super) fn is_short(self, kernel: Kernel) -> bool {
        let is_square = core::ptr::eq(self.0.limbs, self.1.limbs);
        is_short(kernel, self.lens(), self.has_cached() || is_square)
    }

    /// Returns whether this product is faster without an FFT or NTT on the instruction set
    /// `kernel`, when it is computed on its own. This holds for a few more lengths than
    /// [`is_short`](Self::is_short), which is for products that can share their transforms.
    #[inline]
    pub(super) fn is_short_alone(self, kernel: Kernel) -> bool {
        let [x, y] = self.lens();
        let is_awkward = x + y > THREE_DIGIT_LIMBS && x.min(y) < four_digit_limbs(kernel);
        self.is_short(kernel) || is_awkward && !self.has_cached()
    }

    fn has_cached(self) -> bool {
        self.0.spectrum.is_some() || self.1.spectrum.is_some()
    }
}

/// Returns whether factors of `x` and `y` limbs are multiplied faster without a transform (an FFT
/// or NTT). `only_one` says that just one factor would have to be transformed, as in a square or
/// with a cached transform, which lowers the threshold by a fifth.
#[inline]
pub(super) fn is_short(kernel: Kernel, [x, y]: [usize; 2], only_one: bool) -> bool {
    let threshold = transform_limbs(kernel);
    let discount = if only_one { threshold / 5 } else { 0 };
    COMPACT || x.min(y) < threshold - discount
}
