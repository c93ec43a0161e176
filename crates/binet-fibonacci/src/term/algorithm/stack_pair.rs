//! A short decimal pair, doubled from machine words in a buffer that the caller lends.

use super::forms::{Form, NEIGHBOURS};
use super::pair::{LAST_IN_WORDS, Pair, halvings};
use binet_arith::internal::{Run, slices};
use binet_arith::{Decimal, JobError};
use core::mem::swap;

/// The last index whose pair has at most so many limbs together. A limb takes more than 86 terms.
pub(super) const fn last_index(limbs: usize) -> u64 {
    86 * (limbs as u64 / 2 - 1)
}

/// The words of the buffer for a pair of that many limbs.
pub(super) const fn words(limbs: usize) -> usize {
    2 * (limbs + 12)
}

/// The limbs of two forms at n, and room for their product, in a buffer of zeros.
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

struct StackPair<'a> {
    /// x starts at 0 and y at `stride`, and each is followed by zeros up to that length.
    limbs: &'a mut [u64],
    /// Where the next products go.
    spare: &'a mut [u64],
    len: usize,
    stride: usize,
}

impl<'a> StackPair<'a> {
    /// Starts with numbers below the square of the base, in a buffer of zeros.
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
