//! Multiplies polynomials whose coefficients are residues modulo a 64-bit number. When such a
//! polynomial is packed into one integer (Kronecker substitution), each coefficient may take any
//! number of bits, and not only whole limbs.

use super::ResidueShape;
use super::slots::{Coefficients, Slots, kronecker};
use crate::engine::Limbs;
use crate::int::{Binary, BinaryInt, Radix};
use crate::modular::{Ring, RingScratch, Words};
use crate::platform::{Run, job::JobError};
use alloc::{vec, vec::Vec};
use core::array::from_fn;
use core::iter::successors;
use core::ops::Range;
use num_traits::Signed;

const LIMB_BITS: u32 = Binary::DIGITS;
const LIMB_MASK: u64 = Binary::BASE - 1;

impl Words {
    /// Returns 2^`exponent` modulo the ring's modulus. It takes one multiplication for each whole
    /// limb (60 bits) of that power, so it is meant for small exponents.
    fn power_of_two(&self, exponent: u32) -> u64 {
        let rest = self.reduce(1 << (exponent % LIMB_BITS));
        (0..exponent / LIMB_BITS).fold(rest, |power, _| self.mul_add(power, Binary::BASE, 0))
    }

    /// Extracts the coefficients whose degrees are in `places` from a polynomial that is packed
    /// into the integer `packed`, and reduces them by the ring's modulus. Each coefficient has a
    /// slot of `slots.width` bits, which is `N` limbs when rounded up.
    ///
    /// A slot whose top bit is set stands for its value minus 2^`slots.width`, and has borrowed 1
    /// from the next slot.
    fn unpack_limbs<const N: usize>(
        &self,
        packed: &BinaryInt,
        slots: Slots,
        places: Range<usize>,
    ) -> Vec<u64> {
        let top_bits = slots.width as u32 - (N as u32 - 1) * LIMB_BITS;
        // The weight of a slot's limb is the residue of its power of two, times the sign of
        // `packed`.
        let weight = |negate, exponent| {
            self.negated_if(negate != packed.is_negative(), self.power_of_two(exponent))
                << self.shift
        };
        let weights: [u64; N] = from_fn(|i| weight(false, i as u32 * LIMB_BITS));
        let (wrap, limbs) = (weight(true, slots.width as u32), packed.limbs());

        let mut borrow = match places.start {
            0 => 0,
            place => limbs_at::<1>(limbs, Bit::at(slots.start(place) - 1))[0] & 1,
        };
        let mut values = vec![0; places.len()];
        for (value, start) in values.iter_mut().zip(Bit::starts(slots, places.start)) {
            let mut slot = limbs_at::<N>(limbs, start);
            slot[N - 1] &= (1 << top_bits) - 1;
            let next_borrow = slot[N - 1] >> (top_bits - 1);
            slot[0] += core::mem::replace(&mut borrow, next_borrow);
            let weighed = (0..N).map(|i| u128::from(slot[i]) * u128::from(weights[i]));
            *value = self.reduce_shifted(weighed.sum::<u128>() + u128::from(next_borrow * wrap));
        }
        values
    }
}

impl Coefficients for Words {
    type Radix = Binary;

    fn is_direct(&self, len: usize) -> bool {
        ResidueShape((self.modulus.ilog2() + 1).into()).is_direct(len)
    }

    fn product(
        &self,
        x: &[u64],
        y: &[u64],
        places: Range<usize>,
        run: Run<'_>,
    ) -> Result<Vec<u64>, JobError> {
        if !self.is_direct(x.len().min(y.len())) {
            return kronecker(self, x, y, places, run);
        }
        let (mut values, scratch) = (vec![0; places.len()], &mut RingScratch::new(run));
        let (short, long) = if x.len() <= y.len() { (x, y) } else { (y, x) };
        // In `middle`, every coefficient is a sum of `short.len()` products, so its loop needs no
        // checks of the range. The coefficients at both ends have fewer products.
        let first = short
            .len()
            .saturating_sub(1)
            .clamp(places.start, places.end);
        let middle = first..long.len().clamp(first, places.end);
        for place in (places.start..middle.start).chain(middle.end..places.end) {
            self.set_coefficient(&mut values[place - places.start], [x, y], place, scratch)?;
        }
        if !middle.is_empty() && !short.is_empty() {
            let windows = long[first + 1 - short.len()..].windows(short.len());
            for (value, window) in values[first - places.start..].iter_mut().zip(windows) {
                self.set_dot(value, window.iter().zip(short.iter().rev()), scratch)?;
            }
        }
        Ok(values)
    }

