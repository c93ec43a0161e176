//! The digits of a form, and their text.

use alloc::{vec, vec::Vec};
use core::fmt;
use core::str::FromStr;

/// The value of a word's digits fits a word too.
pub(super) type Word = u128;

/// A natural number as its one sum of Fibonacci numbers of which no two are neighbours (Zeckendorf).
///
/// Its text has a 1 for each number in the sum and a 0 for each other, and ends with the digits for
/// F(4) = 3, F(3) = 2 and F(2) = 1. `Display` writes it in pieces, and 0 as `0`. `FromStr` allows
/// leading zeros. [`of`](Self::of) and [`value`](Self::value) have examples.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Zeckendorf {
    /// The lowest digit comes first. The top word is not 0, and no two 1s are neighbours.
    words: Vec<Word>,
}

impl Zeckendorf {
    #[inline]
    pub(super) fn from_words(mut words: Vec<Word>) -> Self {
        while words.pop_if(|top| *top == 0).is_some() {}
        Self { words }
    }

    pub(super) fn words(&self) -> &[Word] {
        &self.words
    }

    /// The number of digits up to the highest 1. Zero has none.
    ///
    /// ```
    /// # use binet_fibonacci as binet;
    /// assert_eq!("00101".parse::<binet::Zeckendorf>()?.digit_count(), 3);
    /// # Ok::<(), binet::ParseZeckendorfError>(())
    /// ```
    #[must_use]
    pub fn digit_count(&self) -> u64 {
        let unused = self.words.last().map_or(0, |top| top.leading_zeros());
        self.words.len() as u64 * u64::from(Word::BITS) - u64::from(unused)
    }
}

impl fmt::Display for Zeckendorf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut words = self.words.iter().rev();
        write!(f, "{:b}", words.next().unwrap_or(&0))?;
        words.try_for_each(|word| write!(f, "{word:0width$b}", width = Word::BITS as usize))
    }
}

impl fmt::Debug for Zeckendorf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }
}

impl FromStr for Zeckendorf {
    type Err = ParseZeckendorfError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let fail = |fault, before| Err(ParseZeckendorfError { fault, before });
        // All that stands before the first fault is ASCII, so its bytes count its digits.
        let digits = text.trim_start_matches(['0', '1']).len();
        let (digits, rest) = text.split_at(text.len() - digits);
        match (digits.find("11"), rest.chars().next()) {
            (Some(before), _) => return fail(Fault::Neighbours, before),
            (_, Some(stray)) => return fail(Fault::Stray(stray), digits.len()),
            _ if digits.is_empty() => return fail(Fault::Empty, 0),
            _ => {}
        }
        let mut words = vec![0; digits.len().div_ceil(Word::BITS as usize)];
        for (word, digits) in (words.iter_mut()).zip(digits.as_bytes().rchunks(Word::BITS as usize))
        {
            *word = (digits.iter()).fold(0, |word, digit| word << 1 | Word::from(digit - b'0'));
        }
        Ok(Self::from_words(words))
    }
}

/// The text is not a [`Zeckendorf`] form. Its message names the place.
///
/// ```
/// # use binet_fibonacci as binet;
/// let error = "100110".parse::<binet::Zeckendorf>().unwrap_err();
/// assert_eq!(error.place(), 4);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseZeckendorfError {
    fault: Fault,
    /// The digits before the fault.
    before: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Fault {
    Empty,
    Stray(char),
    Neighbours,
}

impl ParseZeckendorfError {
    /// Where the fault begins, counted from 1 at the left.
    #[must_use]
    pub const fn place(&self) -> usize {
        self.before + 1
    }
}

impl fmt::Display for ParseZeckendorfError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (place, next) = (self.place(), self.place() + 1);
        match self.fault {
            Fault::Empty => f.write_str("there are no digits"),
            Fault::Stray(c) => write!(f, "place {place} from the left has {c:?}, and not 0 or 1"),
            Fault::Neighbours => {
                write!(
                    f,
                    "places {place} and {next} from the left have neighbouring 1s"
                )
            }
        }
    }
}

impl core::error::Error for ParseZeckendorfError {}
