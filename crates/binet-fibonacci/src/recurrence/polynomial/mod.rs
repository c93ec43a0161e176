//! Polynomials as lists of coefficients, lowest first.
//!
//! A list laid out in slots is the polynomial's value at a power of the radix. If the slots are wide
//! enough, the product of two such integers holds the product's coefficients (Kronecker).

mod integers;
mod shape;
#[cfg(test)]
mod tests;
mod words;

pub(super) use integers::{Integers, Long, add_product};
pub(super) use shape::Shape;
pub(super) use words::Words;

use alloc::vec::Vec;
use binet_arith::platform::Run;
use binet_arith::{Int, JobError, Radix};
use core::ops::Range;

/// Where coefficients lie in an integer, in their ring's own unit.
#[derive(Clone, Copy)]
pub(super) struct Slots {
    pub(super) offset: u64,
    pub(super) width: u64,
}

impl Slots {
    pub(super) fn of_width(width: u64) -> Self {
        Self { offset: 0, width }
    }

    fn start(self, place: usize) -> u64 {
        self.offset + place as u64 * self.width
    }
}

/// What coefficients are taken from: the integers, or their residues modulo some number.
pub(super) trait Ring: Sized + Sync {
    /// The default is zero.
    type Value: Clone + Default + Send + Sync;
    type Radix: Radix;

    fn one(&self) -> Self::Value;

    fn subtract(&self, from: &mut Self::Value, value: &Self::Value);

    /// A width of slot that holds any coefficient of x(±t)·y(±t), with its sign.
    fn width(&self, x: &[Self::Value], y: &[Self::Value]) -> u64;

    fn pack<'a>(
        &self,
        values: impl ExactSizeIterator<Item = &'a Self::Value>,
        slots: Slots,
    ) -> Int<Self::Radix>
    where
        Self::Value: 'a;

    /// The coefficients at these places, each less than half a slot in size.
    fn unpack(
        &self,
        packed: &Int<Self::Radix>,
        slots: Slots,
        places: Range<usize>,
        run: Run<'_>,
    ) -> Result<Vec<Self::Value>, JobError>;

    /// The coefficients of x·y at these places.
    fn product(
        &self,
        x: &[Self::Value],
        y: &[Self::Value],
        places: Range<usize>,
        run: Run<'_>,
    ) -> Result<Vec<Self::Value>, JobError> {
        kronecker(self, x, y, places, run)
    }

    fn negated(&self, mut values: Vec<Self::Value>) -> Vec<Self::Value> {
        for value in &mut values {
            let subtrahend = core::mem::take(value);
            self.subtract(value, &subtrahend);
        }
        values
    }
}

/// The polynomial modulo x^len.
fn below<T>(values: &[T], len: usize) -> &[T] {
    &values[..len.min(values.len())]
}

fn kronecker<K: Ring>(
    ring: &K,
    x: &[K::Value],
    y: &[K::Value],
    places: Range<usize>,
    run: Run<'_>,
) -> Result<Vec<K::Value>, JobError> {
    let (x, y, run) = (below(x, places.end), below(y, places.end), run.silent());
    let slots = Slots::of_width(ring.width(x, y));
    let product = match ring.pack(x.iter(), slots) {
        packed if core::ptr::eq(x, y) => run.mul(&packed, &packed)?,
        packed => run.mul(&packed, &ring.pack(y.iter(), slots))?,
    };
    ring.unpack(&product, slots, places, run)
}
