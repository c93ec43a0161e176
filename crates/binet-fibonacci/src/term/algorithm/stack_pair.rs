//! Computes the pair F(n), F(n − 1) in decimal limbs with no allocation, for a small n.
//!
//! It starts from a pair that fits machine integers, and doubles the index inside a buffer that the
//! caller provides.

use super::forms::{Form, NEIGHBOURS};
use super::pair::{LAST_IN_WORDS, Pair, halvings};
use binet_arith::internal::{Run, slices};
use binet_arith::{Decimal, JobError};
use core::mem::swap;

/// Returns an index k up to which F(k) and F(k − 1) together are sure to fit `limbs` decimal limbs.
/// Fibonacci numbers grow by one limb in a little over 86 indices.
pub(super) const fn last_index(limbs: usize) -> u64 {
    86 * (limbs as u64 / 2 - 1)
}

/// Returns the length, in 64-bit words, of the buffer in which [`values`] can compute two
/// consecutive Fibonacci numbers that have `limbs` decimal limbs together.
pub(super) const fn words(limbs: usize) -> usize {
    2 * (limbs + 12)
}

/// Computes a·F(n) + b·F(n − 1) for each `[a, b]` in `forms`, inside `buffer`, which must be all
/// zeros. Returns the decimal limbs of the two values, and a free part of `buffer` that has room
/// for their product.
pub(super) fn values(n: u64, forms: [Form; 2], buffer: &mut [u64]) -> ([&[u64]; 2], &mut [u64]) {
    let count = halvings(n, LAST_IN_WORDS);
    let mut pair = StackPair::new(crate::words::pair(n >> count), buffer);
    for bit in (0..count).rev() {
        (pair.double(n >> bit, Run::UNLIMITED)).expect("nothing cancels it");
    }
    if forms != NEIGHBOURS {
        pair.apply(forms);
    }
    let (x, y) = pair.limbs.split_at(pair.stride);
    ([&x[..pair.len], &y[..pair.len]], pair.spare)
}

/// Two natural numbers in decimal limbs, stored in a borrowed buffer.
struct StackPair<'a> {
    /// The limbs of the pair's two numbers, one number after the other. Each is padded with zeros
    /// to `self.stride` limbs.
    limbs: &'a mut [u64],
    /// The half of the borrowed buffer that does not hold the pair's two numbers. Their squares are
    /// written here, and this half is then swapped with `self.limbs`.
    spare: &'a mut [u64],
    /// The number of limbs in use in each of the pair's two numbers.
    len: usize,
    stride: usize,
}

impl<'a> StackPair<'a> {
    /// Stores the two numbers of `pair` in `buffer`, which must be all zeros. Each number must fit
    /// two decimal limbs.
    fn new(pair: [u128; 2], buffer: &'a mut [u64]) -> Self {
        let (limbs, spare) = buffer.split_at_mut(buffer.len() / 2);
        for (x, limbs) in pair.into_iter().zip(limbs.chunks_mut(4)) {
            [limbs[0], limbs[1]] = slices::two_limbs::<Decimal>(x);
        }
        Self {
            limbs,
            spare,
            len: 2,
            stride: 4,
        }
    }
}

impl Pair for StackPair<'_> {
    #[inline(always)]
    fn square(&mut self, _: Run<'_>) -> Result<(), JobError> {
        let (len, stride) = (2 * self.len, 2 * self.len + 2);
        self.spare[..2 * stride].fill(0);
        for i in 0..2 {
            let x = &self.limbs[i * self.stride..][..self.len];
            slices::write_product::<Decimal>(x, x, &mut self.spare[i * stride..][..len]);
        }
        swap(&mut self.limbs, &mut self.spare);
        (self.len, self.stride) = (len, stride);
        Ok(())
    }

    #[inline(always)]
    fn combine(&mut self, forms: impl Fn(i64, i64) -> [i64; 2] + Sync, addends: [i8; 2]) {
        let (x, y) = self.limbs.split_at_mut(self.stride);
        let mut len = self.len;
        let pair = [&mut x[..len], &mut y[..len]];
        let tops = slices::combine::<Decimal>(pair, forms, addends.map(i64::from));
        [x[len], y[len]] = tops.map(i64::cast_unsigned);
        while len > 0 && x[len] | y[len] == 0 {
            len -= 1;
        }
        self.len = len + 1;
    }
}