    /// Returns a number of bits that is enough for any coefficient, with its sign and before
    /// reduction, of the product of the polynomials `x` and `y`. No polynomial that fits in memory
    /// makes this more than 180 bits, which is three limbs of 60 bits.
    fn width(&self, x: &[u64], y: &[u64]) -> u64 {
        let bits = |value: u64| u64::from(u64::BITS - value.leading_zeros());
        2 * bits(self.modulus - 1) + bits(x.len().min(y.len()) as u64) + 1
    }

    fn pack<'a>(&self, values: impl ExactSizeIterator<Item = &'a u64>, slots: Slots) -> BinaryInt {
        let mut limbs = vec![0; Bit::at(slots.start(values.len())).limb + 3];
        for (&value, Bit { limb, shift }) in values.zip(Bit::starts(slots, 0)) {
            let (limbs, above) = (&mut limbs[limb..limb + 3], value >> (LIMB_BITS - shift));
            limbs[0] |= value << shift & LIMB_MASK;
            (limbs[1], limbs[2]) = (above & LIMB_MASK, above >> LIMB_BITS);
        }
        BinaryInt::from_limbs(limbs)
    }

    fn unpack(
        &self,
        packed: &BinaryInt,
        slots: Slots,
        places: Range<usize>,
        _: Run<'_>,
    ) -> Result<Vec<u64>, JobError> {
        Ok(match slots.width.div_ceil(LIMB_BITS.into()) {
            1 => self.unpack_limbs::<1>(packed, slots, places),
            2 => self.unpack_limbs::<2>(packed, slots, places),
            _ => self.unpack_limbs::<3>(packed, slots, places),
        })
    }
}

/// The position of a bit in a number with 60-bit limbs. The field `limb` is the index of the limb,
/// and `shift` is the index of the bit within it.
#[derive(Clone, Copy)]
struct Bit {
    limb: usize,
    shift: u32,
}

impl Bit {
    #[inline]
    fn at(position: u64) -> Self {
        Self {
            limb: (position / u64::from(LIMB_BITS)) as usize,
            shift: (position % u64::from(LIMB_BITS)) as u32,
        }
    }

    /// Yields the position of the lowest bit of each coefficient, from degree `place` on, in a
    /// polynomial that is packed into one integer. `slots` gives the position of the first
    /// coefficient and the width of each.
    #[inline]
    fn starts(slots: Slots, place: usize) -> impl Iterator<Item = Self> {
        let step = Self::at(slots.width);
        successors(Some(Self::at(slots.start(place))), move |bit| {
            let carry = bit.shift + step.shift >= LIMB_BITS;
            Some(Self {
                limb: bit.limb + step.limb + usize::from(carry),
                shift: bit.shift + step.shift - u32::from(carry) * LIMB_BITS,
            })
        })
    }
}

/// Returns `N` limbs of the number `limbs`, starting at bit number `shift` of the limb with the
/// index `limb`. Bits beyond the end of the number are zeros.
#[inline]
fn limbs_at<const N: usize>(limbs: &[u64], Bit { limb, shift }: Bit) -> [u64; N] {
    let limb = |i| limbs.get(limb + i).copied().unwrap_or(0);
    from_fn(|i| (limb(i) >> shift | limb(i + 1) << (LIMB_BITS - shift)) & LIMB_MASK)
}
