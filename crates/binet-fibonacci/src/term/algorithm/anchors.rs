//! Short binary terms in one linear pass, from a table that the compiler works out.
//!
//! The table has the pair F(a), F(a − 1) at every 180th index a, which is called an *anchor*. Any
//! sequence G with Fibonacci's recurrence has G(a + b) = G(b + 1)·F(a) + G(b)·F(a − 1), for b of either
//! sign. From the nearest anchor, those two weights are machine words.

use super::forms::Form;
use crate::{Sequence, words};
use binet_arith::internal::slices::{Halves, to_halves};

/// The farthest that an index lies from its anchor. The largest weights, those of L(k ± 1), then add
/// up to L(92) in size, which is the last Lucas number that fits a word.
const REACH: u64 = 90;
const SPACING: u64 = 2 * REACH;

/// So many anchors keep the table within 32 kB.
const ANCHORS: usize = 45;

/// The last index that the table reaches.
pub(super) const LAST: u64 = (ANCHORS as u64 - 1) * SPACING + REACH - 1;

/// The most 64-bit words that an [`Anchored`] value has.
pub(super) const MOST_WORDS: usize = anchor_words(ANCHORS - 1) + 1;

/// At least the words of the pair at this anchor. From one to the next it gains 124.96 bits.
const fn anchor_words(anchor: usize) -> usize {
    125 * anchor / 64 + 1
}

/// Where each anchor's words start in the table, and where the last one's end.
const STARTS: &[u16; ANCHORS + 1] = &{
    let (mut starts, mut anchor) = ([0; ANCHORS + 1], 0);
    while anchor < ANCHORS {
        starts[anchor + 1] = starts[anchor] + anchor_words(anchor) as u16;
        anchor += 1;
    }
    starts
};

/// The words of F(a) beside those of F(a − 1), lowest first, for one anchor after another.
static TABLE: [[u64; 2]; STARTS[ANCHORS] as usize] = {
    let (mut table, mut pair) = ([[0; 2]; STARTS[ANCHORS] as usize], [[0; 2]; MOST_WORDS]);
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

const fn advance_by_reach(pair: &mut [[u64; 2]]) {
    const fn pass_to(b: u64) -> Pass {
        let [next, this] = words::pair(b + 1);
        Pass::new([next as i128, this as i128])
    }
    let (mut this, mut before, mut i) = (pass_to(REACH), pass_to(REACH - 1), 0);
    while i < pair.len() {
        pair[i] = [this.next(pair[i]), before.next(pair[i])];
        i += 1;
    }
}

/// The value of a form, as a sum over an anchor's words that is yet to be made.
pub(super) struct Anchored {
    pair: &'static [[u64; 2]],
    pass: Pass,
}

impl Anchored {
    /// The form is that of a Fibonacci or Lucas number at k − 1, k or k + 1, for k ≤ [`LAST`], and its
    /// value is not negative. Where the compiler sees the form, the weights take no products.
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
            pass: Pass::new([weight(this + before, this), weight(this, before)]),
        }
    }

    /// The words of the value, of which the top ones may be zero.
    #[inline(always)]
    pub(super) fn words(&self) -> usize {
        self.pair.len() + 1
    }

    /// Writes those words at the start of the buffer, and returns them.
    #[inline(always)]
    pub(super) fn write(mut self, buffer: &mut [Halves]) -> &[Halves] {
        let words = &mut buffer[..self.words()];
        for (word, &pair) in words.iter_mut().zip(self.pair) {
            *word = to_halves(self.pass.next(pair));
        }
        words[self.pair.len()] = to_halves(self.pass.next([0; 2]));
        words
    }
}

/// F(i), for an index that is within reach of 0, or one beyond.
#[inline(always)]
fn near_zero(i: i32) -> i64 {
    Sequence::Fibonacci.with_sign(&i, words::pair(i.unsigned_abs().into())[0] as i64)
}

/// The weighted sum of two numbers, word by word. The sizes of the weights add up to less than 2^64.
///
/// A negative weight multiplies its number's two's complement, so that every product is unsigned.
struct Pass {
    weights: [u64; 2],
    /// All ones for a negative weight.
    masks: [u64; 2],
    carry: u64,
}

impl Pass {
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
        let mut buffer = [[0; 2]; MOST_WORDS];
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
