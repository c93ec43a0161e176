//! Computes Fibonacci and Lucas numbers at small indices in linear time, in binary, from a table
//! that is built at compile time.
//!
//! The table holds the pair F(a), F(a − 1) at every 180th index a. Such an index is called an
//! *anchor*. Any sequence G with Fibonacci's recurrence has
//!
//! > G(a + b) = G(b + 1)·F(a) + G(b)·F(a − 1)
//!
//! for an offset b of either sign. If a is the nearest anchor, the *weights* G(b + 1) and G(b) fit
//! machine words. So a term is a weighted sum of two table entries, which takes one pass over their
//! words. [`Anchored`] chooses the entries and weights, and [`WeightedSum`] adds them up.

use super::forms::Form;
use crate::{Sequence, words};
use binet_arith::internal::slices::{Halves, to_halves};

/// The greatest distance from an index to the nearest index in the precomputed table of Fibonacci
/// numbers.
///
/// A Fibonacci or Lucas number is computed as a weighted sum of two numbers from that table. At
/// this distance, the absolute values of the two weights add up to at most L(92), the last Lucas
/// number that fits 64 bits.
const REACH: u64 = 90;
const SPACING: u64 = 2 * REACH;

/// The number of pairs of consecutive Fibonacci numbers in the precomputed table, [`TABLE`]. It is
/// chosen to keep the table within 32 kB.
const ANCHORS: usize = 45;

/// The largest index n for which F(n) and L(n) can be computed in one pass from the precomputed
/// table of Fibonacci numbers.
pub(super) const LAST: u64 = (ANCHORS as u64 - 1) * SPACING + REACH - 1;

/// The greatest length, in 64-bit words, of a Fibonacci or Lucas number that is computed in one
/// pass from the precomputed table, [`TABLE`].
pub(super) const MAX_WORDS: usize = anchor_words(ANCHORS - 1) + 1;

/// Returns the number of 64-bit words that the precomputed table reserves for each of the two
/// Fibonacci numbers in its entry number `anchor`. The numbers grow by 124.96 bits from one entry
/// to the next.
const fn anchor_words(anchor: usize) -> usize {
    125 * anchor / 64 + 1
}

/// The position in [`TABLE`] at which each stored pair of Fibonacci numbers starts. The extra last
/// element is the position at which the last pair ends.
const STARTS: &[u16; ANCHORS + 1] = &{
    let (mut starts, mut anchor) = ([0; ANCHORS + 1], 0);
    while anchor < ANCHORS {
        starts[anchor + 1] = starts[anchor] + anchor_words(anchor) as u16;
        anchor += 1;
    }
    starts
};

/// The pairs F(a), F(a − 1) for the indices a = 0, [`SPACING`], 2·`SPACING`, …, one pair after
/// another. Each element holds a 64-bit word of F(a) and the matching word of F(a − 1). The lowest
/// words of a pair come first.
static TABLE: [[u64; 2]; STARTS[ANCHORS] as usize] = {
    let (mut table, mut pair) = ([[0; 2]; STARTS[ANCHORS] as usize], [[0; 2]; MAX_WORDS]);
    pair[0] = [0, 1];
    let mut anchor = 0;
    while anchor < ANCHORS {
        let here = table.split_at_mut(STARTS[anchor] as usize).1;
        let (here, len) = (
            here.split_at_mut(anchor_words(anchor)).0,
            anchor_words(anchor),
        );
        here.copy_from_slice(pair.split_at(len).0);
        advance_by_reach(&mut pair);
        advance_by_reach(&mut pair);
        anchor += 1;
    }
    table
};

const _: () = assert!(size_of_val(&TABLE) + size_of_val(STARTS) <= 32_000);

/// Replaces F(a), F(a − 1) by the Fibonacci numbers [`REACH`] indices further on, for any index a.
/// Each element of `pair` holds one 64-bit word of each number, lowest first.
const fn advance_by_reach(pair: &mut [[u64; 2]]) {
    const fn sum_for(b: u64) -> WeightedSum {
        let next = words::fibonacci_u128(b as u32 + 1).unwrap();
        let this = words::fibonacci_u128(b as u32).unwrap();
        WeightedSum::new([next as i128, this as i128])
    }
    let (mut this, mut before, mut i) = (sum_for(REACH), sum_for(REACH - 1), 0);
    while i < pair.len() {
        pair[i] = [this.next(pair[i]), before.next(pair[i])];
        i += 1;
    }
}

