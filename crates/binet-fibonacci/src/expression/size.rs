//! How long a value is, before it is computed.

use binet_arith::internal::{Limbs, MemoryEstimate, limbs_for_bits};
use binet_arith::{Int, Radix};

/// Lengths stop here, far beyond any memory, so that sums of them do not overflow.
const MOST_BITS: u128 = 1 << 100;

/// Values up to this many bits are worked out in microseconds, and with no scratch.
pub(super) const SHORT_BITS: u128 = 2048;

/// A number with fewer bits is one limb in either radix, and divides another in place.
pub(super) const LIMB_BITS: u128 = 60;

/// Bounds on the lengths of the parts of some (a + b√5)/d.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Size {
    /// Neither a nor b has more bits than this.
    pub(super) numerator: u128,
    /// d has no more bits than this. It is 0 for an element of the ring, whose d is 1 or 2.
    pub(super) denominator: u128,
    /// Whether b may be other than zero.
    pub(super) irrational: bool,
    /// The longest part has at least this many bits.
    pub(super) least: u128,
}

impl Size {
    /// The size of an integer whose length is known to a thousandth and five bits.
    pub(super) fn integer(bits: u128) -> Self {
        let numerator = bits.min(MOST_BITS);
        Self {
            numerator,
            least: (numerator - numerator / 1000).saturating_sub(5),
            ..Self::default()
        }
    }

    pub(super) fn is_integer(self) -> bool {
        !self.irrational && self.denominator == 0
    }

    /// Whether the longest part can only be the denominator.
    pub(super) fn is_surely_a_fraction(self) -> bool {
        self.least > self.numerator
    }

    pub(super) fn longest(self) -> u128 {
        self.numerator.max(self.denominator)
    }

    pub(super) fn limbs<R: Radix>(self) -> u128 {
        limbs_for_bits::<R>(self.longest())
    }

    /// The memory that holds the value.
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
            product.least = (self.least + other.least).saturating_sub(1).min(MOST_BITS);
        }
        product
    }

    /// The size of a sum or a product. Either operand can be had back from the result and the other
    /// operand, which bounds how much can cancel.
    fn combined(self, other: Self, numerator: u128) -> Self {
        let left_of = |x: Self, y: Self| x.least.saturating_sub(2 * y.longest() + 8);
        let denominator = self.denominator + other.denominator;
        let halves = if denominator == 0 { 0 } else { 1 };
        Self {
            numerator: numerator.min(MOST_BITS),
            denominator: (denominator + halves).min(MOST_BITS),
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

    /// The size of a gcd or a residue. It counts the longer operand, on which the work depends.
    pub(super) fn gcd(self, other: Self) -> Self {
        Self {
            least: 0,
            ..Self::integer(self.longest().max(other.longest()))
        }
    }

    /// The size of a power n/k. |a| + |b|√5 is below four times the longer part, and bounds the
    /// parts of every power by its own power.
    pub(super) fn power(self, n: u128, k: u128) -> Self {
        let scaled = |bits: u128, times: u128| bits.saturating_mul(times).min(MOST_BITS);
        Self {
            numerator: scaled(self.numerator + 2, n.div_ceil(k)).max(1),
            denominator: scaled(self.denominator, n.div_ceil(k)),
            least: scaled(self.least.saturating_sub(4), n / k),
            ..self
        }
    }
}

/// At least as many bits as the magnitude has. A decimal limb holds 59.7947 of them.
pub(super) fn bits<R: Radix>(x: &Int<R>) -> u128 {
    let thousandths = if R::RADIX == 2 { 60_000 } else { 59_795 };
    x.limbs().split_last().map_or(0, |(top, rest)| {
        (rest.len() as u128 * thousandths).div_ceil(1000) + u128::from(top.ilog2()) + 1
    })
}
