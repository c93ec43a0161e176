//! Coefficients modulo a machine word, in slots of any number of bits.

use super::{Ring, Slots};
use alloc::{vec, vec::Vec};
use binet_arith::engine::{Limbs, Run};
use binet_arith::{Binary, BinaryInt, JobError, Radix};
use core::array::from_fn;
use core::num::NonZeroU64;
use core::ops::Range;
use num_traits::Signed;

const LIMB_BITS: u64 = Binary::DIGITS as u64;
const LIMB_MASK: u64 = Binary::BASE - 1;

/// Two words and the length of a list fit this many limbs.
const SLOT_LIMBS: usize = 3;

/// Residues in 0..m.
#[derive(Clone, Debug)]
pub(in crate::recurrence) struct Words {
    modulus: u64,
    /// ⌊(2^128 − 1)/d⌋ − 2^64, where d is the modulus shifted up to the top bit.
    reciprocal: u64,
}

impl Words {
    pub(in crate::recurrence) fn new(modulus: NonZeroU64) -> Self {
        let shifted = modulus.get() << modulus.leading_zeros();
        Self {
            modulus: modulus.get(),
            reciprocal: (u128::MAX / u128::from(shifted)) as u64,
        }
    }

    pub(in crate::recurrence) fn residue(&self, x: &BinaryInt) -> u64 {
        let append = |high, &limb| self.reduce(u128::from(high) << LIMB_BITS | u128::from(limb));
        match x.limbs().iter().rev().fold(0, append) {
            magnitude if x.is_negative() && magnitude > 0 => self.modulus - magnitude,
            magnitude => magnitude,
        }
    }

    /// The remainder of x < m·2^64 (Möller and Granlund).
    #[inline]
    fn reduce(&self, x: u128) -> u64 {
        let shift = self.modulus.leading_zeros();
        let (x, divisor) = (x << shift, self.modulus << shift);
        let estimate = (u128::from(self.reciprocal) * (x >> 64)).wrapping_add(x);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let mut remainder = (x as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        if remainder > estimate as u64 {
            remainder = remainder.wrapping_add(divisor);
        }
        remainder.min(remainder.wrapping_sub(divisor)) >> shift
    }

    fn power_of_two(&self, exponent: u64) -> u64 {
        let shift = |power, bits| self.reduce(u128::from(power) << bits);
        let rest = shift(1, exponent % LIMB_BITS);
        (0..exponent / LIMB_BITS).fold(rest, |power, _| shift(power, LIMB_BITS))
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

    fn width(&self, x: &[u64], y: &[u64]) -> u64 {
        let bits = |value: u64| u64::from(u64::BITS - value.leading_zeros());
        2 * bits(self.modulus - 1) + bits(x.len().min(y.len()) as u64) + 1
    }

    fn pack<'a>(&self, values: impl ExactSizeIterator<Item = &'a u64>, slots: Slots) -> BinaryInt {
        let mut limbs = vec![0; (slots.start(values.len()) / LIMB_BITS) as usize + SLOT_LIMBS];
        for (place, &value) in values.enumerate() {
            let start = slots.start(place);
            let shifted = u128::from(value) << (start % LIMB_BITS);
            let limbs = &mut limbs[(start / LIMB_BITS) as usize..][..SLOT_LIMBS];
            for (i, limb) in limbs.iter_mut().enumerate() {
                *limb |= (shifted >> (i as u64 * LIMB_BITS)) as u64 & LIMB_MASK;
            }
        }
        BinaryInt::from_limbs(limbs)
    }

    /// A slot whose top bit is set stands for itself less 2^width, and has borrowed 1 from the next.
    fn unpack(
        &self,
        packed: &BinaryInt,
        slots: Slots,
        places: Range<usize>,
        _: Run<'_>,
    ) -> Result<Vec<u64>, JobError> {
        let bits_from = |i: usize| slots.width.saturating_sub(i as u64 * LIMB_BITS);
        let masks: [u64; SLOT_LIMBS] = from_fn(|i| (1 << bits_from(i).min(LIMB_BITS)) - 1);
        let read = |place| {
            let slot = limbs_at(packed.limbs(), slots.start(place));
            from_fn::<_, SLOT_LIMBS, _>(|i| slot[i] & masks[i])
        };
        let top = slots.width - 1;
        let top_bit =
            |slot: [u64; SLOT_LIMBS]| slot[(top / LIMB_BITS) as usize] >> (top % LIMB_BITS);

        // The sign of the whole goes into the weights.
        let signed = |weight| match packed.is_negative() {
            true => u128::from(self.modulus - weight),
            false => u128::from(weight),
        };
        let weights: [u128; SLOT_LIMBS] =
            from_fn(|i| signed(self.power_of_two(i as u64 * LIMB_BITS)));
        let wrap = signed(self.modulus - self.power_of_two(slots.width));
        let mut borrow = places
            .start
            .checked_sub(1)
            .map_or(0, |place| top_bit(read(place)));
        let residue = |place| {
            let mut slot = read(place);
            let next_borrow = top_bit(slot);
            slot[0] += core::mem::replace(&mut borrow, next_borrow);
            let weighed = slot
                .iter()
                .zip(weights)
                .map(|(&limb, weight)| u128::from(limb) * weight);
            self.reduce(weighed.sum::<u128>() + u128::from(next_borrow) * wrap)
        };
        Ok(places.map(residue).collect())
    }
}

/// The limbs of the number from bit `start` on, each with stray bits above it.
#[inline]
fn limbs_at(limbs: &[u64], start: u64) -> [u64; SLOT_LIMBS] {
    let rest = limbs
        .get((start / LIMB_BITS) as usize..)
        .unwrap_or_default();
    let limbs: [u64; SLOT_LIMBS + 1] = match rest.first_chunk() {
        Some(&limbs) => limbs,
        None => from_fn(|i| rest.get(i).copied().unwrap_or(0)),
    };
    let shift = start % LIMB_BITS;
    from_fn(|i| limbs[i] >> shift | limbs[i + 1] << (LIMB_BITS - shift))
}
