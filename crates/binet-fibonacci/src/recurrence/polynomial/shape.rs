//! The memory of polynomials with integer coefficients, and of their products.

use binet_arith::engine::{Limbs, limbs_for_bits};
use binet_arith::platform::{Aim, Need};
use binet_arith::{BinaryInt, Int, Radix};

/// A factor of up to this many limbs in all is multiplied term by term. In slots it would be padded
/// to the length of the other's coefficients.
const TERMWISE_LIMBS: u128 = 64;

/// Up to this many coefficients, those of a square are sums of products that share their transforms.
const SHARING_COEFFICIENTS: u128 = 6;

/// The size of a polynomial.
#[derive(Clone, Copy)]
pub(in crate::recurrence) struct Shape {
    pub(in crate::recurrence) len: u128,
    /// At least those of each coefficient.
    pub(in crate::recurrence) limbs: u128,
}

impl Shape {
    pub(in crate::recurrence) fn new<R: Radix>(len: usize, bits: u128) -> Self {
        Self {
            len: len as u128,
            limbs: limbs_for_bits::<R>(bits),
        }
    }

    pub(in crate::recurrence) fn of<R: Radix>(values: &[Int<R>]) -> Self {
        let limbs = values.iter().map(Int::limb_count).max().unwrap_or(0);
        Self {
            len: values.len() as u128,
            limbs: limbs as u128,
        }
    }

    pub(super) fn is_short(self) -> bool {
        self.len * self.limbs.max(1) <= TERMWISE_LIMBS
    }

    pub(super) fn shares_transforms(self) -> bool {
        self.len <= SHARING_COEFFICIENTS
    }

    /// To hold it. A number may have spare limbs.
    pub(in crate::recurrence) fn need(self) -> Need {
        const OVERHEAD: u128 = (size_of::<BinaryInt>() / size_of::<u64>()) as u128 + 8;
        Need::limbs((self.len * (self.limbs + OVERHEAD)).saturating_add(OVERHEAD))
    }

    /// The shape of `len` coefficients of a product.
    pub(in crate::recurrence) fn times(self, other: Self, len: u128) -> Self {
        Self {
            len,
            limbs: self.limbs + other.limbs + 1,
        }
    }

    /// To compute and hold those.
    pub(in crate::recurrence) fn product_need(self, other: Self, len: u128) -> Need {
        let result = self.times(other, len);
        if self.is_short() || other.is_short() {
            return result.need() + Need::products(result.limbs, 2, 1);
        }
        let packed = (self.len + other.len) * result.limbs;
        Need::limbs(packed).max(result.need()) + Need::products(packed, 2, 1)
    }

    /// To compute and hold the square.
    pub(in crate::recurrence) fn square_need(self) -> Need {
        let result = self.times(self, 2 * self.len);
        if self.shares_transforms() {
            let kept = Need::transforms(Aim::Speed, result.limbs, 1, 1) * self.len;
            // A factor whose length does not suit its kept transform is transformed anew.
            return result.need() + kept + Need::products(result.limbs, self.len as usize, 1);
        }
        result.need() + Need::products(result.len * result.limbs, 1, 1)
    }
}
