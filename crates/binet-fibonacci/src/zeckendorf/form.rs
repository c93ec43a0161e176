//! The type [`Zeckendorf`], which stores the digits of a Zeckendorf form, and its conversions to
//! and from text.

use alloc::{vec, vec::Vec};
use core::fmt;
use core::str::FromStr;

/// A group of 128 Zeckendorf digits, one in each bit. The number that 128 such digits stand for
/// also fits a `u128`.
pub(super) type Word = u128;

/// A natural number in Zeckendorf's form: the unique way to write it as a sum of distinct Fibonacci
/// numbers, no two of which are consecutive.
///
/// As text, it has the digit 1 for each Fibonacci number that is in the sum and 0 for each that is
/// not. The last three digits are for F(4) = 3, F(3) = 2 and F(2) = 1. `Display` writes the digits
/// without building the whole string first, and writes zero as `0`. `FromStr` allows leading zeros.
/// [`of`](Self::of) and [`value`](Self::value) have examples.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Zeckendorf {
    /// The Zeckendorf digits, one in each bit, with the lowest digit in the lowest bit of the first
    /// word. The last word is not 0, and no two adjacent digits are both 1.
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

    /// Returns the number of digits, without leading zeros. The number zero has no digits.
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
        // Everything before the first error is ASCII, so a byte offset is also a count of digits.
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

/// The error from parsing a text that is not a valid [`Zeckendorf`] form. Its message says what is
/// wrong and where.
///
/// ```
/// # use binet_fibonacci as binet;
/// let error = "100110".parse::<binet::Zeckendorf>().unwrap_err();
/// assert_eq!(error.place(), 4);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseZeckendorfError {
    fault: Fault,
    /// The number of digits in the text before the position of the error.
    before: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Fault {
    Empty,
    Stray(char),
    Neighbours,
}

impl ParseZeckendorfError {
    /// Returns the position in the text at which the error begins. The leftmost character has
    /// position 1.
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
            Fault::Stray(c) => write!(
                f,
                "place {place} from the left has {c:?}, but must be 0 or 1"
            ),
            Fault::Neighbours => {
                write!(
                    f,
                    "places {place} and {next} from the left have neighbouring 1s, \
                     which is not allowed"
                )
            }
        }
    }
}

impl core::error::Error for ParseZeckendorfError {}
