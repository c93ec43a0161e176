//! From a number to its digits and back, by cutting the digits in halves.
//!
//! Let H′ be the value of H's digits if each counts for the Fibonacci number before its own. That is
//! ⌊(H + 1)/φ⌋. Moved up by s places, the digits have the value F(s + 1)·H + F(s)·H′.

use super::form::Word;
use crate::term::{algorithm::auto, size};
use crate::{Sequence, words};
use alloc::vec::Vec;
use binet_arith::internal::{Factor, MemoryEstimate, Run};
use binet_arith::{Int, JobError, Radix};
use num_traits::{One, ToPrimitive, Zero};

/// The levels, the digits and the numbers on the way down take this many times a number's length.
const MEMORY_FACTOR: u128 = 14;

/// Halves of fewer words are too short to go side by side or to report progress.
const LONG_WORDS: usize = 1 << 9;

/// The need of either way, for this many words of digits. The longest products are the top level's.
pub(super) fn memory<R: Radix>(words: usize) -> MemoryEstimate {
    let limbs = size::limbs::<R>((words as u64 + 1) * u64::from(Word::BITS));
    let top = MemoryEstimate::products(limbs, 5, 2).max(MemoryEstimate::division(limbs / 2 + 1));
    // Shorter products that go side by side may be padded more.
    let side_by_side = if words < LONG_WORDS { 1 } else { 2 };
    let levels = MemoryEstimate::BOOKKEEPING * (u128::from(words.max(1).ilog2()) + 2);
    MemoryEstimate::limbs(MEMORY_FACTOR * limbs) + top * side_by_side + levels
}

/// A cut after so many words, which hold s digits.
struct Level<R: Radix> {
    words: usize,
    /// These are F(s − 1) to F(s + 3).
    terms: [Int<R>; 5],
}

/// The cuts that bring so many words down to single ones, the highest first.
fn levels<R: Radix>(mut words: usize, run: Run<'_>) -> Result<Vec<Level<R>>, JobError> {
    let mut levels = Vec::new();
    while words > 1 {
        words = words.div_ceil(2);
        let s = words as u64 * u64::from(Word::BITS);
        let term = |n| auto::term::<R>(Sequence::Fibonacci, n, run.silent());
        let (before, this) = (term(s - 1)?, term(s)?);
        let next = &before + &this;
        let second = &this + &next;
        let third = &next + &second;
        let terms = [before, this, next, second, third];
        levels.push(Level { words, terms });
    }
    Ok(levels)
}

/// Writes the digits of a number that has no more than the words hold.
pub(super) fn encode<R: Radix>(
    number: Int<R>,
    words: &mut [Word],
    run: Run<'_>,
) -> Result<(), JobError> {
    split(number, words, &levels(words.len(), run)?, run)
}

pub(super) fn decode<R: Radix>(words: &[Word], run: Run<'_>) -> Result<Int<R>, JobError> {
    let [value, _] = join(words, &levels(words.len(), run)?, run)?;
    Ok(value)
}

fn split<R: Radix>(
    number: Int<R>,
    words: &mut [Word],
    levels: &[Level<R>],
    run: Run<'_>,
) -> Result<(), JobError> {
    let Some((level, lower)) = levels.split_first() else {
        words[0] = encode_word(number.to_u128().expect("a word's digits hold it"));
        return Ok(());
    };
    if words.len() <= level.words {
        return split(number, words, lower, run);
    }
    let (len, own_share) = (words.len(), 1.0 / levels.len() as f64);
    let [low, high] = level.cut(number, run.silent())?;
    let (low_words, high_words) = words.split_at_mut(level.words);
    let halves = [(low, low_words), (high, high_words)];
    let work = |(number, words), run| split(number, words, lower, run);
    start_halves(len, run.part(own_share, 1.0))?.halves(len >= LONG_WORDS, halves, work)?;
    Ok(())
}

/// The value H of the digits, and H′.
fn join<R: Radix>(
    words: &[Word],
    levels: &[Level<R>],
    run: Run<'_>,
) -> Result<[Int<R>; 2], JobError> {
    let Some((level, lower)) = levels.split_first() else {
        return Ok(decode_word(words.first().copied().unwrap_or(0)).map(Int::from));
    };
    if words.len() <= level.words {
        return join(words, lower, run);
    }
    let (halves, own_share) = (
        words.split_at(level.words).into(),
        1.0 / levels.len() as f64,
    );
    let (len, work) = (words.len(), |words, run| join(words, lower, run));
    let halves_run = start_halves(len, run.part(0.0, 1.0 - own_share))?;
    let [low, high] = halves_run.halves(len >= LONG_WORDS, halves, work)?;
    let [before, this, next, ..] = level.terms.each_ref().map(Factor::new);
    let [h, h_down] = high.each_ref().map(Factor::new);
    let moved = [
        [(&next, &h), (&this, &h_down)],
        [(&this, &h), (&before, &h_down)],
    ];
    let [value, down] = run.silent().sums([&moved[0], &moved[1]])?;
    Ok([value + &low[0], down + &low[1]])
}

/// Reports that work on the two halves of `words` words of digits starts, and returns the `Run` for
/// it. Halves below [`LONG_WORDS`] report no progress.
fn start_halves(words: usize, run: Run<'_>) -> Result<Run<'_>, JobError> {
    if words < LONG_WORDS {
        return Ok(run.silent());
    }
    run.report(0.0).map(|()| run)
}

impl<R: Radix> Level<R> {
    /// The values of a number's lowest s digits and of the others, which are no more. The latter is the
    /// greatest H whose digits, moved up, do not exceed the number N.
    fn cut(&self, number: Int<R>, run: Run<'_>) -> Result<[Int<R>; 2], JobError> {
        let [before, this, next, second, third] = &self.terms;
        // N/L(s) lies between H − 1 and H + 2, and its estimate is off by less than 2.
        let estimate = run.approximate_quotient(&number, &(before + next), 0)?;
        let mut high = (estimate - 3u8).max(Int::zero());
        // For k < F(s + 3), no integer lies between k/φ and k·F(s + 2)/F(s + 3).
        let (down, mut excess) = run.div_rem(&run.mul(&(&high + 1u8), second)?, third)?;
        let [next_factor, h, this_factor, h_down] = [next, &high, this, &down].map(Factor::new);
        let [moved] = run.sums([&[(&next_factor, &h), (&this_factor, &h_down)]])?;
        let mut low = number - moved;
        loop {
            // If H′ grows with H, the moved value grows by F(s + 2), and otherwise by F(s + 1).
            excess += second;
            let step = if excess >= *third {
                excess -= third;
                second
            } else {
                next
            };
            if low < *step {
                return Ok([low, high]);
            }
            low -= step;
            high += Int::one();
        }
    }
}

fn encode_word(mut number: u128) -> Word {
    (0..Word::BITS).rev().fold(0, |word, place| {
        let term = words::pair(u64::from(place) + 2)[0];
        let fits = term <= number;
        number -= core::hint::select_unpredictable(fits, term, 0);
        word << 1 | Word::from(fits)
    })
}

fn decode_word(mut word: Word) -> [u128; 2] {
    let mut values = [0; 2];
    while word != 0 {
        let [term, before] = words::pair(u64::from(word.trailing_zeros()) + 2);
        values = [values[0] + term, values[1] + before];
        word &= word - 1;
    }
    values
}
