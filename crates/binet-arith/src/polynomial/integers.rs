//! Multiplies polynomials whose coefficients are integers of any length, exact or modulo some
//! number. When such a polynomial is packed into one integer (Kronecker substitution), each
//! coefficient takes a whole number of limbs.

use super::slots::{Coefficients, Slots, below, kronecker};
use super::{ResidueShape, Shape};
use crate::engine::Limbs;
use crate::int::{Int, Radix};
use crate::modular::Integers;
use crate::platform::{Run, job::JobError};
use alloc::{vec, vec::Vec};
use core::ops::Range;
use num_traits::{One, Signed, Zero};

impl<R: Radix> Coefficients for Integers<R> {
    type Radix = R;

    fn is_direct(&self, len: usize) -> bool {
        // A modulus of one limb counts as two limbs here. Its residues are stored as `Int`s, so the
        // threshold for machine words does not apply.
        let shape = |limbs| ResidueShape((limbs as u64).max(2) * u64::from(R::DIGITS));
        self.ordinary_limbs()
            .is_some_and(|limbs| shape(limbs).is_direct(len))
    }

    fn width(&self, x: &[Int<R>], y: &[Int<R>]) -> u64 {
        let digits = |values: &[Int<R>]| values.iter().map(Int::digit_count).max().unwrap_or(0);
        let terms = (x.len().min(y.len()) as u64).max(1).ilog(R::RADIX.into()) + 1;
        (digits(x) + digits(y) + u64::from(terms) + 1).div_ceil(R::DIGITS.into())
    }

    fn pack<'a>(
        &self,
        values: impl ExactSizeIterator<Item = &'a Self::Value>,
        slots: Slots,
    ) -> Int<R>
    where
        Self::Value: 'a,
    {
        let len = slots.start(values.len()) as usize;
        let mut by_sign = [Vec::new(), Vec::new()];
        for (place, value) in values.enumerate() {
            let limbs = &mut by_sign[usize::from(value.is_negative())];
            if limbs.is_empty() {
                *limbs = Vec::with_capacity(len + 1);
            }
            limbs.resize(slots.start(place) as usize, 0);
            limbs.extend_from_slice(value.limbs());
        }
        let [positive, negative] = by_sign.map(Int::from_limbs);
        positive - negative
    }

    /// Extracts and reduces the signed coefficients whose degrees are in `places` from a polynomial
    /// that is packed into the integer `packed`, with a slot of `slots.width` limbs for each
    /// coefficient.
    ///
    /// Let S be the number of values that a slot can hold. A slot whose value is at least S/2
    /// stands for that value minus S, and has borrowed 1 from the next slot.
    fn unpack(
        &self,
        packed: &Int<R>,
        slots: Slots,
        places: Range<usize>,
        run: Run<'_>,
    ) -> Result<Vec<Int<R>>, JobError> {
        let (limbs, one) = (packed.limbs(), Int::one());
        let borrows_at = |end: usize| {
            let top = end.checked_sub(1).and_then(|top| limbs.get(top));
            top.is_some_and(|&limb| limb >= R::BASE / 2)
        };
        let mut values = Vec::with_capacity(places.len() + 1);
        for place in places {
            let [start, end] = [place, place + 1].map(|place| slots.start(place) as usize);
            let (slot, negative) = (
                &limbs[start.min(limbs.len())..end.min(limbs.len())],
                borrows_at(end),
            );
            let filler = if negative { R::BASE - 1 } else { 0 };
            let len = slot
                .iter()
                .rposition(|&limb| limb != filler)
                .map_or(0, |top| top + 1);
            let mut magnitude = Int::from_limbs(
                slot[..len]
                    .iter()
                    .map(|limb| limb.abs_diff(filler))
                    .collect(),
            );
            if negative != borrows_at(start) {
                magnitude += &one;
            }
            let value = if negative == packed.is_negative() {
                magnitude
            } else {
                -magnitude
            };
            values.push(self.reduce(value, run)?);
        }
        Ok(values)
    }

    fn product(
        &self,
        x: &[Int<R>],
        y: &[Int<R>],
        places: Range<usize>,
        run: Run<'_>,
    ) -> Result<Vec<Int<R>>, JobError> {
        let [x, y] = [x, y].map(|factor| below(factor, places.end));
        if core::ptr::eq(x, y) && Shape::of(x).shares_transforms() {
            return square(self, x, places, run.silent());
        }
        let (long, short) = match [x, y].map(|factor| Shape::of(factor).is_short()) {
            [_, true] => (x, y),
            [true, _] => (y, x),
            _ => return kronecker(self, x, y, places, run),
        };
        let mut values = vec![Int::default(); places.len()];
        for (place, value) in places.zip(&mut values) {
            let mut total = Int::default();
            for (i, weight) in below(short, place + 1).iter().enumerate() {
                if let Some(term) = long.get(place - i) {
                    add_product(&mut total, term, weight, run)?;
                }
            }
            *value = self.reduce(total, run)?;
        }
        Ok(values)
    }
}

/// Squares the polynomial `x`, which has few coefficients, and returns the coefficients whose
/// degrees are in `places`.
///
/// Each coefficient of `x` takes one forward FFT or NTT, and each coefficient of the square takes
/// one inverse. Packing `x` into one integer and squaring that would also transform the padding
/// between the coefficients.
fn square<R: Radix>(
    ring: &Integers<R>,
    x: &[Int<R>],
    places: Range<usize>,
    run: Run<'_>,
) -> Result<Vec<Int<R>>, JobError> {
    let limbs = 2 * Shape::of(x).limbs as usize;
    // `cached_factor` checks that there is room for three cached transforms. There may be six here,
    // so it is given half of the scratch memory.
    let caching = run.with_scratch(run.scratch() / 2);
    let factors: Vec<_> = x
        .iter()
        .map(|value| caching.cached_factor(value, limbs))
        .collect();
    let coefficient = |place: usize| {
        let pairs = factors.iter().zip((0..=place).rev());
        let products: Vec<_> = pairs
            .filter_map(|(x, i)| Some((x, factors.get(i)?)))
            .collect();
        let [sum] = run.sums([&products])?;
        ring.reduce(sum, run)
    };
    places.map(coefficient).collect()
}

/// Adds `term`·`weight` to `total`. The commonest weights, 0 and ±1, need no multiplication.
pub fn add_product<R: Radix>(
    total: &mut Int<R>,
    term: &Int<R>,
    weight: &Int<R>,
    run: Run<'_>,
) -> Result<(), JobError> {
    match weight.limbs() {
        [] => {}
        [1] if total.is_zero() && weight.is_positive() => total.clone_from(term),
        [1] if weight.is_negative() => *total -= term,
        [1] => *total += term,
        [_] => *total = term * weight + &*total,
        _ => *total = run.silent().mul(term, weight)? + &*total,
    }
    Ok(())
}
