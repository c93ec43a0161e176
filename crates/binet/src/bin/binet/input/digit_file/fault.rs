//! The errors from reading a file that should hold one number, and their messages.

use crate::input::text::Position;
use std::{fmt, io};

/// The reason why the number in a file could not be read.
#[derive(Debug)]
pub(crate) enum ReadError {
    Io(io::Error),
    At(Position, Fault),
    NoDigits,
    OutOfMemory,
}

/// What is wrong, or ambiguous, at one position in a file that should hold one number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Fault {
    Stray(char),
    /// The file ends in the middle of the number, as in `mpz(8320`.
    CutShort,
    SecondNumber,
    /// The file mentions a second number, such as the 55 of a line `Result: 55`, which may be the
    /// number that the user wants read, or a part of it.
    CompetingNumber,
    /// A number is split into groups of digits with irregular lengths: one group has `digits`
    /// digits, where an earlier one has `others` digits.
    Irregular {
        digits: u64,
        others: u64,
    },
    /// The digit groups could also be the items of a list, as in `144 233 377`.
    MayBeList,
    /// The last group of digits on a line is ambiguous. It may continue the number, or count the
    /// digits so far, like the `10` of `35988 56662 10`.
    MayBeCounter,
    /// The comma in an integer such as `1,3` may be a decimal point, or may separate two numbers.
    DecimalComma,
    /// The point in an integer such as `55.000` may be a thousands separator.
    ThousandsPoint,
    /// A line seems to end in a count of the number's digits so far, like `35988 56662 : 12`, but
    /// that count is wrong. The field is the true count.
    Counter(u64),
    NotWhole,
    /// The number has a minus sign, a decimal point or an exponent, where only digits are allowed.
    NotBare,
    /// The number has an error radius, as in `55 +/- 1`, where an exact number is needed.
    Ball,
    /// The number is too large or too small to be the constant or sum that it is checked against.
    Magnitude,
    /// In an OEIS b-file, which lists an index and one digit on each line, a line has the wrong
    /// form or index. The field is the expected index.
    Entry(i64),
    /// An OEIS b-file, which lists an index and one digit of a constant on each line, starts at an
    /// index other than 0 or 1. The field is that index.
    Offset(i64),
    /// In an OEIS b-file, which lists an index and one digit on each line, the second index is less
    /// than the first.
    Descending,
}

impl Fault {
    pub(super) fn at(self, position: Position) -> ReadError {
        ReadError::At(position, self)
    }
}

impl From<io::Error> for ReadError {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl std::error::Error for ReadError {}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io(error) => error.fmt(f),
            Self::At(position, fault) => write!(f, "{position}: {fault}"),
            Self::NoDigits => f.write_str("it holds no digits"),
            Self::OutOfMemory => f.write_str("its digits do not fit in memory"),
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Stray(char::REPLACEMENT_CHARACTER) => {
                f.write_str("stray byte, which is not text in UTF-8 or UTF-16")
            }
            Self::Stray(c) => write!(f, "stray character {c:?}"),
            Self::CutShort => f.write_str("the file ends before the number does"),
            Self::SecondNumber => f.write_str("the file holds more than one number"),
            Self::CompetingNumber => f.write_str(
                "the file holds more than one number; if this one is not meant, \
                 remove it or start its line with #",
            ),
            Self::Irregular { digits, others } => write!(
                f,
                "a piece of length {digits} follows one of length {others}, \
                 so digits are missing or the file holds more than one number"
            ),
            Self::MayBeList => f.write_str(
                "the file seems to hold more than one number; if it is one, join its pieces",
            ),
            Self::MayBeCounter => {
                f.write_str("this may be more digits, or the count of those before it")
            }
            Self::DecimalComma => f.write_str(
                "this may be a decimal comma, or part more than one number; \
                 if the number is whole, remove it",
            ),
            Self::ThousandsPoint => f.write_str(
                "the point may mark a fraction or the thousands; write the number without it",
            ),
            Self::Counter(count) => write!(
                f,
                "this seems to count the digits before it, but there are {count}"
            ),
            Self::NotWhole => f.write_str("the number has a fraction, and an integer is needed"),
            Self::NotBare => f.write_str("the digits must have no sign, point or exponent"),
            Self::Ball => f.write_str("the number has a radius, and an exact one is needed"),
            Self::Magnitude => f.write_str("the number is not of the size of the sum"),
            Self::Entry(index) => write!(
                f,
                "this line of the b-file should be the index {index} and one digit"
            ),
            Self::Offset(index) => write!(
                f,
                "the b-file of a constant starts at index 0 or 1, not {index}"
            ),
            Self::Descending => {
                f.write_str("the indices are in descending order, and a b-file's must ascend")
            }
        }
    }
}
