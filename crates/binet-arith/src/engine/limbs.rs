//! The trait [`Limbs`], which gives binet's other crates access to the limbs of an `Int`.

use crate::int::{Int, Radix};
use alloc::vec::Vec;

/// Access to the limbs of an `Int`. A limb is a digit in base 2^60 for a binary integer, and in
/// base 10^18 for a decimal one.
pub trait Limbs {
    /// Returns the limbs of the absolute value, lowest first. The top limb is never zero.
    fn limbs(&self) -> &[u64];
    /// Returns the non-negative number with the given `limbs`, lowest first. Panics unless each
    /// limb is below the base of a limb (2^60 or 10^18).
    fn from_limbs(limbs: Vec<u64>) -> Self;
    /// Returns the non-negative number with the given `limbs`, lowest first, without checking that
    /// each is below the base of a limb. Tests use it to build a faulty number in which a carry was
    /// not propagated.
    fn from_raw_limbs(limbs: Vec<u64>) -> Self;
    /// Returns `self` shifted left by `count` limbs.
    fn shl_limbs(&self, count: usize) -> Self;
    /// Returns `self` shifted right by `count` limbs, rounded toward zero.
    fn shr_limbs(&self, count: usize) -> Self;
    /// Shifts `self` right by `count` limbs in place, rounding toward zero. The allocation does not
    /// shrink.
    fn drop_limbs(&mut self, count: usize);
    /// Shifts `self` right by `count` binary or decimal digits in place, rounding toward zero. The
    /// allocation does not shrink.
    fn drop_digits(&mut self, count: u64);
    /// Adds to `self` the number `other` without its lowest `count` limbs, that is, shifted right
    /// and rounded toward zero. The shifted number is not allocated.
    fn add_upper(&mut self, other: &Self, count: usize);
    /// Adds `other`, shifted left by `count` limbs, to `self`. If `self` is already long enough,
    /// the time depends on the length of `other` and not on `count`.
    fn add_shifted(&mut self, other: &Self, count: usize);
    /// Returns `self` modulo `modulus`, in `0..modulus`. It serves to check the results of long
    /// arithmetic, and so shares no code with that arithmetic.
    ///
    /// Returns `None` if a limb is not below the base of a limb, or if the top limb is zero: such a
    /// faulty number may have the right residue and yet print wrongly. Panics if `modulus` is zero.
    fn residue(&self, modulus: u64) -> Option<u64>;

    /// Returns the number of limbs, which is 0 for zero.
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
        /// The number of limbs that `residue` sums between reductions by its modulus. Each limb is
        /// multiplied by a 64-bit word, and the sum of 15 such products, plus one more word, fits a
        /// `u128`.
        const CHUNK_LIMBS: usize = 15;
        if self.limbs().last() == Some(&0) || self.limbs().iter().any(|&limb| limb >= R::BASE) {
            return None;
        }
        let modulus = u128::from(modulus);
        let mut next_power = 1;
        let powers: [u64; CHUNK_LIMBS] = core::array::from_fn(|_| {
            let power = next_power;
            next_power = power * u128::from(R::BASE) % modulus;
            power as u64
        });
        let magnitude = self
            .limbs()
            .chunks(CHUNK_LIMBS)
            .rev()
            .fold(0, |above, chunk| {
                let products = chunk.iter().zip(powers);
                let products = products.map(|(&limb, power)| u128::from(limb) * u128::from(power));
                (above * next_power % modulus + products.sum::<u128>()) % modulus
            });
        Some(match self.value.is_negative() {
            true => ((modulus - magnitude) % modulus) as u64,
            false => magnitude as u64,
        })
    }
}
