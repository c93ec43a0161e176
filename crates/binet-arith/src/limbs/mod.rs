//! [`Value`], a signed integer that is stored as limbs, and its linear-time operations. The module
//! `base` propagates carries, `linear` has the loops over slices of limbs, and `packing` converts
//! to and from num-bigint's integers.
//!
//! The base of the limbs is an argument and not a type parameter. So the loops are compiled once,
//! in this crate and with this crate's optimisation level.

mod base;
pub(crate) mod linear;
pub(crate) mod packing;

pub(crate) use base::Base;

use crate::platform::buffer;
use alloc::{vec, vec::Vec};
use core::cmp::Ordering;

/// A signed integer, stored as a sign and the limbs of its absolute value, lowest first. The top
/// limb is never zero, so zero has no limbs, and zero is never negative. The base of the limbs is
/// not stored: operations take it as an argument.
#[derive(Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Value {
    negative: bool,
    limbs: Vec<u64>,
}

impl Clone for Value {
    fn clone(&self) -> Self {
        self.shl(0)
    }

    fn clone_from(&mut self, source: &Self) {
        if self.limbs.capacity() < source.len() {
            *self = source.clone();
        } else {
            self.negative = source.negative;
            self.limbs.clone_from(&source.limbs);
        }
    }
}

impl Value {
    pub(crate) const ZERO: Self = Self {
        negative: false,
        limbs: Vec::new(),
    };

    pub(crate) fn new(negative: bool, limbs: Vec<u64>) -> Self {
        let mut value = Self { negative, limbs };
        value.normalise();
        value
    }

    /// Returns the number with the single limb `limb`, which must be below the base of a limb.
    pub(crate) fn limb(limb: u64) -> Self {
        Self::new(false, vec![limb])
    }

    /// Builds a signed number from `limbs`, the result of a computation modulo
    /// `base`^`limbs.len()`. If `wrapped` is false, the number is `limbs`. If it is true, the
    /// computation went below zero, and the number is `limbs` − `base`^`limbs.len()`.
    pub(crate) fn from_complement(base: Base, mut limbs: Vec<u64>, wrapped: bool) -> Self {
        if wrapped {
            linear::complement(base, &mut limbs);
        }
        Self::new(wrapped, limbs)
    }

    fn normalise(&mut self) {
        let len = self
            .limbs
            .iter()
            .rposition(|&limb| limb != 0)
            .map_or(0, |top| top + 1);
        self.limbs.truncate(len);
        self.negative &= len > 0;
    }

    pub(crate) fn limbs(&self) -> &[u64] {
        &self.limbs
    }

    /// Sets the value to zero, and keeps its allocation.
    pub(crate) fn clear(&mut self) {
        self.negative = false;
        self.limbs.clear();
    }

    /// Returns the lowest `len` limbs of the absolute value, padded with zeros at the top if there
    /// are fewer.
    pub(crate) fn into_limbs(mut self, len: usize) -> Vec<u64> {
        self.limbs.reserve_exact(len.saturating_sub(self.len()));
        self.limbs.resize(len, 0);
        self.limbs
    }

    pub(crate) fn len(&self) -> usize {
        self.limbs.len()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.limbs.is_empty()
    }

    pub(crate) fn is_negative(&self) -> bool {
        self.negative
    }

    pub(crate) fn negated_if(mut self, negate: bool) -> Self {
        self.negative ^= negate && !self.is_zero();
        self
    }

    /// Returns `self` shifted left by `count` limbs.
    pub(crate) fn shl(&self, count: usize) -> Self {
        if self.is_zero() {
            return Self::ZERO;
        }
        Self {
            negative: self.negative,
            limbs: buffer::shifted(&self.limbs, count),
        }
    }

    /// Returns `self` shifted right by `count` limbs, rounded toward zero.
    pub(crate) fn shr(&self, count: usize) -> Self {
        self.slice(count, usize::MAX)
    }

    /// Shifts `self` right by `count` limbs in place, rounding toward zero.
    pub(crate) fn drop_limbs(&mut self, count: usize) {
        self.limbs.drain(..self.len().min(count));
        self.normalise();
    }

    /// Returns the number that consists of up to `count` limbs of `self`, from index `start`
    /// upward. It has the sign of `self`.
    pub(crate) fn slice(&self, start: usize, count: usize) -> Self {
        let tail = &self.limbs[start.min(self.len())..];
        let part = &tail[..count.min(tail.len())];
        Self::new(self.negative, buffer::shifted(part, 0))
    }

    pub(crate) fn add(&mut self, base: Base, other: &Self) {
        self.add_shifted(base, other.negative, &other.limbs, 0);
    }

    pub(crate) fn sub(&mut self, base: Base, other: &Self) {
        self.add_shifted(base, !other.negative, &other.limbs, 0);
    }

    /// Adds `limbs`·`base`^`shift` to `self`, or subtracts it if `negative` is set.
    pub(crate) fn add_shifted(&mut self, base: Base, negative: bool, limbs: &[u64], shift: usize) {
        if limbs.is_empty() {
            return;
        }
        if self.is_zero() {
            self.negative = negative;
        }
        let len = shift + limbs.len();
        if self.len() < len {
            self.limbs.reserve_exact(len + 1 - self.len());
            self.limbs.resize(len, 0);
        }
        if self.negative == negative {
            let carry = linear::add(base, &mut self.limbs[shift..], limbs);
            self.push(carry.into());
        } else if linear::sub(base, &mut self.limbs[shift..], limbs) {
            linear::complement(base, &mut self.limbs);
            self.negative = negative;
        }
        self.normalise();
    }

    /// Replaces the absolute value |`self`| by |`self`|·`factor` + `addend`, and keeps the sign.
    /// `factor` and `addend` must be below `base`.
    pub(crate) fn mul_add_limb(&mut self, base: Base, factor: u64, addend: u64) {
        let carry = linear::mul_add(base, &mut self.limbs, factor, addend);
        self.push(carry);
        self.normalise();
    }

    /// Divides `self` by `divisor` in place, rounding toward zero. Returns the absolute value of
    /// the remainder.
    pub(crate) fn div_rem_limb(&mut self, base: Base, divisor: u64) -> u64 {
        let remainder = linear::div_rem(base, &mut self.limbs, divisor);
        self.normalise();
        remainder
    }

    /// Returns the remainder of dividing |`self`| by `divisor`.
    pub(crate) fn rem_limb(&self, base: Base, divisor: u64) -> u64 {
        linear::rem(base, &self.limbs, divisor)
    }

    fn push(&mut self, limb: u64) {
        if limb != 0 {
            // Grow by only 8 limbs. `push` alone would double the capacity, which is costly for a
            // number of gigabytes.
            self.limbs
                .reserve_exact(usize::from(self.len() == self.limbs.capacity()) * 8);
            self.limbs.push(limb);
        }
    }

    pub(crate) fn cmp_magnitude(&self, other: &Self) -> Ordering {
        let limbwise = || self.limbs.iter().rev().cmp(other.limbs.iter().rev());
        self.len().cmp(&other.len()).then_with(limbwise)
    }
}

impl Ord for Value {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.negative, other.negative) {
            (false, false) => self.cmp_magnitude(other),
            (true, true) => other.cmp_magnitude(self),
            (mine, theirs) => theirs.cmp(&mine),
        }
    }
}

impl PartialOrd for Value {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
