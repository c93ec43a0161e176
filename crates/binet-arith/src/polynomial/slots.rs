//! Products of polynomials as products of integers.

use crate::int::{Int, Radix};
use crate::modular::{Ring, RingScratch};
use crate::platform::{Run, job::JobError};
use alloc::vec::Vec;
use core::ops::Range;

/// Where the coefficients lie in an integer. The unit is a bit for words, and a limb for integers.
#[derive(Clone, Copy, Debug)]
pub struct Slots {
    /// Where the first slot starts.
    pub offset: u64,
    /// The length of each slot.
    pub width: u64,
}

impl Slots {
    /// Slots that start at the lowest digit.
    pub fn of_width(width: u64) -> Self {
        Self { offset: 0, width }
    }

    #[inline]
    pub(super) fn start(self, place: usize) -> u64 {
        self.offset + place as u64 * self.width
    }
}

/// A ring whose polynomials can be laid out in slots, and so multiplied.
pub trait Coefficients: Ring {
    /// The radix of the integers that hold the slots.
    type Radix: Radix;

    /// Whether polynomials of this length are best multiplied by
    /// [`set_coefficient`](Self::set_coefficient).
    fn is_direct(&self, len: usize) -> bool;

    /// Sets `value` to the coefficient of x·y at this place, as one sum of products.
    #[inline(always)]
    fn set_coefficient(
        &self,
        value: &mut Self::Value,
        [x, y]: [&[Self::Value]; 2],
        place: usize,
        scratch: &mut RingScratch<'_>,
    ) -> Result<(), JobError> {
        let y = below(y, place + 1);
        let x = x.get(place + 1 - y.len()..).unwrap_or_default();
        self.set_dot(value, x.iter().zip(y.iter().rev()), scratch)
    }

    /// A width of slot that holds any coefficient of x(±t)·y(±t), with its sign.
    fn width(&self, x: &[Self::Value], y: &[Self::Value]) -> u64;

    /// The integer that has these values in its slots.
    fn pack<'a>(
        &self,
        values: impl ExactSizeIterator<Item = &'a Self::Value>,
        slots: Slots,
    ) -> Int<Self::Radix>
    where
        Self::Value: 'a;

    /// The coefficients at these places. Each must be less than half a slot in size.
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
    ) -> Result<Vec<Self::Value>, JobError>;
}

/// The polynomial modulo x^len.
#[inline]
pub(super) fn below<T>(values: &[T], len: usize) -> &[T] {
    &values[..len.min(values.len())]
}

pub(super) fn kronecker<K: Coefficients>(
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
