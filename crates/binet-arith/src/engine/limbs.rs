//! An integer's limbs.

use crate::int::{Int, Radix};
use alloc::vec::Vec;

/// An integer seen as limbs in base `R::BASE`, each of `R::DIGITS` digits.
pub trait Limbs {
    /// The limbs of the magnitude, lowest first, with no zero on top.
    fn limbs(&self) -> &[u64];
    /// The number with these limbs. Panics unless each is below the base.
    fn from_limbs(limbs: Vec<u64>) -> Self;
    /// The same with no check, so that a test can plant a carry that is left undone.
    fn from_raw_limbs(limbs: Vec<u64>) -> Self;
    /// Times BASE^count.
    fn shl_limbs(&self, count: usize) -> Self;
    /// Divided by BASE^count, toward zero.
    fn shr_limbs(&self, count: usize) -> Self;
    /// [`shr_limbs`](Self::shr_limbs) where the number lies, which keeps all its memory.
    fn drop_limbs(&mut self, count: usize);
    /// `Int::shr_digits` where the number lies, which keeps all its memory.
    fn drop_digits(&mut self, count: u64);
    /// Adds `other.shr_limbs(count)`, without making that number.
    fn add_upper(&mut self, other: &Self, count: usize);
    /// Adds `other`·BASE^count, in the time of `other` once there is room.
    fn add_shifted(&mut self, other: &Self, count: usize);
    /// The number modulo `modulus`, in 0..modulus. It shares no code with the long arithmetic,
    /// which it serves to check. There is none if a limb is not below the base, or the top one is
    /// zero: such limbs may have the right residue, yet print wrongly. Panics if `modulus` is zero.
    fn residue(&self, modulus: u64) -> Option<u64>;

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
        Self::from_raw_limbs(limbs)
    }

    fn from_raw_limbs(limbs: Vec<u64>) -> Self {
        Self::wrap(crate::limbs::Value::new(false, limbs))
    }

    fn shl_limbs(&self, count: usize) -> Self {
        Self::wrap(self.value.shl(count))
    }

    fn shr_limbs(&self, count: usize) -> Self {
        Self::wrap(self.value.shr(count))
    }

    fn drop_limbs(&mut self, count: usize) {
        self.value.drop_limbs(count);
    }

    fn drop_digits(&mut self, count: u64) {
        let (limbs, scale) = Self::split_shift(count);
        self.value.drop_limbs(limbs);
        self.scale_down(scale);
    }

    fn add_upper(&mut self, other: &Self, count: usize) {
        let upper = other.limbs().get(count..).unwrap_or_default();
        (self.value).add_shifted(R::LIMB, other.value.is_negative(), upper, 0);
    }

    fn add_shifted(&mut self, other: &Self, count: usize) {
        let other = &other.value;
        if self.value.is_zero() {
            self.value = other.shl(count);
        } else {
            self.value
                .add_shifted(R::LIMB, other.is_negative(), other.limbs(), count);
        }
    }

    fn residue(&self, modulus: u64) -> Option<u64> {
        /// So many products of a limb and a word, and one more word, fit a `u128`.
        const RUN: usize = 15;
        if self.limbs().last() == Some(&0) || self.limbs().iter().any(|&limb| limb >= R::BASE) {
            return None;
        }
        let modulus = u128::from(modulus);
        let mut next_power = 1;
        let powers: [u64; RUN] = core::array::from_fn(|_| {
            let power = next_power;
            next_power = power * u128::from(R::BASE) % modulus;
            power as u64
        });
        let magnitude = self.limbs().chunks(RUN).rev().fold(0, |above, run| {
            let products = run.iter().zip(powers);
            let products = products.map(|(&limb, power)| u128::from(limb) * u128::from(power));
            (above * next_power % modulus + products.sum::<u128>()) % modulus
        });
        Some(match self.value.is_negative() {
            true => ((modulus - magnitude) % modulus) as u64,
            false => magnitude as u64,
        })
    }
}
