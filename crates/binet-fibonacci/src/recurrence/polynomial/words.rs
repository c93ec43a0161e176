//! Coefficients modulo a machine word, in slots of any number of bits.

use super::{Ring, Slots};
use alloc::{vec, vec::Vec};
use binet_arith::engine::Limbs;
use binet_arith::platform::Run;
use binet_arith::{Binary, BinaryInt, JobError, Radix};
use core::array::from_fn;
use core::iter::successors;
use core::num::NonZeroU64;
use core::ops::Range;
use num_traits::Signed;

const LIMB_BITS: u32 = Binary::DIGITS;
const LIMB_MASK: u64 = Binary::BASE - 1;

/// Residues in 0..m.
#[derive(Clone, Debug)]
pub(in crate::recurrence) struct Words {
    modulus: u64,
    /// What brings the modulus up to the top bit, where it is the divisor.
    shift: u32,
    /// ⌊(2^128 − 1)/divisor⌋ − 2^64
    reciprocal: u64,
}

impl Words {
    pub(in crate::recurrence) fn new(modulus: NonZeroU64) -> Self {
        let (shift, modulus) = (modulus.leading_zeros(), modulus.get());
        let reciprocal = (u128::MAX / u128::from(modulus << shift)) as u64;
        Self {
            modulus,
            shift,
            reciprocal,
        }
    }

    pub(in crate::recurrence) fn residue(&self, x: &BinaryInt) -> u64 {
        let append = |high, &limb| self.reduce(u128::from(high) << LIMB_BITS | u128::from(limb));
        self.negated_if(x.is_negative(), x.limbs().iter().rev().fold(0, append))
    }

    fn negated_if(&self, negate: bool, residue: u64) -> u64 {
        if negate && residue > 0 {
            self.modulus - residue
        } else {
            residue
        }
    }

    /// For x < m·2^64.
    fn reduce(&self, x: u128) -> u64 {
        self.reduce_shifted(x << self.shift)
    }

    /// The same, from x·2^shift (Möller and Granlund).
    #[inline]
    fn reduce_shifted(&self, x: u128) -> u64 {
        let divisor = self.modulus << self.shift;
        let estimate = (u128::from(self.reciprocal) * (x >> 64)).wrapping_add(x);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let remainder = (x as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        // A branch here could not be predicted.
        let too_far = remainder > estimate as u64;
        let remainder =
            core::hint::select_unpredictable(too_far, remainder.wrapping_add(divisor), remainder);
        remainder.min(remainder.wrapping_sub(divisor)) >> self.shift
    }

    /// For an exponent of a few limbs.
    fn power_of_two(&self, exponent: u32) -> u64 {
        let shift = |power, bits| self.reduce(u128::from(power) << bits);
        let rest = shift(1, exponent % LIMB_BITS);
        (0..exponent / LIMB_BITS).fold(rest, |power, _| shift(power, LIMB_BITS))
    }

    /// For slots of N limbs, the last of them partial. A slot whose top bit is set stands for itself
    /// less 2^width, and has borrowed 1 from the next.
    fn unpack_limbs<const N: usize>(
        &self,
        packed: &BinaryInt,
        slots: Slots,
        places: Range<usize>,
    ) -> Vec<u64> {
        let top_bits = slots.width as u32 - (N as u32 - 1) * LIMB_BITS;
        // The sign of the whole goes into the weights.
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

impl Ring for Words {
    type Value = u64;
    type Radix = Binary;

    fn one(&self) -> u64 {
        1 % self.modulus
    }

    fn subtract(&self, from: &mut u64, value: &u64) {
        let (difference, borrowed) = from.overflowing_sub(*value);
        *from = difference.wrapping_add(if borrowed { self.modulus } else { 0 });
    }

    /// No list is so long that this exceeds three limbs.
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

/// The place of a bit in a number.
#[derive(Clone, Copy)]
struct Bit {
    limb: usize,
    shift: u32,
}

impl Bit {
    fn at(position: u64) -> Self {
        Self {
            limb: (position / u64::from(LIMB_BITS)) as usize,
            shift: (position % u64::from(LIMB_BITS)) as u32,
        }
    }

    /// Where each slot starts, from this one on.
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

/// The first limbs of the number from this bit on.
#[inline]
fn limbs_at<const N: usize>(limbs: &[u64], Bit { limb, shift }: Bit) -> [u64; N] {
    let limb = |i| limbs.get(limb + i).copied().unwrap_or(0);
    from_fn(|i| (limb(i) >> shift | limb(i + 1) << (LIMB_BITS - shift)) & LIMB_MASK)
}
