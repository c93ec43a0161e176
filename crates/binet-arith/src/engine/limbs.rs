//! The trait [`Limbs`], which gives binet's other crates access to the limbs of an `Int`.

use crate::int::{Int, Radix};
use alloc::vec::Vec;

/// Access to the limbs of an `Int<R>`. A limb is a digit in base `R::BASE`, and holds `R::DIGITS`
/// binary or decimal digits.
pub trait Limbs {
    /// Returns the limbs of the absolute value, lowest first. The top limb is never zero.
    fn limbs(&self) -> &[u64];
    /// Returns the non-negative number with the given `limbs`, lowest first. Panics unless each
    /// limb is below BASE.
    fn from_limbs(limbs: Vec<u64>) -> Self;
    /// Like [`from_limbs`](Self::from_limbs), but does not check that each limb is below BASE.
    /// Tests use it to build a faulty number in which a carry was not propagated.
    fn from_raw_limbs(limbs: Vec<u64>) -> Self;
    /// Returns `self` multiplied by BASE^`count`.
    fn shl_limbs(&self, count: usize) -> Self;
    /// Returns `self` divided by BASE^`count`, rounded toward zero.
    fn shr_limbs(&self, count: usize) -> Self;
    /// Divides `self` by BASE^`count` in place, rounding toward zero. The allocation does not
    /// shrink.
    fn drop_limbs(&mut self, count: usize);
    /// Removes the lowest `count` binary or decimal digits of `self`, like `Int::shr_digits` but in
    /// place. The allocation does not shrink.
    fn drop_digits(&mut self, count: u64);
    /// Adds `other.shr_limbs(count)` to `self`, without allocating the shifted number.
    fn add_upper(&mut self, other: &Self, count: usize);
    /// Adds `other`·BASE^`count` to `self`. If `self` is already long enough, the time depends on
    /// the length of `other` and not on `count`.
    fn add_shifted(&mut self, other: &Self, count: usize);
    /// Returns `self` modulo `modulus`, in `0..modulus`. It serves to check the results of long
    /// arithmetic, and so shares no code with that arithmetic.
    ///
    /// Returns `None` if a limb is not below BASE, or if the top limb is zero: such a faulty number
    /// may have the right residue and yet print wrongly. Panics if `modulus` is zero.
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
        /// The number of limbs that are summed between reductions by the modulus. The sum of 15
        /// products of a limb and a 64-bit word, plus one more word, fits a `u128`.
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
