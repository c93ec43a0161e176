//! Kronecker substitution: multiplies two polynomials by packing each into one integer, with a
//! coefficient in each fixed-width *slot*, and multiplying the integers.

use crate::int::{Int, Radix};
use crate::modular::{Ring, RingScratch};
use crate::platform::{Run, job::JobError};
use alloc::vec::Vec;
use core::ops::Range;

/// The layout of a polynomial that is packed into one integer (Kronecker substitution), with each
/// coefficient in a *slot* of fixed width. Widths and positions are in bits for residues modulo a
/// 64-bit number (`Words`), and in limbs for coefficients of any length (`Integers`).
#[derive(Clone, Copy, Debug)]
pub struct Slots {
    /// The position at which a polynomial's lowest coefficient starts, in the integer into which
    /// the polynomial is packed. It is in the same unit (bits or limbs) as the width of a
    /// coefficient.
    pub offset: u64,
    /// The space for each coefficient of a polynomial that is packed into one integer. It is in
    /// bits for residues modulo a 64-bit number (`Words`), and in limbs for coefficients of any
    /// length (`Integers`).
    pub width: u64,
}

impl Slots {
    /// Returns the layout that packs a polynomial into one integer with `width` bits or limbs for
    /// each coefficient, starting at the integer's lowest digit.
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
    /// The radix (binary or decimal) of the integers into which polynomials are packed in order to
    /// be multiplied.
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

    /// Returns how many bits or limbs ([`Slots::width`]) each coefficient needs if the polynomials
    /// `x` and `y` are packed into integers and multiplied. That is enough for any coefficient of
    /// their product, with its sign, even if x(t) is replaced by x(−t) or y(t) by y(−t).
    fn width(&self, x: &[Self::Value], y: &[Self::Value]) -> u64;

    /// Packs the coefficients `values` of a polynomial, lowest degree first, into one integer.
    /// `slots` gives the position of the first coefficient and the width of each.
    fn pack<'a>(
        &self,
        values: impl ExactSizeIterator<Item = &'a Self::Value>,
        slots: Slots,
    ) -> Int<Self::Radix>
    where
        Self::Value: 'a;

    /// Extracts the coefficients whose degrees are in `places` from a polynomial that is packed
    /// into the integer `packed`, and reduces them by the ring's modulus, if any. `slots` gives the
    /// position of the first coefficient and the width of each.
    ///
    /// The absolute value of each coefficient must be less than half the number of values that fit
    /// in that width.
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

/// Multiplies the polynomials `x` and `y`, and returns the product's coefficients whose degrees are
/// in `places`. It packs each polynomial into an integer, multiplies the integers, and unpacks the
/// result (Kronecker substitution).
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
