//! Converts between a number and its Zeckendorf digits by divide and conquer.
//!
//! Let H be the value of a string of digits. Let H′ be the value that they would have if each digit
//! stood for the Fibonacci number before its own, which is ⌊(H + 1)/φ⌋. If the digits are moved up
//! by s places, their value becomes F(s + 1)·H + F(s)·H′.
//!
//! [`join`] uses this formula to combine the values of the upper and lower halves of the digits.
//! [`split`] inverts it, to find the values of the two halves from the number. Both recurse down to
//! one [`Word`] of 128 digits. A [`Level`] holds the Fibonacci numbers for one depth of the
//! recursion.

use super::form::Word;
use crate::term::{algorithm::auto, size};
use crate::{Sequence, words};
use alloc::vec::Vec;
use binet_arith::internal::{Factor, MemoryEstimate, Run};
use binet_arith::{Int, JobError, Radix};
use num_traits::{One, ToPrimitive, Zero};

/// The memory that a conversion to or from Zeckendorf digits holds in addition to its current
/// product or division, in multiples of the length of the number that is converted. It covers the
/// digits, the precomputed Fibonacci numbers and the intermediate values of the recursion.
const MEMORY_FACTOR: u128 = 14;

/// If a range of Zeckendorf digits has at least this number of 128-digit words, its two halves may
/// be converted in parallel, and they report progress. A shorter range is too little work to be
/// worth a thread or a report.
const LONG_WORDS: usize = 1 << 9;

/// Returns the memory estimate for converting a number to or from `words` words of 128 Zeckendorf
/// digits. The longest products are those at the top of the recursion.
pub(super) fn memory<R: Radix>(words: usize) -> MemoryEstimate {
    let limbs = size::limbs::<R>((words as u64 + 1) * u64::from(Word::BITS));
    let top = MemoryEstimate::products(limbs, 5, 2).max(MemoryEstimate::division(limbs / 2 + 1));
    // Shorter products that run in parallel may be padded more, and so take more memory together.
    let parallel_factor = if words < LONG_WORDS { 1 } else { 2 };
    let levels = MemoryEstimate::BOOKKEEPING * (u128::from(words.max(1).ilog2()) + 2);
    MemoryEstimate::limbs(MEMORY_FACTOR * limbs) + top * parallel_factor + levels
}

/// The Fibonacci numbers for one depth of the recursive conversion to or from Zeckendorf digits. At
/// this depth, the digits are split into a lower part and the rest. The field `words` is the length
/// of the lower part, in words of 128 digits.
struct Level<R: Radix> {
    words: usize,
    /// F(s − 1), F(s), F(s + 1), F(s + 2) and F(s + 3). At this depth of the recursive conversion,
    /// the lowest s = 128·`self.words` Zeckendorf digits are split from the rest.
    terms: [Int<R>; 5],
}

/// Precomputes the Fibonacci numbers for converting `words` words of Zeckendorf digits. It returns
/// one [`Level`] for each halving that it takes to get down to one word, the longest halves first.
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

/// Writes the Zeckendorf digits of `number` into `words`, lowest first. `words` must have room for
/// all of them.
pub(super) fn encode<R: Radix>(
    number: Int<R>,
    words: &mut [Word],
    run: Run<'_>,
) -> Result<(), JobError> {
    split(number, words, &levels(words.len(), run)?, run)
}

/// Returns the number whose Zeckendorf digits are in `words`, lowest first.
pub(super) fn decode<R: Radix>(words: &[Word], run: Run<'_>) -> Result<Int<R>, JobError> {
    let [value, _] = join(words, &levels(words.len(), run)?, run)?;
    Ok(value)
}

