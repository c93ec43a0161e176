//! Kronecker substitution: multiplies two polynomials by packing each into one integer, with a
//! coefficient in each fixed-width *slot*, and multiplying the integers.

use crate::int::{Int, Radix};
use crate::modular::{Ring, RingScratch};
use crate::platform::{Run, job::JobError};
use alloc::vec::Vec;
use core::ops::Range;

/// The layout of a polynomial that is packed into one integer (Kronecker substitution). Each
/// coefficient has a *slot* of `width` units. The unit is a bit if the ring is `Words`, and a limb
/// if it is `Integers`.
#[derive(Clone, Copy, Debug)]
pub struct Slots {
    /// The position in the packed integer at which the lowest coefficient starts, in the same unit
    /// (bits or limbs) as `width`.
    pub offset: u64,
    /// The space for each coefficient in the packed integer: in bits if the ring is `Words`, and in
    /// limbs if it is `Integers`.
    pub width: u64,
}

impl Slots {
    /// Returns the layout with `width` bits or limbs for each coefficient, and no offset before the
    /// first.
    pub fn of_width(width: u64) -> Self {
        Self { offset: 0, width }
    }

    #[inline]
    pub(super) fn start(self, place: usize) -> u64 {
        self.offset + place as u64 * self.width
    }
}

/// A ring over which polynomials can be multiplied. Long polynomials are packed into integers, with
/// one fixed-width slot for each coefficient, and the integers are multiplied (Kronecker
/// substitution).
pub trait Coefficients: Ring {
    /// The radix of the integers into which polynomials are packed.
    type Radix: Radix;

    /// Returns whether polynomials with `len` coefficients are multiplied faster directly, with
    /// [`set_coefficient`](Self::set_coefficient), than by packing them into integers.
    fn is_direct(&self, len: usize) -> bool;

    /// Sets `value` to the coefficient of degree `place` in the product of the polynomials `x` and
    /// `y`. It is computed directly, as one sum of products.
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

    /// Returns a [`Slots::width`] that is large enough for any coefficient, with its sign, of the
    /// product of the polynomials `x` and `y`. It also suffices if the variable of either
    /// polynomial is negated.
    fn width(&self, x: &[Self::Value], y: &[Self::Value]) -> u64;

    /// Packs the coefficients `values`, lowest degree first, into one integer with the layout
    /// `slots`.
    fn pack<'a>(
        &self,
        values: impl ExactSizeIterator<Item = &'a Self::Value>,
        slots: Slots,
    ) -> Int<Self::Radix>
    where
        Self::Value: 'a;

    /// Extracts the coefficients whose degrees are in `places` from the integer `packed`, which has
    /// the layout `slots`, and reduces them. The absolute value of each coefficient must be less
    /// than half of 2^width or BASE^width, the range of a slot.
    fn unpack(
        &self,
        packed: &Int<Self::Radix>,
        slots: Slots,
        places: Range<usize>,
        run: Run<'_>,
    ) -> Result<Vec<Self::Value>, JobError>;

    /// Multiplies the polynomials `x` and `y`, and returns the product's coefficients whose degrees
    /// are in `places`.
    fn product(
        &self,
        x: &[Self::Value],
        y: &[Self::Value],
        places: Range<usize>,
        run: Run<'_>,
    ) -> Result<Vec<Self::Value>, JobError>;
}

/// Returns the coefficients of degree less than `len` in the polynomial `values`.
#[inline]
pub(super) fn below<T>(values: &[T], len: usize) -> &[T] {
    &values[..len.min(values.len())]
}

/// Computes [`Coefficients::product`] by Kronecker substitution: packs `x` and `y` into integers,
/// multiplies those, and unpacks the result.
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
