//! The arithmetic that an algorithm may use without knowing its modulus.

use crate::int::BinaryInt;
use crate::platform::{Run, job::JobError};
use alloc::vec::Vec;
use num_bigint::BigInt;

/// What a loop of [`Ring::set_dot`] works with: its run, and memory that the products reuse.
#[derive(Debug)]
pub struct RingScratch<'a> {
    /// The run that limits the products.
    pub run: Run<'a>,
    pub(super) limbs: Vec<u64>,
}

impl<'a> RingScratch<'a> {
    /// A workspace that has allocated nothing yet.
    #[inline]
    pub fn new(run: Run<'a>) -> Self {
        let limbs = Vec::new();
        Self { run, limbs }
    }
}

/// The integers, or their residues modulo some number. No method reports progress.
///
/// The operations work in place. So under a modulus of ordinary size, a loop that keeps its values
/// and its workspace allocates nothing once they have grown.
pub trait Ring: Sized + Sync {
    /// An element of the ring. The default is zero.
    type Value: Clone + Default + Send + Sync;

    /// Whether there is a modulus, so that values do not grow.
    fn has_modulus(&self) -> bool;

    /// The element for a constant below 2^56.
    fn small(&self, value: u64) -> Self::Value;

    /// The element for any integer.
    fn element(&self, x: &BinaryInt, run: Run<'_>) -> Result<Self::Value, JobError>;

    /// The integer that an element stands for. Under a modulus m it is in 0..m.
    fn integer(&self, x: &Self::Value) -> BigInt;

    /// Adds `value` to `sum`.
    fn add(&self, sum: &mut Self::Value, value: &Self::Value);

    /// Takes `value` away from `from`.
    fn subtract(&self, from: &mut Self::Value, value: &Self::Value);

    /// Changes the value's sign.
    fn negate(&self, value: &mut Self::Value);

    /// Sets `sum` to the sum of the products, with one reduction.
    fn set_dot<'a>(
        &self,
        sum: &mut Self::Value,
        products: impl IntoIterator<Item = (&'a Self::Value, &'a Self::Value)>,
        scratch: &mut RingScratch<'_>,
    ) -> Result<(), JobError>
    where
        Self::Value: 'a;

    /// Sets `multiple` to a recurrence's coefficient times x. A short coefficient may leave it
    /// unreduced, so no product of [`set_dot`](Self::set_dot) may hold more than three coefficients.
    #[inline]
    fn set_multiple(
        &self,
        multiple: &mut Self::Value,
        [coefficient, x]: [&Self::Value; 2],
        scratch: &mut RingScratch<'_>,
    ) -> Result<(), JobError> {
        self.set_dot(multiple, [(coefficient, x)], scratch)
    }

    /// The sum of the products, as a new value.
    #[inline]
    fn dot<const N: usize>(
        &self,
        products: [(&Self::Value, &Self::Value); N],
        scratch: &mut RingScratch<'_>,
    ) -> Result<Self::Value, JobError> {
        let mut sum = Self::Value::default();
        self.set_dot(&mut sum, products, scratch).map(|()| sum)
    }

    /// Swaps two values on a condition that the CPU cannot predict.
    #[inline]
    fn swap_if(condition: bool, x: &mut Self::Value, y: &mut Self::Value) {
        if condition {
            core::mem::swap(x, y);
        }
    }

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
        values.iter_mut().for_each(|value| self.negate(value));
        values
    }
}
