//! An integer's limbs.

use crate::int::{Int, Radix};
use alloc::vec::Vec;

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