/// A Fibonacci or Lucas number that is ready to be computed, as a weighted sum of two consecutive
/// Fibonacci numbers from a precomputed table. [`write`](Self::write) computes it.
pub(super) struct Anchored {
    pair: &'static [[u64; 2]],
    sum: WeightedSum,
}

impl Anchored {
    /// Prepares to compute x·F(k) + y·F(k − 1) from the precomputed table of Fibonacci numbers. `k`
    /// must be at most [`LAST`], the last index that the table covers. The value must be a
    /// Fibonacci or Lucas number at the index k − 1, k or k + 1, and must not be negative.
    ///
    /// Where `x` and `y` are known at compile time, this function needs no multiplications by them.
    #[inline(always)]
    pub(super) fn new([x, y]: Form, k: u64) -> Self {
        let anchor = ((k as u32 + REACH as u32) / SPACING as u32) as usize;
        let b = k as i32 - anchor as i32 * SPACING as i32;
        let (this, before) = (near_zero(b), near_zero(b - 1));
        let weight = |this: i64, before: i64| {
            i128::from(x) * i128::from(this) + i128::from(y) * i128::from(before)
        };
        Self {
            pair: &TABLE[STARTS[anchor].into()..STARTS[anchor + 1].into()],
            sum: WeightedSum::new([weight(this + before, this), weight(this, before)]),
        }
    }

    /// Returns the number of 64-bit words that [`write`](Self::write) produces for this Fibonacci
    /// or Lucas number. The top words may be zero.
    #[inline(always)]
    pub(super) fn words(&self) -> usize {
        self.pair.len() + 1
    }

    /// Computes this Fibonacci or Lucas number, writes its 64-bit words at the start of `buffer`,
    /// lowest first, and returns that part of `buffer`. Each word is stored as two 32-bit halves.
    #[inline(always)]
    pub(super) fn write(mut self, buffer: &mut [Halves]) -> &[Halves] {
        let words = &mut buffer[..self.words()];
        for (word, &pair) in words.iter_mut().zip(self.pair) {
            *word = to_halves(self.sum.next(pair));
        }
        words[self.pair.len()] = to_halves(self.sum.next([0; 2]));
        words
    }
}

/// Returns F(i), for an index with |i| ≤ [`REACH`] + 1.
#[inline(always)]
fn near_zero(i: i32) -> i64 {
    Sequence::Fibonacci.with_sign(&i, words::pair(i.unsigned_abs().into())[0] as i64)
}

/// Computes a·x + b·y word by word from the lowest, for long numbers x and y and signed weights a
/// and b with |a| + |b| < 2⁶⁴.
///
/// For a negative weight, it multiplies the weight's absolute value by the two's complement of the
/// number, so that every product is unsigned.
struct WeightedSum {
    weights: [u64; 2],
    /// The signs of the weights a and b in the sum a·x + b·y: all ones for a negative weight, and
    /// otherwise zero. An XOR with the mask complements a word of x or y if its weight is negative.
    masks: [u64; 2],
    carry: u64,
}

impl WeightedSum {
    #[inline]
    const fn new([a, b]: [i128; 2]) -> Self {
        let weights = [a.unsigned_abs() as u64, b.unsigned_abs() as u64];
        let masks = [(a >> 64) as u64, (b >> 64) as u64];
        Self {
            weights,
            masks,
            carry: (weights[0] & masks[0]) + (weights[1] & masks[1]),
        }
    }

    #[inline]
    const fn next(&mut self, [x, y]: [u64; 2]) -> u64 {
        let first = self.weights[0] as u128 * (x ^ self.masks[0]) as u128;
        let second = self.weights[1] as u128 * (y ^ self.masks[1]) as u128;
        let column = first + second + self.carry as u128;
        self.carry = (column >> 64) as u64;
        column as u64
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use num_bigint::{BigInt, Sign};

    #[test]
    fn every_form_at_every_index_matches_plain_additions() {
        let (mut this, mut before) = (BigInt::from(0), BigInt::from(1));
        let forms = [Sequence::Fibonacci, Sequence::Lucas].map(Sequence::forms);
        let mut buffer = [[0; 2]; MAX_WORDS];
        for k in 0..=LAST {
            for &form in forms.as_flattened() {
                let expected = form[0] * &this + form[1] * &before;
                if expected.sign() != Sign::Minus {
                    let words = Anchored::new(form, k).write(&mut buffer).as_flattened();
                    assert_eq!(
                        BigInt::from_slice(Sign::Plus, words),
                        expected,
                        "{form:?} at {k}"
                    );
                }
            }
            (this, before) = (&this + before, this);
        }
    }
}