/// Writes the Zeckendorf digits of `number` into `words`, by recursively splitting the digits into
/// a lower and an upper part. `levels` says where to split at each remaining depth of the
/// recursion.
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
    let (len, own_fraction) = (words.len(), 1.0 / levels.len() as f64);
    let [low, high] = level.cut(number, run.silent())?;
    let (low_words, high_words) = words.split_at_mut(level.words);
    let halves = [(low, low_words), (high, high_words)];
    let work = |(number, words), run| split(number, words, lower, run);
    start_halves(len, run.part(own_fraction, 1.0))?.halves(len >= LONG_WORDS, halves, work)?;
    Ok(())
}

/// Returns two values of the Zeckendorf digits in `words`: the number that they stand for, and the
/// number that they would stand for if each digit counted for the Fibonacci number before its own.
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
    let (halves, own_fraction) = (
        words.split_at(level.words).into(),
        1.0 / levels.len() as f64,
    );
    let (len, work) = (words.len(), |words, run| join(words, lower, run));
    let halves_run = start_halves(len, run.part(0.0, 1.0 - own_fraction))?;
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

/// Returns the [`Run`] (progress, cancellation and memory limit) for converting the two halves of a
/// range of Zeckendorf digits that is `words` words long, and reports that this work starts. A
/// range shorter than [`LONG_WORDS`] words reports no progress.
fn start_halves(words: usize, run: Run<'_>) -> Result<Run<'_>, JobError> {
    if words < LONG_WORDS {
        return Ok(run.silent());
    }
    run.report(0.0).map(|()| run)
}

impl<R: Radix> Level<R> {
    /// Splits `number` into `[low, high]`: the value of its lowest s Zeckendorf digits, and the
    /// value of its other digits when they are read as a number of their own. Here s is
    /// 128·`self.words`, and `number` must have at most 2s digits.
    ///
    /// `high` is the greatest number whose digits, moved up by s places, have a value of at most
    /// `number`.
    fn cut(&self, number: Int<R>, run: Run<'_>) -> Result<[Int<R>; 2], JobError> {
        let [before, this, next, second, third] = &self.terms;
        // Let H be the final `high`. Then `number`/L(s) lies between H − 1 and H + 2, and
        // `estimate` is within less than 2 of that quotient. So the search can start 3 below it and
        // go up.
        let estimate = run.approximate_quotient(&number, &(before + next), 0)?;
        let mut high = (estimate - 3u8).max(Int::zero());
        // H′ = ⌊(H + 1)/φ⌋ can be computed with F(s + 2)/F(s + 3) in place of 1/φ. That is because
        // for k < F(s + 3), no integer lies between k/φ and k·F(s + 2)/F(s + 3).
        let (down, mut excess) = run.div_rem(&run.mul(&(&high + 1u8), second)?, third)?;
        let [next_factor, h, this_factor, h_down] = [next, &high, this, &down].map(Factor::new);
        let [moved] = run.sums([&[(&next_factor, &h), (&this_factor, &h_down)]])?;
        let mut low = number - moved;
        loop {
            // Try H + 1. If that raises H′ too, the value of the moved digits grows by F(s + 2),
            // and otherwise by F(s + 1).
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

/// Returns the Zeckendorf digits of `number`, which must have at most 128 of them. It takes the
/// largest Fibonacci number that fits, again and again.
fn encode_word(mut number: u128) -> Word {
    (0..Word::BITS).rev().fold(0, |word, place| {
        let term = words::pair(u64::from(place) + 2)[0];
        let fits = term <= number;
        number -= core::hint::select_unpredictable(fits, term, 0);
        word << 1 | Word::from(fits)
    })
}

/// Returns the number that the Zeckendorf digits in `word` stand for, and the number that they
/// would stand for if each digit counted for the Fibonacci number before its own.
fn decode_word(mut word: Word) -> [u128; 2] {
    let mut values = [0; 2];
    while word != 0 {
        let [term, before] = words::pair(u64::from(word.trailing_zeros()) + 2);
        values = [values[0] + term, values[1] + before];
        word &= word - 1;
    }
    values
}
