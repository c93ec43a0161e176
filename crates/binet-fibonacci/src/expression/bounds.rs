//! Bounds on the length of a value (a + b√5)/d, and how each operation changes them. They give
//! memory estimates before the value is computed.

use binet_arith::internal::{Limbs, MemoryEstimate, limbs_for_bits};
use binet_arith::{Int, Radix};

/// The largest number of bits that [`LengthBounds`] records for the length of a value. It is far
/// beyond any memory, and low enough that sums of such lengths do not overflow.
const MAX_BITS: u128 = 1 << 100;

/// A value of at most this number of bits counts as short: computing it takes microseconds and no
/// scratch memory. So it is computed even in the first pass over an expression, which skips longer
/// values and only estimates their memory.
pub(super) const SHORT_BITS: u128 = 2048;

/// A number with fewer bits than this constant fits one limb in both binary and decimal, so a
/// division by that number can be done in place.
pub(super) const LIMB_BITS: u128 = 60;

/// Bounds on the lengths, in bits, of the integers a, b and d in a value (a + b√5)/d.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct LengthBounds {
    /// An upper bound on the bits of a and of b, in the value (a + b√5)/d.
    pub(super) numerator: u128,
    /// An upper bound on the bits of d, in the value (a + b√5)/d. The special value 0 means that
    /// the value lies in the ring Z\[φ\], where d is 1 or 2.
    pub(super) denominator: u128,
    /// Whether the value (a + b√5)/d may be irrational, that is, whether b may be nonzero.
    pub(super) irrational: bool,
    /// A lower bound on the bits of the longest of a, b and d, in the value (a + b√5)/d.
    pub(super) least: u128,
}

impl LengthBounds {
    /// Returns the length bounds for an integer that has at most `bits` bits. `bits` must not
    /// exceed the true length by more than 0.1 % plus 5 bits, because the lower bound on the length
    /// is derived from it.
    pub(super) fn integer(bits: u128) -> Self {
        let numerator = bits.min(MAX_BITS);
        Self {
            numerator,
            least: (numerator - numerator / 1000).saturating_sub(5),
            ..Self::default()
        }
    }

    pub(super) fn is_integer(self) -> bool {
        !self.irrational && self.denominator == 0
    }

    /// Returns whether the bounds prove that the value's denominator is longer than its numerator,
    /// so that the value is not an integer.
    pub(super) fn is_surely_a_fraction(self) -> bool {
        self.least > self.numerator
    }

    pub(super) fn longest(self) -> u128 {
        self.numerator.max(self.denominator)
    }

    pub(super) fn limbs<R: Radix>(self) -> u128 {
        limbs_for_bits::<R>(self.longest())
    }

    /// Returns an estimate of the memory that stores a value with these bounds.
    pub(super) fn memory<R: Radix>(self) -> MemoryEstimate {
        let numerators = limbs_for_bits::<R>(self.numerator) << u8::from(self.irrational);
        MemoryEstimate::limbs(numerators + limbs_for_bits::<R>(self.denominator))
    }

    pub(super) fn sum(self, other: Self) -> Self {
        let crossed = |x: Self, y: Self| x.numerator + y.denominator + 2;
        let numerator = crossed(self, other).max(crossed(other, self));
        self.combined(other, numerator)
    }

    pub(super) fn product(self, other: Self) -> Self {
        let mut product = self.combined(other, self.numerator + other.numerator + 3);
        if self.numerator == 0 || other.numerator == 0 {
            product.least = 0;
        } else if product.is_integer() {
            product.least = (self.least + other.least).saturating_sub(1).min(MAX_BITS);
        }
        product
    }

    /// Returns the length bounds for the sum or product of two values whose lengths are bounded by
    /// `self` and `other`. `numerator` is the caller's upper bound on the bits of the result's
    /// numerator.
    ///
    /// Either operand can be recovered from the result and the other operand. So a long operand and
    /// a short one cannot give a very short result, and that gives the lower bound.
    fn combined(self, other: Self, numerator: u128) -> Self {
        let left_of = |x: Self, y: Self| x.least.saturating_sub(2 * y.longest() + 8);
        let denominator = self.denominator + other.denominator;
        let halves = if denominator == 0 { 0 } else { 1 };
        Self {
            numerator: numerator.min(MAX_BITS),
            denominator: (denominator + halves).min(MAX_BITS),
            irrational: self.irrational || other.irrational,
            least: left_of(self, other).max(left_of(other, self)),
        }
    }

    pub(super) fn inverse(self) -> Self {
        if !self.irrational {
            return Self {
                numerator: self.denominator.max(1),
                denominator: self.numerator,
                ..self
            };
        }
        Self {
            numerator: self.numerator + self.denominator + 1,
            denominator: 2 * self.numerator + 3,
            least: 0,
            ..self
        }
    }

    pub(super) fn floor(self) -> Self {
        Self {
            least: if self.is_integer() { self.least } else { 0 },
            ..Self::integer(self.longest() + 2)
        }
    }

    pub(super) fn sqrt(self) -> Self {
        Self {
            numerator: self.longest() + 2,
            denominator: self.denominator + 2,
            irrational: true,
            least: 0,
        }
    }

    /// Returns bounds on the length of the gcd of two integers, or of the remainder of one by the
    /// other. `self` and `other` bound the lengths of the two integers. The upper bound is the
    /// length of the longer one, because the work depends on that length.
    pub(super) fn gcd(self, other: Self) -> Self {
        Self {
            least: 0,
            ..Self::integer(self.longest().max(other.longest()))
        }
    }

    /// Returns bounds on the length of a power xⁿ, given that `self` bounds the length of xᵏ.
    ///
    /// Let xᵏ = (a + b√5)/d. Both coefficients in a power of a + b√5 are at most the same power of
    /// |a| + |b|·√5, and that sum is below 4·max(|a|, |b|).
    pub(super) fn power(self, n: u128, k: u128) -> Self {
        let scaled = |bits: u128, times: u128| bits.saturating_mul(times).min(MAX_BITS);
        Self {
            numerator: scaled(self.numerator + 2, n.div_ceil(k)).max(1),
            denominator: scaled(self.denominator, n.div_ceil(k)),
            least: scaled(self.least.saturating_sub(4), n / k),
            ..self
        }
    }
}

/// Returns an upper bound on the number of bits in the absolute value of `x`. It counts 59.795 bits
/// for a decimal limb, which is log₂(10¹⁸) rounded up.
pub(super) fn bits<R: Radix>(x: &Int<R>) -> u128 {
    let thousandths = if R::RADIX == 2 { 60_000 } else { 59_795 };
    x.limbs().split_last().map_or(0, |(top, rest)| {
        (rest.len() as u128 * thousandths).div_ceil(1000) + u128::from(top.ilog2()) + 1
    })
}
