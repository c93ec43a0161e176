//! Defines [`Ring`], the operations that an algorithm can use without knowing whether it computes
//! exactly or modulo some number.

use crate::int::BinaryInt;
use crate::platform::{Run, job::JobError};
use alloc::vec::Vec;
use num_bigint::BigInt;

/// The state that repeated multiplications in a [`Ring`] share: the job's [`Run`] (cancellation and
/// memory limit), and a buffer that their products reuse.
#[derive(Debug)]
pub struct RingScratch<'a> {
    /// The job's handle, which limits the memory of multiplications in a ring, and can cancel them.
    pub run: Run<'a>,
    pub(super) limbs: Vec<u64>,
}

impl<'a> RingScratch<'a> {
    /// Creates the scratch memory for a ring's multiplications, which will obey the memory limit
    /// and cancellation of `run`. Its buffer starts empty, so nothing is allocated yet.
    #[inline]
    pub fn new(run: Run<'a>) -> Self {
        let limbs = Vec::new();
        Self { run, limbs }
    }
}

/// Arithmetic on the integers, or on their residues modulo some number. No method reports progress.
///
/// The operations work in place. So with a modulus of up to 256 limbs, a loop that reuses its
/// values and its scratch memory ([`RingScratch`]) stops allocating once they have reached their
/// full length. The ring of a number's last digits is an exception: it allocates for each product.
pub trait Ring: Sized + Sync {
    /// An element of the ring. Its `Default` value is zero.
    type Value: Clone + Default + Send + Sync;

    /// Returns whether the ring has a modulus, which keeps its values from growing.
    fn has_modulus(&self) -> bool;

    /// Converts `value`, which must be below 2^56, to an element of the ring.
    fn small(&self, value: u64) -> Self::Value;

    /// Converts the integer `x`, of any length, to an element of the ring.
    fn element(&self, x: &BinaryInt, run: Run<'_>) -> Result<Self::Value, JobError>;

    /// Converts the element `x` to an integer. If the ring has a modulus m, the result is in 0..m.
    fn integer(&self, x: &Self::Value) -> BigInt;

    /// Adds `value` to `sum`.
    fn add(&self, sum: &mut Self::Value, value: &Self::Value);

    /// Subtracts `value` from `from`.
    fn subtract(&self, from: &mut Self::Value, value: &Self::Value);

    /// Negates `value` in place.
    fn negate(&self, value: &mut Self::Value);

    /// Sets `sum` to the sum of x·y over the pairs (x, y) in `products`. If the ring has a modulus,
    /// only the total is reduced, not each product.
    fn set_dot<'a>(
        &self,
        sum: &mut Self::Value,
        products: impl IntoIterator<Item = (&'a Self::Value, &'a Self::Value)>,
        scratch: &mut RingScratch<'_>,
    ) -> Result<(), JobError>
    where
        Self::Value: 'a;

    /// Sets `multiple` to `coefficient`·`x`. It is meant for a `coefficient` that is often small,
    /// such as that of a linear recurrence.
    ///
    /// For a small coefficient, the modular reduction may be skipped. So if the results are later
    /// multiplied by [`set_dot`](Self::set_dot), the two factors of each product may together have
    /// passed through this method at most three times.
    #[inline]
    fn set_multiple(
        &self,
        multiple: &mut Self::Value,
        [coefficient, x]: [&Self::Value; 2],
        scratch: &mut RingScratch<'_>,
    ) -> Result<(), JobError> {
        self.set_dot(multiple, [(coefficient, x)], scratch)
    }

    /// Returns the sum of x·y over the pairs (x, y) in `products`, as a new value.
    #[inline]
    fn dot<const N: usize>(
        &self,
        products: [(&Self::Value, &Self::Value); N],
        scratch: &mut RingScratch<'_>,
    ) -> Result<Self::Value, JobError> {
        let mut sum = Self::Value::default();
        self.set_dot(&mut sum, products, scratch).map(|()| sum)
    }

    /// Swaps `x` and `y` if `condition` is true. It is meant for conditions that the CPU cannot
    /// predict, so rings of machine words do it without a branch.
    #[inline]
    fn swap_if(condition: bool, x: &mut Self::Value, y: &mut Self::Value) {
        if condition {
            core::mem::swap(x, y);
        }
    }

    /// Converts each integer in `list` to an element of the ring. The returned vector has no spare
    /// capacity.
    fn elements(&self, list: &[BinaryInt], run: Run<'_>) -> Result<Vec<Self::Value>, JobError> {
        let mut elements = Vec::with_capacity(list.len());
        for x in list {
            elements.push(self.element(x, run)?);
        }
        Ok(elements)
    }

    /// Returns `values` with every element negated.
    fn negated(&self, mut values: Vec<Self::Value>) -> Vec<Self::Value> {
        values.iter_mut().for_each(|value| self.negate(value));
        values
    }
}
