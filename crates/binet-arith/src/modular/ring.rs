//! The arithmetic that an algorithm may use without knowing its modulus.

use crate::int::BinaryInt;
use crate::platform::{Run, job::JobError};
use alloc::vec::Vec;
use num_bigint::BigInt;

/// The integers, or their residues modulo some number. No method reports progress.
pub trait Ring: Sized + Sync {
    /// An element of the ring. The default is zero.
    type Value: Clone + Default + Send + Sync;

    /// Whether there is a modulus, so that values do not grow.
    fn has_modulus(&self) -> bool;

    /// The element for a small constant.
    fn small(&self, value: u8) -> Self::Value;

    /// The element for any integer.
    fn element(&self, x: &BinaryInt, run: Run<'_>) -> Result<Self::Value, JobError>;

    /// The integer that an element stands for. Under a modulus m it is in 0..m.
    fn integer(&self, x: &Self::Value) -> BigInt;

    /// Takes `value` away from `from`.
    fn subtract(&self, from: &mut Self::Value, value: &Self::Value);

    /// The sum of one or two products.
    fn dot<const N: usize>(
        &self,
        products: [(&Self::Value, &Self::Value); N],
        run: Run<'_>,
    ) -> Result<Self::Value, JobError>;

    /// The elements for a list of integers, with no room to spare.
    fn elements(&self, list: &[BinaryInt], run: Run<'_>) -> Result<Vec<Self::Value>, JobError> {
        let mut elements = Vec::with_capacity(list.len());
        for x in list {
            elements.push(self.element(x, run)?);
        }
        Ok(elements)
    }

    /// The negatives of the values.
    fn negated(&self, mut values: Vec<Self::Value>) -> Vec<Self::Value> {
        for value in &mut values {
            let subtrahend = core::mem::take(value);
            self.subtract(value, &subtrahend);
        }
        values
    }
}
